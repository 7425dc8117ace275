#!/usr/bin/env bash
# How release-1.zip was made, with the engine of commit 6c57e59 on the path. It holds files as that release misread them.
set -euo pipefail
cd "$(dirname "$0")/ifc"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PENTIMENTO_DATA=$work/data PENTIMENTO_AUTHOR=ana PENTIMENTO_DISCIPLINE=architecture

engine() { command engine "$@" --project "$project"; }
decide() {
	engine propose "$1" "$2" "$3" --discipline fire
	engine commit "$1" "$3" --why 'it will do' --discipline fire "${@:4}"
}

project=coating
engine import coating-006.ifc --why first
decide Beam protection painted
decide Beam colour grey --rests-on design.Coating
engine learn --discipline fire - <<'YAML'
classes:
  IfcBeam: {constraints: [{holds: "= design.Coating.Thickness >= 0.00007", else: too thin}]}
evaluators:
  paint: {own: "= design.Coating.Thickness * 10", combine: sum}
YAML
engine evaluate Beam --evaluator paint --discipline fire

project=hall
engine import hall-valley.ifc --why first
decide Hall smoke vents

project=stale
engine import wall.ifc --why first
decide Wall escape protected
engine import wall-moved.ifc --why moved

project=map
engine import map-metres.ifc --why first
engine import map-duct.ifc --why first --discipline services
decide Duct damper none

project=merged
engine import wall.ifc --why first
engine branch window
engine import wall-window.ifc --why window --branch window
sed "s/'Project'/'House'/" wall.ifc >"$work/house.ifc"
engine import "$work/house.ifc" --why 'a name at last'
engine merge window --why agreed

rm -f ../release-1.zip
python3 -m zipfile -c ../release-1.zip "$PENTIMENTO_DATA"/{jetstream,heads}

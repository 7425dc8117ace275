#!/usr/bin/env bash
# How data.zip, all.backup and the tokens were made, by the engine on the path.
# Never run it again here: later releases must read what the first one wrote. New kinds of act get a folder of their own.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PENTIMENTO_DATA=$work/data

engine apply history.yaml

# More acts than one frame holds, and then one that is too large for any.
{
	printf 'project: bulk\nauthor: ben\ndate: 2026-03-03\nacts:\n'
	seq -f '  - {act: create, entity: pile-%g}' 300
	echo "  - {act: refine, entity: pile-1, component: survey, values: {depths: [$(seq -s, -f %g.5 0 29999)]}}"
} | engine apply -

engine token create ben --role writer --project pinned --discipline structure --json >ben.json
engine token create gone --role reader --json >gone.json
engine token revoke gone

# Serving fills the feeds.
engine serve --http 127.0.0.1:0 --nats-listen 127.0.0.1:0 &
until [ -f "$PENTIMENTO_DATA/server.json" ]; do sleep 0.1; done
replay follow --project pinned --discipline survey --after 62 --limit 1
engine backup -o - >all.backup
kill -INT $!
wait

rm -f data.zip
python3 -m zipfile -c data.zip "$PENTIMENTO_DATA"/{jetstream,heads}

#!/usr/bin/env bash
# How data.zip was made, by the engine on the path. It holds what format version 2 adds.
# Once that version is released, never run it again: later releases must read what this one wrote.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PENTIMENTO_DATA=$work/data

engine apply history.yaml

rm -f data.zip
python3 -m zipfile -c data.zip "$PENTIMENTO_DATA"/{jetstream,heads}

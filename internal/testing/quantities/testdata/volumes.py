"""Writes the volume that IfcOpenShell gives each closed shape of some models, net of openings.

Usage: python volumes.py volumes.json ../../../../../shared/ifc/*.ifc
"""

import json
import sys
from collections import Counter
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.shape


def is_closed(faces: tuple[int, ...]) -> bool:
    """Reports whether triangles run along each edge as often one way as the other."""
    starts = faces[0::3] + faces[1::3] + faces[2::3]
    ends = faces[1::3] + faces[2::3] + faces[0::3]
    return len(faces) > 0 and Counter(zip(starts, ends)) == Counter(zip(ends, starts))


def read(path: str) -> ifcopenshell.file:
    """Opens a model. One that is older than IfcOpenShell's schemas is read as IFC2X3."""
    text = Path(path).read_text(encoding="latin-1")
    if "'IFC2X_FINAL'" in text:
        return ifcopenshell.file.from_string(text.replace("'IFC2X_FINAL'", "'IFC2X3'"))
    return ifcopenshell.open(path)


def volumes(path: str) -> dict[str, float]:
    """Returns cubic metres by GlobalId. An id that several products have is left out."""
    model = read(path)
    uses = Counter(product.GlobalId for product in model.by_type("IfcProduct"))
    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    found: dict[str, float] = {}
    for shape in ifcopenshell.geom.iterate(settings, model):
        if uses[shape.guid] == 1 and is_closed(shape.geometry.faces):
            found[shape.guid] = float(f"{ifcopenshell.util.shape.get_volume(shape.geometry):.6g}")
    return found


if __name__ == "__main__":
    answer = {"version": ifcopenshell.version, "volumes": {Path(path).name: volumes(path) for path in sys.argv[2:]}}
    Path(sys.argv[1]).write_text(json.dumps(answer, indent=0, sort_keys=True) + "\n", encoding="utf-8")

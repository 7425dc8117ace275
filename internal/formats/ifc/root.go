package ifc

import (
	"slices"

	"github.com/pentimento/pentimento/internal/model/components"
)

// place gives a draft its placement. One that is relative to no site is in the file's coordinates, and so is brought into the model's.
func (r *reader) place(d *draft) {
	placement, sound := r.places.describe(d)
	if !sound {
		r.warn(d.Line(), "the placement of %s is relative to itself or nested more than %d deep; only its last step is used", d, maxNesting)
	}
	if d.site != nil || r.root == identity {
		d.set(components.Placement, placement)
		return
	}
	isPlaced := func(d *draft) bool { return d.ref("ObjectPlacement").Exists() }
	switch {
	case isPlaced(d), d.ref("Representation").Exists():
	case d.is("IfcBuildingStorey") && !slices.ContainsFunc(d.wholes, isPlaced):
		d.frame.origin[2] = d.number("Elevation", 0) * r.shapes.scale
	default:
		return
	}
	d.frame = r.root.place(d.frame)
	d.set(components.Placement, with(d.frame.describe(), placement))
}

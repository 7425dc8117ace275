package ifc

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/internal/formats/ifc/internal/forms"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// faceted adds an item that is given by its faces, and reports whether it is one.
func (b *build) faceted(it item) bool {
	switch {
	case it.is("IfcManifoldSolidBrep"):
		b.shell(it.ref("Outer"), true)
		for void := range it.refs("Voids") {
			b.shell(void, false)
		}
	case it.is("IfcShellBasedSurfaceModel"), it.is("IfcFaceBasedSurfaceModel"):
		for shell := range it.refs(it.class.Attributes[0].Name) {
			b.shell(shell, true)
		}
	case it.is("IfcConnectedFaceSet"):
		b.shell(it, true)
	case it.is("IfcFace"):
		b.face(it)
	case it.is("IfcTessellatedFaceSet"):
		b.tessellation(it)
	case it.is("IfcCurveBoundedPlane"):
		rings := [][]vec{forms.Ring(b.curve(it.ref("OuterBoundary")))}
		for hole := range it.refs("InnerBoundaries") {
			rings = append(rings, forms.Ring(b.curve(hole)))
		}
		b.Face(rings...)
		b.Transform(b.position(it.ref("BasisSurface").ref("Position")))
	default:
		return false
	}
	return true
}

func (b *build) shell(it item, outwards bool) {
	first := len(b.Triangles)
	for face := range it.refs("CfsFaces") {
		if !b.Spend(1) {
			return
		}
		b.face(face)
	}
	if it.is("IfcClosedShell") {
		b.Orient(first, outwards)
	}
}

func (b *build) face(it item) {
	rings := make([][]vec, 0, 2)
	for v := range it.Arg(0).Items() {
		bound := it.source.item(v)
		rings = append(rings, reversedIf(isFalse(bound, "Orientation"), forms.Ring(b.curve(bound.ref("Bound")))))
	}
	switch surface := it.ref("FaceSurface"); {
	case surface.is("IfcCylindricalSurface"):
		b.Wrap(b.position(surface.ref("Position")), b.length(surface, "Radius"), rings)
	case surface.Exists() && !surface.is("IfcPlane") && (surface.is("IfcElementarySurface") || !isFlat(rings)):
		b.unknown(surface)
		fallthrough // its edges are right, and so mostly its box
	default:
		b.Face(rings...)
	}
}

func isFlat(rings [][]vec) bool {
	if len(rings) == 0 || len(rings[0]) < 3 {
		return false
	}
	normal := forms.Normal(rings[0]).Unit()
	return normal != vec{} && !slices.ContainsFunc(slices.Concat(rings...), func(p vec) bool { return math.Abs(p.Sub(rings[0][0]).Dot(normal)) > 1e-4 })
}

func (b *build) tessellation(it item) {
	list, renumbering := it.ref("Coordinates").get("CoordList"), it.get("PnIndex")
	if renumbering.At(0).Kind() == step.List { // the first release of IFC4 has NormalIndex in its place, a list of triples
		renumbering = step.Value{}
	}
	for triangle := range it.get("CoordIndex").Items() {
		b.Face(b.listed(list, renumbering, triangle))
	}
	for face := range it.refs("Faces") {
		rings := [][]vec{forms.Ring(b.listed(list, renumbering, face.get("CoordIndex")))}
		for hole := range face.get("InnerCoordIndices").Items() {
			if !b.Spend(1) {
				return
			}
			rings = append(rings, forms.Ring(b.listed(list, renumbering, hole)))
		}
		b.Face(rings...)
	}
	if it.get("Closed").Text() == "T" {
		b.Orient(0, true)
	}
}

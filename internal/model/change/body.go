package change

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A Design gives the attributes of one version of an entity, or null.
type Design func(component, name string) events.Value

// A Body is the shape of an imported product, and where it stands.
type Body struct {
	Digest string // of the shape in its own axes; "" if it has none
	Box    geometry.Box
	HasBox bool
	// IsHanded says that its own axes have a meaning, as they tell which way a door swings.
	IsHanded bool

	Site string           // "" for the world
	Own  meshes.Placement // in the site's coordinates, rounded

	// At is the placement in the world if Located is set. Otherwise it is Own.
	At      meshes.Placement
	Located bool

	Mesh Mesh // zero if it has none, or none is at hand
}

// A Mesh is what is recorded of a product's mesh beside its design.
type Mesh struct {
	Name        string
	WorldDigest string // may be ""
	Pieces      string // may be ""
	Rough       bool
}

// Frame lists the attributes, by component and name, that depend on the frame of reference in which a product is drawn or stands.
var Frame = [...][2]string{
	{components.Placement, "frame"},
	{components.Placement, "origin"},
	{components.Placement, "x_axis"},
	{components.Placement, "z_axis"},
	{components.Shape, "digest"},
	{components.Shape, "max"},
	{components.Shape, "min"},
	{components.Shape, "size_x"},
	{components.Shape, "size_y"},
	{components.Shape, "size_z"},
	{components.Shape, components.ShapeViews},
}

// IsOfFrame reports whether a slot is one of the attributes in [Frame].
func IsOfFrame(slot *events.Slot) bool {
	return slot.Aspect == events.AspectAttribute && slot.Unit == events.Design && slices.Contains(Frame[:], [2]string{slot.Component, slot.Name})
}

var ofDoorsAndWindows = [...][2]string{
	{components.IFC, "overall_width"},
	{components.IFC, "operation_type"},
	{components.Type, "operation_type"},
	{components.Type, "partitioning_type"},
}

// BodyOf reads a body from a design. It returns false if that has no placement, or a shape that was designed here.
func BodyOf(design Design) (b Body, ok bool) {
	origin, hasOrigin := vector(design(components.Placement, "origin"))
	x, _ := vector(design(components.Placement, "x_axis"))
	z, _ := vector(design(components.Placement, "z_axis"))
	if !hasOrigin || x.Parallel(z) || !design(components.Shape, "cells").IsNull() {
		return b, false
	}
	z = z.Unit()
	b.Own = meshes.Placement{Origin: origin, X: x.Sub(z.Times(x.Dot(z))).Unit(), Z: z}
	b.At = b.Own
	b.Site = design(components.Placement, "frame").Text()
	b.Located = b.Site == ""
	b.Digest = design(components.Shape, "digest").Text()
	low, hasLow := vector(design(components.Shape, "min"))
	high, hasHigh := vector(design(components.Shape, "max"))
	b.Box = geometry.Box{Min: low, Max: high}
	b.HasBox = hasLow && hasHigh
	b.IsHanded = slices.ContainsFunc(ofDoorsAndWindows[:], func(path [2]string) bool { return !design(path[0], path[1]).IsNull() })
	return b, true
}

func vector(list events.Value) (v geometry.Vec, ok bool) {
	if len(list.Items()) != len(v) {
		return v, false
	}
	for i, item := range list.Items() {
		v[i] = item.Number()
	}
	return v, true
}

// SetMesh locates the body by the placement of its mesh, which is not rounded.
func (b *Body) SetMesh(mesh Mesh, at meshes.Placement) {
	b.Mesh = mesh
	b.At = at
	b.Located = true
}

// Locate finds the body in the world by the placements of the sites that it stands in, unless it is located already.
func (b *Body) Locate(designOf func(site string) Design) {
	const maxSites = 64 // they may lie within each other
	at, id := b.Own, b.Site
	for n := 0; n < maxSites && !b.Located; n++ {
		site, ok := BodyOf(designOf(id))
		if !ok {
			return
		}
		at = rigid.Apply(site.Own, at)
		id = site.Site
		if id == "" {
			b.At = at
			b.Located = true
		}
	}
}

// SiteAt returns the placement in the world of the body's site, as far as its own rounded placement can tell.
func (b *Body) SiteAt() meshes.Placement { return rigid.Between(b.Own, b.At) }

// DrawnAlike reports whether two bodies are known to have the same mesh in their own coordinates, so that their placements say how it has moved.
func DrawnAlike(a, b *Body) bool {
	if a.Digest != b.Digest || a.Mesh.Name == "" || b.Mesh.Name == "" {
		return false
	}
	if a.Mesh.Name == b.Mesh.Name {
		return true
	}
	// The digest leaves out only where the shape lies in its coordinates.
	by, ok := piecesShift(a.pieces(meshes.InPlace), b.pieces(meshes.InPlace))
	return ok && by.Len() <= halfStep
}

// pieces returns the convex pieces that stand for the mesh, at a placement.
func (b *Body) pieces(at meshes.Placement) cells.Shape {
	if b.Mesh.Pieces == "" {
		return nil
	}
	return solids.Placed(solids.Parse(b.Mesh.Pieces), at)
}

// isSymmetrical reports whether the body's pieces show it to be the same, but for a shift, at two placements.
func (b *Body) isSymmetrical(from, to meshes.Placement) bool {
	_, same := piecesShift(b.pieces(from), b.pieces(to))
	return same && !b.Mesh.Rough
}

// piecesShift returns the shift that takes each of some pieces onto one of the others, if there is one.
func piecesShift(from, to cells.Shape) (by geometry.Vec, ok bool) {
	if len(from) == 0 || len(from) != len(to) {
		return by, false
	}
	by = to.Box().Min.Sub(from.Box().Min)
	for _, piece := range from {
		if !slices.ContainsFunc(to, func(other cells.Piece) bool { return coincide(piece.Points, other.Points, by) }) {
			return by, false
		}
	}
	return by, true
}

func coincide(from, to []geometry.Vec, by geometry.Vec) bool {
	for _, p := range from {
		if !slices.ContainsFunc(to, func(q geometry.Vec) bool { return q.Sub(p.Add(by)).Len() <= halfStep }) {
			return false
		}
	}
	return len(from) == len(to)
}

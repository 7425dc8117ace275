package merge

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/precision"
	"github.com/pentimento/pentimento/internal/model/rigid"
)

// A carried is a version at another place, with the values that a file which had it there would give.
type carried struct {
	*version
	at     meshes.Placement           // in the world
	values map[[2]string]events.Value // those that differ from the version's, by component and name
}

func (c *carried) value(component, name string) events.Value {
	if value, ok := c.values[[2]string{component, name}]; ok {
		return value
	}
	return c.design(component, name)
}

func (c *carried) set(component, name string, value events.Value) {
	if !value.Equal(c.design(component, name)) {
		c.values[[2]string{component, name}] = value
	}
}

// carry makes a move with a version. If the result would not be exact it says why.
func (f *follower) carry(v *version, mv move) (c *carried, doubt string) {
	at, site := f.frame(v).Placement, f.siteAfter(v, mv)
	c = &carried{version: v, at: rigid.Apply(mv.by, at), values: map[[2]string]events.Value{}}
	was := rigid.Apply(rigid.Inverse(f.frame(f.siteOf(v)).Placement), at)
	is := rigid.Apply(rigid.Inverse(site.Placement), c.at)
	// What has not changed is not rounded again.
	if was.Origin.Sub(is.Origin).Len() > rigid.Tolerance {
		c.set(components.Placement, "origin", precision.Point(is.Origin))
	}
	if !rigid.Aligned(was, is, rigid.Tolerance) {
		c.set(components.Placement, "x_axis", precision.Direction(is.X))
		c.set(components.Placement, "z_axis", precision.Direction(is.Z))
	}
	switch {
	case mv.doubt != "" || mv.isNone():
		return c, mv.doubt
	case site.isRough && len(c.values) > 0:
		return c, doubtSite
	case f.frame(v).isRough && len(c.values) > 0 && !isOnSteps(is.Origin):
		return c, doubtOrigin
	case !v.HasBox:
		return c, ""
	case v.record != nil && aggregates.MeshedOf(v.record.Value).Floor != "" && mv.by.Z.Sub(geometry.Up).Len() > rigid.Tolerance:
		return c, doubtFloor
	}
	box, ok := f.boxAfter(v, mv.by)
	if !ok {
		return c, doubtBox
	}
	c.set(components.Shape, "min", precision.Point(box.Min))
	c.set(components.Shape, "max", precision.Point(box.Max))
	return c, ""
}

// siteAfter returns where, in the merged state, the site stands in which a version is placed that makes a move.
func (f *follower) siteAfter(v *version, mv move) frame {
	site, o := f.siteOf(v), f.outcomeOf(v.fellow(v.Site))
	was := f.frame(site)
	if o == nil || o.carried == nil || o.move.isNone() && standAtOnePlace(site, o.carried.version) {
		return was
	}
	// What goes along with its site keeps its coordinates, however roughly the site's are known.
	if along := rigid.Apply(mv.by, was.Placement); rigid.Near(along, o.carried.at, change.Noise) {
		return frame{along, was.isRough}
	}
	return frame{o.carried.at, f.frame(o.carried.version).isRough}
}

// boxAfter returns the box of a version once it is moved. Pieces and meshes are tried before the recorded box, as they are not rounded.
func (f *follower) boxAfter(v *version, by meshes.Placement) (geometry.Box, bool) {
	isSquare := rigid.IsSquare(by)
	if v.record != nil && (isSquare || !v.Mesh.Rough) {
		outline := new(meshes.Mesh)
		for _, piece := range solids.Parse(v.Mesh.Pieces) {
			outline.Points = append(outline.Points, piece.Points...)
		}
		if box, ok := f.boxOfMesh(v, outline, by); ok {
			return box, true
		}
	}
	if v.record != nil {
		if box, ok := f.boxOfMesh(v, f.meshOf(v), by); ok {
			return box, true
		}
	}
	box := geometry.BoxOf(by.World(v.Box.Min), by.World(v.Box.Max))
	return box, isSquare && isOnSteps(box.Min) && isOnSteps(box.Max)
}

// isOnSteps reports whether a point needs no rounding. One that is worked out from a rounded point, and rounded again, may end a step out.
func isOnSteps(p geometry.Vec) bool {
	const noise = 1e-6 // metres: what exporters that work in single precision add to a round distance
	return aggregates.VecOf(precision.Point(p)).Sub(p).Len() <= noise
}

// meshOf returns nil if the mesh is not at hand.
func (f *follower) meshOf(v *version) *meshes.Mesh {
	if f.Mesh == nil || f.err != nil {
		return nil
	}
	var mesh *meshes.Mesh
	mesh, f.err = f.Mesh(aggregates.MeshedOf(v.record.Value))
	return mesh
}

// boxOfMesh returns false if the mesh does not give the box that is recorded, or an opening may cut a corner from the new one.
func (f *follower) boxOfMesh(v *version, mesh *meshes.Mesh, by meshes.Placement) (box geometry.Box, ok bool) {
	if mesh == nil || len(mesh.Points) == 0 {
		return box, false
	}
	old := mesh.Box(v.At)
	if !precision.Point(old.Min).Equal(v.design(components.Shape, "min")) || !precision.Point(old.Max).Equal(v.design(components.Shape, "max")) {
		return box, false
	}
	at := rigid.Apply(by, v.At)
	box = mesh.Box(at)
	if rigid.IsSquare(by) {
		return box, true
	}
	uncut := &meshes.Mesh{Points: slices.Clone(mesh.Points)}
	for _, opening := range f.state(v.side).Voids(v.id) {
		if cut, ok := opening.Box(""); ok {
			cut = cut.Grown(0.001)
			uncut.Points = slices.DeleteFunc(uncut.Points, func(p geometry.Vec) bool { return cut.Meets(geometry.BoxOf(v.At.World(p))) })
		}
	}
	return box, len(uncut.Points) > 0 && uncut.Box(at) == box
}

// cells returns the place, shape and mesh that the product is to have. Those that the merge has worked out are its own.
func (c *carried) cells(in *aggregates.Entity, seq uint64) (cells []*aggregates.Cell) {
	for _, cell := range in.Layers() {
		if !c.holdsPlace(cell) {
			continue
		}
		if value, differs := c.values[[2]string{cell.Component, cell.Name}]; differs {
			cell = cell.Holding(value)
			cell.Origin = seq
		} else if cell == c.record && c.hasMoved() {
			cell = cell.Holding(c.meshRecord()).Moved(aggregates.MeshSlot(c.value), c.source)
			cell.Origin = seq
		}
		cells = append(cells, cell)
	}
	return cells
}

func (c *carried) hasMoved() bool {
	return len(c.values) > 0 || c.record != nil && !rigid.Near(c.At, c.at, rigid.Tolerance)
}

// meshRecord changes only the fields that depend on the place, so that it keeps those which it does not know.
func (c *carried) meshRecord() events.Value {
	placed := (&aggregates.Meshed{Placement: c.at}).Value(c.value)
	record := c.record.Value.With("at", placed.Field("at")).With("within", placed.Field("within"))
	if !rigid.Aligned(c.At, c.at, rigid.Tolerance) {
		record = record.With("world", events.Value{}) // only a reader can work it out, and the next import does
	}
	return record
}

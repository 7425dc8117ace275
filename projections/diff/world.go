package diff

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/projections/design"
)

// InWorld tells the changes to the place and shape of one imported product by what became of it in the world,
// and marks as bookkeeping those that come from its frame of reference alone. [Between] and [Itself] have done so already.
//
// Before and after find entities in the two states, as [aggregates.State.Entity] does.
// They are asked for another than the product only if that has no mesh.
func InWorld(changes []Change, before, after func(id string) *aggregates.Entity, supposed events.Alternative) {
	if !slices.ContainsFunc(changes, isOfFrame) {
		return
	}
	was, wasPlaced := bodyOf(before, changes[0].Entity, supposed)
	is, isPlaced := bodyOf(after, changes[0].Entity, supposed)
	if wasPlaced && isPlaced {
		tellMotion(changes, &was, &is)
	}
}

// inWorldByValues does what [InWorld] can with no mesh and no site at hand.
func inWorldByValues(changes []Change, before, after []design.Facet) {
	if len(before) == 0 || !slices.ContainsFunc(changes, isOfFrame) {
		return
	}
	was, wasPlaced := importedBody(amongFacets(before))
	is, isPlaced := importedBody(amongFacets(after))
	if wasPlaced && isPlaced {
		tellMotion(changes, &was, &is)
	}
}

func isOfFrame(c Change) bool { return c.slot != nil && change.IsOfFrame(c.slot) }

// attributes finds those of one version of an entity's design.
type attributes func(component, name string) *aggregates.Cell

func (a attributes) value(component, name string) events.Value {
	if cell := a(component, name); cell != nil {
		return cell.Value
	}
	return events.Value{}
}

func designSlot(component, name string) events.Slot {
	return events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}
}

func shownBy(e *aggregates.Entity, supposed events.Alternative) attributes {
	return func(component, name string) *aggregates.Cell {
		return e.Attribute(designSlot(component, name), supposed)
	}
}

func amongFacets(facets []design.Facet) attributes {
	return func(component, name string) *aggregates.Cell {
		for i := range facets {
			if slices.Equal(facets[i].Parts, []string{events.Design.String(), component, name}) {
				return facets[i].Cells[0]
			}
		}
		return nil
	}
}

// importedBody returns false if a person has set one of the values, as the others then do not follow from it.
func importedBody(a attributes) (change.Body, bool) {
	for _, path := range change.Frame {
		if cell := a(path[0], path[1]); cell != nil && !cell.IsImported() {
			return change.Body{}, false
		}
	}
	return change.BodyOf(a.value)
}

// meshedBody adds the mesh that an entity has for those attributes, if it has one.
func meshedBody(e *aggregates.Entity, a attributes) (change.Body, bool) {
	body, ok := importedBody(a)
	if record := e.Value(aggregates.MeshSlot(a.value)); !record.IsNull() {
		m := aggregates.MeshedOf(record)
		body.SetMesh(change.Mesh{Name: m.Mesh, WorldDigest: m.WorldDigest, Pieces: m.Pieces, Rough: m.Rough}, m.Placement)
	}
	return body, ok
}

func bodyOf(find func(id string) *aggregates.Entity, id string, supposed events.Alternative) (change.Body, bool) {
	e := find(id)
	body, ok := meshedBody(e, shownBy(e, supposed))
	if ok {
		body.Locate(func(site string) change.Design { return find(site).Designed })
	}
	return body, ok
}

// tellMotion words the changes of one product. A move is told once: by the placement if that shows it, and otherwise by the box.
func tellMotion(changes []Change, was, is *change.Body) {
	motion, ok := change.Compare(was, is)
	if !ok {
		return
	}
	for i := range changes {
		if c := &changes[i]; isOfFrame(*c) {
			c.Bookkeeping = motion.IsBookkeeping(c.slot)
			c.Words = motionWords(c, motion, was, is)
		}
	}
	low := slices.IndexFunc(changes, func(c Change) bool { return c.Path == components.MinPath && !c.Before.IsNull() && !c.After.IsNull() })
	isTold := slices.ContainsFunc(changes, func(c Change) bool { return isOfFrame(c) && c.Path != viewsPath && !c.Bookkeeping && c.Words != "" })
	switch {
	case low < 0 || isTold || was.Digest != is.Digest && !motion.Congruent:
	case !motion.Congruent, !was.Located && was.Own == is.Own && !isShifted(was.Box, is.Box):
		changes[low].Words = "turned with its site"
	case !motion.IsStill():
		changes[low].Words = moved(geometry.Vec{}, motion.By)
	}
}

func isShifted(from, to geometry.Box) bool {
	return to.Min.Sub(from.Min).Sub(to.Max.Sub(from.Max)).Len() <= change.Noise
}

func motionWords(c *Change, motion change.Motion, was, is *change.Body) string {
	if c.Bookkeeping {
		return frameWords(c.Path, motion)
	}
	switch c.Path {
	case components.OriginPath:
		return moved(geometry.Vec{}, motion.By)
	case components.XAxisPath:
		return "turned " + angle(was.At.X, is.At.X)
	case components.ZAxisPath:
		return "tilted " + angle(was.At.Z, is.At.Z)
	case viewsPath:
		if was.Digest != is.Digest && !motion.Congruent {
			return "" // an axis or an outline changes with the body, which is told as reshaped
		}
	}
	return words(c)
}

// frameWords tells a difference that is only one of the frame of reference.
func frameWords(path string, motion change.Motion) string {
	switch {
	case path == components.OriginPath && motion.IsStill():
		return "in the same place, measured from another origin"
	case path == components.OriginPath:
		return "measured from another origin"
	case path == components.XAxisPath, path == components.ZAxisPath:
		return "measured along other axes"
	case path == components.DigestPath:
		return "the same shape, drawn along other axes"
	}
	return ""
}

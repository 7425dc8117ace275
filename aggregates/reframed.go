package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
)

// The values of a design do not tell whether a shape that is drawn along other axes is the same in the world.
// So grounds that read an imported place or shape as a whole keep that too, in a field beside the values.
const inWorldField = "in_world"

var (
	wholeDesign    = PathOf(events.Design.String())
	wholePlacement = PathOf(events.Design.String(), components.Placement)
	wholeShape     = PathOf(events.Design.String(), components.Shape)
	wholeGeometry  = []Path{wholeDesign, wholePlacement, wholeShape}
)

// body returns the place and shape of the entity that is read. It returns false unless files gave all of that.
func (s State) body(r Reading) (change.Body, bool) {
	e, byHand := s.Entity(r.Entity), false
	design := func(component, name string) events.Value {
		cell := e.Attribute(events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}, r.As)
		if cell == nil {
			return events.Value{}
		}
		return cell.Value
	}
	for cell := range e.Attributes(r.As) {
		byHand = byHand || change.IsOfFrame(&cell.Slot) && !cell.IsImported()
	}
	body, ok := change.BodyOf(design)
	if !ok || byHand {
		return body, false
	}
	if record := e.Value(MeshSlot(design)); !record.IsNull() {
		m := MeshedOf(record)
		body.SetMesh(change.Mesh{Name: m.Mesh, WorldDigest: m.WorldDigest, Pieces: m.Pieces, Rough: m.Rough}, m.Placement)
	}
	body.Locate(func(site string) change.Design { return s.Entity(site).Designed })
	return body, true
}

// inWorld returns the field for grounds that have read some values of an entity, or null if they need none.
func (s State) inWorld(r Reading, values map[string]events.Value) events.Value {
	if !slices.ContainsFunc(wholeGeometry, func(p Path) bool { return !values[string(p)].IsNull() }) {
		return events.Value{}
	}
	body, ok := s.body(r)
	if !ok || !body.Located {
		return events.Value{}
	}
	return events.Record(map[string]events.Value{
		"at":    events.List(PointValue(body.At.Origin), PointValue(body.At.X), PointValue(body.At.Z)),
		"mesh":  events.Text(body.Mesh.Name),
		"world": events.Text(body.Mesh.WorldDigest),
	})
}

// bodyRead returns the place and shape that a cell of grounds has of the entity that is read.
func (c *Cell) bodyRead(r Reading) (change.Body, bool) {
	reads := c.Value.Items()
	read := reads[slices.IndexFunc(reads, func(read events.Value) bool {
		return read.Field("entity").Text() == r.Entity && read.Field("as").Text() == string(r.As)
	})]
	value := func(p Path) events.Value {
		if wrapped := read.Field("values").Field(string(p)).Items(); len(wrapped) == 1 {
			return wrapped[0]
		}
		return events.Value{}
	}
	body, ok := change.BodyOf(func(component, name string) events.Value {
		if design := value(wholeDesign); !design.IsNull() {
			return design.Field(component).Field(name)
		}
		return value(PathOf(events.Design.String(), component)).Field(name)
	})
	kept := read.Field(inWorldField)
	if at := kept.Field("at").Items(); len(at) == 3 {
		mesh := change.Mesh{Name: kept.Field("mesh").Text(), WorldDigest: kept.Field("world").Text()}
		body.SetMesh(mesh, meshes.Placement{Origin: VecOf(at[0]), X: VecOf(at[1]), Z: VecOf(at[2])})
	}
	return body, ok
}

// inPresentFrame returns a value of some grounds, with the present values in place of those that differ only by a frame of reference.
func (s State) inPresentFrame(grounds *Cell, r Reading, then events.Value) events.Value {
	if !slices.Contains(wholeGeometry, r.Path) {
		return then
	}
	was, wasPlaced := grounds.bodyRead(r)
	if !wasPlaced {
		return then
	}
	is, isPlaced := s.body(r)
	motion, related := change.Compare(&was, &is)
	if !isPlaced || !related {
		return then
	}
	for _, path := range change.Frame {
		component, name := path[0], path[1]
		slot := events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: component, Name: name}
		if !motion.IsBookkeeping(&slot) || !r.Path.Covers(AttributePath(&slot)) {
			continue
		}
		now := s.Read(Reading{r.Entity, r.As, AttributePath(&slot)})
		if r.Path != wholeDesign {
			then = then.With(name, now)
		} else if !then.Field(component).IsNull() {
			then = then.With(component, then.Field(component).With(name, now))
		}
	}
	return then
}

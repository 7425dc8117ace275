package protocols

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// Reshape keeps the shapes of entities in step with the roles that give them, after some facts.
func Reshape(d *aggregates.Draft, facts []events.Fact) {
	for cell := range d.Known(aggregates.KindProtocol) {
		if !slices.ContainsFunc(facts, func(f events.Fact) bool { return mayShape(&f, cell.Value.Field("definition")) }) {
			continue
		}
		if p, err := define(cell.Name, cell.Value.Field("definition")); err == nil {
			p.reshape(d, facts)
		}
	}
}

// mayShape spares most acts the reading of a protocol.
func mayShape(f *events.Fact, definition events.Value) bool {
	return f.Slot.Aspect == events.AspectRelation || f.Slot.Aspect == events.AspectCommitment || f.Slot.Unit == events.Design && f.Source != aggregates.Computed &&
		slices.ContainsFunc(definition.Field("objects").Items(), func(o events.Value) bool { return !o.Field("shape").IsNull() })
}

func (p *Protocol) reshape(d *aggregates.Draft, facts []events.Fact) {
	for _, o := range p.Objects {
		if o.shape == nil {
			continue
		}
		seen := map[string]bool{}
		var ids []string
		add := func(id string) {
			if !seen[id] {
				seen[id], ids = true, append(ids, id)
			}
		}
		for i := range facts {
			for _, name := range o.shape {
				switch f, role := &facts[i], o.role(name); {
				case role.Object == nil && role.isSetBy(d, f), role.Object != nil && f.Slot.Aspect == events.AspectRelation && f.Slot.Name == name:
					add(f.Entity)
				case role.Object != nil && slices.ContainsFunc(role.Object.shape, func(axis string) bool { return role.Object.role(axis).isSetBy(d, f) }):
					for _, link := range d.LinksTo(f.Entity, events.AspectRelation) {
						if link.Name == name {
							add(link.From.ID())
						}
					}
				}
			}
		}
		for _, id := range ids {
			if e := d.Entity(id); e.Value(aggregates.ShapeSlot(aggregates.ShapeExtent, "")).IsNull() {
				d.SetShape(id, "", o.shapeOf(d.State, e))
			}
		}
	}
}

func (r *Role) isSetBy(d *aggregates.Draft, f *events.Fact) bool {
	if f.Slot.Aspect == events.AspectCommitment {
		return !d.Read(aggregates.Reading{Entity: f.Entity, Path: r.path}).IsNull()
	}
	return f.Slot.Aspect == events.AspectAttribute && r.slot.Name == f.Slot.Name && r.slot.Component == f.Slot.Component && r.slot.Unit == f.Slot.Unit
}

func (o *Object) shapeOf(s aggregates.State, e *aggregates.Entity) cells.Shape {
	var points []geometry.Vec
	if point, ok := o.pointOf(e); ok {
		points = append(points, point)
	}
	for _, link := range s.LinksFrom(e, events.AspectRelation) {
		if slices.Contains(o.shape, link.Name) && len(o.shape) == 2 {
			if point, ok := o.role(link.Name).Object.pointOf(s.Entity(link.Target)); ok {
				points = append(points, point)
			}
		}
	}
	if isLine := len(points) == 2 && points[0].Sub(points[1]).Len() > geometry.Tolerance; !e.Exists() || !isLine && (len(o.shape) != 3 || len(points) != 1) {
		return nil
	}
	return cells.Shape{{Points: points}}
}

func (o *Object) pointOf(e *aggregates.Entity) (point geometry.Vec, ok bool) {
	if len(o.shape) != len(point) {
		return point, false
	}
	for i, name := range o.shape {
		cell := e.Attribute(o.role(name).slot, "")
		if cell == nil || cell.Value.Kind() != events.KindNumber {
			return point, false
		}
		point[i] = cell.Value.Number()
	}
	return point, true
}

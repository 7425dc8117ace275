package aggregates

import (
	"iter"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/model/components"
)

// An entity's primary shape is its design component "shape". People and technologies set
// its extent; the other attributes are worked out in the same act, and lie in a layer of their own.
const (
	ShapeComponent = components.Shape
	ShapeExtent    = "extent"
	ShapeCells     = "cells"

	// Computed is the source of what is worked out by geometry.
	Computed = "(shape)"
)

// ShapeSlot returns the slot of an attribute of the shape that an alternative holds.
func ShapeSlot(name string, a events.Alternative) events.Slot {
	return events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: ShapeComponent, Name: name, Alternative: a}
}

// IsShape reports whether a slot is a given attribute of a shape.
func IsShape(slot *events.Slot, name string) bool { return *slot == ShapeSlot(name, slot.Alternative) }

// Shape returns the entity's primary shape as it would be if supposed were committed, or nil.
// That of an imported entity has no openings cut, and may be rough: see [Meshed].
func (e *Entity) Shape(supposed events.Alternative) cells.Shape {
	cell := e.Attribute(ShapeSlot(ShapeCells, ""), supposed)
	if cell == nil {
		if m, ok := e.Meshed(); ok {
			return solids.Placed(solids.Parse(m.Pieces), m.Placement)
		}
		return nil
	}
	shape, _ := cells.Parse(cell.Value.Text()) // what someone has written over it is no shape
	return shape
}

// Box returns the box round that shape.
func (e *Entity) Box(supposed events.Alternative) (box geometry.Box, ok bool) {
	low, high := e.Attribute(ShapeSlot("min", ""), supposed), e.Attribute(ShapeSlot("max", ""), supposed)
	if low == nil || high == nil || len(low.Value.Items()) != 3 || len(high.Value.Items()) != 3 {
		return box, false
	}
	return geometry.Box{Min: VecOf(low.Value), Max: VecOf(high.Value)}, true
}

// VecOf reads a list of up to three numbers.
func VecOf(list events.Value) (v geometry.Vec) {
	for i, item := range list.Items()[:min(len(v), len(list.Items()))] {
		v[i] = item.Number()
	}
	return v
}

var metre, _ = units.Lookup("m")

// MeasureValue returns a count, a length, an area or a volume, rounded well within the tolerance of geometry.
func MeasureValue(f float64, dim int) events.Value {
	return events.Quantity(math.Round(f*1e7)/1e7, metre.Dimension.Pow(dim), [...]string{"", "m", "m2", "m3"}[dim])
}

// PointValue returns a point as a list of lengths.
func PointValue(v geometry.Vec) events.Value {
	return events.List(MeasureValue(v[0], 1), MeasureValue(v[1], 1), MeasureValue(v[2], 1))
}

// SetShape records a shape and its measures in an alternative. An empty one takes them away.
func (d *Draft) SetShape(id string, a events.Alternative, shape cells.Shape) {
	values := map[string]events.Value{}
	if len(shape) > 0 {
		box, dim := shape.Box(), shape.Dim()
		values[ShapeCells], values["dimension"] = events.Text(shape.String()), events.Number(float64(dim))
		values["min"], values["max"] = PointValue(box.Min), PointValue(box.Max)
		if dim > 0 {
			values[[...]string{1: "length", 2: "area", 3: "volume"}[dim]] = MeasureValue(shape.Measure(), dim)
		}
		for i, axis := range shape.Axes() {
			if low, high := shape.Span(box.Min, axis); dim > 1 {
				values["size_"+"xyz"[i:i+1]] = MeasureValue(high-low, 1)
			}
		}
	}
	d.Compute(id, ComponentOf(new(ShapeSlot("", a))), values)
}

// Compute makes one component's computed layer hold some values, by facts for the difference alone.
func (d *Draft) Compute(id string, component events.Slot, values map[string]events.Value) {
	e := d.Entity(id)
	var facts []events.Fact
	for _, cell := range e.cells {
		if _, stays := values[cell.Name]; cell.Source == Computed && ComponentOf(&cell.Slot) == component && !stays && (cell.Name != "" || len(values) == 0) {
			facts = append(facts, cell.clearing(id))
		}
	}
	if len(values) > 0 && len(e.layers(&component)) == 0 {
		facts = append(facts, events.Fact{Entity: id, Slot: component, Source: Computed, Value: events.Record(nil)})
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		slot := attributeOf(component, name)
		if old := e.layer(&slot, Computed); old == nil || !old.Value.Identical(values[name]) {
			facts = append(facts, events.Fact{Entity: id, Slot: slot, Source: Computed, Value: values[name]})
		}
	}
	d.record(facts...)
}

func planeSlot(name string) events.Slot { return events.Slot{Aspect: events.AspectPlane, Name: name} }

// plane returns the definition of a reference plane or a chain of them, or null.
func (s State) plane(name string) events.Value { return s.Project().Value(planeSlot(name)) }

// Planes yields the cells of the reference planes, ordered by name.
func (s State) Planes() iter.Seq[*Cell] { return s.Project().Cells(events.AspectPlane) }

// SetPlanes defines or moves reference planes, and checks nothing of their meaning. Null takes one away.
func (d *Draft) SetPlanes(planes map[string]events.Value) {
	var facts []events.Fact
	for _, name := range slices.Sorted(maps.Keys(planes)) {
		if old := d.Project().Cell(planeSlot(name)); old != nil && planes[name].IsNull() {
			facts = append(facts, old.clearing(""))
		} else if !d.plane(name).Identical(planes[name]) {
			facts = append(facts, events.Fact{Slot: planeSlot(name), Value: planes[name]})
		}
	}
	d.record(facts...)
}

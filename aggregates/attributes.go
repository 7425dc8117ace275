package aggregates

import (
	"iter"

	"github.com/pentimento/pentimento/events"
)

// Attributes yields, in order, one cell for each attribute that e would have
// if supposed were committed; with supposed empty, for each that it has now.
// Where several alternatives give the same attribute, the deepest one counts.
func (e *Entity) Attributes(supposed events.Alternative) iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) { e.eachPrevailing(e.ofAspect(events.AspectAttribute), supposed, yield) }
}

// Attribute returns the cell that [Entity.Attributes] would yield for the
// attribute that slot names, whatever slot's alternative, or nil.
func (e *Entity) Attribute(slot events.Slot, supposed events.Alternative) (found *Cell) {
	e.eachPrevailing(e.offers(slot), supposed, func(cell *Cell) bool {
		found = cell
		return false
	})
	return found
}

// offers returns what each alternative gives for one attribute, in all layers.
func (e *Entity) offers(slot events.Slot) []*Cell {
	slot.Alternative = ""
	return e.span(slot, func(c *Cell) bool { return samePath(&c.Slot, &slot) })
}

func (e *Entity) eachPrevailing(cells []*Cell, supposed events.Alternative, yield func(*Cell) bool) {
	var best *Cell
	for cell := range shown(cells) {
		if best != nil && !samePath(&best.Slot, &cell.Slot) {
			if !yield(best) {
				return
			}
			best = nil
		}
		if e.Holds(cell.Alternative, supposed) && (best == nil || cell.Alternative.Depth() > best.Alternative.Depth()) {
			best = cell
		}
	}
	if best != nil {
		yield(best)
	}
}

func samePath(a, b *events.Slot) bool {
	return a.Aspect == b.Aspect && a.Name == b.Name && a.Component == b.Component && a.Condition == b.Condition && a.Unit == b.Unit
}

// ComponentOf returns the slot of the component that an attribute belongs to.
func ComponentOf(attribute *events.Slot) events.Slot {
	slot := *attribute
	slot.Aspect, slot.Name = events.AspectComponent, ""
	return slot
}

func attributeOf(component events.Slot, name string) events.Slot {
	component.Aspect, component.Name = events.AspectAttribute, name
	return component
}

// Members returns the attributes of one component, as its own alternative holds them.
func (e *Entity) Members(component events.Slot) (cells []*Cell) {
	span := e.span(attributeOf(events.Slot{Unit: component.Unit, Condition: component.Condition, Component: component.Component}, ""),
		func(c *Cell) bool { return c.Aspect == events.AspectAttribute && c.Component == component.Component })
	for cell := range shown(span) {
		if ComponentOf(&cell.Slot) == component {
			cells = append(cells, cell)
		}
	}
	return cells
}

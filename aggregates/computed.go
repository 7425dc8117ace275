package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// IsComputed reports whether a tool has worked an attribute out from the design. Such a value is nobody's word: the tool can write it again.
// Given the slot of a component, or of its grounds, it reports whether that is so of any attribute there.
func (e *Entity) IsComputed(slot events.Slot) bool {
	if slot.Unit != events.Evaluation {
		return false
	}
	if slot.Name != "" {
		return e.Cell(withAspect(slot, events.AspectComputed)) != nil
	}
	for mark := range e.Cells(events.AspectComputed) {
		if ComponentOf(&mark.Slot) == ComponentOf(&slot) {
			return true
		}
	}
	return false
}

// markComputed marks the values that a change gives, or takes their marks away.
func (d *Draft) markComputed(id string, c *Component, names []string) {
	if c.Unit != events.Evaluation {
		return
	}
	for _, name := range names {
		mark := withAspect(attributeOf(c.Slot(), name), events.AspectComputed)
		if c.Computed && !c.Values[name].IsNull() {
			d.set(id, mark, yes)
		} else {
			d.unset(id, mark)
		}
	}
}

// AlsoResting returns some grounds with one more reading, which is taken to have had a value.
func (c *Cell) AlsoResting(r Reading, then events.Value) *Cell {
	read := groundsRecord(r, map[string]events.Value{string(r.Path): events.List(then)}, events.Value{})
	return c.Holding(events.List(append(slices.Clone(c.Value.Items()), read)...))
}

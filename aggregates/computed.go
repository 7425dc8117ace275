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

// markComputed marks the values that a change has given an entity, or takes their marks away. Before is the entity as it was.
func (d *Draft) markComputed(before *Entity, c *Component, names []string) {
	if c.Unit != events.Evaluation {
		return
	}
	for _, name := range names {
		slot, given := attributeOf(c.Slot(), name), c.Values[name]
		was, wasComputed := before.Cell(slot), before.IsComputed(slot)
		if c.Computed && was != nil && !wasComputed {
			d.reads.addNumber() // the act that it names may be of the same script
			d.Warnf("%s of %s was not a computed value until now: this takes the place of what act %d set", slot.Path(), before.id, was.Origin)
		}
		if c.Computed && !given.IsNull() {
			d.set(before.id, withAspect(slot, events.AspectComputed), yes)
			continue
		}
		d.unset(before.id, withAspect(slot, events.AspectComputed))
		if wasComputed && !given.IsNull() && d.Entity(before.id).Cell(slot) == was {
			d.record(events.Fact{Entity: before.id, Slot: slot, Value: was.Value}) // the same figure, but now this act's word
		}
	}
}

// AlsoResting returns some grounds with one more reading, which is taken to have had a value.
func (c *Cell) AlsoResting(r Reading, then events.Value) *Cell {
	read := groundsRecord(r, map[string]events.Value{string(r.Path): events.List(then)}, events.Value{})
	return c.Holding(events.List(append(slices.Clone(c.Value.Items()), read)...))
}

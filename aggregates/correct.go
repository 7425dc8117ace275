package aggregates

import "github.com/pentimento/pentimento/events"

// Correct gives an entity the difference between two readings of a source's file, wherever it still holds what the earlier reading gave.
// A value that is replaced keeps its origin and its rank among sources, since its file has not changed its mind.
func (d *Draft) Correct(source string, misread, read *Entity) {
	has := d.Entity(read.id)
	isAsRead := func(slot events.Slot) bool {
		then, now := misread.layer(&slot, source), has.layer(&slot, source)
		return then == nil && now == nil || then != nil && now != nil && then.Value.Equal(now.Value)
	}
	applies := func(c *Cell) bool {
		return c.Source == source && c.Aspect != events.AspectSource && isAsRead(c.Slot) && isAsRead(existsSlot) &&
			(c.Aspect != events.AspectAttribute || isAsRead(ComponentOf(&c.Slot)))
	}
	var cells []*Cell
	for _, cell := range read.cells {
		switch old := has.layer(&cell.Slot, cell.Source); {
		case !applies(cell):
		case old == nil:
			added := cell.Holding(cell.Value)
			added.Origin = d.seq
			cells = append(cells, added)
		case !old.Value.Equal(cell.Value):
			cells = append(cells, old.Holding(cell.Value))
		}
	}
	d.Transplant(read.id, func(c *Cell) bool { return read.layer(&c.Slot, c.Source) == nil && applies(c) }, cells...)
}

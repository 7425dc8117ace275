package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// What follows moves cells between states as they are, for a merge. It checks nothing: the invariants are the caller's to keep.

// Layers returns all of e's cells, hidden ones too, ordered by slot and source. The slice must not be changed.
func (e *Entity) Layers() []*Cell { return e.cells }

// Layer returns one source's cell in a slot, or nil.
func (e *Entity) Layer(slot events.Slot, source string) *Cell { return e.layer(&slot, source) }

// Same reports whether two cells, which may be nil, hold the same from the same act.
func (c *Cell) Same(other *Cell) bool {
	return c == other || c != nil && other != nil && sameCell(c, other)
}

// Holding returns a cell like c with another value.
func (c *Cell) Holding(value events.Value) *Cell {
	like := *c
	like.Value = value
	return &like
}

// Transplant makes an entity hold some cells, which keep their origins, in place of those of its own that goes picks.
func (d *Draft) Transplant(id string, goes func(*Cell) bool, cells ...*Cell) {
	has, wanted := d.Entity(id), &Entity{cells: slices.Clone(cells)}
	slices.SortFunc(wanted.cells, func(a, b *Cell) int { return a.compare(&b.Slot, b.Source) })
	var facts []events.Fact
	for _, cell := range has.cells {
		if goes != nil && goes(cell) && wanted.layer(&cell.Slot, cell.Source) == nil {
			facts = append(facts, cell.clearing(id))
		}
	}
	for _, cell := range wanted.cells {
		if fact := cell.fact(id); !cell.Same(has.layer(&cell.Slot, cell.Source)) {
			if fact.Origin == d.seq {
				fact.Origin = 0
			}
			facts = append(facts, fact)
		}
	}
	d.record(facts...)
}

// Become makes the draft hold what a related state holds, by facts for the difference alone.
func (d *Draft) Become(other State) {
	for _, id := range Differing(d.Snapshot(), other) {
		d.Transplant(id, func(*Cell) bool { return true }, other.Entity(id).cells...)
	}
}

// Cycle returns the ids on a way up through wholes from an entity to itself, or nil.
func (s State) Cycle(id string) []string {
	if !s.hasFiled(byWhole, id) {
		return nil
	}
	for link := range s.Entity(id).Cells(events.AspectWhole) {
		if way := s.wayUp(link.Target, id); way != nil {
			return append([]string{id}, way[:len(way)-1]...)
		}
	}
	return nil
}

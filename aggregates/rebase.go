package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/internal/base/hamt"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

// Rebased returns the state that the act which made s of base would make of onto, in a fifth of the time that applying its facts takes.
// The numbers of the acts after a given one, its own among them, go up by some amount.
// Apart from those numbers, nothing that the act read may differ between base and onto: see [ReadSet].
func (s State) Rebased(base, onto State, after, by uint64) State {
	shift := renumber.Shift{After: after, By: by}
	owner := new(hamt.Owner)
	rebased := s
	rebased.seq = shift.Act(s.seq)
	rebased.work = onto.work + s.work - base.work
	hamt.Diff(base.entities, onto.entities, func(id string, was, is *Entity) {
		if own, _ := s.entities.Get(id); own == was {
			rebased.replace(owner, is)
		}
	})
	hamt.Diff(base.entities, s.entities, func(id string, _, own *Entity) {
		rebased.entities = rebased.entities.Set(owner, id, own.renumbered(shift))
	})
	return rebased
}

// replace puts in another version of an entity, and keeps the indexes right.
func (s *State) replace(owner *hamt.Owner, e *Entity) {
	old, _ := s.entities.Get(e.id)
	s.entities = s.entities.Set(owner, e.id, e)
	if old == nil {
		old = new(Entity)
	}
	for _, cell := range old.cells {
		if e.layer(&cell.Slot, cell.Source) != cell {
			s.unfile(owner, e, cell)
		}
	}
	for _, cell := range e.cells {
		if old.layer(&cell.Slot, cell.Source) != cell {
			s.file(owner, e, cell)
		}
	}
}

// renumbered changes nothing that an index files.
func (e *Entity) renumbered(shift renumber.Shift) *Entity {
	next := &Entity{id: e.id, cells: slices.Clone(e.cells), touches: e.touches.renumbered(shift)}
	count := 0
	for _, cell := range e.cells {
		if cell.Seq > shift.After {
			count++
		}
	}
	block := make([]Cell, 0, count) // one allocation for all
	isInOrder := true
	for i, cell := range e.cells {
		if cell.Seq <= shift.After {
			continue
		}
		block = append(block, Cell{cell.layer, cell.Value, shift.Act(cell.Seq), shift.Act(cell.Origin)})
		moved := &block[len(block)-1]
		next.cells[i] = moved
		if renumber.MayName(cell.Aspect) {
			fact := cell.fact(e.id)
			shift.Fact(&fact)
			moved.layer = intern(layer{fact.Slot, cell.Source, cell.revised})
			moved.Value = fact.Value
			isInOrder = false
		}
	}
	if !isInOrder {
		slices.SortFunc(next.cells, func(a, b *Cell) int { return a.compare(&b.Slot, b.Source) })
	}
	return next
}

func (t *touch) renumbered(shift renumber.Shift) *touch {
	var first *touch
	link := &first
	for ; t != nil && t.seq > shift.After; t = t.prev {
		*link = &touch{seq: shift.Act(t.seq)}
		link = &(*link).prev
	}
	*link = t
	return first
}

package merge

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// doubtComputed makes stale the values that a tool has worked out on both sides. Neither need be that of the merged
// design, even if they agree: each side may have added 10 to one total. So the value that is kept is made to rest on one that is not.
func (m *merger) doubtComputed(id string) {
	for mark := range m.Entity(id).Cells(events.AspectComputed) {
		p := placeOf(mark)
		kept := p.in(m.Entity(id))
		base, ours, theirs := p.in(m.Base.Entity(id)), p.in(m.ours.Entity(id)), p.in(m.Theirs.Entity(id))
		if kept.value == nil || ours.agrees(base) || theirs.agrees(base) || ours.same(theirs) {
			continue
		}
		others := []clause{ours, theirs, base}
		i := slices.IndexFunc(others, func(c clause) bool { return !c.says().Equal(kept.says()) })
		if i < 0 {
			continue
		}
		slot := aggregates.GroundsAt(aggregates.ComponentOf(&p.slot))
		grounds := m.Entity(id).Cell(slot)
		if grounds == nil {
			grounds = kept.value.Moved(slot, "").Holding(events.List())
		}
		reading := aggregates.Reading{Entity: id, As: p.slot.Alternative, Path: aggregates.AttributePath(&p.slot)}
		m.Transplant(id, nil, grounds.AlsoResting(reading, others[i].says()))
	}
}

package stale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// Concerned returns, in order, the entities whose grounds may read differently in two states.
// Between relatives it costs what changed, not what exists.
func Concerned(before, after aggregates.State) []string {
	changed := aggregates.Differing(before, after)
	ids := slices.Clone(changed)
	for _, id := range changed {
		ids = append(ids, holders(before, before.Entity(id))...)
		ids = append(ids, holders(after, after.Entity(id))...)
	}
	for _, id := range aggregates.Reached(before, after, changed) {
		ids = append(ids, after.Resting(id)...)
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	for _, id := range ids {
		for _, evaluated := range after.Evaluated(id) {
			ids = append(ids, after.Resting(evaluated)...)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// holders returns those whose decisions may rest on an entity with no stored grounds to say so:
// what it is an opening in, and the whole whose technology made it.
func holders(s aggregates.State, e *aggregates.Entity) []string {
	ids := s.CutBy(e)
	made := e.Cell(events.Slot{Aspect: events.AspectMaker}) != nil
	if made || roles.DesignedOpenings.HasAny(e.Classes()) {
		for link := range e.Cells(events.AspectWhole) {
			ids = append(ids, link.Target)
		}
	}
	return ids
}

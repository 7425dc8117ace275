package evaluators

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/overrides"
)

// isOutdated reports whether an alternative, or anything above or beneath it, was worked out on grounds that have changed.
func isOutdated(s aggregates.State, id string, a events.Alternative) bool {
	for held := range contents(s, id, a) {
		e := s.Entity(held.Entity)
		for _, other := range e.Alternatives() {
			related := other.Within(held.As) || held.As.Within(other)
			if !related || !e.Holds(other, held.As) {
				continue
			}
			if overrides.Outdated(s, e, other) || s.Shifted(e.Cell(aggregates.StatedGroundsOf(other))) {
				return true
			}
		}
	}
	return false
}

package evaluators

import (
	"slices"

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
			if overrides.HasOldResults(s, e, other) || s.Shifted(e.Cell(aggregates.StatedGroundsOf(other))) {
				return true
			}
		}
	}
	return isMadeByOutdated(s, s.Entity(id))
}

// isMadeByOutdated reports whether a part has its brief from a technology that has yet to run on today's grounds, or from one that has its own so.
func isMadeByOutdated(s aggregates.State, part *aggregates.Entity) bool {
	maker := part.Maker("").Technology
	return maker != "" && slices.ContainsFunc(s.LinksFrom(part, events.AspectWhole), func(link aggregates.Link) bool {
		whole := s.Entity(link.Target)
		return link.Alternative.Name() == maker && (s.Shifted(whole.Cell(aggregates.GroundsOf(link.Alternative))) || isMadeByOutdated(s, whole))
	})
}

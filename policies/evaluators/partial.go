package evaluators

import (
	"fmt"
	"iter"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/policies/internal/overrides"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// contents yields an alternative of an entity, and then each part that it holds, however deep.
func contents(s aggregates.State, id string, within events.Alternative) iter.Seq[aggregates.Reading] {
	return func(yield func(aggregates.Reading) bool) {
		seen := map[string]bool{}
		queue := []aggregates.Reading{{Entity: id, As: within, Path: aggregates.PathParts}}
		for ; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			for _, part := range knowledge.Texts(s.Read(queue[0])) {
				if !seen[part] {
					seen[part] = true
					queue = append(queue, aggregates.Reading{Entity: part, Path: aggregates.PathParts})
				}
			}
		}
	}
}

// OpenDecision names a decision that has no answer in an alternative of an entity or in its parts, or returns "".
func OpenDecision(s aggregates.State, id string, within events.Alternative) string {
	for held := range contents(s, id, within) {
		if open := s.Entity(held.Entity).OpenDecisions(held.As); len(open) > 0 {
			return decisionWords(open[0].Decision(), held.Entity)
		}
	}
	return ""
}

func decisionWords(decision, id string) string { return fmt.Sprintf("decision %s of %s", decision, id) }

// Lacking names what an evaluator's total lacks, or returns "". That is a decision which is open, a part's removal
// that nobody has looked at, or a decision that a technology would ask of a part that nobody has designed. The marks of a plan need no design of its parts.
func Lacking(s aggregates.State, evaluator, id string, within events.Alternative) string {
	if open := OpenDecision(s, id, within); open != "" || ByCriteria(s, evaluator) {
		return open
	}
	technologies := knowledge.TreeOf(s)
	for held := range contents(s, id, within) {
		e := s.Entity(held.Entity)
		if removed := removedFrom(s, e, held.As); removed != "" {
			return "the decision to do without " + removed
		}
		if held.Entity == id || len(e.Alternatives())+len(s.Read(held).Items()) > 0 || isDesigned(e) {
			continue
		}
		if entries := technologies.Entries(s, e); len(entries) > 0 {
			return decisionWords(entries[0].Name, held.Entity)
		}
	}
	return ""
}

// removedFrom names a part that a technology has made for an entity, and that was removed with nobody to keep the design so.
func removedFrom(s aggregates.State, e *aggregates.Entity, supposed events.Alternative) string {
	for _, a := range e.Alternatives() {
		if !e.Holds(a, supposed) {
			continue
		}
		for _, shift := range overrides.Unseen(s, e, a) {
			if shift.Path == aggregates.PathParts {
				return shift.Then.Items()[0].Text()
			}
		}
	}
	return ""
}

// isDesigned reports whether an entity has a design beyond its shape, and what its classes hand down.
func isDesigned(e *aggregates.Entity) bool {
	for cell := range e.Attributes("") {
		given := cell.Source != aggregates.Inherited && cell.Source != aggregates.Computed
		if given && cell.Unit == events.Design && !components.IsGeometry(cell.Component) {
			return true
		}
	}
	return false
}

// IsPartial reports whether one of an entity's attributes is a recorded total that lacks a part.
func IsPartial(e *aggregates.Entity, cell *aggregates.Cell) bool {
	mark := cell.Slot
	mark.Name = Partial
	return cell.Unit == events.Evaluation && cell.Name == Total && e.Value(mark).Bool()
}

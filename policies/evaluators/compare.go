package evaluators

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// A Scorecard is how one alternative does on every evaluator.
type Scorecard struct {
	Scores     map[string]events.Value `json:"scores,omitempty"`
	Unfinished string                  `json:"unfinished,omitempty"` // a decision beneath it that is still open
	BeatenBy   []string                `json:"beaten_by,omitempty"`  // rivals that are no worse on any count, and better on one
	Partial    bool                    `json:"partial,omitempty"`    // its scores lack a part
	Outdated   bool                    `json:"outdated,omitempty"`   // it was worked out on grounds that have changed
}

// Compare scores the alternatives of an entity that have been worked out. An evaluator that fails, as cost does
// without rates, is left out. Partial and outdated alternatives are scored, but neither beat nor are beaten.
func Compare(s aggregates.State, e *aggregates.Entity) map[events.Alternative]*Scorecard {
	cards := map[events.Alternative]*Scorecard{}
	for _, a := range e.Alternatives() {
		if standing, _ := e.Standing(a); standing.Status == aggregates.Explored || standing.Status == aggregates.Committed {
			cards[a] = scorecard(s, e.ID(), a)
		}
	}
	for a, card := range cards {
		for _, rival := range e.Alternatives() {
			if rival.Question() == a.Question() && cards[rival] != nil && cards[rival].beats(s, card) {
				card.BeatenBy = append(card.BeatenBy, rival.Name())
			}
		}
	}
	return cards
}

func scorecard(s aggregates.State, id string, a events.Alternative) *Scorecard {
	card := &Scorecard{Scores: map[string]events.Value{}}
	unmeasured := false
	for _, evaluator := range s.KnownNames(aggregates.KindEvaluator) {
		reader := &reading.Reader{State: &s, Budget: expression.NewBudget()}
		if score, err := Score(evaluator, reader.Entity(id, a)); err == nil && !score.IsNull() {
			card.Scores[evaluator] = score
			unmeasured = unmeasured || reader.Unmeasured() != nil
		}
	}
	card.Unfinished = OpenDecision(s, id, a)
	card.Partial = card.Unfinished != ""
	for evaluator := range card.Scores {
		if !ByCriteria(s, evaluator) {
			card.Partial = Lacking(s, evaluator, id, a) != ""
			break
		}
	}
	card.Partial = card.Partial || unmeasured
	card.Outdated = isOutdated(s, id, a)
	return card
}

func (c *Scorecard) isRanked() bool { return !c.Partial && !c.Outdated }

func (c *Scorecard) beats(s aggregates.State, other *Scorecard) (better bool) {
	if !c.isRanked() || !other.isRanked() || len(c.Scores) != len(other.Scores) {
		return false
	}
	for evaluator, score := range c.Scores {
		theirs, ok := other.Scores[evaluator]
		order := expression.Compare(Cost(s, evaluator, score), Cost(s, evaluator, theirs))
		if !ok || order > 0 {
			return false
		}
		better = better || order < 0
	}
	return better
}

package technology

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/reading"
)

// An unfinishable says why an option cannot be worked out to the end. Another may be.
type unfinishable struct{ error }

func (u unfinishable) Unwrap() error { return u.error }

// A completion answers open decisions.
type completion struct {
	*Designer
	prefer string
}

// Complete answers every decision of a technology that is open in an alternative of an entity,
// or in the entity itself, and in its parts. One that has no way to the end stays open, with a warning.
func (d *Designer) Complete(id string, a events.Alternative, prefer string) error {
	c := &completion{d, prefer}
	if prefer != "" {
		if _, err := c.score(id, a); err != nil {
			return err
		}
	}
	return c.finish(id, a, 0, func(err error) error {
		d.Warnf("%v", err)
		return nil
	})
}

// finish calls stuck for each decision that cannot be answered, and stops if that returns an error.
func (c *completion) finish(id string, a events.Alternative, depth int, stuck func(error) error) error {
	if err := checkDepth(id, depth); err != nil {
		return err
	}
	if a == "" && len(c.Entity(id).Alternatives()) == 0 {
		if err := c.open(id); err != nil {
			return err
		}
	}
	for _, question := range c.questionsIn(id, a) {
		var err error
		if answer := c.Entity(id).Answer(question); answer != "" {
			err = c.finish(id, answer, depth, stuck)
		} else if err = c.answer(id, question, depth); errors.As(err, new(unfinishable)) {
			err = stuck(err)
		}
		if err != nil {
			return err
		}
	}
	for _, part := range partsIn(c.State, id, a) {
		if err := c.finish(part.ID(), "", depth+1, stuck); err != nil {
			return err
		}
	}
	return nil
}

// questionsIn returns the decisions asked directly under an alternative, but for open ones that only people can answer.
func (c *completion) questionsIn(id string, under events.Alternative) (questions []events.Alternative) {
	e := c.Entity(id)
	for _, a := range e.Alternatives() {
		if a.Parent() == under && (byTechnology(e, a) || e.Commitment(a) != nil) && !slices.Contains(questions, a.Question()) {
			questions = append(questions, a.Question())
		}
	}
	return questions
}

func (c *completion) answer(id string, question events.Alternative, depth int) error {
	under, decision := question.Parent(), question.Decision()
	if err := c.layOut(id, under, decision); err != nil {
		return err
	}
	var candidates []events.Alternative
	var reasons []string
	for _, option := range c.options(under, decision) {
		a := under.Child(decision, option.Name)
		if standing, _ := c.Entity(id).Standing(a); standing.Status == aggregates.RuledOut {
			reasons = append(reasons, fmt.Sprintf("%s (%s)", option.Name, standing.Reason))
		} else {
			candidates = append(candidates, a)
		}
	}
	if i := slices.Index(candidates, c.Entity(c.leader(id, decision)).Answer(question)); i >= 0 {
		candidates = slices.Concat(candidates[i:i+1], candidates[:i], candidates[i+1:])
	} else if c.prefer != "" && len(candidates) > 1 {
		if err := c.rank(id, candidates, depth); err != nil {
			return err
		}
	}
	var deeper error
	for _, a := range candidates {
		undo := c.Savepoint()
		err := c.attempt(id, a, depth)
		if !errors.As(err, new(unfinishable)) {
			return err
		}
		undo()
		deeper = err
	}
	if deeper != nil {
		return unfinishable{fmt.Errorf("decision %s of %s stays open, as %w", decision, id, deeper)}
	}
	return unfinishable{fault.Refuse("decision %s of %s has no option left: %s", decision, id, strings.Join(reasons, ", "))}
}

func (c *completion) attempt(id string, a events.Alternative, depth int) error {
	if err := c.takeUp(id, a, false); err != nil {
		return err
	}
	c.Choose(id, a)
	if err := c.updateBeneath(id, a, depth); err != nil {
		return err
	}
	return c.finish(id, a, depth, func(err error) error { return err })
}

// rank sorts options by their scores when worked out to the end, and leaves no trace of that work.
func (c *completion) rank(id string, options []events.Alternative, depth int) error {
	scores := map[events.Alternative]float64{}
	for _, a := range options {
		undo := c.Savepoint()
		scores[a] = math.Inf(1)
		err := c.attempt(id, a, depth)
		if err == nil {
			scores[a], err = c.score(id, a)
		}
		if undo(); err != nil && !errors.As(err, new(unfinishable)) {
			return err
		}
	}
	slices.SortStableFunc(options, func(a, b events.Alternative) int { return cmp.Compare(scores[a], scores[b]) })
	return nil
}

func (c *completion) score(id string, a events.Alternative) (float64, error) {
	if err := c.settle(); err != nil {
		return 0, err
	}
	score, err := evaluators.Score(c.prefer, (&reading.Reader{State: &c.State, Budget: c.budget}).Entity(id, a))
	return evaluators.Cost(c.State, c.prefer, score), err
}

// Package evaluators scores designs by the evaluators that a project has learnt, up the tree of parts.
package evaluators

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// The ways in which an entity's own score joins those of its parts.
const (
	Sum   = "sum"
	Max   = "max"
	Stack = "stack" // adds the greatest of each kind of part
)

// Total is the attribute that holds a recorded score. Its component has the evaluator's name.
const Total = "total"

// Score returns what an evaluator makes of an entity and its parts, or null if it has nothing to go by.
func Score(evaluator string, e *reading.Entity) (events.Value, error) {
	definition := e.Definition(aggregates.KindEvaluator, evaluator)
	if definition.IsNull() {
		return events.Value{}, fault.New(fault.NotFound, "there is no evaluator %q: learn it first%s",
			evaluator, suggest.Choice(evaluator, e.State.KnownNames(aggregates.KindEvaluator)))
	}
	if classes := knowledge.Texts(definition.Field("for")); len(classes) > 0 && !slices.ContainsFunc(classes, e.Is) {
		return events.Value{}, nil
	}
	if ByCriteria(*e.State, evaluator) {
		marks, err := marksOf(definition, e)
		if len(marks) == 0 {
			return events.Value{}, err
		}
		return marks[0].Values()[Total], nil
	}
	s := scorer{own: knowledge.Formula{Value: definition.Field("own")}, combine: definition.Field("combine").Text(), seen: map[string]bool{}}
	total, err := s.score(e)
	if err != nil || s.model.IsNull() {
		return events.Value{}, err
	}
	q := s.model.Quantity()
	return events.Quantity(units.Round(total), q.Dimension, q.Unit), nil
}

type scorer struct {
	own     knowledge.Formula
	combine string
	seen    map[string]bool // a part of several wholes counts once
	model   events.Value    // the first score, whose unit the total takes
}

func (s *scorer) score(e *reading.Entity) (total float64, err error) {
	if s.seen[e.ID] {
		return 0, nil
	}
	s.seen[e.ID] = true
	if total, err = s.ownScore(e); err != nil {
		return 0, fmt.Errorf("for %s: %w", e.ID, err)
	}
	greatest := map[string]float64{}
	for _, part := range e.Parts() {
		score, err := s.score(part)
		switch {
		case err != nil:
			return 0, err
		case s.combine == Max:
			total = max(total, score)
		case s.combine == Stack:
			kind := e.Read(aggregates.Reading{Entity: part.ID, Path: aggregates.PathClasses}).String()
			greatest[kind] = max(greatest[kind], score)
		default:
			total += score
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(greatest)) {
		total += greatest[kind]
	}
	return total, nil
}

func (s *scorer) ownScore(e *reading.Entity) (float64, error) {
	t, err := s.own.Eval(e, e.Budget)
	if t = t.Settled(); err != nil || t.Value.IsNull() {
		return 0, err
	}
	if s.model.IsNull() {
		s.model = t.Value
	}
	return t.Number()
}

// Record scores an entity, or one of its alternatives, and records that with its grounds.
func Record(d *aggregates.Draft, evaluator, id string, a events.Alternative, condition string) error {
	reader := &reading.Reader{State: &d.State, Budget: expression.NewBudget()}
	if ByCriteria(d.State, evaluator) {
		return recordMarks(d, evaluator, reader.Entity(id, a), condition)
	}
	score, err := Score(evaluator, reader.Entity(id, a))
	if err != nil {
		return err
	}
	if score.IsNull() {
		return fault.Refuse("evaluator %q finds nothing to score in %s: design it first, or name an alternative", evaluator, id)
	}
	if open := OpenDecision(d.State, id, a); open != "" {
		d.Warnf("this %s is not the whole of it: %s is still open", evaluator, open)
	}
	component := aggregates.Component{
		Unit: events.Evaluation, Alternative: a, Condition: condition, Name: evaluator,
		Values: map[string]events.Value{Total: score}, Technology: evaluator,
	}
	err = d.SetComponent(id, component)
	d.Rest(id, aggregates.GroundsAt(component.Slot()), reader.Readings())
	return err
}

// OpenDecision names a decision that has no answer in an alternative of an entity or in its parts, or returns "".
func OpenDecision(s aggregates.State, id string, within events.Alternative) string {
	seen := map[string]bool{}
	for queue := []aggregates.Reading{{Entity: id, As: within, Path: aggregates.PathParts}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if open := s.Entity(at.Entity).OpenDecisions(at.As); len(open) > 0 {
			return fmt.Sprintf("decision %s of %s", open[0].Decision(), at.Entity)
		}
		for _, part := range knowledge.Texts(s.Read(at)) {
			if !seen[part] {
				seen[part], queue = true, append(queue, aggregates.Reading{Entity: part, Path: aggregates.PathParts})
			}
		}
	}
	return ""
}

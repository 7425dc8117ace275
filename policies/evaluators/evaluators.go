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

// Partial is the attribute that is true beside a total which lacks a part.
const Partial = "partial"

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
	unmeasured := reader.Unmeasured()
	if score.IsNull() && unmeasured != nil {
		return unmeasured
	}
	if score.IsNull() {
		return fault.Refuse("evaluator %q finds nothing to score in %s: design it first, or name an alternative", evaluator, id)
	}
	component := aggregates.Component{
		Unit: events.Evaluation, Alternative: a, Condition: condition, Name: evaluator,
		Values: map[string]events.Value{Total: score}, Technology: evaluator,
	}
	lacking := Lacking(d.State, evaluator, id, a)
	switch {
	case unmeasured != nil:
		d.Warnf("this %s is not the whole of it: %v", evaluator, unmeasured)
		component.Values[Partial] = events.Bool(true)
	case lacking != "":
		d.Warnf("this %s is not the whole of it: %s is still open", evaluator, lacking)
		component.Values[Partial] = events.Bool(true)
	case slices.ContainsFunc(d.Entity(id).Members(component.Slot()), func(c *aggregates.Cell) bool { return c.Name == Partial }):
		component.Values[Partial] = events.Value{}
	}
	err = d.SetComponent(id, component)
	d.Rest(id, aggregates.GroundsAt(component.Slot()), reader.Readings())
	return err
}

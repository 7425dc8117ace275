package technology

import (
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// A scope is what the expressions of one technology see of one entity. Its
// named values are worked out when first needed, so only those count as grounds.
type scope struct {
	*reading.Entity
	team *team

	known   map[string]local
	open    []string // being worked out, the outermost first
	touched int      // the deepest trial that the value being worked out has depended on

	index     int          // of the part being made
	partLets  events.Value // the named values of its kind
	usedIndex bool

	readsOwn bool // requirements are being read as they are, whatever its groups ask for
}

// A local is a named value, or one of the technology's own attributes.
type local struct {
	term expression.Term
	// A value that depends on a row on trial, or on index, is good only for as long as that is.
	// Such trials nest, and are numbered from 1.
	trial int
}

func (s *scope) Member(name string) (expression.Term, bool, error) {
	if name == "index" && s.index > 0 {
		s.usedIndex, s.touched = true, max(s.touched, 1)
		return expression.Of(events.Number(float64(s.index))), true, nil
	}
	if let := s.partLets.Field(name); s.index > 0 && !let.IsNull() {
		term, err := s.once("part."+name, func() (expression.Term, error) {
			s.touched = 1 // another kind of part may have the name too
			return s.eval(let)
		})
		return term, true, err
	}
	if value, ok := s.team.byHand(name); ok {
		return expression.Of(value), true, nil
	}
	for _, t := range s.team.ancestry {
		if pick := t.Field("pick").Field(name); !pick.IsNull() {
			term, err := s.once(name, func() (expression.Term, error) { return s.team.pick(name, pick) })
			return term, true, err
		}
		if let := t.Field("let").Field(name); !let.IsNull() {
			term, err := s.once(name, func() (expression.Term, error) { return s.eval(let) })
			return term, true, err
		}
	}
	return s.Entity.Member(name)
}

// atPart moves on to one part of a kind.
func (s *scope) atPart(kind *partKind, index int) {
	s.at(index)
	s.partLets = kind.Field("let")
}

func (s *scope) eval(formula events.Value) (expression.Term, error) {
	return knowledge.Formula{Value: formula}.Eval(s, s.Budget)
}

func (s *scope) holds(condition events.Value) (bool, error) {
	t, err := s.eval(condition)
	if err != nil {
		return false, err
	}
	return t.Bool()
}

// value returns what a formula gives to store. Null is no error: it means that there is nothing to store.
func (s *scope) value(formula events.Value) (events.Value, error) {
	t, err := s.eval(formula)
	if t = t.Settled(); err != nil || t.Value.IsNull() {
		return events.Value{}, err
	}
	return t.Given()
}

func (s *scope) once(name string, work func() (expression.Term, error)) (expression.Term, error) {
	if known, ok := s.known[name]; ok {
		s.touched = max(s.touched, known.trial)
		return known.term, nil
	}
	if i := slices.Index(s.open, name); i >= 0 {
		return expression.Term{}, fault.Refuse("its values form a cycle: %s → %s; break it", strings.Join(s.open[i:], " → "), name)
	}
	outer := s.touched
	s.open, s.touched = append(s.open, name), 0
	term, err := work()
	if err == nil {
		s.known[name] = local{term, s.touched}
	}
	s.open, s.touched = s.open[:len(s.open)-1], max(outer, s.touched)
	return term, err
}

// suppose gives a name a value for the length of one trial.
func (s *scope) suppose(name string, term expression.Term, try func() error) error {
	trial := s.team.trials + 1 // after that of index
	s.known[name] = local{term, trial}
	outer := s.touched
	err := try()
	s.forget(trial)
	s.touched = max(outer, min(s.touched, trial-1))
	return err
}

func (s *scope) forget(trial int) {
	maps.DeleteFunc(s.known, func(_ string, known local) bool { return known.trial >= trial })
}

// own answers a reading of an attribute that the technology itself sets, so that it never rests on its own work.
func (s *scope) own(r aggregates.Reading) (expression.Term, bool, error) {
	parts := r.Path.Parts()
	if len(parts) == 2 && parts[0] == events.Design.String() {
		return s.ownComponent(r, s.team.Field("refine").Field(parts[1]))
	}
	slot, ok := aggregates.AttributeAt(parts)
	if !ok || slot.Unit == events.Function || slot.Unit == events.Evaluation && slot.Condition != General {
		return expression.Term{}, false, nil
	}
	formula := s.team.Field(outputFields[slot.Unit]).Field(slot.Component).Field(slot.Name)
	slot.Alternative = s.As
	if formula.IsNull() || s.State.Entity(s.ID).IsTakenOver(slot) && !s.team.ignoresPeople {
		return expression.Term{}, false, nil
	}
	s.Read(aggregates.Reading{Entity: s.ID, As: s.As, Path: aggregates.PathByHand + "." + r.Path}) // a person may yet set it
	if value, ok := s.team.byHand(slot.Path()); ok {
		return expression.Of(value), true, nil
	}
	from := s.team.scopeFor(s, slot.Component)
	term, err := from.once(r.Path.String(), func() (expression.Term, error) { return from.eval(formula) })
	return term, true, err
}

// ownComponent answers a reading of a whole component as it will be once the technology has run.
func (s *scope) ownComponent(r aggregates.Reading, formulas events.Value) (expression.Term, bool, error) {
	if formulas.IsNull() {
		return expression.Term{}, false, nil
	}
	fields := maps.Collect(s.Read(r).Fields())
	for name := range formulas.Fields() {
		t, answered, err := s.own(aggregates.Reading{Entity: r.Entity, As: r.As, Path: r.Path + "." + aggregates.PathOf(name)})
		switch value := t.Settled().Value; {
		case err != nil:
			return expression.Term{}, true, err
		case !answered:
		case value.IsNull():
			delete(fields, name)
		default:
			fields[name] = value
		}
	}
	return expression.Of(events.Record(fields)), true, nil
}

// General is the condition of an evaluation that names none.
const General = "general"

var outputFields = map[events.Unit]string{events.Design: "refine", events.Evaluation: "evaluate"}

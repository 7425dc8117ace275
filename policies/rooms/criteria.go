package rooms

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// CriteriaNames lists those that a criterion may use, beside an entity's own.
func CriteriaNames() []string { return append([]string{"self", "level"}, functionNames...) }

// blank is where a reason takes one of the evaluator's named values.
var blank = regexp.MustCompile(`\{\w+\}`)

// CheckCriteria refuses what an evaluator's grammar cannot: blanks that name no value, and aspects that are misspelt or whose name is taken.
func CheckCriteria(definition events.Value) error {
	names := func(field string) (all []string) {
		for name := range definition.Field(field).Fields() {
			all = append(all, name)
		}
		return all
	}
	lets, aspects := names("let"), names("aspects")
	for _, criterion := range slices.Concat(definition.Field("needs").Items(), definition.Field("criteria").Items()) {
		switch aspect := criterion.Field("aspect").Text(); {
		case aspect == total || aspect == lost:
			return fault.Refuse("an aspect cannot be called %s, since a mark has that already: rename it", aspect)
		case aspect != "" && aspects != nil && !slices.Contains(aspects, aspect):
			return fault.Refuse("the aspect %q has no weight in aspects%s", aspect, suggest.Choice(aspect, aspects))
		}
		for _, found := range blank.FindAllString(criterion.Field("else").Text(), -1) {
			if name := strings.Trim(found, "{}"); !slices.Contains(lets, name) {
				return fault.Refuse("a reason has %s, which let does not name%s", found, suggest.Choice(name, lets))
			}
		}
	}
	return nil
}

// A criterionScope is what criteria see: a room or the level, the functions of plans, and the evaluator's named values.
type criterionScope struct {
	*reading.Entity
	surveyor *Surveyor
	lets     events.Value
	known    map[string]*expression.Term // nil while it is being worked out
}

func (s *Surveyor) scope(definition events.Value, e *reading.Entity) *criterionScope {
	return &criterionScope{e, s, definition.Field("let"), map[string]*expression.Term{}}
}

func (s *criterionScope) Member(name string) (expression.Term, bool, error) {
	known, begun := s.known[name]
	switch let := s.lets.Field(name); {
	case name == "self":
		return expression.Term{Object: s.Entity}, true, nil
	case name == "level":
		return expression.Term{Object: s.surveyor.Entity}, true, nil
	case let.IsNull():
		return s.Entity.Member(name)
	case known != nil:
		return *known, true, nil
	case begun:
		return expression.Term{}, true, fault.Refuse("%s is worked out from itself: break the cycle", name)
	default:
		s.known[name] = nil
		t, err := knowledge.Formula{Value: let}.Eval(s, s.Budget)
		if s.known[name] = &t; err != nil {
			delete(s.known, name)
		}
		return t, true, err
	}
}

func (s *criterionScope) Call(name string, args []expression.Term) (expression.Term, bool, error) {
	if slices.Contains(functionNames, name) {
		return s.surveyor.Call(name, args)
	}
	return s.Entity.Call(name, args)
}

func (s *criterionScope) eval(formula events.Value) (expression.Term, error) {
	t, err := knowledge.Formula{Value: formula}.Eval(s, s.Budget)
	return t.Settled(), err
}

func (s *criterionScope) weight(what string, formula events.Value, usual float64) (float64, error) {
	if formula.IsNull() {
		return usual, nil
	}
	t, err := s.eval(formula)
	if err == nil && (t.Value.Kind() != events.KindNumber || t.Value.Number() < 0) {
		err = fault.Refuse("the weight of %s is %s: make it a number, 0 or more", what, s.inWords(t.Value))
	}
	return t.Value.Number(), err
}

// judge returns how far a criterion is met, from 0 to 1, or -1 if it does not apply. One whose values are not there is not met.
func (s *criterionScope) judge(criterion events.Value) (met float64, reason string, err error) {
	when, err := s.eval(criterion.Field("when"))
	if errors.As(err, new(*expression.Missing)) {
		return -1, "", nil
	} else if err != nil || when.Value.Equal(events.Bool(false)) {
		return -1, "", err
	}
	t, err := s.eval(criterion.Field("holds"))
	if met = t.Value.Number(); err == nil && t.Value.Kind() != events.KindNumber {
		var holds bool
		holds, err = t.Bool()
		met = map[bool]float64{true: 1}[holds]
	}
	if missing, ok := errors.AsType[*expression.Missing](err); ok {
		return 0, s.reason(criterion) + " (" + missing.Error() + ")", nil
	}
	if err != nil || expression.Compare(met, 1) >= 0 {
		return 1, "", err
	}
	return max(0, met), s.reason(criterion), nil
}

func (s *criterionScope) reason(criterion events.Value) string {
	return blank.ReplaceAllStringFunc(criterion.Field("else").Text(), func(found string) string {
		t, _, err := s.Member(strings.Trim(found, "{}"))
		if err != nil {
			return "unknown"
		}
		return s.inWords(t.Settled().Value)
	})
}

// inWords gives numbers three figures, and rooms their names.
func (s *criterionScope) inWords(v events.Value) string {
	var words []string
	switch v.Kind() {
	case events.KindNumber:
		q := v.Quantity()
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v.Number(), 'g', 3, 64), 64) // what was just formatted can be parsed
		return events.Quantity(rounded, q.Dimension, q.Unit).String()
	case events.KindText:
		if e := s.State.Entity(v.Text()); e.Element().Role != "" || len(e.Sources()) > 0 {
			return cmp.Or(s.State.Entity(v.Text()).Name(), v.Text())
		}
		return v.Text()
	case events.KindList:
		for _, item := range v.Items() {
			words = append(words, s.inWords(item))
		}
	default:
		if !v.IsNull() {
			return v.String()
		}
	}
	return cmp.Or(strings.Join(words, ", "), "none")
}

package technology

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// An objection says, with the numbers, why a technology does not apply.
type objection string

func (o objection) Error() string { return string(o) }

// reasonIn tells an objection, or a value that is not given, from an error in the knowledge.
func reasonIn(err error) (reason string, other error) {
	if o, ok := errors.AsType[objection](err); ok {
		return string(o), nil
	}
	if missing, ok := errors.AsType[*expression.Missing](err); ok {
		return missing.Error(), nil
	}
	return "", err
}

// Objection returns what speaks against the technology of an alternative in a state, or "" if it applies.
func Objection(s aggregates.State, id string, a events.Alternative) string {
	reason, _ := Test(s, id, a)
	return reason
}

// Test is like [Objection], and also returns what it read.
func Test(s aggregates.State, id string, a events.Alternative) (objection string, read []aggregates.Reading) {
	t := newTeam(&s, expression.NewBudget(), id, a)
	objection, err := t.try()
	if err != nil {
		objection = err.Error()
	}
	return objection, t.reader.Readings()
}

// try returns why the technology does not apply, or "". One that adds nothing itself
// and only opens an entity's first decision is tested along with each of its children.
func (t *team) try() (reason string, err error) {
	a := t.self.As
	if t.IsNull() {
		return "the technology is no longer known", nil
	}
	tested := t.ancestry[:1]
	if a.Parent() == "" && a.Decision() != a.Name() && len(t.ancestry) > 1 {
		tested = []knowledge.Technology{t.ancestry[1], t.Technology}
	}
	for _, technology := range tested {
		for _, member := range t.members {
			if reason, err = reasonIn(member.meets(technology)); reason != "" && member != t.self {
				reason = "for " + member.ID + ", " + reason
			}
			if reason != "" || err != nil {
				return reason, t.blame(err)
			}
		}
	}
	for name := range t.Field("pick").Fields() {
		_, _, err := t.self.Member(name)
		if reason, err = reasonIn(err); reason != "" || err != nil {
			return cmp.Or(t.misfit(), reason), t.blame(err)
		}
	}
	return cmp.Or(t.misfit(), t.failedChoice), nil
}

func (t *team) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("technology %s, for %s: %w", t.Name, t.self.ID, err)
}

// meets returns an objection that lists every range and condition that fails.
func (s *scope) meets(t knowledge.Technology) error {
	var reasons []string
	note := func(err error) error {
		reason, err := reasonIn(err)
		if reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
		return err
	}
	for name, allowed := range t.Field("within").Fields() {
		if err := note(s.within(name, allowed.Items())); err != nil {
			return err
		}
	}
	// Ranges may be what keeps the conditions' arithmetic sound.
	outOfRange := len(reasons) > 0
	for _, condition := range knowledge.Conditions(t.Field("when")) {
		holds, err := s.holds(condition.Holds.Value)
		if err == nil && !holds {
			err = objection(condition.Refutation(s, s.Budget))
		}
		if err = note(err); err != nil && !outOfRange {
			return err
		}
	}
	if reasons == nil {
		return nil
	}
	return objection(strings.Join(reasons, "; "))
}

func (s *scope) within(name string, allowed []events.Value) error {
	t, err := s.lookUp(name)
	if err != nil {
		return err
	}
	value, err := t.Given()
	if err != nil {
		return err
	}
	name = name[strings.LastIndexByte(name, '.')+1:]
	if !knowledge.IsRange(allowed) {
		if slices.ContainsFunc(allowed, value.Equal) {
			return nil
		}
		words := make([]string, len(allowed))
		for i, item := range allowed {
			words[i] = item.String()
		}
		return objection(fmt.Sprintf("%s is %s, not %s", name, value, strings.Join(words, " or ")))
	}
	var ends [2]events.Value
	for i := range ends {
		if ends[i], err = s.value(allowed[i]); err != nil {
			return err
		}
	}
	return inRange(name, value, ends[0], ends[1])
}

// lookUp returns a named value, or what an entity has at a path whose names may be odd.
func (s *scope) lookUp(path string) (t expression.Term, err error) {
	t.Object = s
	for name := range strings.SplitSeq(path, ".") {
		if t.Object == nil {
			t = expression.Named(path+" of "+s.ID, t.Value.Field(name))
		} else if t, _, err = t.Object.Member(name); err != nil {
			break
		}
	}
	return t, err
}

func inRange(name string, value, low, high events.Value) error {
	q, end := value.Quantity(), cmp.Or(low.Quantity(), high.Quantity())
	if q.Dimension.IsZero() && q.Unit == "" {
		q.Dimension, q.Unit = end.Dimension, end.Unit // a bare number is SI
	}
	switch {
	case value.Kind() != events.KindNumber:
		return objection(fmt.Sprintf("%s is %q, which is no number", name, value))
	case !end.Dimension.IsZero() && end.Dimension != q.Dimension:
		return objection(fmt.Sprintf("%s is %s, which is not %s", name, q, end.Dimension))
	case (low.IsNull() || expression.Compare(q.SI, low.Number()) >= 0) && (high.IsNull() || expression.Compare(q.SI, high.Number()) <= 0):
		return nil
	}
	passed := high
	if !low.IsNull() && q.SI < low.Number() {
		passed = low
	}
	is, bound := figure.Apart(events.Quantity(q.SI, q.Dimension, q.Unit), passed)
	switch {
	case high.IsNull():
		return objection(fmt.Sprintf("%s %s is below %s", name, is, bound))
	case low.IsNull():
		return objection(fmt.Sprintf("%s %s is above %s", name, is, bound))
	}
	return objection(fmt.Sprintf("%s %s is outside %s", name, is, units.Range(low.Quantity(), high.Quantity())))
}

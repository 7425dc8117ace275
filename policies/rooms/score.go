package rooms

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// CriteriaNames are those that a criterion may use, beside an entity's own.
var CriteriaNames = append([]string{"self", "level"}, Names...)

// A Mark is a score out of 100, with those of its aspects, and the reason for every point that is lost.
type Mark struct {
	Entity  string
	Total   float64
	Aspects map[string]float64
	Losses  []Loss
}

// A Loss is some points of a total.
type Loss struct {
	Points float64
	Aspect string
	Reason string
}

// Values returns a mark as the attributes of an evaluation.
func (m *Mark) Values() map[string]events.Value {
	round := func(f float64) events.Value { return events.Number(math.Round(f*100) / 100) }
	values, lost := map[string]events.Value{"total": round(m.Total)}, []events.Value{}
	for aspect, score := range m.Aspects {
		values[aspect] = round(score)
	}
	for _, loss := range m.Losses {
		lost = append(lost, events.Text(fmt.Sprintf("-%.1f %s: %s", loss.Points, loss.Aspect, loss.Reason)))
	}
	values["lost"] = events.List(lost...)
	return values
}

// A criterionScope is what one criterion sees: a room or the level, the functions of plans, and the evaluator's named values.
type criterionScope struct {
	*reading.Entity
	surveyor *Surveyor
	lets     events.Value
	depth    int
}

func (s *criterionScope) Member(name string) (expression.Term, bool, error) {
	switch let := s.lets.Field(name); {
	case name == "self":
		return expression.Term{Object: s.Entity}, true, nil
	case name == "level":
		return expression.Term{Object: s.surveyor.Entity}, true, nil
	case let.IsNull():
		return s.Entity.Member(name)
	case s.depth > len(s.lets.Items()):
		return expression.Term{}, true, fault.Refuse("%s is worked out from itself: break the cycle", name)
	default:
		t, err := knowledge.Formula{Value: let}.Eval(&criterionScope{s.Entity, s.surveyor, s.lets, s.depth + 1}, s.Budget)
		return t, true, err
	}
}

func (s *criterionScope) Call(name string, args []expression.Term) (expression.Term, bool, error) {
	if slices.Contains(Names, name) {
		return s.surveyor.Call(name, args)
	}
	return s.Entity.Call(name, args)
}

// Score marks a level's plan by an evaluator's criteria. The level's mark comes first, then that of each room to which any applies.
//
// A mark is the weighted mean of its aspects, and an aspect that of its criteria. The level's is
// made of the mean of the rooms' and, with the share that the evaluator calls whole, of its own criteria.
func Score(definition events.Value, level *reading.Entity) ([]Mark, error) {
	s := For(level)
	of, err := s.subject(expression.Term{Object: level})
	if err != nil {
		return nil, err
	}
	own, err := s.mark(definition, level, func(classes []string) bool { return len(classes) == 0 })
	var marks []Mark
	for _, id := range of.spaces() {
		room := level.Reader.Entity(id, "")
		mark, failed := s.mark(definition, room, func(classes []string) bool { return slices.ContainsFunc(classes, room.Is) })
		if err = cmp.Or(err, failed); len(mark.Aspects) > 0 {
			marks = append(marks, mark)
		}
	}
	share := weightOf(definition.Field("whole"), 0.3)
	switch {
	case err != nil || len(marks)+len(own.Aspects) == 0 || len(of.spaces()) == 0:
		return nil, err
	case len(marks) == 0:
		share = 1
	case len(own.Aspects) == 0:
		share = 0
	}
	whole, weights := Mark{Entity: level.ID, Aspects: map[string]float64{}}, map[string]float64{}
	add := func(m Mark, weight float64, prefix string) {
		whole.Total += weight * m.Total
		for aspect, score := range m.Aspects {
			whole.Aspects[aspect], weights[aspect] = whole.Aspects[aspect]+weight*score, weights[aspect]+weight
		}
		for _, loss := range m.Losses {
			whole.Losses = append(whole.Losses, Loss{weight * loss.Points, loss.Aspect, prefix + loss.Reason})
		}
	}
	add(own, share, "")
	for _, m := range marks {
		add(m, (1-share)/float64(len(marks)), cmp.Or(level.State.Entity(m.Entity).Name(), m.Entity)+": ")
	}
	for aspect, weight := range weights {
		whole.Aspects[aspect] /= cmp.Or(weight, 1)
	}
	slices.SortStableFunc(whole.Losses, func(a, b Loss) int { return cmp.Compare(b.Points, a.Points) })
	return append([]Mark{whole}, marks...), nil
}

func weightOf(given events.Value, usual float64) float64 {
	if given.IsNull() {
		return usual
	}
	return max(0, given.Number())
}

func (s *Surveyor) mark(definition events.Value, e *reading.Entity, applies func(classes []string) bool) (Mark, error) {
	m, weights := Mark{Entity: e.ID, Aspects: map[string]float64{}}, map[string]float64{}
	scope := &criterionScope{Entity: e, surveyor: s, lets: definition.Field("let")}
	for _, criterion := range definition.Field("criteria").Items() {
		aspect, weight := criterion.Field("aspect").Text(), weightOf(criterion.Field("weight"), 1)
		if weight == 0 || !applies(knowledge.Texts(criterion.Field("for"))) {
			continue
		}
		met, reason, err := judge(criterion, scope)
		if err != nil {
			return m, fmt.Errorf("the criterion %q, for %s: %w", criterion.Field("else").Text(), e.ID, err)
		}
		if met < 0 {
			continue
		}
		if m.Aspects[aspect], weights[aspect] = m.Aspects[aspect]+weight*met, weights[aspect]+weight; met < 1 {
			m.Losses = append(m.Losses, Loss{weight * (1 - met), aspect, reason})
		}
	}
	total := 0.0
	share := func(aspect string) float64 { return weightOf(definition.Field("aspects").Field(aspect), 1) }
	for _, aspect := range slices.Sorted(maps.Keys(weights)) {
		m.Aspects[aspect] *= 100 / weights[aspect]
		m.Total, total = m.Total+share(aspect)*m.Aspects[aspect], total+share(aspect)
	}
	m.Total /= cmp.Or(total, 1)
	for i, loss := range m.Losses {
		m.Losses[i].Points *= 100 / weights[loss.Aspect] * share(loss.Aspect) / cmp.Or(total, 1)
	}
	return m, nil
}

// judge returns how far a criterion is met, from 0 to 1, or -1 if it does not apply. One whose values are not there is not met.
func judge(criterion events.Value, scope *criterionScope) (met float64, reason string, err error) {
	eval := func(field string) (expression.Term, error) {
		t, err := knowledge.Formula{Value: criterion.Field(field)}.Eval(scope, scope.Budget)
		return t.Settled(), err
	}
	if when, err := eval("when"); err != nil || when.Value.Equal(events.Bool(false)) {
		return -1, "", err
	}
	reason = criterion.Field("else").Text()
	t, err := eval("holds")
	if err == nil && t.Value.Kind() != events.KindNumber {
		var holds bool
		holds, err = t.Bool()
		t = expression.Of(events.Number(map[bool]float64{true: 1}[holds]))
	}
	if missing, ok := errors.AsType[*expression.Missing](err); ok {
		return 0, reason + " (" + missing.Error() + ")", nil
	}
	if shown, failed := eval("show"); failed == nil && !shown.Value.IsNull() {
		reason += " (" + shown.Value.String() + ")"
	}
	return max(0, min(1, t.Value.Number())), reason, err
}

package rooms

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// The attributes of a mark, beside its aspects.
const total, lost = "total", "lost"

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
	values, reasons := map[string]events.Value{total: round(m.Total)}, []events.Value{}
	for aspect, score := range m.Aspects {
		values[aspect] = round(score)
	}
	for _, loss := range m.Losses {
		if loss.Points > 0 {
			reasons = append(reasons, events.Text(fmt.Sprintf("%.2f for %s: %s", loss.Points, loss.Aspect, loss.Reason)))
		}
	}
	values[lost] = events.List(reasons...)
	return values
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
	scope := s.scope(definition, level)
	for _, need := range definition.Field("needs").Items() {
		if met, reason, err := scope.judge(need); err != nil || met < 1 {
			return nil, cmp.Or(err, fault.Refuse("%s cannot be marked: %s", level.ID, cmp.Or(reason, "it fails what the evaluator needs")))
		}
	}
	share, err := scope.weight("whole", definition.Field("whole"), 0.3)
	if err != nil || share > 1 {
		return nil, cmp.Or(err, fault.Refuse("whole is %g: make it a share, from 0 to 1", share))
	}
	own, err := s.mark(definition, level, func(classes []string) bool { return len(classes) == 0 })
	var marks []Mark
	for _, id := range of.spaces() {
		room := level.Entity(id, "")
		mark, failed := s.mark(definition, room, func(classes []string) bool { return slices.ContainsFunc(classes, room.Is) })
		if err = cmp.Or(err, failed); len(mark.Aspects) > 0 {
			marks = append(marks, mark)
		}
	}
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
		add(m, (1-share)/float64(len(marks)), cmp.Or(level.State.Entity(m.Entity).Name(), m.Entity)+" ")
	}
	for aspect, weight := range weights {
		if whole.Aspects[aspect] /= weight; weight == 0 {
			delete(whole.Aspects, aspect)
		}
	}
	slices.SortStableFunc(whole.Losses, worstFirst)
	return append([]Mark{whole}, marks...), nil
}

func (s *Surveyor) mark(definition events.Value, e *reading.Entity, applies func(classes []string) bool) (Mark, error) {
	m, weights := Mark{Entity: e.ID, Aspects: map[string]float64{}}, map[string]float64{}
	scope := s.scope(definition, e)
	for _, criterion := range definition.Field("criteria").Items() {
		if !applies(knowledge.Texts(criterion.Field("for"))) {
			continue
		}
		met, reason, err := scope.judge(criterion)
		aspect, weight := criterion.Field("aspect").Text(), 0.0
		if err == nil && met >= 0 {
			weight, err = scope.weight("it", criterion.Field("weight"), 1)
		}
		if err != nil {
			return m, fmt.Errorf("the criterion %q, for %s: %w", criterion.Field("else").Text(), e.ID, err)
		}
		if weight == 0 {
			continue
		}
		if m.Aspects[aspect], weights[aspect] = m.Aspects[aspect]+weight*met, weights[aspect]+weight; met < 1 {
			m.Losses = append(m.Losses, Loss{weight * (1 - met), aspect, reason})
		}
	}
	sum, shares := 0.0, map[string]float64{}
	for _, aspect := range slices.Sorted(maps.Keys(weights)) {
		share, err := scope.weight(aspect, definition.Field("aspects").Field(aspect), 1)
		if err != nil {
			return m, err
		}
		m.Aspects[aspect] *= 100 / weights[aspect]
		m.Total, sum, shares[aspect] = m.Total+share*m.Aspects[aspect], sum+share, share
	}
	if sum == 0 {
		return Mark{Entity: e.ID}, nil
	}
	m.Total /= sum
	for i, loss := range m.Losses {
		m.Losses[i].Points *= 100 / weights[loss.Aspect] * shares[loss.Aspect] / sum
	}
	slices.SortStableFunc(m.Losses, worstFirst)
	return m, nil
}

func worstFirst(a, b Loss) int { return cmp.Compare(b.Points, a.Points) }

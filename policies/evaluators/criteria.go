package evaluators

import (
	"cmp"
	"maps"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/rooms"
	"github.com/pentimento/pentimento/projections/spaces"
)

// ByCriteria reports whether an evaluator marks plans out of 100, so that more is better.
func ByCriteria(s aggregates.State, evaluator string) bool {
	return !s.Definition(aggregates.KindEvaluator, evaluator).Field("criteria").IsNull()
}

// Cost returns a score so that less is better.
func Cost(s aggregates.State, evaluator string, score events.Value) float64 {
	if ByCriteria(s, evaluator) {
		return -score.Number()
	}
	return score.Number()
}

func marksOf(definition events.Value, e *reading.Entity) ([]rooms.Mark, error) {
	if level := e.State.Entity(e.ID); level.Element().Role != aggregates.RoleLevel && !spaces.IsStorey(level) {
		return nil, nil
	}
	return rooms.Score(definition, e)
}

// recordMarks writes the mark of a level and of each room. The grounds of them all are the level's.
func recordMarks(d *aggregates.Draft, evaluator string, level *reading.Entity, condition string) error {
	if layout, _ := d.Entity(level.ID).Layout(level.As); level.As == "" {
		level.As = layout.In // a mark belongs to the alternative, whether or not that was named
	}
	marks, err := marksOf(level.Definition(aggregates.KindEvaluator, evaluator), level)
	if err != nil || len(marks) == 0 {
		return cmp.Or(err, fault.Refuse("evaluator %q finds nothing to score in %s: name a level whose walls close at least one room", evaluator, level.ID))
	}
	layout, _ := d.Entity(level.ID).Layout(level.As)
	component := aggregates.Component{Unit: events.Evaluation, Condition: condition, Name: evaluator, Technology: evaluator}
	values := map[string]map[string]events.Value{}
	for _, mark := range marks {
		values[mark.Entity] = mark.Values()
	}
	ids := []string{level.ID}
	for _, space := range (aggregates.Plan{State: &d.State, Layout: layout}).All(aggregates.RoleSpace) {
		ids = append(ids, space.ID)
	}
	if spaces.IsStorey(d.Entity(level.ID)) {
		for _, part := range spaces.Contents(d.State, level.ID) {
			ids = append(ids, part.ID())
		}
	}
	for _, id := range ids {
		component.Alternative, component.Values = "", map[string]events.Value{}
		if id == level.ID {
			component.Alternative = level.As
			d.Rest(id, aggregates.GroundsAt(component.Slot()), level.Readings())
		}
		for _, cell := range d.Entity(id).Members(component.Slot()) {
			component.Values[cell.Name] = events.Value{}
		}
		if maps.Copy(component.Values, values[id]); len(component.Values) > 0 {
			err = cmp.Or(err, d.SetComponent(id, component))
		}
	}
	return err
}

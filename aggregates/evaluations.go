package aggregates

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// ReplaceEvaluations makes some components all that a technology has evaluated in one alternative of an entity.
// Their grounds are left to the caller.
func (d *Draft) ReplaceEvaluations(id string, a events.Alternative, technology string, components []Component) error {
	e, about := d.Entity(id), textRecord(map[string]string{"technology": technology})
	wanted := map[events.Slot]events.Value{}
	for _, c := range components {
		if err := CheckName("the condition", c.Condition); err != nil {
			return err
		}
		c.Unit, c.Alternative = events.Evaluation, a
		wanted[c.Slot()] = about
		for name, value := range c.Values {
			if !value.IsNull() {
				wanted[attributeOf(c.Slot(), name)] = value
			}
		}
	}
	var facts []events.Fact
	for _, cell := range e.cells {
		if cell.Unit != events.Evaluation || cell.Alternative != a || cell.Source != "" {
			continue
		}
		if value, stays := wanted[cell.Slot]; stays && value.Identical(cell.Value) {
			delete(wanted, cell.Slot)
		} else if !stays && e.Value(ComponentOf(&cell.Slot)).Field("technology").Text() == technology {
			facts = append(facts, cell.clearing(id))
		}
	}
	for _, slot := range slices.SortedFunc(maps.Keys(wanted), func(a, b events.Slot) int { return a.Compare(&b) }) {
		facts = append(facts, events.Fact{Entity: id, Slot: slot, Value: wanted[slot]})
	}
	d.record(facts...)
	return nil
}

// GroundsBy returns the grounds of what an evaluator has made of the entity, as it would be if supposed were committed, or nil.
// Of several, it takes the latest.
func (e *Entity) GroundsBy(evaluator string, supposed events.Alternative) (latest *Cell) {
	for cell := range e.Cells(events.AspectGrounds) {
		if cell.Unit == events.Evaluation && cell.Component == evaluator && cell.Name == "" && e.Holds(cell.Alternative, supposed) {
			if latest == nil || cell.Alternative == supposed && supposed != "" || cell.Origin > latest.Origin && (latest.Alternative != supposed || supposed == "") {
				latest = cell
			}
		}
	}
	return latest
}

// maxClimb bounds the wholes that are searched for an evaluation's grounds.
const maxClimb = 100

// Behind returns the grounds of the evaluations that some grounds have read. An evaluation
// with none of its own rests on those that its evaluator left on the entity, or on the nearest whole.
func (s State) Behind(grounds ...*Cell) (behind []*Cell) {
	for _, cell := range grounds {
		for reading := range cell.Grounds() {
			if !Path(events.Evaluation.String()).Covers(reading.Path) {
				continue
			}
			e := s.Entity(reading.Entity)
			for c := range e.Cells(events.AspectComponent) {
				path := PathOf(c.Unit.String(), c.Condition, c.Component)
				if c.Unit != events.Evaluation || !e.Holds(c.Alternative, reading.As) || !path.Covers(reading.Path) && !reading.Path.Covers(path) {
					continue
				}
				if found := s.GroundsOfEvaluation(e, c); found != nil && !slices.Contains(behind, found) && !slices.Contains(grounds, found) {
					behind = append(behind, found)
				}
			}
		}
	}
	return behind
}

// GroundsOfEvaluation returns what one of an entity's evaluations rests on, or nil.
func (s State) GroundsOfEvaluation(e *Entity, component *Cell) *Cell {
	found, evaluator, supposed := e.Cell(GroundsAt(component.Slot)), component.Value.Field("technology").Text(), component.Alternative
	for i := 0; found == nil && evaluator != "" && i < maxClimb; i++ {
		found = e.GroundsBy(evaluator, supposed)
		wholes := s.LinksFrom(e, events.AspectWhole)
		if len(wholes) == 0 {
			break
		}
		e, supposed = s.Entity(wholes[0].Target), wholes[0].Alternative
	}
	return found
}

// Evaluated returns the entities whose evaluations rest on grounds that id holds.
func (s State) Evaluated(id string) (ids []string) {
	for grounds := range s.Entity(id).Cells(events.AspectGrounds) {
		if grounds.Unit != events.Evaluation || grounds.Name != "" {
			continue
		}
		ids = append(ids, id)
		for _, read := range grounds.Value.Items() {
			other := s.Entity(read.Field("entity").Text())
			for c := range other.Cells(events.AspectComponent) {
				if c.Unit == events.Evaluation && c.Value.Field("technology").Text() == grounds.Component {
					ids = append(ids, other.id)
					break
				}
			}
		}
	}
	return ids
}

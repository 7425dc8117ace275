package consequences

import (
	"iter"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A pathed is a derived value with a path: its own, or one that it has read.
type pathed struct {
	value derived
	path  aggregates.Path
}

// addReadersOf makes pending the values that have read one that is.
func (r *round) addReadersOf(input derived) {
	path := input.path()
	for _, reading := range r.readingsOf(input.entity) {
		if !reading.path.Covers(path) {
			continue
		}
		v := reading.value
		inputs := r.inputs[v]
		if r.pending[v] && inputs == nil || len(inputs) > 0 && inputs[len(inputs)-1] == input {
			continue
		}
		r.inputs[v] = append(inputs, input)
		r.add(v)
	}
}

// readingsOf returns what derived values had read of an entity when the round began.
func (r *round) readingsOf(id string) []pathed {
	readings, ok := r.readings[id]
	if ok {
		return readings
	}
	for v, grounds := range r.readers(id) {
		for reading := range grounds.GroundsIn(id) {
			readings = append(readings, pathed{v, reading.Path})
		}
	}
	r.readings[id] = readings
	return readings
}

// formulasOf returns an entity's derived values, with their own paths. A round changes no formula.
func (r *round) formulasOf(id string) []pathed {
	formulas, ok := r.formulas[id]
	if ok {
		return formulas
	}
	for cell := range r.Entity(id).Cells(events.AspectFormula) {
		v := derivedAt(id, cell.Slot)
		formulas = append(formulas, pathed{v, v.path()})
	}
	r.formulas[id] = formulas
	return formulas
}

// readers yields, with their grounds, the derived values of the entities that have one which has read id.
func (r *round) readers(id string) iter.Seq2[derived, *aggregates.Cell] {
	return func(yield func(derived, *aggregates.Cell) bool) {
		for _, reader := range r.Deriving(id) {
			for grounds := range r.Entity(reader).Cells(events.AspectGrounds) {
				v := derivedAt(reader, grounds.Slot)
				if grounds.Name != "" && !aggregates.IsShape(&v.slot, aggregates.ShapeCells) && !yield(v, grounds) {
					return
				}
			}
		}
	}
}

// hasShifted reports whether what some grounds have read of one entity has changed. For an id that is no entity's, such as a key of the project, it looks at all they have read.
func (r *round) hasShifted(grounds *aggregates.Cell, id string) bool {
	if !r.Entity(id).Exists() {
		return r.Shifted(grounds)
	}
	for reading, then := range grounds.GroundsIn(id) {
		if !then.Equal(r.Read(reading)) {
			return true
		}
	}
	return false
}

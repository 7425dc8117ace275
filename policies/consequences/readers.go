package consequences

import (
	"iter"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// addReadersOf makes pending the values that have read one that is.
func (r *round) addReadersOf(input derived) {
	path := input.path()
	for v, grounds := range r.readers(input.entity) {
		if r.pending[v] && r.inputs[v] == nil {
			continue
		}
		for reading := range grounds.GroundsIn(input.entity) {
			if reading.Path.Covers(path) {
				r.inputs[v] = append(r.inputs[v], input)
				r.add(v)
				break
			}
		}
	}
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

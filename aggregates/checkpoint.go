package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates/internal/hamt"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/packed"
)

// checkpointVersion changes with the layout below or the meaning of a state.
// Checkpoints are a cache: one of another version is refused, and made again by replay.
const checkpointVersion = 1

// A layer is what many cells have in common. A checkpoint lists each once.
type layer struct {
	slot    events.Slot
	source  string
	revised bool
}

// MarshalBinary returns a checkpoint of the state. The layout is not promised
// from one release to the next, and equal states need not give equal bytes.
func (s State) MarshalBinary() ([]byte, error) {
	var layers []layer
	numbers := map[layer]uint64{}
	numberOf := func(c *Cell) uint64 {
		l := layer{*c.Slot, c.Source, c.revised}
		number, ok := numbers[l]
		if !ok {
			number = uint64(len(layers))
			numbers[l], layers = number, append(layers, l)
		}
		return number
	}
	entities := packed.NewWriter(128 * s.Size())
	entities.Array(s.Size())
	for _, e := range s.entities.All() {
		writeEntity(entities, e, numberOf)
	}

	w := packed.NewWriter(64 * len(layers))
	w.Array(5)
	w.Uint(checkpointVersion)
	w.Uint(s.seq)
	w.Uint(s.work)
	w.Array(len(layers))
	for _, l := range layers {
		w.Array(9)
		w.Uint(uint64(l.slot.Aspect))
		w.Uint(uint64(l.slot.Unit))
		for _, text := range [...]string{l.slot.Condition, l.slot.Component, l.slot.Name, l.slot.Target, string(l.slot.Alternative), l.source} {
			w.Text(text)
		}
		w.Bool(l.revised)
	}
	return append(w.Data(), entities.Data()...), nil
}

func writeEntity(w *packed.Writer, e *Entity, numberOf func(*Cell) uint64) {
	values := make([]events.Value, len(e.cells))
	w.Array(4)
	w.Text(e.id)
	w.Array(3 * len(e.cells))
	for i, cell := range e.cells {
		values[i] = cell.Value
		w.Uint(numberOf(cell))
		w.Uint(cell.Seq)
		w.Uint(cell.Seq - cell.Origin)
	}
	stored, _ := events.List(values...).MarshalBinary()
	w.Bytes(stored)
	acts := slices.Collect(e.Acts())
	w.Array(len(acts))
	for _, seq := range acts {
		w.Uint(seq)
	}
}

// UnmarshalBinary reads a checkpoint that [State.MarshalBinary] made.
func (s *State) UnmarshalBinary(data []byte) error {
	r := packed.NewReader(data)
	r.Tuple(5)
	if version := r.Uint(); version != checkpointVersion {
		r.Failf("the checkpoint has version %d, not %d", version, checkpointVersion)
	}
	state := State{seq: r.Uint(), work: r.Uint()}
	var layers []Cell
	for n := r.Array(); len(layers) < n && r.Err() == nil; {
		r.Tuple(9)
		slot := &events.Slot{
			Aspect: events.Aspect(r.Byte()), Unit: events.Unit(r.Byte()),
			Condition: r.Text(), Component: r.Text(), Name: r.Text(), Target: r.Text(), Alternative: events.Alternative(r.Text()),
		}
		layers = append(layers, Cell{Slot: slot, Source: r.Text(), revised: r.Bool()})
	}
	owner := new(hamt.Owner)
	for n := r.Array(); n > 0 && r.Err() == nil; n-- {
		e, known := readEntity(r, layers), state.Size()
		if state.entities = state.entities.Set(owner, e.id, e); state.Size() == known {
			r.Failf("entity %q comes twice", e.id)
		}
		for _, cell := range e.cells {
			state.file(owner, e, cell)
		}
	}
	if r.Err() == nil {
		*s = state
	}
	return r.Err()
}

func readEntity(r *packed.Reader, layers []Cell) *Entity {
	r.Tuple(4)
	e := &Entity{id: r.Text()}
	cells := make([]Cell, r.Array()/3)
	for i := range cells {
		number := r.Uint()
		if number >= uint64(len(layers)) {
			r.Failf("a cell is in layer %d of %d", number, len(layers))
			return e
		}
		cells[i] = layers[number]
		cells[i].Seq = r.Uint()
		cells[i].Origin = cells[i].Seq - r.Uint()
		if i > 0 && cells[i-1].compare(cells[i].Slot, cells[i].Source) >= 0 {
			r.Failf("the cells of entity %q are out of order", e.id)
		}
	}
	var values events.Value
	if err := values.UnmarshalBinary(r.Bytes()); err != nil || len(values.Items()) != len(cells) {
		r.Failf("entity %q has %d cells and %d values", e.id, len(cells), len(values.Items()))
		return e
	}
	e.cells = make([]*Cell, len(cells))
	for i, value := range values.Items() {
		cells[i].Value, e.cells[i] = value, &cells[i]
	}
	touches, link := make([]touch, r.Array()), &e.touches
	for i := range touches {
		touches[i].seq = r.Uint()
		*link, link = &touches[i], &touches[i].prev
	}
	return e
}

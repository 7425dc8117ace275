package aggregates

import (
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
	"github.com/pentimento/pentimento/internal/base/packed"
)

// checkpointVersion changes with the layout below or the meaning of a state.
// Checkpoints are a cache: one of another version is refused, and made again by replay.
const checkpointVersion = 1

// MarshalBinary returns a checkpoint of the state. The layout is not promised
// from one release to the next, and equal states need not give equal bytes.
func (s State) MarshalBinary() ([]byte, error) {
	all := make([]*Entity, 0, s.Size())
	for _, e := range s.entities.All() {
		all = append(all, e)
	}
	return s.checkpointOf(all), nil
}

func (s State) checkpointOf(some []*Entity) []byte {
	var layers []*layer // a checkpoint lists each once, or at least seldom
	numbers := map[*layer]uint64{}
	numberOf := func(c *Cell) uint64 {
		number, ok := numbers[c.layer]
		if !ok {
			number = uint64(len(layers))
			numbers[c.layer], layers = number, append(layers, c.layer)
		}
		return number
	}
	entities := packed.NewWriter(256 * len(some))
	entities.Array(len(some))
	for _, e := range some {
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
		w.Uint(uint64(l.Aspect))
		w.Uint(uint64(l.Unit))
		for _, text := range [...]string{l.Condition, l.Component, l.Name, l.Target, string(l.Alternative), l.Source} {
			w.Text(text)
		}
		w.Bool(l.revised)
	}
	return append(w.Data(), entities.Data()...)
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
	acts := 0
	for t := e.touches; t != nil; t = t.prev {
		acts++
	}
	w.Array(acts)
	for t := e.touches; t != nil; t = t.prev {
		w.Uint(t.seq)
	}
}

// UnmarshalBinary reads a checkpoint that [State.MarshalBinary] made.
func (s *State) UnmarshalBinary(data []byte) error {
	var state State
	c, err := readCheckpoint(data)
	if err == nil {
		err = state.add(new(hamt.Owner), &c)
	}
	if err == nil {
		*s = state
	}
	return err
}

// A checkpoint is some or all of a state's entities.
type checkpoint struct {
	seq, work uint64
	entities  []*Entity
}

func (s *State) add(owner *hamt.Owner, c *checkpoint) error {
	s.seq, s.work = c.seq, c.work
	for _, e := range c.entities {
		known := s.Size()
		if s.entities = s.entities.Set(owner, e.id, e); s.Size() == known {
			return fmt.Errorf("entity %q comes twice", e.id)
		}
		for _, cell := range e.cells {
			s.file(owner, e, cell)
		}
	}
	return nil
}

func readCheckpoint(data []byte) (checkpoint, error) {
	r := packed.NewReader(data)
	r.Tuple(5)
	if version := r.Uint(); version != checkpointVersion {
		r.Failf("the checkpoint has version %d, not %d", version, checkpointVersion)
	}
	c := checkpoint{seq: r.Uint(), work: r.Uint()}
	var layers []*layer
	for n := r.Array(); len(layers) < n && r.Err() == nil; {
		r.Tuple(9)
		slot := events.Slot{
			Aspect: events.Aspect(r.Byte()), Unit: events.Unit(r.Byte()),
			Condition: r.Text(), Component: r.Text(), Name: r.Text(), Target: r.Text(), Alternative: events.Alternative(r.Text()),
		}
		layers = append(layers, intern(layer{slot, r.Text(), r.Bool()}))
	}
	for n := r.Array(); n > 0 && r.Err() == nil; n-- {
		c.entities = append(c.entities, readEntity(r, layers))
	}
	return c, r.Err()
}

func readEntity(r *packed.Reader, layers []*layer) *Entity {
	r.Tuple(4)
	e := &Entity{id: r.Text()}
	cells := make([]Cell, r.Array()/3)
	for i := range cells {
		number := r.Uint()
		if number >= uint64(len(layers)) {
			r.Failf("a cell is in layer %d of %d", number, len(layers))
			return e
		}
		cells[i].layer = layers[number]
		cells[i].Seq = r.Uint()
		cells[i].Origin = cells[i].Seq - r.Uint()
		if i > 0 && cells[i-1].compare(&cells[i].Slot, cells[i].Source) >= 0 {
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

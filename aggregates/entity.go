package aggregates

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"github.com/pentimento/pentimento/events"
)

// An Entity is all that a state holds about one id. It is immutable.
type Entity struct {
	id      string
	cells   []*Cell // ordered by slot, then source
	touches *touch
}

// A touch is a link in the list of acts that were about an entity, newest first.
type touch struct {
	seq  uint64
	prev *touch
}

var (
	existsSlot = events.Slot{Aspect: events.AspectExists}
	nameSlot   = events.Slot{Aspect: events.AspectName}
	yes        = events.Bool(true)
)

// ID returns the entity's id.
func (e *Entity) ID() string { return e.id }

// Exists reports whether the entity has been created and not removed.
func (e *Entity) Exists() bool { return e.Cell(existsSlot) != nil }

// Name returns the entity's name, or "".
func (e *Entity) Name() string { return e.Value(nameSlot).Text() }

// Classes returns the entity's classes: those that sources supply, then those that people gave.
func (e *Entity) Classes() []string {
	cells := slices.Collect(e.Cells(events.AspectClass))
	slices.SortStableFunc(cells, func(a, b *Cell) int { return cmp.Compare(a.Value.Number(), b.Value.Number()) })
	classes := make([]string, len(cells))
	for i, cell := range cells {
		classes[i] = cell.Name
	}
	return classes
}

// Sources returns the imports that supply the entity.
func (e *Entity) Sources() (sources []string) {
	for _, cell := range e.layers(&existsSlot) {
		if cell.Source != "" {
			sources = append(sources, cell.Source)
		}
	}
	return sources
}

// Changed returns the last act that was about the entity, or 0.
func (e *Entity) Changed() uint64 {
	if e.touches == nil {
		return 0
	}
	return e.touches.seq
}

// Acts yields the acts that were about the entity, newest first.
func (e *Entity) Acts() iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for t := e.touches; t != nil && yield(t.seq); {
			t = t.prev
		}
	}
}

// Cell returns the layer of a slot that shows, or nil if the slot is empty.
func (e *Entity) Cell(slot events.Slot) *Cell { return showing(e.layers(&slot)) }

// Value returns what a slot holds, or null.
func (e *Entity) Value(slot events.Slot) events.Value {
	if cell := e.Cell(slot); cell != nil {
		return cell.Value
	}
	return events.Value{}
}

// Cells yields, in the order of their slots, the cells of an aspect that show.
// It takes no account of which alternatives are committed.
func (e *Entity) Cells(aspect events.Aspect) iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) { eachShown(e.ofAspect(aspect), yield) }
}

func (e *Entity) ofAspect(aspect events.Aspect) []*Cell {
	return e.span(events.Slot{Aspect: aspect}, func(c *Cell) bool { return c.Aspect == aspect })
}

// shown, like each iterator that every act uses, is small enough to be inlined. A loop over it then allocates nothing.
func shown(cells []*Cell) iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) { eachShown(cells, yield) }
}

func eachShown(cells []*Cell, yield func(*Cell) bool) {
	for len(cells) > 0 {
		n := 1
		for n < len(cells) && cells[n].Slot == cells[0].Slot {
			n++
		}
		if cell := showing(cells[:n]); cell != nil && !yield(cell) {
			return
		}
		cells = cells[n:]
	}
}

func showing(layers []*Cell) (best *Cell) {
	for _, cell := range layers {
		if best == nil || cell.outranks(best) {
			best = cell
		}
	}
	if best == nil || best.Value.IsNull() {
		return nil
	}
	return best
}

// span returns the cells from a slot onwards, for as long as they belong.
func (e *Entity) span(from events.Slot, belongs func(*Cell) bool) []*Cell {
	start, _ := e.search(&from, "")
	end := start
	for end < len(e.cells) && belongs(e.cells[end]) {
		end++
	}
	return e.cells[start:end]
}

func (e *Entity) layers(slot *events.Slot) []*Cell {
	return e.span(*slot, func(c *Cell) bool { return c.Slot == *slot })
}

// layer returns one source's cell in a slot, or nil.
func (e *Entity) layer(slot *events.Slot, source string) *Cell {
	if i, ok := e.search(slot, source); ok {
		return e.cells[i]
	}
	return nil
}

func (e *Entity) search(slot *events.Slot, source string) (int, bool) {
	return sort.Find(len(e.cells), func(i int) int { return -e.cells[i].compare(slot, source) })
}

package aggregates

import (
	"hash/maphash"
	"strings"
	"sync/atomic"

	"github.com/pentimento/pentimento/events"
)

// A Cell is a filled slot in one source's layer. States share cells, and cells share layers, so neither may be changed.
// Beside the fields shown, it has its Slot, with the fields of that, and its Source.
type Cell struct {
	*layer
	Value  events.Value
	Seq    uint64 // the act that filled it
	Origin uint64 // the act that really set the value: Seq, unless that act only brought it back
}

// A layer is a slot as one source fills it. Many cells share one, which keeps each of them to 64 bytes.
type layer struct {
	events.Slot
	Source string

	revised bool
}

// Moved returns a copy of the cell in another layer.
func (c *Cell) Moved(slot events.Slot, source string) *Cell {
	return &Cell{intern(layer{slot, source, c.revised}), c.Value, c.Seq, c.Origin}
}

// IsImported reports whether a file gave the cell, and not a person or the engine.
func (c *Cell) IsImported() bool {
	return c.Source != "" && c.Source != Inherited && c.Source != Computed
}

// outranks says which of two layers of a slot shows. People come first. Then
// comes the source that last changed its mind, so that no real change is
// hidden; then the one that spoke first, so that a newcomer displaces nothing.
// What classes hand down comes last.
func (c *Cell) outranks(other *Cell) bool {
	switch {
	case c.Source == "" || other.Source == "":
		return c.Source == ""
	case c.Source == Inherited || other.Source == Inherited:
		return other.Source == Inherited
	case c.revised != other.revised:
		return c.revised
	case c.revised:
		return c.Origin > other.Origin
	}
	return c.Origin < other.Origin
}

func (c *Cell) compare(slot *events.Slot, source string) int {
	if order := c.Compare(slot); order != 0 {
		return order
	}
	return strings.Compare(c.Source, source)
}

// fact returns the fact that would bring the cell back.
func (c *Cell) fact(entity string) events.Fact {
	fact := events.Fact{Entity: entity, Slot: c.Slot, Source: c.Source, Value: c.Value, Origin: c.Origin}
	if c.revised {
		fact.Op = events.Revise
	}
	return fact
}

// clearing returns the fact that empties the cell.
func (c *Cell) clearing(entity string) events.Fact {
	return events.Fact{Entity: entity, Slot: c.Slot, Source: c.Source, Op: events.Clear}
}

// Most entities fill the same few slots. A small cache, which may forget,
// lets their cells share one copy of each layer.
var (
	recentLayers [1 << 12]atomic.Pointer[layer]
	layerSeed    = maphash.MakeSeed()
)

// hash passes over empty texts, as most are.
func (l *layer) hash() uint64 {
	sum := uint64(l.Aspect)<<4 | uint64(l.Unit)<<1
	if l.revised {
		sum++
	}
	for _, text := range [...]string{l.Condition, l.Component, l.Name, l.Target, string(l.Alternative), l.Source} {
		if text != "" {
			sum = 31*sum + maphash.String(layerSeed, text)
		}
	}
	return sum
}

func intern(l layer) *layer {
	place := &recentLayers[l.hash()%uint64(len(recentLayers))]
	if known := place.Load(); known != nil && *known == l {
		return known
	}
	fresh := new(l)
	place.Store(fresh)
	return fresh
}

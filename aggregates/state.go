package aggregates

import (
	"iter"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/hamt"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A State is a design, with all its alternatives, just after one act. It is an
// immutable value, cheap to copy, that shares structure with its neighbours.
// The zero State is the design before the first act.
type State struct {
	seq  uint64
	work uint64

	// A removed entity stays, emptied, to say when it went. The id "" is the project itself.
	entities hamt.Map[*Entity]
	indexes  [indexKinds]index

	// These are no part of the design, and may be nil.
	measurer Measurer
	reads    *ReadSet
}

// Seq returns the number of the last act applied.
func (s State) Seq() uint64 { return s.seq }

// Work returns the number of acts and facts that replay from the start takes to reach s.
func (s State) Work() uint64 { return s.work }

// Size returns the number of ids that the state knows, those of removed entities included.
func (s State) Size() int { return s.entities.Len() }

// Entity returns what the state holds about an id. It is never nil: see [Entity.Exists].
func (s State) Entity(id string) *Entity {
	s.reads.add(id, readOfEntity)
	if e, ok := s.entities.Get(id); ok {
		return e
	}
	return &Entity{id: id}
}

// Project returns the slots of the project itself.
func (s State) Project() *Entity { return s.Entity("") }

// Entities returns the entities that exist, in the current design or not, ordered by id.
func (s State) Entities() []*Entity {
	s.reads.addAll()
	all := make([]*Entity, 0, s.entities.Len())
	for _, e := range s.entities.All() {
		if e.Exists() {
			all = append(all, e)
		}
	}
	slices.SortFunc(all, func(a, b *Entity) int { return strings.Compare(a.id, b.id) })
	return all
}

// Cells yields, in order of id, the cells of an aspect that show in the entities that exist.
func (s State) Cells(aspect events.Aspect) iter.Seq[*Cell] {
	s.reads.addAspect(aspect)
	return func(yield func(*Cell) bool) {
		for _, e := range s.WithReadSet(nil).Entities() {
			for cell := range e.Cells(aspect) {
				if !yield(cell) {
					return
				}
			}
		}
	}
}

// Find returns the entity that has a given id or alias, or else the only one with that name.
func (s State) Find(address string) (*Entity, error) {
	e := s.Entity(address)
	if e.Exists() {
		return e, nil
	}
	for _, id := range s.filed(byAlias, address) {
		if e = s.Entity(id); e.Exists() {
			return e, nil
		}
	}
	named := slices.DeleteFunc(s.filed(byName, address), func(id string) bool {
		e := s.Entity(id)
		return !e.Exists() || e.Name() != address
	})
	if len(named) > 1 {
		// Alternatives repeat names, and people mean the one that is in the design.
		isCurrent := s.CurrentFunc()
		if current := slices.DeleteFunc(slices.Clone(named), func(id string) bool { return !isCurrent(id) }); len(current) == 1 {
			named = current
		}
	}
	switch {
	case len(named) == 1:
		return s.Entity(named[0]), nil
	case len(named) > 1:
		return nil, fault.Refuse("%d entities are named %q: give an id%s", len(named), address, suggest.Choice("", named))
	case address != "" && e.Changed() != 0:
		return nil, fault.New(fault.NotFound, "entity %q was removed by act %d; earlier states still hold it", address, e.Changed())
	}
	return nil, fault.New(fault.NotFound, "there is no entity %q%s", address, suggest.Hint(address, s.addresses()))
}

// addresses is for hints, which decide nothing, and so counts as no read.
func (s State) addresses() iter.Seq[string] {
	return func(yield func(string) bool) {
		for id, e := range s.entities.All() {
			if e.Exists() && (!yield(id) || !yield(e.Name())) {
				return
			}
		}
	}
}

// Differing returns, in order, the ids whose cells differ between two states.
// Between relatives it costs what changed, not what exists.
func Differing(a, b State) (ids []string) {
	if a.reads != b.reads { // otherwise they come from one state, and the rest of it does not matter
		a.reads.addAll()
		b.reads.addAll()
	}
	hamt.Diff(a.entities, b.entities, func(id string, _, _ *Entity) {
		if !slices.EqualFunc(a.Entity(id).cells, b.Entity(id).cells, sameCell) {
			ids = append(ids, id)
		}
	})
	slices.Sort(ids)
	return ids
}

func sameCell(a, b *Cell) bool {
	return a == b || *a.layer == *b.layer && a.Origin == b.Origin && a.Value.Identical(b.Value)
}

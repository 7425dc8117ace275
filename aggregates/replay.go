package aggregates

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
)

// A Replayer applies a run of acts. It builds only the states that are asked
// for, and is so much faster than going from state to state.
type Replayer struct {
	state State
	owner *hamt.Owner
}

// Replay returns a Replayer that starts from s, and leaves s as it is.
func (s State) Replay() *Replayer { return &Replayer{s, new(hamt.Owner)} }

// Apply applies the facts of the next act on the state's branch.
func (r *Replayer) Apply(act *events.Act) {
	r.state.seq = act.Seq
	r.state.apply(r.owner, act.Facts)
	r.state.touch(r.owner, act.Entities)
}

// Work returns [State.Work] of the state so far.
func (r *Replayer) Work() uint64 { return r.state.work }

// Size returns [State.Size] of the state so far.
func (r *Replayer) Size() int { return r.state.Size() }

// State returns the state so far.
func (r *Replayer) State() State {
	r.owner = new(hamt.Owner)
	return r.state
}

// apply applies facts of act s.seq. A run of facts about one entity copies it once.
func (s *State) apply(owner *hamt.Owner, facts []events.Fact) {
	s.work += uint64(len(facts))
	var e *Entity
	for i := range facts {
		fact := &facts[i]
		if !fact.Slot.Aspect.IsOfState() {
			continue
		}
		if e == nil || e.id != fact.Entity {
			e = s.nextVersion(owner, s.Entity(fact.Entity))
			e.cells = slices.Clone(e.cells)
		}
		s.fill(owner, e, fact)
	}
}

func (s *State) fill(owner *hamt.Owner, e *Entity, fact *events.Fact) {
	i, found := e.search(&fact.Slot, fact.Source)
	if fact.Op == events.Clear {
		if found {
			lost := e.cells[i]
			e.cells = slices.Delete(e.cells, i, i+1)
			s.unfile(owner, e, lost)
		}
		return
	}
	cell, revised := &Cell{Value: fact.Value, Seq: s.seq, Origin: cmp.Or(fact.Origin, s.seq)}, fact.Op == events.Revise
	if found && e.cells[i].revised == revised {
		cell.layer = e.cells[i].layer
	} else {
		cell.layer = intern(layer{fact.Slot, fact.Source, revised})
	}
	if found {
		lost := e.cells[i]
		e.cells[i] = cell
		s.unfile(owner, e, lost)
	} else {
		e.cells = slices.Insert(e.cells, i, cell)
	}
	s.file(owner, e, cell)
}

// touch ends act s.seq by noting that it was about some entities, whether or not it changed them.
func (s *State) touch(owner *hamt.Owner, ids []string) {
	s.work++
	for _, id := range ids {
		if e := s.Entity(id); e.Changed() != s.seq {
			s.nextVersion(owner, e)
		}
	}
}

// nextVersion puts a copy of e in its place, touched by act s.seq.
func (s *State) nextVersion(owner *hamt.Owner, e *Entity) *Entity {
	next := *e
	if e.Changed() != s.seq {
		next.touches = &touch{s.seq, e.touches}
	}
	s.entities = s.entities.Set(owner, next.id, &next)
	return &next
}

package register

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Builder follows the commitments that acts make, revisit and end. It is for one goroutine.
type Builder struct {
	history projections.History
	scope   Scope
	last    *design.Design
	led     map[uint64]bool // the acts that led to last

	commitments []*commitment
	taken       map[string][]aggregates.State // by entity, the states just after people committed something of it
	endings     map[key]Ending
	revisits    map[key][]timeline.Summary
}

// A key tells one commitment from all others.
type key struct {
	entity      string
	alternative events.Alternative
	origin      uint64 // the act that made it, on whatever branch
}

func keyOf(entity string, commitment *aggregates.Cell) key {
	return key{entity, commitment.Alternative.Child(commitment.Name, commitment.Value.Text()), commitment.Origin}
}

func (k key) isIn(s aggregates.State) bool {
	cell := s.Entity(k.entity).Commitment(k.alternative)
	return cell != nil && cell.Origin == k.origin
}

type commitment struct {
	key
	act      timeline.Summary // that brought it to this history: its origin, or a pick
	then     aggregates.State
	byPeople bool
}

// NewBuilder returns a builder of the register as it stands in the last state.
func NewBuilder(h projections.History, last aggregates.State, scope Scope) *Builder {
	b := &Builder{
		history: h, scope: scope, last: design.Of(last), led: map[uint64]bool{},
		taken: map[string][]aggregates.State{}, endings: map[key]Ending{}, revisits: map[key][]timeline.Summary{},
	}
	for seq := range h.Timeline().Ancestry(last.Seq()) {
		b.led[seq] = true
	}
	return b
}

// A Deed is a commitment that a person made or withdrew.
type Deed struct {
	Choice    events.Alternative
	Withdrawn bool
}

// Add takes the next of the acts that led to the last state, with the states on either side of it. The earliest may be left out.
// It returns the act's first deed within the scope, or nil.
func (b *Builder) Add(act *events.Act, before, after aggregates.State) *Deed {
	s := &step{Builder: b, act: act, before: before, after: after, seen: map[key]bool{}}
	for i := range act.Facts {
		switch fact := &act.Facts[i]; {
		case fact.Slot.Aspect == events.AspectCommitment:
			s.noteEnd(fact)
			s.noteCommitment(fact)
		case fact.Slot.Aspect == events.AspectGrounds && fact.Slot.Unit == 0:
			s.noteRevisit(fact)
		}
	}
	return s.deed
}

// Repeats reports whether a fact of a merge or a revert only repeats the work of an act that itself led to the last state.
func (b *Builder) Repeats(fact *events.Fact) bool { return fact.Origin != 0 && b.led[fact.Origin] }

// A step is the adding of one act.
type step struct {
	*Builder
	act           *events.Act
	before, after aggregates.State
	seen          map[key]bool
	deed          *Deed
}

// summary lists the act's subject alone, since one act may be about very many entities.
func summary(act *events.Act) timeline.Summary {
	brief := *act
	brief.Entities = act.Entities[:min(1, len(act.Entities))]
	return timeline.Summarize(&brief)
}

func (s *step) isSubject(id string) bool { return id == s.act.Entities[0] }

func (s *step) covers(id string) bool {
	return s.scope.Covers(s.after, id) || s.scope.Covers(s.before, id)
}

func (s *step) noteRevisit(grounds *events.Fact) {
	cell := s.after.Entity(grounds.Entity).Commitment(grounds.Slot.Alternative)
	if cell == nil || cell.Seq == s.act.Seq || grounds.Origin != 0 {
		return
	}
	k := key{grounds.Entity, grounds.Slot.Alternative, cell.Origin}
	if !s.seen[k] {
		s.seen[k] = true
		s.revisits[k] = append(s.revisits[k], summary(s.act))
	}
}

func (s *step) noteEnd(fact *events.Fact) {
	was := s.before.Entity(fact.Entity).Cell(fact.Slot)
	if was == nil {
		return
	}
	e := s.after.Entity(fact.Entity)
	is := e.Cell(fact.Slot)
	k := keyOf(fact.Entity, was)
	if is != nil && keyOf(fact.Entity, is) == k {
		return
	}
	// A merge only repeats an ending that its branch has told of already.
	if _, ended := s.endings[k]; !ended || !s.Repeats(fact) && s.act.Kind != actkind.Merge {
		s.endings[k] = Ending{summary(s.act), e.Value(fact.Slot).Text()}
	}
	if s.deed == nil && is == nil && s.isSubject(fact.Entity) && s.covers(fact.Entity) {
		s.deed = &Deed{Choice: k.alternative, Withdrawn: true}
	}
}

func (s *step) noteCommitment(fact *events.Fact) {
	e := s.after.Entity(fact.Entity)
	cell := e.Cell(fact.Slot)
	if cell == nil || s.Repeats(fact) {
		return
	}
	k := keyOf(fact.Entity, cell)
	if s.seen[k] {
		return
	}
	s.seen[k] = true

	standing, _ := e.Standing(k.alternative)
	byPeople := standing.Technology == "" || s.isSubject(k.entity) && !actkind.Of(s.act.Kind).CommitsByRule
	if byPeople {
		s.taken[k.entity] = append(s.taken[k.entity], s.after)
	}
	if !s.covers(k.entity) || s.scope.Discipline != "" && s.history.Timeline().Signature(k.origin).Discipline != s.scope.Discipline {
		return
	}
	s.commitments = append(s.commitments, &commitment{key: k, act: summary(s.act), then: s.after, byPeople: byPeople})
	if s.deed == nil && byPeople {
		s.deed = &Deed{Choice: k.alternative}
	}
}

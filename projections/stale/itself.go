package stale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
)

// A commitment rests on its entity being there. One made by hand also rests on what imports and other disciplines
// say of that entity. No act stores these grounds: they are read from the state in which it was last looked at.

// lookedAt returns the act that made a commitment, or last revisited it.
func lookedAt(e *aggregates.Entity, a events.Alternative) uint64 {
	seq := e.Commitment(a).Origin
	for _, grounds := range [...]*aggregates.Cell{e.Cell(aggregates.GroundsOf(a)), e.Cell(aggregates.StatedGroundsOf(a))} {
		if grounds != nil {
			seq = max(seq, grounds.Origin)
		}
	}
	return seq
}

// restsOnItself reports whether a commitment rests on all of its entity's design. A technology's
// rests on what that has read, and a person may have narrowed theirs by naming values of the design.
func restsOnItself(e *aggregates.Entity, a events.Alternative) bool {
	standing, _ := e.Standing(a)
	whole := aggregates.Path(events.Design.String())
	return standing.Technology == "" && !slices.ContainsFunc(e.Cell(aggregates.StatedGroundsOf(a)).Readings(), func(r aggregates.Reading) bool {
		return r.Entity == e.ID() && r.Path != whole && whole.Covers(r.Path)
	})
}

// HasChanged reports whether the entity of a commitment has changed since it was looked at, in a way that its stored grounds may not show.
func (f Finder) HasChanged(s aggregates.State, id string, a events.Alternative) bool {
	e := s.Entity(id)
	return e.Commitment(a) != nil && len(f.changesToItself(s, e, a)) > 0
}

// changesToItself returns how the entity of a commitment has changed since it was looked at.
func (f Finder) changesToItself(s aggregates.State, e *aggregates.Entity, a events.Alternative) (changes []Change) {
	commitment := e.Commitment(a)
	seen := lookedAt(e, a)
	if f.Past == nil || seen == s.Seq() || !e.IsWithdrawn() && !restsOnItself(e, a) {
		return nil
	}
	discipline := f.Timeline.Signature(commitment.Origin).Discipline
	if f.isOwnWorkAlone(e, commitment, discipline) {
		return nil
	}
	then := f.asNowRead(f.Past.at(seen), s, e.ID())
	for _, c := range diff.Itself(then, s, e.ID(), a) {
		if e.IsWithdrawn() && c.Path != aggregates.PathExists {
			continue
		}
		if seq := f.causeOf(&c, then, s, a, discipline); seq != 0 {
			changes = append(changes, Change{Entity: c.Entity, Path: c.Path, Then: c.Before, Now: c.After, By: design.StampOf(f.Timeline, seq), Words: c.Words})
		}
	}
	return changes
}

func (f Finder) isByHandOf(seq uint64, discipline string) bool {
	by := f.Timeline.Signature(seq)
	return by.Discipline == discipline && !actkind.Of(by.Kind).Imports
}

// isOwnWorkAlone saves reading the past of an entity on which only a few acts have followed, all of its own discipline.
// One with a shape may have got an opening untouched.
func (f Finder) isOwnWorkAlone(e *aggregates.Entity, commitment *aggregates.Cell, discipline string) bool {
	if _, shaped := e.Box(""); shaped || len(e.Sources()) > 0 || commitment.Seq != commitment.Origin {
		return false
	}
	const few = 64
	looked := 0
	for seq := range e.Acts() {
		if seq <= commitment.Seq {
			break
		}
		looked++
		if looked > few || !f.isByHandOf(seq, discipline) || f.Timeline.BringsIn(seq) {
			return false
		}
	}
	return true
}

package stale

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/diff"
)

// causeOf returns the act that made a change between two states, or 0 if that was a discipline's own work by hand.
func (f Finder) causeOf(c *diff.Change, then, now aggregates.State, a events.Alternative, discipline string) uint64 {
	for cell := range now.Entity(c.Entity).Attributes(a) {
		if cell.Path() != c.Path || !cell.Value.Equal(c.After) || cell.Same(then.Entity(c.Entity).Layer(cell.Slot, cell.Source)) {
			continue
		}
		seq := cell.Seq
		if f.Timeline.BringsIn(seq) {
			seq = cell.Origin
		}
		if !cell.IsImported() && f.isByHandOf(seq, discipline) {
			return 0
		}
		return seq
	}
	return (&search{f, c, then, a, discipline}).from(now)
}

// A search looks for the act that made a change which has left no cell to date it.
type search struct {
	Finder
	change     *diff.Change
	then       aggregates.State
	supposed   events.Alternative
	discipline string
}

// from goes back from a state that has the change. It reads the past only round the acts of others, as those are few.
func (s *search) from(now aggregates.State) uint64 {
	seqs := s.actsSince(now)
	for _, seq := range seqs {
		isOwn := s.isByHandOf(seq, s.discipline)
		if isOwn && s.Timeline.Merged(seq) == 0 || !s.lacks(s.Timeline.Parent(seq), now) {
			continue
		}
		switch merged := s.Timeline.Merged(seq); {
		case s.lacks(seq, now):
			return 0 // one of the acts that were passed over made it
		case merged != 0 && !s.lacks(merged, now):
			return s.from(s.Past.at(merged))
		case isOwn:
			return 0
		}
		return seq
	}
	if len(seqs) > 0 && s.lacks(s.Timeline.Parent(seqs[len(seqs)-1]), now) {
		return 0
	}
	// No act here made it: the decision was brought from a branch on which it was otherwise.
	return cmp.Or(now.Entity(s.change.Entity).Changed(), now.Seq())
}

// actsSince returns, newest first, the acts on the entity or on its opening that the earlier state has not seen.
func (s *search) actsSince(now aggregates.State) (seqs []uint64) {
	for _, id := range [...]string{s.change.Entity, openingOf(s.change)} {
		if id == "" {
			continue
		}
		seen := slices.Sorted(s.then.Entity(id).Acts())
		for seq := range now.Entity(id).Acts() {
			if _, ok := slices.BinarySearch(seen, seq); ok {
				break
			}
			seqs = append(seqs, seq)
		}
	}
	slices.Sort(seqs)
	slices.Reverse(seqs)
	return seqs
}

// lacks reports whether the state after an act has yet to get the change.
func (s *search) lacks(seq uint64, now aggregates.State) bool {
	return slices.ContainsFunc(diff.Itself(s.Past.at(seq), now, s.change.Entity, s.supposed), func(other diff.Change) bool {
		return other.Path == s.change.Path && other.After.Equal(s.change.After) && openingOf(&other) == openingOf(s.change)
	})
}

func openingOf(c *diff.Change) string {
	if c.Path != diff.PathOpenings {
		return ""
	}
	return cmp.Or(c.After.Text(), c.Before.Text())
}

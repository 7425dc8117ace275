package acts

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A course is what a merge, a revert, a pick or a backtrack in part brings to a branch.
type course struct {
	kind string
	seq  uint64 // of the act itself
	ours uint64 // the act before it
	of   uint64 // the act that it merges, undoes, does again or returns to

	part merge.Part // of a backtrack
}

// sides returns the three states that a course merges.
func (c course) sides(at stateAt, t *timeline.Timeline) (base, ours, theirs aggregates.State, err error) {
	ours, err = at(c.ours)
	if err != nil {
		return base, ours, theirs, err
	}
	if c.kind == actkind.Backtrack {
		theirs, err = at(c.of)
		return c.withReturningSources(t, theirs, ours), ours, theirs, err
	}
	if c.kind == actkind.Merge {
		base, err = ancestor(at, t, t.Bases([]uint64{c.ours}, []uint64{c.of}))
		if err == nil {
			theirs, err = at(c.of)
		}
		return base, ours, theirs, err
	}
	before, after, err := around(at, t, c.of)
	if err != nil || c.kind == actkind.Pick {
		return before, ours, after, err
	}
	undone := after.Draft(c.seq)
	undone.Restore(before)
	return after, ours, undone.Snapshot(), nil
}

// withReturningSources returns an earlier state with our records of the sources that a backtrack takes back.
// As a base, it tells which frame the act comes to. [merge.Back] makes its own for all else.
func (c course) withReturningSources(t *timeline.Timeline, earlier, ours aggregates.State) aggregates.State {
	d := earlier.Draft(earlier.Seq())
	for _, cell := range slices.Concat(ours.Project().Layers(), earlier.Project().Layers()) {
		if cell.Source != "" || cell.Aspect != events.AspectSource && cell.Aspect != events.AspectAlignment {
			continue
		}
		latest := cmp.Or(ours.Project().Layer(cell.Slot, ""), cell)
		if t.Signature(latest.Origin).Discipline == c.part.Discipline {
			isRecord := func(other *aggregates.Cell) bool { return other.Slot == cell.Slot }
			d.Transplant("", isRecord, slices.DeleteFunc(slices.Clone(ours.Project().Layers()), func(other *aggregates.Cell) bool { return !isRecord(other) })...)
		}
	}
	return d.Snapshot()
}

// A stateAt returns the state after an act.
type stateAt func(seq uint64) (aggregates.State, error)

func historyAt(ctx context.Context, h *engine.History) stateAt {
	return func(seq uint64) (aggregates.State, error) { return h.StateAt(ctx, seq) }
}

// then returns the same states with a change, which is made to each only once.
func (at stateAt) then(change func(aggregates.State) (aggregates.State, error)) stateAt {
	changed := map[uint64]aggregates.State{}
	return func(seq uint64) (aggregates.State, error) {
		if s, ok := changed[seq]; ok {
			return s, nil
		}
		s, err := at(seq)
		if err == nil {
			s, err = change(s)
		}
		if err == nil {
			changed[seq] = s
		}
		return s, err
	}
}

// around returns the states on either side of an act.
func around(at stateAt, t *timeline.Timeline, seq uint64) (before, after aggregates.State, err error) {
	before, err = at(t.Parent(seq))
	if err == nil {
		after, err = at(seq)
	}
	return before, after, err
}

// ancestor returns the state after one act, or several merged into one.
func ancestor(at stateAt, t *timeline.Timeline, seqs []uint64) (aggregates.State, error) {
	if len(seqs) < 2 {
		return at(cmp.Or(seqs...))
	}
	var states [3]aggregates.State
	for i, seqs := range [...][]uint64{t.Bases(seqs[:1], seqs[1:]), seqs[:1], seqs[1:]} {
		var err error
		if states[i], err = ancestor(at, t, seqs); err != nil {
			return aggregates.State{}, err
		}
	}
	return merge.Ancestor(states[0], states[1], states[2])
}

// stateBefore returns the head of a branch. Unlike the state of a draft, it has the number of an act that the timeline knows.
func stateBefore(ctx context.Context, h *engine.History, branch string) (aggregates.State, error) {
	head, err := h.Resolve("", branch)
	if err != nil {
		return aggregates.State{}, err
	}
	return h.StateAt(ctx, head.Seq)
}

package projections

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// maxVersions is how many of an entity's acts [Versions] looks back over.
const maxVersions = 1000

// A Version is what one act did to one entity.
type Version struct {
	Act           timeline.Summary
	Before, After *aggregates.Entity
	Merged        bool // it was on another branch, and the merge may not have taken it
}

// Versions returns the latest steps by which an entity came to be as it is,
// newest first, across merges. It replays that entity's facts alone.
func Versions(ctx context.Context, h History, e *aggregates.Entity) ([]Version, error) {
	known := map[uint64]bool{}
	versions, failure := unknownVersions(ctx, h, e, known)
	own := len(versions)
	err := merged(ctx, h, e, func(other *aggregates.Entity) bool {
		more, err := unknownVersions(ctx, h, other, known)
		versions, failure = append(versions, more...), cmp.Or(failure, err)
		return failure == nil && len(versions) < maxVersions
	})
	for i := own; i < len(versions); i++ {
		versions[i].Merged = true
	}
	slices.SortFunc(versions, func(a, b Version) int { return cmp.Compare(b.Act.Seq, a.Act.Seq) })
	return versions, cmp.Or(failure, err)
}

// unknownVersions goes back along an entity's own branch as far as an act that is known, and adds to those.
func unknownVersions(ctx context.Context, h History, e *aggregates.Entity, known map[uint64]bool) ([]Version, error) {
	var seqs []uint64
	var state aggregates.State
	for seq := range e.Acts() {
		if len(seqs) == maxVersions || known[seq] {
			var err error
			if state, err = h.StateAt(ctx, seq); err != nil {
				return nil, err
			}
			break
		}
		known[seq], seqs = true, append(seqs, seq)
	}
	slices.Reverse(seqs)

	var versions []Version
	replay, before := state.Replay(), state.Entity(e.ID())
	err := h.Acts(ctx, seqs, func(act *events.Act) error {
		own := events.Act{Seq: act.Seq}
		for _, fact := range act.Facts {
			if fact.Entity == e.ID() {
				own.Facts = append(own.Facts, fact)
			}
		}
		replay.Apply(&own)
		after := replay.State().Entity(e.ID())
		versions, before = append(versions, Version{Act: timeline.Summarize(act), Before: before, After: after}), after
		return nil
	})
	slices.Reverse(versions)
	return versions, err
}

// Summaries returns the acts of the given numbers, which may come in any order and repeat.
func Summaries(ctx context.Context, h History, seqs []uint64) (map[uint64]timeline.Summary, error) {
	summaries := make(map[uint64]timeline.Summary)
	err := h.Acts(ctx, slices.Compact(slices.Sorted(slices.Values(seqs))), func(act *events.Act) (err error) {
		summaries[act.Seq], err = Summarize(ctx, h, act)
		return err
	})
	return summaries, err
}

// merged calls each with an entity as each branch had it that was merged into its own, however indirectly, the latest first.
func merged(ctx context.Context, h History, e *aggregates.Entity, each func(*aggregates.Entity) (more bool)) error {
	seen := map[uint64]bool{}
	for queue := []*aggregates.Entity{e}; len(queue) > 0; queue = queue[1:] {
		for seq := range queue[0].Acts() {
			if seen[seq] {
				break
			}
			seen[seq] = true
			other := h.Timeline().Merged(seq)
			if other == 0 {
				continue
			}
			state, err := h.StateAt(ctx, other)
			if err != nil || !each(state.Entity(e.ID())) {
				return err
			}
			queue = append(queue, state.Entity(e.ID()))
		}
	}
	return nil
}

// Acts returns, in order, the acts that were about an entity, on its own branch and on those that were merged into it.
func Acts(ctx context.Context, h History, e *aggregates.Entity) ([]uint64, error) {
	seqs := slices.Collect(e.Acts())
	err := merged(ctx, h, e, func(other *aggregates.Entity) bool {
		seqs = slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(seqs, other.Acts()))))
		return true
	})
	slices.Sort(seqs)
	return seqs, err
}

package projections

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// MaxVersions is how many of an entity's acts [Versions] looks back over.
const MaxVersions = 1000

// A Version is what one act did to one entity.
type Version struct {
	Act           timeline.Summary
	Before, After *aggregates.Entity
}

// Versions returns the latest steps by which an entity came to be as it is,
// newest first. It replays that entity's facts alone.
func Versions(ctx context.Context, h History, e *aggregates.Entity) ([]Version, error) {
	var seqs []uint64
	var state aggregates.State
	for seq := range e.Acts() {
		if len(seqs) == MaxVersions {
			var err error
			if state, err = h.StateAt(ctx, seq); err != nil {
				return nil, err
			}
			break
		}
		seqs = append(seqs, seq)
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
		versions, before = append(versions, Version{timeline.Summarize(act), before, after}), after
		return nil
	})
	slices.Reverse(versions)
	return versions, err
}

// Summaries returns the acts of the given numbers, which may come in any order and repeat.
func Summaries(ctx context.Context, h History, seqs []uint64) (map[uint64]timeline.Summary, error) {
	summaries := make(map[uint64]timeline.Summary)
	err := h.Acts(ctx, slices.Compact(slices.Sorted(slices.Values(seqs))), func(act *events.Act) error {
		summaries[act.Seq] = timeline.Summarize(act)
		return nil
	})
	return summaries, err
}

package findings

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
)

// Causes returns the acts since which some findings hold, by number.
func Causes(ctx context.Context, h projections.History, found []*Finding) (map[uint64]design.Cause, error) {
	var seqs []uint64
	for _, f := range found {
		seqs = append(seqs, f.Since)
	}
	return CausesOf(ctx, h, seqs)
}

// CausesOf returns some acts as causes, by number.
func CausesOf(ctx context.Context, h projections.History, seqs []uint64) (map[uint64]design.Cause, error) {
	seqs = slices.Sorted(slices.Values(seqs))
	causes := map[uint64]design.Cause{}
	err := h.Acts(ctx, slices.Compact(seqs), func(act *events.Act) error {
		causes[act.Seq] = design.Cause{Stamp: design.StampOf(h.Timeline(), act.Seq), Why: act.Why}
		return nil
	})
	return causes, err
}

// Stale tells in full of all that is stale in the ledger's state, each with its cause.
func (l Ledger) Stale(ctx context.Context, h projections.History, state aggregates.State) ([]stale.Entry, error) {
	failed := l.Select(Decision, checks.Failed)
	causes, err := Causes(ctx, h, failed)
	if err != nil {
		return nil, err
	}
	var ids []string
	for _, f := range failed {
		ids = append(ids, f.Entity)
	}
	past := stale.PastOf(ctx, h)
	entries := Finder(h.Timeline(), past).Among(state, slices.Compact(ids))
	for i := range entries {
		if f := l.Find(KeyOf(&entries[i])); f != nil {
			entries[i].Since = new(causes[f.Since])
		}
	}
	return entries, past.Err()
}

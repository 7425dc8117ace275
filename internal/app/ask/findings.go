package ask

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/projections/stale"
)

// Ledger returns the findings of the state just after an act. The history may be that of a dry run.
func (s *Scope) Ledger(ctx context.Context, h *engine.History, seq uint64) (findings.Ledger, error) {
	return s.Memory.ledgers(s.Project).verdicts.At(ctx, h, seq)
}

// StaleCaused returns what the way from one state of a history to another has made stale. It needs no ledger, so no write waits for one.
func StaleCaused(ctx context.Context, h *engine.History, before, after aggregates.State) ([]stale.Entry, error) {
	past := stale.PastOf(ctx, h)
	entries := findings.Finder(h.Timeline(), past).Caused(before, after)
	return entries, past.Err()
}

// Stale returns all that is stale in a state of the project, each with its cause.
func (s *Scope) Stale(ctx context.Context, h *engine.History, state aggregates.State) ([]stale.Entry, error) {
	ledger, err := s.Ledger(ctx, h, state.Seq())
	if err != nil {
		return nil, err
	}
	return ledger.Stale(ctx, h, state)
}

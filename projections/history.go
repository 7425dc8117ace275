// Package projections holds what is read from the log, a subpackage for each
// kind of answer. All of it can be deleted and made again by replay.
package projections

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A History is a project's log up to some act. It never changes, and is safe
// for concurrent use. Its methods return [*events.Damage] for acts that do not check out.
type History interface {
	// Timeline returns the index of the acts.
	Timeline() *timeline.Timeline

	// Acts calls each with the acts of the given numbers, which ascend. It must not change them.
	Acts(ctx context.Context, seqs []uint64, each func(*events.Act) error) error

	// StateAt returns the state of an act's branch just after that act. Act 0 gives the empty state.
	StateAt(ctx context.Context, seq uint64) (aggregates.State, error)
}

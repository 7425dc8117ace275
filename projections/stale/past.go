package stale

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections"
)

// A Past gives a [Finder] the earlier states of a history. It keeps the first error, after which
// the finder's answers are not to be used. It is for one goroutine, and one question.
type Past struct {
	read   func(seq uint64) (aggregates.State, error)
	states map[uint64]aggregates.State
	err    error
}

// PastOf returns the past of a history, which is read under a context.
func PastOf(ctx context.Context, h projections.History) *Past {
	return &Past{
		read:   func(seq uint64) (aggregates.State, error) { return h.StateAt(ctx, seq) },
		states: map[uint64]aggregates.State{},
	}
}

// Err returns the first error that reading has met.
func (p *Past) Err() error { return p.err }

// maxPastStates bounds the states that a Past keeps at hand.
const maxPastStates = 64

func (p *Past) at(seq uint64) aggregates.State {
	state, known := p.states[seq]
	if known || p.err != nil {
		return state
	}
	if len(p.states) == maxPastStates {
		clear(p.states)
	}
	state, p.err = p.read(seq)
	p.states[seq] = state
	return state
}

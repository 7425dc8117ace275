// Package changes tells each discipline what an act changed in its view. It goes by the
// states just before and after the act alone, so a feed made again from the log is the same.
//
// A message is the difference between the [View] of those two states, so whoever applies it to the one holds the other.
package changes

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/views"
)

// A Walker goes along one project's log. It is for one goroutine.
type Walker struct {
	Project   string
	Objection stale.Objector
	Overrides func(s aggregates.State, id string, a events.Alternative) []aggregates.Shift // as in [stale.Finder]

	heads   map[string]aggregates.State // by branch
	touches views.Touches
}

// Acts are read in batches, each of which ends on reaching one of these.
const (
	batchActs  = 256
	batchFacts = 20_000
)

var errBatchFull = errors.New("the batch is full")

// Walk calls each for the acts after one number, up to and including another.
func (w *Walker) Walk(ctx context.Context, h projections.History, after, last uint64, each func(*Step) error) error {
	if w.heads == nil {
		w.heads, w.touches = map[string]aggregates.State{}, views.Touches{}
	}
	for after < last {
		acts, hashes, err := readBatch(ctx, h, after, last)
		if err != nil {
			return err
		}
		for i, act := range acts {
			step, err := w.step(ctx, h, act, hashes[i])
			if err == nil {
				err = each(step)
			}
			if err != nil {
				return err
			}
		}
		after += uint64(len(acts))
	}
	return w.share(ctx, h)
}

// readBatch returns one or more of the acts after a number, with their hashes.
func readBatch(ctx context.Context, h projections.History, after, last uint64) (acts []*events.Act, hashes []events.Digest, err error) {
	var seqs []uint64
	for seq := after + 1; seq <= min(last, after+batchActs); seq++ {
		seqs = append(seqs, seq)
	}
	facts := 0
	err = h.Acts(ctx, seqs, func(act *events.Act) error {
		acts = append(acts, act)
		facts += len(act.Facts)
		if facts >= batchFacts {
			return errBatchFull
		}
		return ctx.Err()
	})
	if err != nil && !errors.Is(err, errBatchFull) {
		return nil, nil, err
	}
	for _, next := range acts[1:] {
		hashes = append(hashes, next.Prev)
	}
	hash, err := hashOf(ctx, h, acts[len(acts)-1])
	return acts, append(hashes, hash), err
}

// hashOf asks a history that has the stored bytes, since encoding a large act again is dear.
func hashOf(ctx context.Context, h projections.History, act *events.Act) (events.Digest, error) {
	type hasher interface {
		Hash(ctx context.Context, seq uint64) (events.Digest, error)
	}
	if stored, ok := h.(hasher); ok {
		return stored.Hash(ctx, act.Seq)
	}
	return events.Sum(act.Encode()), nil
}

// share trades the walker's own copies of the latest states for the history's, so that they are not in memory twice.
func (w *Walker) share(ctx context.Context, h projections.History) (err error) {
	const mostBranches = 16
	for branch, state := range w.heads {
		if head, _ := h.Timeline().Head(branch); len(w.heads) > mostBranches {
			delete(w.heads, branch)
		} else if head == state.Seq() && err == nil {
			w.heads[branch], err = h.StateAt(ctx, head)
		}
	}
	return err
}

func (w *Walker) step(ctx context.Context, h projections.History, act *events.Act, hash events.Digest) (_ *Step, err error) {
	before := w.heads[act.Branch]
	if parent := h.Timeline().Parent(act.Seq); before.Seq() != parent {
		if before, err = h.StateAt(ctx, parent); err != nil {
			return nil, err
		}
	}
	replay := before.Replay()
	replay.Apply(act)
	after := replay.State()
	w.heads[act.Branch] = after
	s := &Step{Act: act, hash: hash, walker: w, timeline: h.Timeline(), before: design.Of(before), after: design.Of(after), facets: map[version][]design.Facet{}}
	s.findAffected()
	past := stale.PastOf(ctx, h)
	s.stale = stale.Finder{Timeline: h.Timeline(), Objection: w.Objection, Overrides: w.Overrides, Past: past}.Caused(before, after)
	return s, past.Err()
}

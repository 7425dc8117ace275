package findings

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A walk advances ledgers from those that a cache has, through every act that led to a state.
type walk struct {
	cache   *Cache
	history History
	last    uint64
	seqs    []uint64          // the acts to go through, in order
	points  map[uint64]*point // from which acts have yet to go on
	unread  bool              // some mesh could not be read, so a later walk may come to other verdicts
}

// A point is the ledger after an act, and how many acts are still to need it.
type point struct {
	Ledger
	state   aggregates.State // not yet read unless its number is the act's
	uses    int
	unkept  uint64 // the work that has been done since a ledger was kept in memory
	unsaved uint64 // and since one was stored
}

// The least work, in acts and facts, between two ledgers that a walk leaves on its way. In a longer log they lie further apart.
const (
	workWorthKeeping = 1000
	workWorthSaving  = 20_000
)

// plan goes back from an act, along parents and merged branches, as far as ledgers that are known.
func (c *Cache) plan(h History, last uint64) *walk {
	w := &walk{cache: c, history: h, last: last, points: map[uint64]*point{}}
	known, t := c.acts(), h.Timeline()
	w.need(last)
	for open := []uint64{last}; len(open) > 0; {
		seq := open[len(open)-1]
		open = open[:len(open)-1]
		if known[seq] {
			if k, ok := c.load(h, seq); ok {
				w.points[seq].Ledger = k.Ledger
				w.points[seq].unsaved = k.unsaved
				continue
			}
		}
		w.seqs = append(w.seqs, seq)
		for _, earlier := range forebears(t, seq) {
			if w.need(earlier) {
				open = append(open, earlier)
			}
		}
	}
	slices.Sort(w.seqs)
	return w
}

func forebears(t *timeline.Timeline, seq uint64) []uint64 {
	if merged := t.Merged(seq); merged != 0 {
		return []uint64{t.Parent(seq), merged}
	}
	return []uint64{t.Parent(seq)}
}

// need counts one more use of the point after an act, and reports whether it is the first.
func (w *walk) need(seq uint64) bool {
	if w.points[seq] == nil {
		w.points[seq] = new(point)
	}
	w.points[seq].uses++
	return w.points[seq].uses == 1
}

func (w *walk) take(seq uint64) *point {
	p := w.points[seq]
	p.uses--
	if p.uses == 0 {
		delete(w.points, seq)
	}
	return p
}

func (w *walk) run(ctx context.Context) (Ledger, error) {
	past := stale.PastOf(ctx, w.history)
	// Acts are read a few at a time, so that no read of the log stays open while they are judged.
	for seqs := range slices.Chunk(w.seqs, 256) {
		var acts []*events.Act
		err := w.history.Acts(ctx, seqs, func(act *events.Act) error {
			acts = append(acts, act)
			return nil
		})
		if err != nil {
			return Ledger{}, err
		}
		for _, act := range acts {
			if err := w.advance(ctx, past, act); err != nil {
				return Ledger{}, err
			}
		}
	}
	return w.points[w.last].Ledger, nil
}

func (w *walk) advance(ctx context.Context, past *stale.Past, act *events.Act) (err error) {
	t := w.history.Timeline()
	parent := t.Parent(act.Seq)
	from := w.take(parent)
	if parent == 0 || from.state.Seq() != parent { // the zero state could measure nothing
		from.state, err = w.history.StateAt(ctx, parent)
		if err != nil {
			return err
		}
	}
	var merged Ledger
	if seq := t.Merged(act.Seq); seq != 0 {
		merged = w.take(seq).Ledger
	}
	replay := from.state.Replay()
	replay.Apply(act)
	to := w.points[act.Seq]
	to.state = replay.State()
	s := newStep(t, past, from.state, to.state)
	if err := w.appoint(ctx, s, from.Ledger); err != nil {
		return err
	}
	to.Ledger = from.advance(s, merged)
	if err := cmp.Or(past.Err(), ctx.Err()); err != nil {
		return err
	}
	work := to.state.Work() - from.state.Work()
	to.unkept = from.unkept + work
	to.unsaved = from.unsaved + work
	if m := to.state.Measurer(); m != nil && m.Err() != nil {
		w.unread = true
	}
	w.leave(to)
	return nil
}

// appoint gives a step the judges of the cache's ledgers, and what those share.
func (w *walk) appoint(ctx context.Context, s *step, was Ledger) error {
	if w.cache.shapes == nil {
		s.judges = verdictJudges
		return nil
	}
	s.judges = contactJudges
	s.survey = &survey{step: s, was: was, shapes: w.cache.shapes(ctx, w.history)}
	err := s.survey.take(ctx, &w.cache.index)
	w.unread = w.unread || s.survey.unread
	return err
}

// leave keeps the last ledger of a walk, and a few on the way to it. None of a dry run is kept.
func (w *walk) leave(p *point) {
	seq := p.state.Seq()
	if seq > w.history.LastStored() || w.unread {
		return
	}
	k := kept{Ledger: p.Ledger, seq: seq, fingerprint: w.history.Fingerprint(seq), work: p.state.Work()}
	isLast := seq == min(w.last, w.history.LastStored())
	if p.unsaved >= workWorthSaving && (isLast || p.unsaved >= k.work/2) {
		w.cache.store.Save(k.seq, k.fingerprint, k.encode())
		p.unsaved = 0
	}
	if isLast || p.unkept >= max(workWorthKeeping, k.work/16) {
		k.unsaved = p.unsaved
		w.cache.keep(k)
		p.unkept = 0
	}
}

package ask

import (
	"context"
	"sync"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/engine"
)

// An ImpactWalker gives what single acts of one project have hit. It is quickest when it takes them in order, and is for one goroutine.
type ImpactWalker struct {
	memory *Memory
	last   aggregates.State
}

// ImpactWalker returns a new one.
func (m *Memory) ImpactWalker() *ImpactWalker { return &ImpactWalker{memory: m} }

// Of returns what a stored act has hit on its own branch.
func (w *ImpactWalker) Of(ctx context.Context, h *engine.History, seq uint64) (*Impacts, error) {
	recent := &w.memory.ledgers(h.Project()).recent
	key := actKey{seq, h.Fingerprint(seq)}
	if impacts := recent.get(key); impacts != nil {
		return impacts, nil
	}
	before, after, err := w.around(ctx, h, seq)
	if err != nil {
		return nil, err
	}
	impacts, err := w.memory.Impact(ctx, h, before, after)
	if err != nil {
		return nil, err
	}
	// A state that has failed to read a mesh hands that failure on.
	if m := after.Measurer(); m == nil || m.Err() == nil {
		w.last = after
		recent.put(key, impacts)
	}
	return impacts, nil
}

func (w *ImpactWalker) around(ctx context.Context, h *engine.History, seq uint64) (before, after aggregates.State, err error) {
	before = w.last
	w.last = aggregates.State{}
	if parent := h.Timeline().Parent(seq); parent == 0 || parent != before.Seq() {
		if before, err = h.StateAt(ctx, parent); err != nil {
			return before, after, err
		}
	}
	act, err := h.Act(ctx, seq)
	if err != nil {
		return before, after, err
	}
	replay := before.Replay()
	replay.Apply(act)
	return before, replay.State(), nil
}

// Feed returns what an act has hit of a discipline's work, as its feed has that.
func (w *ImpactWalker) Feed(ctx context.Context, h *engine.History, seq uint64, discipline string) (list []feed.Impact, err error) {
	impacts, err := w.Of(ctx, h, seq)
	if err != nil {
		return nil, err
	}
	for _, i := range impacts.On(discipline) {
		since := feed.Cause{Seq: i.Since.Seq, Author: i.Since.Author, Discipline: i.Since.Discipline, Date: i.Since.Date.Format(time.RFC3339Nano), Why: i.Since.Why}
		list = append(list, feed.Impact{
			Kind: string(i.Kind), Entity: i.Entity, Discipline: i.Discipline, By: i.By, Text: i.Text, Since: since, Issue: i.Issue, AskedBy: i.AskedBy,
		})
	}
	return list, nil
}

type actKey struct{ seq, fingerprint uint64 }

// What is kept of one project's acts.
const (
	maxRecentActs    = 1024
	maxRecentImpacts = 100_000
)

// recentImpacts holds those of the acts that were last worked out, for every inbox and feed to share.
type recentImpacts struct {
	mu      sync.Mutex
	byAct   map[actKey]*Impacts
	order   []actKey
	impacts int
}

func (r *recentImpacts) get(key actKey) *Impacts {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.byAct[key]
}

func (r *recentImpacts) put(key actKey, impacts *Impacts) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byAct[key] != nil {
		return
	}
	for len(r.order) >= maxRecentActs || r.impacts > maxRecentImpacts {
		r.impacts -= len(r.byAct[r.order[0]].List)
		delete(r.byAct, r.order[0])
		r.order = r.order[1:]
	}
	if r.byAct == nil {
		r.byAct = map[actKey]*Impacts{}
	}
	r.byAct[key] = impacts
	r.order = append(r.order, key)
	r.impacts += len(impacts.List)
}

// Package changes tells each discipline what an act changed in its view. It goes by the
// states just before and after the act alone, so a feed made again from the log is the same.
package changes

import (
	"context"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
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

// A Step is one act, and the states on either side of it.
type Step struct {
	Act *events.Act

	walker        *Walker
	history       projections.History
	before, after *design.Design
	changes       []diff.Change
	withdrawn     []string
	stale         []stale.Entry
}

// batch is how many acts are read at a time.
const batch = 256

// Walk calls each for the acts after one number, up to and including another.
func (w *Walker) Walk(ctx context.Context, h projections.History, after, last uint64, each func(*Step) error) error {
	if w.heads == nil {
		w.heads, w.touches = map[string]aggregates.State{}, views.Touches{}
	}
	for after < last {
		var seqs []uint64
		for ; after < last && len(seqs) < batch; after++ {
			seqs = append(seqs, after+1)
		}
		var acts []*events.Act
		if err := h.Acts(ctx, seqs, func(act *events.Act) error { acts = append(acts, act); return ctx.Err() }); err != nil {
			return err
		}
		for _, act := range acts {
			step, err := w.step(ctx, h, act)
			if err == nil {
				err = each(step)
			}
			if err != nil {
				return err
			}
		}
	}
	return w.share(ctx, h)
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

func (w *Walker) step(ctx context.Context, h projections.History, act *events.Act) (_ *Step, err error) {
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
	s := &Step{Act: act, walker: w, history: h, before: design.Of(before), after: design.Of(after)}
	d := diff.Between(before, after)
	s.changes = s.allChanges(d)
	s.withdrawn = d.Withdrawn
	past := stale.PastOf(ctx, h)
	s.stale = stale.Finder{Timeline: h.Timeline(), Objection: w.Objection, Overrides: w.Overrides, Past: past}.Caused(before, after)
	return s, past.Err()
}

func (s *Step) allChanges(d *diff.Diff) (changes []diff.Change) {
	yes := events.Bool(true)
	for _, id := range d.Added {
		changes = append(append(changes, diff.Change{Entity: id, Path: feed.PathExists, After: yes}), diff.Facets(id, nil, s.after.Facets(s.after.Entity(id), ""))...)
	}
	for _, id := range d.Removed {
		changes = append(append(changes, diff.Change{Entity: id, Path: feed.PathExists, Before: yes}), diff.Facets(id, s.before.Facets(s.before.Entity(id), ""), nil)...)
	}
	changes = append(changes, d.Changed...)
	for _, id := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.Act.Entities, d.Added, d.Removed)))) {
		changes = append(changes, diff.Facets(id, decisions(s.before, id), decisions(s.after, id))...)
	}
	return changes
}

// decisions returns the answers that make up an entity's current design.
func decisions(d *design.Design, id string) (facets []design.Facet) {
	e := d.Entity(id)
	for cell := range e.Cells(events.AspectCommitment) {
		if e.Holds(cell.Alternative, "") && d.Current(id) {
			facets = append(facets, design.Facet{Parts: []string{feed.PathDecisions + cell.Name}, Value: cell.Value, Cells: []*aggregates.Cell{cell}})
		}
	}
	slices.SortStableFunc(facets, func(a, b design.Facet) int { return slices.Compare(a.Parts, b.Parts) })
	return facets
}

func (s *Step) views(discipline string) (was, is *views.View) {
	t := s.history.Timeline()
	return views.Of(t, s.before.State, discipline).Remembering(s.walker.touches), views.Of(t, s.after.State, discipline).Remembering(s.walker.touches)
}

// Seen returns the changes that are in a discipline's view.
func (s *Step) Seen(discipline string) []diff.Change { return s.seenIn(s.views(discipline)) }

func (s *Step) seenIn(was, is *views.View) (changes []diff.Change) {
	entity, seen := "", false
	for _, c := range s.changes {
		if c.Entity != entity {
			entity, seen = c.Entity, is.Sees(s.after.Entity(c.Entity)) || was.Sees(s.before.Entity(c.Entity))
		}
		if seen && (c.Unit == 0 || is.Shows(c.Unit, c.Component)) {
			changes = append(changes, c)
		}
	}
	return changes
}

// Label names an entity as it is after the act or, if that removed it, as it was.
func (s *Step) Label(id string) design.Label {
	if e := s.after.Entity(id); e.Exists() {
		return design.LabelOf(e)
	}
	return design.LabelOf(s.before.Entity(id))
}

// For returns a discipline's message, or nil if the act is nothing to it.
func (s *Step) For(discipline string) *feed.Message {
	act := s.Act
	was, is := s.views(discipline)
	m := &feed.Message{
		Project: s.walker.Project, Seq: act.Seq, Act: act.Kind, Branch: act.Branch, Author: act.Author, RecordedBy: act.RecordedBy,
		Discipline: act.Discipline, Date: act.Date.Format(time.RFC3339Nano), Why: act.Why, Changes: s.arrivals(was, is), Stale: []feed.Stale{},
	}
	for _, c := range s.seenIn(was, is) {
		m.Changes = append(m.Changes, feed.Change{Entity: c.Entity, Path: c.Path, Before: plain(c.Before), After: plain(c.After)})
	}
	for _, id := range s.withdrawn {
		if was.Sees(s.before.Entity(id)) {
			m.Withdrawn = append(m.Withdrawn, id)
		}
	}
	for i := range s.stale {
		if s.stale[i].Discipline == discipline {
			m.Stale = append(m.Stale, staleOf(&s.stale[i]))
		}
	}
	if len(m.Changes)+len(m.Stale)+len(m.Withdrawn) == 0 {
		return nil
	}
	return m
}

// arrivals lists the entities that stay in the design, and come into a learnt view or leave it.
func (s *Step) arrivals(was, is *views.View) []feed.Change {
	changes, ids := []feed.Change{}, s.Act.Entities
	if !is.Learnt() && !was.Learnt() {
		return changes
	}
	if slices.ContainsFunc(s.Act.Facts, func(f events.Fact) bool { return f.Slot.Aspect == events.AspectKnowledge }) {
		ids = nil
		for _, e := range s.after.Entities() {
			ids = append(ids, e.ID())
		}
	}
	for _, id := range ids {
		if then, now := was.Sees(s.before.Entity(id)), is.Sees(s.after.Entity(id)); then != now && s.before.Current(id) && s.after.Current(id) {
			changes = append(changes, feed.Change{Entity: id, Path: feed.PathInView, Before: then, After: now})
		}
	}
	return changes
}

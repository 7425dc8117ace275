package changes

import (
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
	"github.com/pentimento/pentimento/projections/views"
)

// For returns a discipline's message, or nil if the act is nothing to it.
func (s *Step) For(discipline string) *feed.Message {
	return unlessEmpty(s.message(discipline))
}

// All is like [Step.For], but also tells of a new branch or tag, and of a note on what the discipline sees.
func (s *Step) All(discipline string) *feed.Message {
	m := s.message(discipline)
	summary := timeline.Summarize(s.Act)
	m.Name = summary.Name
	m.Target = summary.Target
	if s.Act.Kind == actkind.Note {
		s.addNote(m, discipline)
	}
	return unlessEmpty(m)
}

func unlessEmpty(m *feed.Message) *feed.Message {
	if len(m.Changes)+len(m.Stale)+len(m.Withdrawn) == 0 && m.Name == "" && m.Entity == "" {
		return nil
	}
	return m
}

func (s *Step) addNote(m *feed.Message, discipline string) {
	_, view := s.views(discipline)
	var ids []string
	for _, fact := range s.Act.Facts {
		if fact.Slot.Aspect == events.AspectNote && sees(s.after, view, fact.Entity) {
			ids = append(ids, fact.Entity)
			m.Text = fact.Value.Text()
		}
	}
	if len(ids) > 0 {
		m.Entity = ids[0]
	}
	if len(ids) > 1 {
		m.Entities = ids
	}
}

// Heading returns a message that tells of the act, and of no change.
func (s *Step) Heading() *feed.Message {
	act := s.Act
	return &feed.Message{
		Project: s.walker.Project, Seq: act.Seq, Hash: s.hash.String(), Previous: s.before.Seq(),
		Act: act.Kind, Branch: act.Branch, Author: act.Author, RecordedBy: act.RecordedBy,
		Discipline: act.Discipline, Date: act.Date.Format(time.RFC3339Nano), Why: act.Why,
		Changes: []feed.Change{}, Stale: []feed.Stale{},
	}
}

func (s *Step) message(discipline string) *feed.Message {
	was, is := s.views(discipline)
	m := s.Heading()
	m.Changes = s.changesBetween(was, is, discipline)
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
	return m
}

func sees(d *design.Design, view *views.View, id string) bool {
	return d.Current(id) && view.Sees(d.Entity(id))
}

// changesBetween returns the way from what one view shows before the act to what another shows after it.
func (s *Step) changesBetween(was, is *views.View, discipline string) []feed.Change {
	var notices, came, went, changed, decided []feed.Change
	for _, id := range s.candidates(was, is, discipline) {
		then, now := sees(s.before, was, id), sees(s.after, is, id)
		var facetsThen, facetsNow, decisionsThen, decisionsNow []design.Facet
		if then {
			facetsThen = shown(was, s.facetsOf(s.before, id))
			decisionsThen = decisions(s.before, id)
		}
		if now {
			facetsNow = shown(is, s.facetsOf(s.after, id))
			decisionsNow = decisions(s.after, id)
		}
		if then != now && s.before.Current(id) && s.after.Current(id) {
			notices = append(notices, feed.Change{Entity: id, Path: feed.PathInView, Before: then, After: now})
		}
		switch {
		case then && now:
			changed = append(changed, differences(id, facetsThen, facetsNow)...)
		case now:
			came = append(came, feed.Change{Entity: id, Path: feed.PathExists, After: true})
			came = append(came, differences(id, nil, facetsNow)...)
		case then:
			went = append(went, feed.Change{Entity: id, Path: feed.PathExists, Before: true})
			went = append(went, differences(id, facetsThen, nil)...)
		}
		decided = append(decided, differences(id, decisionsThen, decisionsNow)...)
	}
	if changes := slices.Concat(notices, came, went, changed, decided); changes != nil {
		return changes
	}
	return []feed.Change{} // and not null in JSON
}

// candidates returns, in order, the entities that two views may show differently.
func (s *Step) candidates(was, is *views.View, discipline string) []string {
	if !s.redefines {
		return s.affected
	}
	definition := func(d *design.Design) events.Value { return d.Definition(aggregates.KindView, discipline) }
	redefined := !definition(s.before).Equal(definition(s.after))
	ids := slices.Clone(s.affected)
	for _, e := range s.after.Entities() {
		if redefined || was.Sees(s.before.Entity(e.ID())) != is.Sees(e) {
			ids = append(ids, e.ID())
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

package changes

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/internal/affected"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
	"github.com/pentimento/pentimento/projections/views"
)

// A Step is one act, and the states on either side of it.
type Step struct {
	Act *events.Act

	hash          events.Digest
	walker        *Walker
	timeline      *timeline.Timeline
	before, after *design.Design
	stale         []stale.Entry

	affected  []string // in order: those that may read differently, or that the act may have brought into a view
	withdrawn []string
	redefines bool // a view or a class, and so perhaps what is seen of any entity

	facets map[version][]design.Facet // kept, since several disciplines may see one entity
}

type version struct {
	design *design.Design
	id     string
}

func (s *Step) facetsOf(d *design.Design, id string) []design.Facet {
	facets, ok := s.facets[version{d, id}]
	if !ok {
		facets = d.Facets(d.Entity(id), "")
		s.facets[version{d, id}] = facets
	}
	return facets
}

func (s *Step) findAffected() {
	s.affected = slices.Concat(affected.Between(s.before, s.after), s.Act.Entities)
	slices.Sort(s.affected)
	s.affected = slices.Compact(s.affected)
	s.withdrawn = diff.Withdrawn(s.before.State, s.after.State)
	s.redefines = slices.ContainsFunc(s.Act.Facts, func(f events.Fact) bool {
		kind := aggregates.Kind(f.Slot.Component)
		return f.Slot.Aspect == events.AspectKnowledge && (kind == aggregates.KindView || kind == aggregates.KindClass)
	})
}

func (s *Step) views(discipline string) (was, is *views.View) {
	was = views.Of(s.timeline, s.before.State, discipline).Remembering(s.walker.touches)
	is = views.Of(s.timeline, s.after.State, discipline).Remembering(s.walker.touches)
	return was, is
}

// Seen returns the changes of design that are in a discipline's view. What only comes into the view, or leaves it, is none.
func (s *Step) Seen(discipline string) (changes []diff.Change) {
	was, is := s.views(discipline)
	entity, seen := "", false
	for _, c := range s.changesOfDesign() {
		if c.Entity != entity { // asked once for each run of changes, since it may go through all of an entity's cells
			entity = c.Entity
			seen = is.Sees(s.after.Entity(entity)) || was.Sees(s.before.Entity(entity))
		}
		if seen && (c.Unit == 0 || is.Shows(c.Unit, c.Component)) {
			changes = append(changes, c)
		}
	}
	return changes
}

func (s *Step) changesOfDesign() (changes []diff.Change) {
	d := diff.Between(s.before.State, s.after.State)
	yes := events.Bool(true)
	for _, id := range d.Added {
		changes = append(changes, diff.Change{Entity: id, Path: feed.PathExists, After: yes})
		changes = append(changes, diff.Facets(id, nil, s.after.Facets(s.after.Entity(id), ""))...)
	}
	for _, id := range d.Removed {
		changes = append(changes, diff.Change{Entity: id, Path: feed.PathExists, Before: yes})
		changes = append(changes, diff.Facets(id, s.before.Facets(s.before.Entity(id), ""), nil)...)
	}
	changes = append(changes, d.Changed...)
	for _, id := range s.affected {
		changes = append(changes, diff.Facets(id, decisions(s.before, id), decisions(s.after, id))...)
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

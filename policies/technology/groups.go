package technology

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
)

// leader returns the entity whose answer to a decision another follows: the first to be asked about among those that have one technology.
func (d *Designer) leader(id, decision string) string {
	return d.leaderOf(id, d.LinkedGroups(id, func(g aggregates.Group) bool {
		return g.Kind == aggregates.Similar || d.DesignsAlike(id, decision, g)
	}))
}

// leaderOf returns the member of some groups that was first asked about. With no groups that is the entity itself.
func (d *Designer) leaderOf(id string, groups []aggregates.Group) string {
	if len(groups) == 0 {
		return id
	}
	names := make([]string, len(groups))
	for i, group := range groups {
		names[i] = group.Name
	}
	slices.Sort(names)
	key := strings.Join(names, "\n")
	leader := d.Entity(d.leaders[key])
	if !slices.ContainsFunc(names, func(name string) bool { return leader.Membership(name) != nil }) {
		d.leaders[key] = id
	}
	return d.leaders[key]
}

// fellows returns an entity and those that it is bound to, if any is in a group of the kind same. They may read one another.
func (d *Designer) fellows(id string) []string {
	linked := d.LinkedGroups(id, func(g aggregates.Group) bool { return g.Kind != aggregates.Similar })
	if !slices.ContainsFunc(linked, func(g aggregates.Group) bool { return g.Kind == aggregates.Same }) {
		return nil
	}
	return d.MembersOf(linked)
}

// groupPart puts a new part with its like. The parts of wholes that have one design are one group across them all.
func (w *writer) groupPart(id, whole string, kind *partKind, stem string, index int) {
	likeness := kind.likeness()
	twinned := slices.DeleteFunc(w.Entity(whole).Groups(), func(g aggregates.Group) bool { return !w.DesignsAlike(whole, w.technology, g) })
	if len(twinned) == 0 && likeness != "" {
		w.AddToGroup(id, aggregates.Group{Name: whole + "." + stem, Kind: likeness})
	}
	if likeness != aggregates.Identical {
		stem = numbered(stem, kind, index)
	}
	for _, wholes := range twinned {
		w.AddToGroup(id, aggregates.Group{Name: wholes.Name + "." + stem, Kind: aggregates.Identical})
	}
}

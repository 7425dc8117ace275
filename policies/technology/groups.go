package technology

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
)

// leader returns the entity whose answer to a decision another follows: the first to be asked about among those that have one technology.
func (d *Designer) leader(id, decision string) string {
	return d.leaderOf(id, d.LinkedGroups(id, func(g aggregates.Group) bool {
		return g.Kind == aggregates.Similar || g.Kind == aggregates.Typical || d.DesignsAlike(id, decision, g)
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

// groupsOfPart returns the groups that put a part with its like. The parts of wholes that are designed together are one group across them all.
func (w *writer) groupsOfPart(whole string, kind *partKind, stem string, index int) (groups []aggregates.Group) {
	likeness := kind.likeness()
	isGrouped := likeness == ""
	for _, wholes := range w.Entity(whole).Groups() {
		if wholes.Kind != aggregates.Typical && !w.DesignsAlike(whole, w.technology, wholes) {
			continue
		}
		group := wholes.OfParts(stem)
		if group.Kind != likeness {
			group = wholes.OfParts(numbered(stem, kind, index))
		}
		groups = append(groups, group)
		isGrouped = isGrouped || group.Kind == likeness || likeness == aggregates.Similar
	}
	if !isGrouped {
		groups = append(groups, aggregates.Group{Name: whole + "." + stem, Kind: likeness})
	}
	return groups
}

// loosenGroups makes typical those of a part's identical groups that its technology would now make so.
func (w *writer) loosenGroups(id string, planned []aggregates.Group) {
	for _, group := range planned {
		was := aggregates.Group{Name: group.Name, Kind: aggregates.Identical}
		if group.Kind == aggregates.Typical && slices.Contains(w.Entity(id).Groups(), was) {
			w.AddToGroup(id, group)
		}
	}
}

package acts

import (
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/technology"
)

// What members of different sorts have in common, in a group of the kind same.

// designOf is the reach of a design component that entities hold directly. It also goes to members of another sort, if all have it in common.
func designOf(component string) reach {
	return func(s aggregates.State, id string, g aggregates.Group) bool {
		if design(s, id, g) {
			return true
		}
		if g.Kind != aggregates.Same {
			return false
		}
		members := s.GroupMembers(g.Name)
		lacks := func(member string) bool { return !slices.Contains(technology.Shareable(s, member), component) }
		return holdAlike(s, members, component) || !slices.ContainsFunc(members, lacks)
	}
}

// holdAlike reports whether people have given some entities a design component directly, with the same values for all.
func holdAlike(s aggregates.State, ids []string, component string) bool {
	slot := events.Slot{Aspect: events.AspectComponent, Unit: events.Design, Component: component}
	first := s.Entity(ids[0]).Members(slot)
	return len(first) > 0 && !slices.ContainsFunc(ids, func(id string) bool {
		return !slices.EqualFunc(first, s.Entity(id).Members(slot), func(a, b *aggregates.Cell) bool {
			return b.Source == "" && a.Name == b.Name && a.Value.Equal(b.Value)
		})
	})
}

// tellCommon says what the members of a group share, if they are of different sorts, and warns of those that share nothing.
func tellCommon(d *engine.Decision, g aggregates.Group) {
	members := d.GroupMembers(g.Name)
	if d.DesignsAlike(members[0], "", g) {
		return
	}
	common := sharersByComponent(d.State, members)
	for _, root := range knowledge.TreeOf(d.State).Entries(d.State, d.Entity(members[0])) {
		if d.DesignsAlike(members[0], root.Name, g) {
			common["the design by "+root.Name] = members
		}
	}
	apart := slices.Clone(members)
	for _, what := range slices.Sorted(maps.Keys(common)) {
		sharers := common[what]
		d.Remark(aggregates.Remark{Entity: sharers[0], Outcome: "shares", What: what, Detail: "with " + page.Some(sharers[1:], 6)})
		apart = slices.DeleteFunc(apart, func(id string) bool { return slices.Contains(sharers, id) })
	}
	if len(apart) == 0 {
		return
	}
	who := "the members of " + g.Name + " have nothing in common"
	if len(apart) < len(members) {
		who = "the other members of " + g.Name + " have nothing in common with " + strings.Join(apart, ", ")
	}
	d.Warnf("%s: no technology designs them all, and theirs share no requirement. Learn technologies that have shares, or refine a component for the whole group", who)
}

// sharersByComponent returns the components that two or more of some entities have in common, each with those entities.
func sharersByComponent(s aggregates.State, ids []string) map[string][]string {
	sharers := map[string][]string{}
	for _, id := range ids {
		for _, component := range technology.Shareable(s, id) {
			sharers[component] = append(sharers[component], id)
		}
	}
	maps.DeleteFunc(sharers, func(_ string, ids []string) bool { return len(ids) < 2 })
	for cell := range s.Entity(ids[0]).Cells(events.AspectComponent) {
		if cell.Unit == events.Design && holdAlike(s, ids, cell.Component) {
			sharers[cell.Component] = ids
		}
	}
	return sharers
}

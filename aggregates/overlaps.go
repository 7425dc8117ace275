package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/hamt"
)

// Groups overlap where an entity is in several. What holds in one may then carry on into the next.

// LinkedGroups returns the groups of an entity that follows accepts, then those that overlap them, and so on.
// It asks once about each group, and costs nothing for the members that are in only one.
func (s State) LinkedGroups(id string, follows func(Group) bool) (linked []Group) {
	var asked []string
	for queue := []string{id}; len(queue) > 0; queue = queue[1:] {
		for _, group := range s.Entity(queue[0]).Groups() {
			if slices.Contains(asked, group.Name) {
				continue
			}
			asked = append(asked, group.Name)
			if follows(group) {
				linked = append(linked, group)
				queue = append(queue, s.filed(byOverlap, group.Name)...)
			}
		}
	}
	return linked
}

// AreGrouped reports whether two entities are in one group, or in groups that overlaps link.
func (s State) AreGrouped(id, other string) bool {
	linked := s.LinkedGroups(id, func(Group) bool { return true })
	return slices.ContainsFunc(linked, func(g Group) bool { return s.Entity(other).Membership(g.Name) != nil })
}

// MembersOf returns, in order, the ids that are in any of some groups.
func (s State) MembersOf(groups []Group) (ids []string) {
	for _, group := range groups {
		ids = append(ids, s.GroupMembers(group.Name)...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// refileOverlaps keeps two indexes right for an entity that has gained or lost a membership.
func (s *State) refileOverlaps(owner *hamt.Owner, e *Entity, membership *Cell) {
	groups := e.Groups()
	s.indexes[byOverlap].remove(owner, groupIn(membership).Name, e.id)
	for _, group := range groups {
		if len(groups) > 1 {
			s.indexes[byOverlap].add(owner, group.Name, e.id)
		} else {
			s.indexes[byOverlap].remove(owner, group.Name, e.id)
		}
	}
	if slices.ContainsFunc(groups, isSame) {
		s.indexes[inSame].add(owner, "", e.id)
	} else {
		s.indexes[inSame].remove(owner, "", e.id)
	}
}

func isSame(g Group) bool { return g.Kind == Same }

// bindsDesign reports whether a group's members must agree in more than their technology.
func bindsDesign(g Group) bool { return g.Kind == Same || g.Kind == Identical }

// regrouped returns the entities for which [PathGroup] or [PathShared] may read differently because some entities have changed.
func regrouped(before, after State, changed []string) []string {
	return slices.Concat(before.boundTo(changed), after.boundTo(changed))
}

// boundTo returns those that are bound to a group of the kind [Same] which some entities, or parts of them, are in.
// Their own parts take requirements from them, and may be in further groups.
func (s State) boundTo(ids []string) (bound []string) {
	passed := map[Group]bool{}
	for len(ids) > 0 && s.hasFiled(inSame, "") {
		var found []string
		for _, id := range slices.Concat(ids, s.sameMembersBeneath(ids)) {
			linked := s.LinkedGroups(id, func(g Group) bool { return bindsDesign(g) && !passed[g] })
			for _, group := range linked {
				passed[group] = true
			}
			if slices.ContainsFunc(linked, isSame) {
				found = append(found, s.MembersOf(linked)...)
			}
		}
		bound = append(bound, found...)
		ids = found
	}
	return bound
}

// sameMembersBeneath returns the members of groups of the kind [Same] that are parts, at any depth, of some entities.
// All are beneath the project, which holds the knowledge.
func (s State) sameMembersBeneath(ids []string) []string {
	if slices.Contains(ids, "") {
		return s.filed(inSame, "")
	}
	wholes := map[string]bool{}
	for _, id := range ids {
		if s.hasFiled(byWhole, id) {
			wholes[id] = true
		}
	}
	if len(wholes) == 0 {
		return nil
	}
	return slices.DeleteFunc(s.filed(inSame, ""), func(member string) bool {
		return !slices.ContainsFunc(s.upwards(member), func(id string) bool { return wholes[id] })
	})
}

// upwards returns an entity and all the wholes above it, the nearest first.
func (s State) upwards(id string) []string {
	ids := []string{id}
	for i := 0; i < len(ids); i++ {
		for _, link := range s.LinksFrom(s.Entity(ids[i]), events.AspectWhole) {
			if !slices.Contains(ids, link.Target) {
				ids = append(ids, link.Target)
			}
		}
	}
	return ids
}

package merge

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
)

// What stays as it is outside a subtree, though it has to do with what goes back, is no conflict. But it is told.

func (s *subtree) warnOfSources(ids []string) {
	counts := map[string]int{} // of entities, by source
	for _, id := range ids {
		was, is := s.ours.Entity(id), s.past.Entity(id)
		counted := map[string]bool{}
		for _, p := range placesChanged(was, is) {
			if cell := cmp.Or(p.in(is).author(), p.in(was).author()); cell != nil && cell.IsImported() && !counted[p.source] {
				counted[p.source] = true
				counts[p.source]++
			}
		}
	}
	for _, source := range slices.Sorted(maps.Keys(counts)) {
		s.Warnf("%s is no longer as the last file of %q has it, in %d of its entities, and the next import will undo that unless the model goes back too",
			s.roots[0], source, counts[source])
	}
}

func (s *subtree) warnOfTwins(ids []string) {
	seen := map[string]bool{}
	for _, id := range ids {
		e := s.past.Entity(id)
		if !slices.ContainsFunc(placesChanged(s.ours.Entity(id), e), func(p place) bool { return p.slot.Unit != 0 }) {
			continue
		}
		for _, group := range e.Groups() {
			if group.Kind != aggregates.Identical || seen[group.Name] {
				continue
			}
			seen[group.Name] = true
			members := s.past.GroupMembers(group.Name)
			if i := slices.IndexFunc(members, func(other string) bool { return !s.inside[other] }); i >= 0 {
				s.Warnf("%s goes back, and %s, which is to be identical to it, does not: name the group %s to take all its members back", id, members[i], group.Name)
			}
		}
	}
}

func (s *subtree) warnOfLostLinks(ids []string) {
	for _, id := range ids {
		if s.ours.Entity(id).Exists() {
			continue
		}
		for _, link := range s.earlier.LinksTo(id, events.AspectRelation) {
			if from := link.From.ID(); !s.inside[from] && s.ours.Entity(from).Exists() && link.Source == "" && !loadpath.FollowsPoints(s.earlier, from, link.Name, id) {
				s.Warnf("%s comes back without the link %s %s %[1]s, since %[2]s does not go back: relate them again", id, from, link.Name)
			}
		}
	}
}

func (s *subtree) warnOfSetAside() {
	isCurrent, wasCurrent := s.past.CurrentFunc(), s.earlier.CurrentFunc()
	for _, id := range s.roots {
		if wasCurrent(id) && !isCurrent(id) && s.past.Entity(id).Exists() {
			s.Warnf("%s goes back, but is not in the current design: the option that holds it is no longer committed", id)
		}
	}
}

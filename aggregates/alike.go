package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
)

// The members of a group of the kind Same get one design only from a technology that can design them all.

// DesignsAlike reports whether a technology that designs one entity gives all the members of a group the same design.
// With no technology it reports whether the members are of one sort, so that what a person designs for one suits them all.
func (s State) DesignsAlike(id, technology string, group Group) bool {
	if group.Kind != Same {
		return group.Kind == Identical
	}
	members := s.GroupMembers(group.Name)
	if technology == "" {
		return s.areOfOneSort(members)
	}
	ancestry := s.Ancestry(technology)
	root := ancestry[len(ancestry)-1]
	isForAll := len(s.Definition(KindTechnology, root).Field("for").Items()) == 0
	// A technology that names no class can design anything, unless the two have been handed to different ones.
	isHanded := slices.Contains(s.rootsOf(s.Entity(id)), root)
	return !slices.ContainsFunc(members, func(member string) bool {
		e := s.Entity(member)
		canDesign := s.enters(e, ancestry) || isForAll && (!isHanded || len(s.rootsOf(e)) == 0)
		return !canDesign
	})
}

// enters reports whether an entity is handed to any of a line of technologies, or has one among its options.
func (s State) enters(e *Entity, ancestry []string) bool {
	if next := e.Maker("").Next; next != "" {
		if slices.Contains(ancestry, next) {
			return true
		}
	} else if rules.IsFor(s.Definition(KindTechnology, ancestry[len(ancestry)-1]), s.Lineage(e.Classes()...)) {
		return true
	}
	for cell := range e.Cells(events.AspectAlternative) {
		if slices.Contains(ancestry, cell.Value.Field("technology").Text()) {
			return true
		}
	}
	return false
}

// rootsOf returns the roots of the technologies that an entity is handed to, or has been designed by.
func (s State) rootsOf(e *Entity) (roots []string) {
	add := func(technology string) {
		if ancestry := s.Ancestry(technology); len(ancestry) > 0 {
			roots = append(roots, ancestry[len(ancestry)-1])
		}
	}
	if next := e.Maker("").Next; next != "" {
		add(next)
	} else {
		lineage := s.Lineage(e.Classes()...)
		for cell := range s.Known(KindTechnology) {
			if definition := cell.Value.Field("definition"); definition.Field("parent").IsNull() && rules.IsFor(definition, lineage) {
				add(cell.Name)
			}
		}
	}
	for _, a := range e.Alternatives() {
		if a.Parent() == "" && e.Commitment(a) != nil {
			standing, _ := e.Standing(a)
			add(standing.Technology)
		}
	}
	return roots
}

// areOfOneSort compares entities by their technologies: all those of one must be the other's too.
// Where either has none, they must have a class in common, or no class to tell them apart.
func (s State) areOfOneSort(ids []string) bool {
	roots := make([][]string, len(ids))
	for i, id := range ids {
		roots[i] = s.rootsOf(s.Entity(id))
		for j, other := range ids[:i] {
			alike := isSubset(roots[i], roots[j]) || isSubset(roots[j], roots[i])
			if len(roots[i]) == 0 || len(roots[j]) == 0 {
				alike = s.hasClassOf(id, other) || s.hasClassOf(other, id)
			}
			if !alike {
				return false
			}
		}
	}
	return true
}

func isSubset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(item string) bool { return !slices.Contains(all, item) })
}

// hasClassOf reports whether an entity is of one of another's classes, or that has none.
func (s State) hasClassOf(id, other string) bool {
	lineage := s.Lineage(s.Entity(id).Classes()...)
	classes := s.Entity(other).Classes()
	return len(classes) == 0 || slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(lineage, class) })
}

// team answers [PathGroup]: those for whom a technology must find one design, or null if that is the entity alone.
// Identical members ask for nothing more than their twins do, so they are left out, however many they are.
func (s State) team(id, technology string) events.Value {
	if !s.hasFiled(inSame, "") {
		return events.Value{}
	}
	linked := s.LinkedGroups(id, func(g Group) bool { return s.DesignsAlike(id, technology, g) })
	members := s.MembersOf(slices.DeleteFunc(linked, func(g Group) bool { return !isSame(g) }))
	if len(members) == 0 {
		return events.Value{}
	}
	if i, found := slices.BinarySearch(members, id); !found {
		members = slices.Insert(members, i, id)
	}
	// The first release named no technology in this reading, and its grounds list even a lone member.
	if len(members) == 1 && technology != "" {
		return events.Value{}
	}
	return textList(members)
}

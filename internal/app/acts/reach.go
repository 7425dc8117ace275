package acts

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
)

// A reach reports whether an act on one entity is an act on all the members of a group.
// The group is the entity's own, or overlaps one that the act has reached.
type reach func(s aggregates.State, id string, g aggregates.Group) bool

// alone is the reach of what names or places an entity.
func alone(aggregates.State, string, aggregates.Group) bool { return false }

// twins is the reach of requirements, classes and evaluations.
func twins(_ aggregates.State, _ string, g aggregates.Group) bool {
	return g.Kind == aggregates.Identical
}

// fellows is the reach of running decisions again. It takes in members that only share a requirement.
func fellows(_ aggregates.State, _ string, g aggregates.Group) bool {
	return g.Kind != aggregates.Similar
}

// design is the reach of designs and decisions. Members that have no class are
// taken as alike only on a person's word, so an act must name one of them to reach the rest.
func design(s aggregates.State, id string, g aggregates.Group) bool {
	if g.Kind == aggregates.Same && s.Entity(id).Membership(g.Name) == nil {
		isUnknown := func(member string) bool {
			return len(s.Entity(member).Classes()) == 0 && s.Entity(member).Maker("").Next == ""
		}
		if slices.ContainsFunc(s.GroupMembers(g.Name), isUnknown) {
			return false
		}
	}
	return g.Kind == aggregates.Typical || s.DesignsAlike(id, "", g)
}

// designIn is like design, for an act on an alternative or a decision. If that is a technology's, it goes wherever the technology gives one design.
func designIn(name string) reach {
	return func(s aggregates.State, id string, g aggregates.Group) bool {
		if s.Knowledge(aggregates.KindTechnology, name) == nil {
			return design(s, id, g)
		}
		return g.Kind == aggregates.Typical || s.DesignsAlike(id, name, g)
	}
}

// spreadOutcome marks the remark that an act went from one member of a group to the others.
const spreadOutcome = "spread"

// from returns the entities that an act names, and then all that it reaches from them, each once.
func (r reach) from(d *engine.Decision, named []string) []string {
	ids := slices.Clone(named)
	reached := map[string]bool{}
	for _, id := range named {
		reached[id] = true
	}
	passed := map[string]bool{}
	for _, id := range named {
		for _, group := range d.LinkedGroups(id, func(g aggregates.Group) bool { return !passed[g.Name] && r(d.State, id, g) }) {
			passed[group.Name] = true
			others := slices.DeleteFunc(d.GroupMembers(group.Name), func(member string) bool { return reached[member] })
			for _, other := range others {
				reached[other] = true
			}
			if len(others) > 0 {
				d.Remark(aggregates.Remark{Entity: id, Outcome: spreadOutcome, What: "through the group " + group.Name, Detail: "to " + page.Some(others, 6)})
			}
			ids = append(ids, others...)
		}
	}
	return ids
}

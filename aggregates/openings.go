package aggregates

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// Voids returns the openings that are cut from an entity, ordered by id.
func (s State) Voids(host string) (openings []*Entity) {
	return slices.DeleteFunc(s.Openings(host), func(opening *Entity) bool {
		return opening.Designed(ShapeComponent, components.ShapeReference).Bool()
	})
}

// Openings returns, ordered by id, those in an entity and in the imported elements that it is a part of.
// Unlike [State.Voids], it includes those that the entity's shape has already.
func (s State) Openings(host string) (openings []*Entity) {
	for _, id := range s.cutWith(host) {
		for _, link := range s.LinksTo(id, events.AspectRelation) {
			if link.Name == "voids" {
				openings = append(openings, link.From)
			}
		}
	}
	slices.SortFunc(openings, func(a, b *Entity) int { return strings.Compare(a.id, b.id) })
	return slices.Compact(openings)
}

// cutWith returns an entity's id and those of the wholes whose openings go through it.
func (s State) cutWith(id string) []string {
	hosts := []string{id}
	for link := range s.Entity(id).Cells(events.AspectRelation) {
		if roles.IsFeatureLink(link.Name) {
			return hosts
		}
	}
	for i := 0; i < len(hosts) && len(hosts) < roles.MaxCutWholes; i++ {
		for link := range s.Entity(hosts[i]).Cells(events.AspectWhole) {
			if link.IsImported() && !slices.Contains(hosts, link.Target) && !roles.Voids.HasAny(s.Entity(link.Target).Classes()) {
				hosts = append(hosts, link.Target)
			}
		}
	}
	return hosts
}

// CutBy returns the ids of the entities that an opening is in: the inverse of [State.Openings].
func (s State) CutBy(opening *Entity) (ids []string) {
	for link := range opening.Cells(events.AspectRelation) {
		if link.Name == "voids" {
			ids = append(ids, link.Target)
		}
	}
	hosts := len(ids)
	seen := map[string]bool{}
	for i := 0; i < len(ids); i++ {
		for _, link := range s.LinksTo(ids[i], events.AspectWhole) {
			part := link.From.id
			if !seen[part] && slices.ContainsFunc(s.cutWith(part)[1:], func(whole string) bool { return slices.Contains(ids[:hosts], whole) }) {
				seen[part] = true
				ids = append(ids, part)
			}
		}
	}
	return ids
}

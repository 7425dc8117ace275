package technology

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// eachAfter returns some parts, each after those of them that it needs. Otherwise, and in a cycle, it keeps their order.
func eachAfter(parts []*aggregates.Entity, needs func(*aggregates.Entity) []string) []*aggregates.Entity {
	waiting := make(map[string]*aggregates.Entity, len(parts))
	for _, part := range parts {
		waiting[part.ID()] = part
	}
	ordered := make([]*aggregates.Entity, 0, len(parts))
	var take func(id string)
	take = func(id string) {
		part := waiting[id]
		if part == nil {
			return
		}
		delete(waiting, id)
		for _, needed := range needs(part) {
			take(needed)
		}
		ordered = append(ordered, part)
	}
	for _, part := range parts {
		take(part.ID())
	}
	return ordered
}

// inOrderOfNeed sorts some parts of the case so that each comes after those that its formulas and
// technologies read, at any depth: a column after the floor that it carries.
func inOrderOfNeed(s aggregates.State, parts []*aggregates.Entity) []*aggregates.Entity {
	if len(parts) < 2 {
		return parts
	}
	contents := map[string][]*aggregates.Entity{}
	holders := map[string]string{}
	for _, part := range parts {
		contents[part.ID()] = withParts(s, part.ID())
		for _, e := range contents[part.ID()] {
			holders[e.ID()] = part.ID()
		}
	}
	return eachAfter(parts, func(part *aggregates.Entity) (needed []string) {
		for _, e := range contents[part.ID()] {
			for _, id := range readBy(e) {
				needed = append(needed, holders[id])
			}
		}
		return needed
	})
}

// readBy returns the other entities that an entity's design and derived values rest on.
func readBy(e *aggregates.Entity) (ids []string) {
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Unit == events.Evaluation || !e.Holds(grounds.Alternative, "") {
			continue
		}
		for reading := range grounds.Grounds() {
			if reading.Entity != e.ID() {
				ids = append(ids, reading.Entity)
			}
		}
	}
	return ids
}

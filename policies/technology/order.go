package technology

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// inOrderOfNeed sorts some parts of the case so that each comes after those that its formulas and
// technologies read, at any depth: a column after the floor that it carries. Otherwise, and in a cycle, it keeps their order.
func inOrderOfNeed(s aggregates.State, parts []*aggregates.Entity) []*aggregates.Entity {
	if len(parts) < 2 {
		return parts
	}
	contents := make([][]*aggregates.Entity, len(parts))
	holders := map[string]int{}
	for i, part := range parts {
		contents[i] = withParts(s, part.ID())
		for _, e := range contents[i] {
			holders[e.ID()] = i
		}
	}
	var sorted []*aggregates.Entity
	met := make([]bool, len(parts))
	var add func(i int)
	add = func(i int) {
		if met[i] {
			return
		}
		met[i] = true
		for _, e := range contents[i] {
			for _, id := range readBy(e) {
				if holder, ok := holders[id]; ok {
					add(holder)
				}
			}
		}
		sorted = append(sorted, parts[i])
	}
	for i := range parts {
		add(i)
	}
	return sorted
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

// Package loadpath follows the relation along which loads go down.
package loadpath

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// Supports leads from a member to what rests on it.
const Supports = "supports"

// Borne returns the ids of what an entity supports.
func Borne(e *aggregates.Entity) (ids []string) {
	for link := range e.Cells(events.AspectRelation) {
		if link.Name == Supports {
			ids = append(ids, link.Target)
		}
	}
	return ids
}

// TopDown returns some entities in their order, but each after those of them that it supports.
func TopDown(entities []*aggregates.Entity) []*aggregates.Entity {
	waiting := make(map[string]*aggregates.Entity, len(entities))
	for _, e := range entities {
		waiting[e.ID()] = e
	}
	ordered := make([]*aggregates.Entity, 0, len(entities))
	var take func(id string)
	take = func(id string) {
		e := waiting[id]
		if e == nil {
			return
		}
		delete(waiting, id)
		for _, borne := range Borne(e) {
			take(borne)
		}
		ordered = append(ordered, e)
	}
	for _, e := range entities {
		take(e.ID())
	}
	return ordered
}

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

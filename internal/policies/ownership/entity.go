package ownership

import (
	"cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// DisciplineOf returns whose work an entity is: the discipline that owns its shape, or else the one that made it.
// It returns "" if the entity does not exist.
func DisciplineOf(t *timeline.Timeline, s aggregates.State, e *aggregates.Entity) string {
	shape := e.Cell(events.Slot{Aspect: events.AspectComponent, Unit: events.Design, Component: aggregates.ShapeComponent})
	exists := e.Cell(events.Slot{Aspect: events.AspectExists})
	holder := cmp.Or(resolve(s, shape, "").cell, resolve(s, exists, "").cell)
	if holder == nil {
		return ""
	}
	return t.Signature(holder.Origin).Discipline
}

package ownership

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// DisciplineOf returns whose work an entity is: the discipline that owns its shape, or else the one that made it.
// It returns "" if the entity does not exist.
func DisciplineOf(t *timeline.Timeline, s aggregates.State, e *aggregates.Entity) string {
	shape := e.Cell(events.Slot{Aspect: events.AspectComponent, Unit: events.Design, Component: aggregates.ShapeComponent})
	exists := e.Cell(events.Slot{Aspect: events.AspectExists})
	holder := cmp.Or(resolve(s, shape, "").cell, resolve(s, exists, "").cell, exists) // a revert can leave an entity without its file
	if holder == nil {
		return ""
	}
	return t.Signature(holder.Origin).Discipline
}

// DisciplineOfSource returns the discipline that owns a source's file, or "" if there is none.
func DisciplineOfSource(t *timeline.Timeline, s aggregates.State, source string) string {
	file := s.Project().Cell(events.Slot{Aspect: events.AspectSource, Name: source})
	if file == nil {
		return ""
	}
	return t.Signature(file.Origin).Discipline
}

// ShapedBy returns the discipline of the act that first gave an entity its shape, or "" if it has none.
func ShapedBy(t *timeline.Timeline, e *aggregates.Entity) string {
	shape := cmp.Or(e.Attribute(aggregates.ShapeSlot(aggregates.ShapeCells, ""), ""), e.Attribute(aggregates.ShapeSlot("digest", ""), ""))
	if shape == nil {
		return ""
	}
	return t.Signature(cmp.Or(e.Cell(aggregates.ComponentOf(&shape.Slot)), shape).Origin).Discipline
}

// AreOfOneModel reports whether two entities come from one source or, if neither is imported, were shaped by one discipline.
func AreOfOneModel(t *timeline.Timeline, a, b *aggregates.Entity) bool {
	ours, theirs := a.Sources(), b.Sources()
	if len(ours)+len(theirs) == 0 {
		return ShapedBy(t, a) == ShapedBy(t, b)
	}
	return slices.ContainsFunc(ours, func(source string) bool { return slices.Contains(theirs, source) })
}

package shapes

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// Body returns the shape that others could run into, or nil if the entity is not checked. Lacking is true if that leaves a gap in the check.
func (c *ClashCheck) Body(e *aggregates.Entity) (body cells.Shape, lacking bool) {
	body, known := c.bodies[e]
	if known || !c.takesRoom(e) {
		return body, false
	}
	body = c.bodyOf(e)
	if len(body) == 0 {
		return nil, c.lacksShape(e)
	}
	if c.isBrokenDown(e, body) {
		return nil, false
	}
	if c.bodies == nil {
		c.bodies = map[*aggregates.Entity]cells.Shape{}
	}
	c.bodies[e] = body
	return body, false
}

// takesRoom reports whether an entity is a thing that another could run into.
func (c *ClashCheck) takesRoom(e *aggregates.Entity) bool {
	return !e.Element().Virtual && !e.IsWithdrawn() && !roles.Voids.HasAny(c.State.Lineage(e.Classes()...))
}

// bodyOf returns an entity's secondary shape. Unless a discipline is asked for, another's way of growing it never makes it smaller than its own does.
func (c *ClashCheck) bodyOf(e *aggregates.Entity) cells.Shape {
	body := cells.Shape(Secondary(e, c.Discipline))
	if _, imported := e.Meshed(); c.Discipline != "" || imported || len(body) == 0 || c.PlacedBy(e) == "" {
		return body
	}
	own := cells.Shape(Secondary(e, c.PlacedBy(e)))
	if own.Dim() > body.Dim() || own.Dim() == body.Dim() && own.Measure() > body.Measure() {
		return own
	}
	return body
}

// isBrokenDown reports whether a whole's shape only says where its parts are. It has no body of its own, and either its technology
// has placed them, or it is no piece of the building and has been cut into cells. A part that is merely added leaves it as solid as it was.
func (c *ClashCheck) isBrokenDown(e *aggregates.Entity, body cells.Shape) bool {
	if _, imported := e.Meshed(); imported || body.Dim() > e.Shape("").Dim() {
		return false
	}
	role := roles.Of(c.State.Lineage(e.Classes()...))
	isPiece := role != roles.Other && role.IsBuilt()
	return slices.ContainsFunc(c.partsOf(e), func(part *aggregates.Entity) bool {
		_, placed := part.Box("")
		return placed && (part.Maker("").Technology != "" || !isPiece && roles.Cells.HasAny(part.Classes()))
	})
}

func (c *ClashCheck) partsOf(e *aggregates.Entity) (parts []*aggregates.Entity) {
	for _, link := range c.State.LinksTo(e.ID(), events.AspectWhole) {
		if e.Holds(link.Alternative, "") {
			parts = append(parts, link.From)
		}
	}
	return parts
}

// isWithin reports whether one entity is a part of another, however deep.
func (c *ClashCheck) isWithin(part, whole *aggregates.Entity) bool {
	return slices.ContainsFunc(c.State.LinksFrom(part, events.AspectWhole), func(link aggregates.Link) bool {
		return link.Target == whole.ID() || c.isWithin(c.State.Entity(link.Target), whole)
	})
}

// lacksShape reports whether an entity with no shape leaves a gap in the check: no part or whole has one in its place.
// What a file does not place, such as a system, is no thing at all.
func (c *ClashCheck) lacksShape(e *aggregates.Entity) bool {
	if len(e.Sources()) > 0 && e.Designed(components.Placement, "origin").IsNull() || len(c.partsOf(e)) > 0 || roles.Points.HasAny(e.Classes()) {
		return false
	}
	return !slices.ContainsFunc(c.State.LinksFrom(e, events.AspectWhole), func(link aggregates.Link) bool {
		whole := c.State.Entity(link.Target)
		body := cells.Shape(Secondary(whole, c.Discipline))
		return len(body) > 0 && c.takesRoom(whole) && !c.isBrokenDown(whole, body)
	})
}

// Coverage returns the entities that [ClashCheck.Clashes] has compared, and the ids of those that it could not:
// those with no shape, and those near another whose mesh encloses nothing.
func (c *ClashCheck) Coverage() (compared []*aggregates.Entity, unchecked []string) {
	unchecked = slices.Clone(c.shapeless)
	for _, e := range c.compared {
		if solid, tried := c.solids[e]; tried && solid == nil {
			unchecked = append(unchecked, e.ID())
		} else {
			compared = append(compared, e)
		}
	}
	slices.Sort(unchecked)
	return compared, unchecked
}

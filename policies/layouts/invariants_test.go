package layouts

import (
	"cmp"
	"math"
	"path"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/components"
)

// Check returns the first place at which a layout is no plan, or its entities disagree with its walls.
// It reads the whole state, and trusts neither the editor nor the indexes.
func Check(state aggregates.State, layout aggregates.Layout) error {
	c := checker{state, layout, map[aggregates.Role][]aggregates.Element{}}
	for _, e := range state.Entities() {
		if el := e.Element(); el.Layout == layout {
			c.elements[el.Role] = append(c.elements[el.Role], el)
		}
	}
	var walls []plans.Wall
	for _, el := range c.elements[aggregates.RoleWall] {
		walls = append(walls, el.Wall)
	}
	areas, err := plans.Check(walls)
	if err != nil {
		return err
	}
	return cmp.Or(c.walls(), c.surfaces(), c.spaces(areas), c.openings())
}

// misrecords reports whether a measure that is worked out is not what it should be. One that people have set is theirs.
func (c *checker) misrecords(id, name string, want float64) (recorded float64, wrong bool) {
	cell := c.state.Entity(id).Cell(events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: components.Plan, Name: name})
	if cell == nil {
		return 0, true
	}
	return cell.Value.Number(), cell.Source == aggregates.Computed && math.Abs(cell.Value.Number()-want) > geometry.Tolerance
}

func (c *checker) walls() error {
	for _, wall := range c.elements[aggregates.RoleWall] {
		if recorded, wrong := c.misrecords(wall.ID, "length", wall.Length()); wrong {
			return fault.Refuse("the wall %s at %s is %.3f m long, but is recorded as %.3f m", wall.ID, middleOf(&wall), wall.Length(), recorded)
		}
		for side, space := range wall.Sides {
			surface := SurfaceOf(wall.ID, side)
			if space != plans.Outside && !c.has(space, aggregates.RoleSpace) {
				return fault.Refuse("the wall %s at %s bounds %s, which is no space of this plan", wall.ID, middleOf(&wall), space)
			}
			if !c.has(surface, aggregates.RoleSurface) {
				return fault.Refuse("the wall %s at %s has lost its surface %s", wall.ID, middleOf(&wall), surface)
			}
			var bounded []string
			for link := range c.state.Entity(surface).Cells(events.AspectRelation) {
				if link.Name == boundsRelation {
					bounded = append(bounded, link.Target)
				}
			}
			if len(bounded) > 1 || cmp.Or(bounded...) != space {
				return fault.Refuse("the surface %s at %s faces %s, but is recorded as bounding %q", surface, middleOf(&wall), cmp.Or(space, "the outside"), bounded)
			}
		}
	}
	return nil
}

func (c *checker) surfaces() error {
	for _, surface := range c.elements[aggregates.RoleSurface] {
		if wall := strings.TrimSuffix(surface.ID, path.Ext(surface.ID)); !c.has(wall, aggregates.RoleWall) {
			return fault.Refuse("the surface %s, on %s, has no wall", surface.ID, c.layout.Level)
		}
	}
	return nil
}

func (c *checker) spaces(areas map[string]float64) error {
	for _, space := range c.elements[aggregates.RoleSpace] {
		area, walled := areas[space.ID]
		if !walled {
			return fault.Refuse("the space %s, on %s, has no walls round it", space.ID, c.layout.Level)
		}
		if recorded, wrong := c.misrecords(space.ID, "area", area); wrong {
			box, _ := c.state.Entity(space.ID).Box("")
			return fault.Refuse("the walls of %s, near %s, hold %.3f m2, but it is recorded as %.3f m2", space.ID, plans.Where(geometry.Mean([]geometry.Vec{box.Min, box.Max})), area, recorded)
		}
	}
	return nil
}

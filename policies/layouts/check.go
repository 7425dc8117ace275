package layouts

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/fault"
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

type checker struct {
	state    aggregates.State
	layout   aggregates.Layout
	elements map[aggregates.Role][]aggregates.Element
}

func (c *checker) has(id string, role aggregates.Role) bool {
	el := c.state.Entity(id).Element()
	return c.state.Entity(id).Exists() && el.Role == role && el.Layout == c.layout
}

// misrecords reports whether a measure that is worked out is not what it should be. One that people have set is theirs.
func (c *checker) misrecords(id, name string, want float64) (recorded float64, wrong bool) {
	cell := c.state.Entity(id).Cell(events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: Component, Name: name})
	if cell == nil {
		return 0, true
	}
	return cell.Value.Number(), cell.Source == aggregates.Computed && math.Abs(cell.Value.Number()-want) > geometry.Tolerance
}

func middleOf(el *aggregates.Element) string { return plans.Where(geometry.Mean(el.Ends[:])) }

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
				if link.Name == Bounds {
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

// checkOpenings refuses a change of level that leaves an opening outside its wall.
func (dr *Drawer) checkOpenings() error {
	c := checker{dr.State, dr.plan.Layout, map[aggregates.Role][]aggregates.Element{aggregates.RoleOpening: dr.plan.All(aggregates.RoleOpening)}}
	if err := c.openings(); err != nil {
		return fmt.Errorf("%w; change or remove it first", err)
	}
	return nil
}

func (c *checker) openings() error {
	level, earlier := c.state.Entity(c.layout.Level).Element(), map[string][]aggregates.Element{}
	for _, el := range c.elements[aggregates.RoleOpening] {
		if !c.has(el.To, aggregates.RoleWall) {
			return fault.Refuse("the opening %s at %s is in %s, which is no wall of this plan", el.ID, middleOf(&el), el.To)
		}
		if top := el.Base + el.Height; top > level.Height+plans.Snap {
			return fault.Refuse("the opening %s at %s reaches %.3g m, above the %g m of its level", el.ID, middleOf(&el), top, level.Height)
		}
		wall := c.state.Entity(el.To).Element()
		// Where rooms are drawn by their faces, an opening stands between two of them, and may pass the ends of either.
		points, reach := el.Ends[:], plans.Snap+geometry.Tolerance
		if level.Gap > 0 {
			points, reach = []geometry.Vec{geometry.Mean(points)}, looseReach
		}
		if slices.ContainsFunc(points, func(p geometry.Vec) bool { return wall.Distance(p) > reach }) {
			return fault.Refuse("the opening %s at %s is not within its wall %s, which runs from %s to %s", el.ID, middleOf(&el), wall.ID, plans.Where(wall.Ends[0]), plans.Where(wall.Ends[1]))
		}
		if level.Gap > 0 {
			continue
		}
		if wall.Virtual {
			return fault.Refuse("the opening %s at %s is in the virtual wall %s", el.ID, middleOf(&el), wall.ID)
		}
		for _, other := range earlier[wall.ID] {
			across := (el.Length()+other.Length())/2 - geometry.Mean(el.Ends[:]).Sub(geometry.Mean(other.Ends[:])).Len()
			if up := min(el.Base+el.Height, other.Base+other.Height) - max(el.Base, other.Base); min(across, up) > reach {
				return fault.Refuse("the openings %s and %s overlap, at %s", other.ID, el.ID, middleOf(&el))
			}
		}
		earlier[wall.ID] = append(earlier[wall.ID], el)
	}
	return nil
}

package layouts

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/internal/base/fault"
)

func middleOf(el *aggregates.Element) string { return plans.Where(geometry.Mean(el.Ends[:])) }

// checkOpenings refuses a change of level that leaves an opening outside its wall.
func (dr *Drawer) checkOpenings() error {
	c := checker{dr.State, dr.plan.Layout, map[aggregates.Role][]aggregates.Element{aggregates.RoleOpening: dr.plan.All(aggregates.RoleOpening)}}
	if err := c.openings(); err != nil {
		return fmt.Errorf("%w; change or remove it first", err)
	}
	return nil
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

package layouts

import (
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A Room is a polygon of inner faces.
type Room struct {
	Name    string
	Classes []string
	Corners []geometry.Vec
}

// Trace draws rooms from their polygons, each with its own walls where they are apart. What they close in between them is masonry.
func (dr *Drawer) Trace(rooms []Room) error {
	if len(dr.elements()) > 0 {
		return fault.Refuse("%s has a plan already: name another level, or an alternative", dr.plan.Level)
	}
	for _, room := range rooms {
		corners := slices.CompactFunc(append(slices.Clone(room.Corners), room.Corners[0]), func(a, b geometry.Vec) bool { return a.Sub(b).Len() <= 2*plans.Snap })
		if len(corners) < 4 || math.Abs(polygons.Area(corners)) < 0.01 {
			return fault.Refuse("the room %q has no area: give at least three corners, in metres", room.Name)
		}
		if err := dr.Draw(dr.plan.Level+"."+room.Name+".wall", corners, false, nil); err != nil {
			return fmt.Errorf("the room %q: %w", room.Name, err)
		}
	}
	named := map[int]string{}
	for _, space := range dr.plan.All(aggregates.RoleSpace) {
		outline := plans.OutlineOf(space.ID, dr.plan.Bounding(space.ID))
		inside := spaces.Middle(outline.Rings)
		i := slices.IndexFunc(rooms, func(room Room) bool { return polygons.Holds(room.Corners, inside) })
		classes := []string{spaces.Masonry}
		if i >= 0 && outline.Area > math.Abs(polygons.Area(rooms[i].Corners))/2 && named[i] == "" {
			named[i], classes = space.ID, rooms[i].Classes
			if err := dr.Rename(space.ID, rooms[i].Name); err != nil {
				return err
			}
		}
		if err := dr.Classify(space.ID, classes, nil); err != nil {
			return err
		}
	}
	for i, room := range rooms {
		if named[i] == "" {
			return fault.Refuse("the room %q overlaps another, or crosses itself, near %s: mend its corners", room.Name, plans.Where(room.Corners[0]))
		}
	}
	return nil
}

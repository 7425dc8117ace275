package rooms

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/projections/spaces"
)

func (of *subject) floorArea() events.Value {
	total := 0.0
	for _, space := range of.Spaces {
		if of.holds(space.Level, space.ID) {
			total += space.Area
		}
	}
	return aggregates.MeasureValue(total, 2)
}

// breadth is the diameter of the widest circle that fits in a space, found by climbing from its middle.
func (of *subject) breadth() events.Value {
	rings := of.space().Outline.Rings
	if len(rings) == 0 {
		return events.Value{}
	}
	clearance := func(p geometry.Vec) float64 {
		least := math.Inf(1)
		for _, ring := range rings {
			for i := range ring {
				least = min(least, (&plans.Wall{Ends: [2]geometry.Vec{ring[i], ring[(i+1)%len(ring)]}}).Distance(p))
			}
		}
		return least
	}
	at := spaces.Middle(rings)
	best := clearance(at)
	for step := best; step > 1e-4; step *= 0.9 { // no step is longer than the clearance, so none crosses a wall
		for turn := range 16 {
			y, x := math.Sincos(float64(turn) * math.Pi / 8)
			next := at.Add(geometry.Vec{x, y}.Times(step))
			if c := clearance(next); c > best {
				at, best = next, c
			}
		}
	}
	return aggregates.MeasureValue(math.Round(200*best)/100, 1)
}

// daylight returns the area of a space's windows and balcony doors, and the points of the compass to which they look.
// They count if they give on the outside, or on a space of one of the classes.
func (s *Surveyor) daylight(of *subject, classes []expression.Term) (glazing, outlook events.Value) {
	area, points := 0.0, []events.Value{}
	for _, o := range of.Openings {
		side := slices.Index(o.Between[:], of.ID)
		if side < 0 || o.Kind != spaces.Window && o.Kind != spaces.BalconyDoor {
			continue
		}
		beyond := s.Reader.Entity(o.Between[1-side], "")
		if beyond.ID != spaces.Outside && !slices.ContainsFunc(classes, func(class expression.Term) bool { return beyond.Is(class.Value.Text()) }) {
			continue
		}
		const within = 0.4 // deeper than a wall is thick
		out := geometry.Up.Cross(o.Element.Along())
		if polygons.Covers(of.space().Outline.Rings, geometry.Mean(o.Element.Ends[:]).Add(out.Times(within))) {
			out = out.Times(-1)
		}
		if area += o.Area; !slices.ContainsFunc(points, compass(out).Equal) {
			points = append(points, compass(out))
		}
	}
	return aggregates.MeasureValue(area, 2), events.List(points...)
}

// compass takes y for north.
func compass(towards geometry.Vec) events.Value {
	return events.Text([...]string{"east", "north", "west", "south"}[int(math.Round(math.Atan2(towards[1], towards[0])/(math.Pi/2))+4)%4])
}

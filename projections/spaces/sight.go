package spaces

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// Walk returns the shortest way on foot from the middle of one space to that of another, and the spaces on it.
// It keeps within each room, and passes through the middle of each door or virtual wall. The outside is reached at its door, and is no short cut.
func (v *Survey) Walk(from, to string) (metres float64, through []string) {
	type stop struct {
		space string
		at    geometry.Vec
	}
	stops, exits := map[string][]geometry.Vec{}, map[stop][]link{}
	for _, l := range v.links {
		for side, space := range l.between {
			here := stop{space, l.at[side].Flat()}
			stops[space], exits[here] = append(stops[space], here.at), append(exits[here], link{[2]string{space, l.between[1-side]}, [2]geometry.Vec{l.at[side], l.at[1-side]}})
		}
	}
	reached, before, done := map[stop]float64{}, map[stop]stop{}, map[stop]bool{}
	var open []stop
	reach := func(next, by stop, distance float64) {
		if known, ok := reached[next]; !ok {
			open = append(open, next)
		} else if known <= distance {
			return
		}
		reached[next], before[next] = distance, by
	}
	goal := stop{space: to}
	if to != Outside {
		goal.at = Middle(v.byID[to].Outline.Rings)
		stops[to] = append(stops[to], goal.at)
	}
	starts := stops[Outside]
	if from != Outside {
		starts = []geometry.Vec{Middle(v.byID[from].Outline.Rings)}
	}
	for _, at := range starts {
		reach(stop{from, at}, stop{}, 0)
	}
	for len(open) > 0 {
		here := slices.MinFunc(open, func(a, b stop) int { return cmp.Compare(reached[a], reached[b]) })
		open, done[here] = slices.DeleteFunc(open, func(s stop) bool { return s == here }), true
		if here == goal || to == Outside && here.space == Outside {
			for at := here; at.space != ""; at = before[at] {
				through = append(through, at.space)
			}
			slices.Reverse(through)
			return reached[here], slices.Compact(through)
		}
		for _, l := range exits[here] {
			reach(stop{l.between[1], l.at[1].Flat()}, here, reached[here]+l.at[1].Sub(l.at[0]).Len())
		}
		if space := v.byID[here.space]; space != nil {
			for _, at := range append(space.corners(), stops[here.space]...) {
				if next := (stop{here.space, at}); !done[next] && space.isClear(here.at, at) {
					reach(next, here, reached[here]+at.Sub(here.at).Len())
				}
			}
		}
	}
	return 0, nil
}

// corners returns a point just clear of each corner that juts into the space.
func (s *Space) corners() (points []geometry.Vec) {
	const clearance = 1e-4
	direction := func(f plans.Surface) geometry.Vec { return f.Along().Times(float64(1 - 2*f.Side)) }
	for _, in := range s.Outline.Surfaces {
		for _, out := range s.Outline.Surfaces {
			if corner := in.Ends[1-in.Side]; corner == out.Ends[out.Side] && (direction(in).Cross(direction(out))[2] < -1e-6 || in.ID == out.ID) {
				points = append(points, corner.Add(direction(in).Sub(direction(out)).Unit().Times(clearance)))
			}
		}
	}
	return points
}

// isClear reports whether the way between two points keeps within the space. Its ends may be in doorways.
func (s *Space) isClear(a, b geometry.Vec) bool {
	const doorway = 0.25
	for _, surface := range s.Outline.Surfaces {
		if at, ok := plans.Crossing([2]geometry.Vec{a, b}, surface.Ends); ok {
			end := slices.MinFunc([]geometry.Vec{a, b}, func(p, q geometry.Vec) int { return cmp.Compare(p.Sub(at).Len(), q.Sub(at).Len()) })
			if distance := surface.Distance(end); distance > plans.Snap/10 && (distance > doorway || polygons.Covers(s.Outline.Rings, end)) {
				return false
			}
		}
	}
	middle := geometry.Mean([]geometry.Vec{a, b})
	return polygons.Covers(s.Outline.Rings, middle) || slices.ContainsFunc(s.Outline.Surfaces, func(f plans.Surface) bool { return f.Distance(middle) <= doorway })
}

// Visible returns the share of one space's floor that is seen from a point in another, on average, with all doors open.
// It is taken between about 100 points in each.
func (v *Survey) Visible(from, to string) float64 {
	a, b := v.byID[from], v.byID[to]
	if a.Level != b.Level || len(a.Outline.Rings) == 0 || len(b.Outline.Rings) == 0 {
		return 0
	}
	eyes, targets := a.samples(), b.samples()
	box := geometry.BoxOf(slices.Concat(eyes, targets)...)
	walls := slices.DeleteFunc(slices.Clone(v.Walls), func(w *Wall) bool {
		return w.Virtual || w.Level != a.Level || !geometry.BoxOf(w.Line.Ends[:]...).Meets(box)
	})
	openings := slices.DeleteFunc(slices.Clone(v.Openings), func(o *Opening) bool {
		return o.Element.Level != a.Level || !geometry.BoxOf(o.Element.Ends[:]...).Grown(1).Meets(box)
	})
	seen := 0
	for _, eye := range eyes {
		for _, target := range targets {
			line := [2]geometry.Vec{eye, target}
			if !slices.ContainsFunc(walls, func(w *Wall) bool {
				at, crosses := plans.Crossing(line, w.Line.Ends)
				return crosses && !slices.ContainsFunc(openings, func(o *Opening) bool { return o.lets(at, w) })
			}) {
				seen++
			}
		}
	}
	return float64(seen) / float64(len(eyes)*len(targets))
}

// lets reports whether a point of a wall is in the opening. Where rooms are drawn apart, that pierces the faces of both.
func (o *Opening) lets(at geometry.Vec, w *Wall) bool {
	offset, along := at.Sub(geometry.Mean(o.Element.Ends[:])), o.Element.Along()
	depth := math.Abs(offset.Cross(along)[2])
	return math.Abs(offset.Dot(along)) < o.Width/2 && (w.ID == o.Wall || depth < 0.25 && math.Abs(w.Line.Along().Dot(along)) > 0.98 && slices.Contains(w.Line.Sides[:], plans.Outside))
}

// samples returns points spread evenly over the floor, by a sequence that lines up with no wall.
func (s *Space) samples() (points []geometry.Vec) {
	const wanted, plastic = 100, 1.32471795724474602596
	box := geometry.BoxOf(s.Outline.Rings[0]...)
	for i := 1.0; len(points) < wanted && i < 100*wanted; i++ {
		p := box.Min.Add(geometry.Vec{math.Mod(i/plastic, 1) * (box.Max[0] - box.Min[0]), math.Mod(i/(plastic*plastic), 1) * (box.Max[1] - box.Min[1])})
		if polygons.Covers(s.Outline.Rings, p) {
			points = append(points, p)
		}
	}
	return append(points, Middle(s.Outline.Rings))
}

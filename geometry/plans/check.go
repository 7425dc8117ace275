package plans

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/polygons"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Check returns the area of each space, or the first place at which some walls are no plan.
// It works the faces out afresh from the walls' ends, and so does not rest on the [Editor] being right.
func Check(walls []Wall) (areas map[string]float64, err error) {
	if err := checkMeetings(walls); err != nil {
		return nil, err
	}
	var rooms, islands []circuit
	areas = map[string]float64{}
	for _, c := range circuits(walls) {
		for _, s := range c.surfaces {
			if space := s.Sides[s.Side]; space != c.space() {
				return nil, fault.Refuse("no wall parts %s from %s, by the wall %s at %s", called(space), called(c.space()), s.ID, Where(geometry.Mean(s.Ends[:])))
			}
		}
		switch {
		case c.area <= 0:
			islands = append(islands, c)
		case c.space() == Outside:
			return nil, fault.Refuse("the walls at %s, among them %s, close a room that is no space", Where(c.ring[0]), c.surfaces[0].ID)
		case areas[c.space()] > 0:
			return nil, fault.Refuse("%s is in two pieces, one of them by the wall %s at %s", c.space(), c.surfaces[0].ID, Where(c.ring[0]))
		default:
			rooms, areas[c.space()] = append(rooms, c), c.area
		}
	}
	slices.SortStableFunc(rooms, func(a, b circuit) int { return cmp.Compare(a.area, b.area) })
	for _, island := range islands {
		round := Outside
		if i := slices.IndexFunc(rooms, func(room circuit) bool {
			return room.group != island.group && polygons.Holds(room.ring, island.ring[0])
		}); i >= 0 {
			round = rooms[i].space()
			areas[round] += island.area
		}
		if island.space() != round {
			return nil, fault.Refuse("the wall %s at %s stands in %s, but bounds %s", island.surfaces[0].ID, Where(island.ring[0]), called(round), called(island.space()))
		}
	}
	return areas, nil
}

func called(space string) string { return cmp.Or(space, "the outside") }

// checkMeetings makes sure that walls meet only at their ends.
func checkMeetings(walls []Wall) error {
	west := func(w *Wall) float64 { return min(w.Ends[0][0], w.Ends[1][0]) }
	walls = slices.SortedStableFunc(slices.Values(walls), func(a, b Wall) int { return cmp.Compare(west(&a), west(&b)) })
	for i := range walls {
		a := &walls[i]
		if !(a.Length() > 0 && a.Length() <= MaxLength+2*Snap) {
			return fault.Refuse("the wall %s at %s has no length, or is over %g m long", a.ID, Where(a.Ends[0]), MaxLength)
		}
		box := geometry.BoxOf(a.Ends[:]...).Grown(Snap)
		for j := i + 1; j < len(walls) && west(&walls[j]) <= box.Max[0]; j++ {
			b := &walls[j]
			if min(b.Ends[0][1], b.Ends[1][1]) > box.Max[1] || max(b.Ends[0][1], b.Ends[1][1]) < box.Min[1] {
				continue
			}
			if at, met := strayMeeting(a, b); met {
				return fault.Refuse("the walls %s and %s meet at %s, and not just end to end", a.ID, b.ID, Where(at))
			}
		}
	}
	return nil
}

// strayMeeting returns a point that two walls have in common, other than an end of both.
func strayMeeting(a, b *Wall) (at geometry.Vec, met bool) {
	if a.Ends == b.Ends || a.Ends == [2]geometry.Vec{b.Ends[1], b.Ends[0]} {
		return geometry.Mean(a.Ends[:]), true
	}
	for _, pair := range [...][2]*Wall{{a, b}, {b, a}} {
		for _, end := range pair[0].Ends {
			if !slices.Contains(pair[1].Ends[:], end) && pair[1].Distance(end) <= geometry.Tolerance {
				return end, true
			}
		}
	}
	if slices.Contains(a.Ends[:], b.Ends[0]) || slices.Contains(a.Ends[:], b.Ends[1]) {
		return at, false
	}
	return Crossing(a.Ends, b.Ends)
}

// A circuit is a walk round a face with the walls on one's right: anticlockwise in a room, and clockwise round an island.
type circuit struct {
	surfaces []Surface
	ring     []geometry.Vec
	area     float64
	group    int // the same for all circuits of walls that are connected
}

func (c *circuit) space() string { return c.surfaces[0].Sides[c.surfaces[0].Side] }

// circuits returns every circuit. It numbers the sides of wall i as 2i and 2i+1.
func circuits(walls []Wall) (all []circuit) {
	tail := func(h int) geometry.Vec { return walls[h/2].Ends[h%2] }
	bearing := func(h int) float64 { way := tail(h ^ 1).Sub(tail(h)); return math.Atan2(way[1], way[0]) }
	fans := map[geometry.Vec][]int{}
	for h := range 2 * len(walls) {
		fans[tail(h)] = append(fans[tail(h)], h)
	}
	next := make([]int, 2*len(walls))
	for _, fan := range fans {
		slices.SortFunc(fan, func(a, b int) int { return cmp.Compare(bearing(a), bearing(b)) })
		for i, h := range fan {
			next[fan[(i+1)%len(fan)]^1] = h
		}
	}
	walked := make([]int, len(next)) // the number of each side's circuit, from 1
	for group := range next {
		for waiting := []int{group}; len(waiting) > 0; waiting = waiting[1:] {
			first, c := waiting[0], circuit{group: group}
			if walked[first] != 0 {
				continue
			}
			var sides []int
			for h := first; walked[h] == 0; h = next[h] {
				walked[h], sides, waiting = len(all)+1, append(sides, h), append(waiting, h^1)
			}
			for _, h := range sides {
				c.surfaces, c.ring = append(c.surfaces, Surface{walls[h/2], h % 2}), append(c.ring, tail(h))
				if walked[h^1] != walked[h] { // so that walls which close nothing have no area at all
					c.area += cross(tail(h).Sub(tail(first)), tail(h^1).Sub(tail(first))) / 2
				}
			}
			all = append(all, c)
		}
	}
	return all
}

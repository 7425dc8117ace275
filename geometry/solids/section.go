package solids

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// joint is how far apart the ends of two lines may be and still meet, in metres.
const joint = 1e-3

type square [2]int64

func squareOf(p geometry.Vec) square {
	const offRound = 0.377 // keeps the sides of squares away from round sizes
	return square{int64(math.Floor(p[0]/joint + offRound)), int64(math.Floor(p[1]/joint + offRound))}
}

// Section returns the rings in which a level plane cuts a mesh, in plan, the largest first. Outlines run anticlockwise, and holes the other way.
func Section(m *meshes.Mesh, at meshes.Placement, height float64) (rings [][]geometry.Vec) {
	var lines [][2]geometry.Vec
	starts := map[square][]int{}
	for _, f := range facesOf(m, at) {
		var line [2]geometry.Vec
		cut := false
		for i, a := range f.corners {
			b := f.corners[(i+1)%3]
			if a[2] > height == (b[2] > height) {
				continue
			}
			end := 1
			if a[2] > height {
				end, a, b = 0, b, a
			}
			line[end], cut = a.Add(b.Sub(a).Times((height-a[2])/(b[2]-a[2]))).Flat(), true
		}
		if cut && line[0] != line[1] {
			starts[squareOf(line[0])], lines = append(starts[squareOf(line[0])], len(lines)), append(lines, line)
		}
	}
	c := chain{lines: lines, starts: starts, used: make([]bool, len(lines))}
	seen := map[[3]square]bool{} // some files hold a solid twice
	for first := range lines {
		ring := corners(c.from(first))
		if len(ring) < 3 {
			continue
		}
		box := geometry.BoxOf(ring...)
		if key := [3]square{squareOf(box.Min), squareOf(box.Max), squareOf(geometry.Vec{polygons.Area(ring)})}; !seen[key] {
			seen[key], rings = true, append(rings, ring)
		}
	}
	slices.SortStableFunc(rings, func(a, b []geometry.Vec) int {
		return cmp.Compare(math.Abs(polygons.Area(b)), math.Abs(polygons.Area(a)))
	})
	insideOut := len(rings) > 0 && polygons.Area(rings[0]) < 0
	for i, ring := range rings {
		if c.mended && len(rings) <= maxMended { // its faces do not tell which side is in
			insideOut = polygons.Covers(rings[:i], geometry.Mean(ring[:2])) == (polygons.Area(ring) > 0)
		}
		if insideOut {
			slices.Reverse(ring)
		}
	}
	return rings
}

// maxMended bounds the lines of a section whose gaps are bridged, as each gap is sought among them all.
const maxMended = 2000

// A chain joins lines end to end.
type chain struct {
	lines  [][2]geometry.Vec
	starts map[square][]int
	used   []bool
	mended bool // some face is missing, or turned the wrong way
}

func (c *chain) from(first int) (ring []geometry.Vec) {
	for i := first; i >= 0 && !c.used[i]; {
		c.used[i], ring = true, append(ring, c.lines[i][0])
		end := c.lines[i][1]
		home, at := end.Sub(ring[0]).Len(), squareOf(end)
		nearest := min(joint, home)
		i = -1
		for n := range int64(9) {
			for _, j := range c.starts[square{at[0] + n%3 - 1, at[1] + n/3 - 1}] {
				if distance := c.lines[j][0].Sub(end).Len(); !c.used[j] && distance < nearest {
					i, nearest = j, distance
				}
			}
		}
		if i >= 0 {
			continue
		}
		if ring = append(ring, end); home > joint && len(c.lines) <= maxMended {
			i, c.mended = c.nearest(end, home), true
		}
	}
	return ring
}

// nearest returns the unused line that has an end nearest to a point, turned to start there, or -1 if none is within reach.
func (c *chain) nearest(p geometry.Vec, reach float64) int {
	best, side := -1, 0
	for i, line := range c.lines {
		for end := range line {
			if distance := line[end].Sub(p).Len(); !c.used[i] && distance < reach {
				best, side, reach = i, end, distance
			}
		}
	}
	if side == 1 {
		slices.Reverse(c.lines[best][:])
	}
	return best
}

// corners leaves out the points at which a ring does not turn.
func corners(ring []geometry.Vec) (kept []geometry.Vec) {
	straight := func(a, b, c geometry.Vec) bool {
		return c.Sub(a).Unit().Cross(b.Sub(a)).Len() <= 5*geometry.Tolerance
	}
	for _, p := range ring {
		for len(kept) > 1 && straight(kept[len(kept)-2], kept[len(kept)-1], p) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, p.Tidy())
	}
	for n := len(kept); n > 2; n = len(kept) {
		switch {
		case straight(kept[n-2], kept[n-1], kept[0]):
			kept = kept[:n-1]
		case straight(kept[n-1], kept[0], kept[1]):
			kept = kept[1:]
		default:
			return kept
		}
	}
	return kept
}

// Tops returns the edges, in plan, of a mesh's level faces that look up from between two heights: the treads of a stair, the top of a table.
func Tops(m *meshes.Mesh, at meshes.Placement, low, high float64) (edges [][2]geometry.Vec) {
	round := func(p geometry.Vec) geometry.Vec {
		return geometry.Vec{math.Round(p[0]/joint) * joint, math.Round(p[1]/joint) * joint, math.Round(p[2]/joint) * joint}
	}
	sides := map[[2]geometry.Vec]bool{}
	for _, f := range facesOf(m, at) {
		if f.normal[2] < 0.999 || f.corners[0][2] < low || f.corners[0][2] > high {
			continue
		}
		for i, a := range f.corners {
			edge := [2]geometry.Vec{round(a), round(f.corners[(i+1)%3])}
			sides[edge], edges = true, append(edges, edge)
		}
	}
	return slices.DeleteFunc(edges, func(edge [2]geometry.Vec) bool { return sides[[2]geometry.Vec{edge[1], edge[0]}] })
}

// Package polygons works on rings of points in plan. The first ring of a polygon is its outline, and any others are holes.
package polygons

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

func turn(a, b, c geometry.Vec) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

// Area is positive for a ring that runs anticlockwise.
func Area(ring []geometry.Vec) (sum float64) {
	for i := 2; i < len(ring); i++ {
		sum += turn(ring[0], ring[i-1], ring[i]) / 2
	}
	return sum
}

// Holds reports whether a point that is not on a ring is within it.
func Holds(ring []geometry.Vec, p geometry.Vec) (inside bool) {
	for i, a := range ring {
		if b := ring[(i+1)%len(ring)]; a[1] > p[1] != (b[1] > p[1]) && turn(a, b, p) > 0 == (b[1] > a[1]) {
			inside = !inside
		}
	}
	return inside
}

// Covers reports whether a point is within a polygon, and in none of its holes.
func Covers(rings [][]geometry.Vec, p geometry.Vec) (inside bool) {
	for _, ring := range rings {
		inside = inside != Holds(ring, p)
	}
	return inside
}

// Triangles cuts a polygon into triangles that run anticlockwise and have no corners but its own.
// The rings may run either way, and may touch. Heights are carried along, and play no part.
func Triangles(rings [][]geometry.Vec) [][3]geometry.Vec {
	return TrianglesWithin(new(math.MaxInt), rings)
}

// TrianglesWithin is [Triangles] with an allowance of comparisons, from which it takes those it makes.
// It has given up if that ends below zero.
func TrianglesWithin(work *int, rings [][]geometry.Vec) (triangles [][3]geometry.Vec) {
	if len(rings) == 0 {
		return nil
	}
	ring := bridged(work, rings)
	at := func(i int) geometry.Vec { return ring[(i+len(ring))%len(ring)] }
	for i, misses := 0, 0; len(ring) > 2 && *work >= 0; i++ {
		*work -= 1 + len(ring)/4
		i %= len(ring)
		a, b, c := at(i-1), at(i), at(i+1)
		flat := math.Abs(turn(a, b, c)) <= 1e-9*(b.Sub(a).Len()+c.Sub(b).Len())
		// A ring that crosses itself may have no ear. Then any corner goes, so as to end.
		if misses++; !flat && misses <= 2*len(ring) && !isEar(ring, i, misses > len(ring)) {
			continue
		}
		if !flat && turn(a, b, c) > 0 {
			triangles = append(triangles, [3]geometry.Vec{a, b, c})
		}
		ring, misses = slices.Delete(ring, i, i+1), 0
	}
	return triangles
}

// isEar reports whether a corner can be cut off. If lenient, it overlooks points that only touch the triangle.
func isEar(ring []geometry.Vec, i int, lenient bool) bool {
	n := len(ring)
	corners := [3]geometry.Vec{ring[(i+n-1)%n], ring[i], ring[(i+1)%n]}
	if turn(corners[0], corners[1], corners[2]) <= 0 {
		return false
	}
	box, margin := geometry.BoxOf(corners[:]...), -1e-9
	if lenient {
		margin = 1e-9
	}
	for j := range ring {
		if x, y := ring[j][0], ring[j][1]; x < box.Min[0] || x > box.Max[0] || y < box.Min[1] || y > box.Max[1] {
			continue
		}
		p := ring[j]
		k := slices.IndexFunc(corners[:], func(corner geometry.Vec) bool { return corner.Flat() == p.Flat() })
		if k < 0 && min(turn(corners[0], corners[1], p), turn(corners[1], corners[2], p), turn(corners[2], corners[0], p)) > margin {
			return false
		}
		// Where the ring comes by a corner a second time, neither of its edges may lead in.
		for _, q := range [...]geometry.Vec{ring[(j+n-1)%n], ring[(j+1)%n]} {
			if k >= 0 && turn(p, corners[(k+1)%3], q) > 1e-9 && turn(corners[(k+2)%3], p, q) > 1e-9 {
				return false
			}
		}
	}
	return true
}

// bridged returns a polygon as one ring, which goes out to each hole and back.
func bridged(work *int, rings [][]geometry.Vec) []geometry.Vec {
	oriented := func(ring []geometry.Vec, sign float64) []geometry.Vec {
		if ring = slices.Clone(ring); Area(ring)*sign < 0 {
			slices.Reverse(ring)
		}
		return ring
	}
	var holes [][]geometry.Vec
	for _, ring := range rings[1:] {
		if hole := oriented(ring, -1); len(hole) > 2 {
			west := slices.Index(hole, slices.MinFunc(hole, func(a, b geometry.Vec) int { return slices.Compare(a[:], b[:]) }))
			holes = append(holes, slices.Concat(hole[west:], hole[:west+1]))
		}
	}
	// From the west, so that no hole which is still to come is in the way of a bridge.
	slices.SortFunc(holes, func(a, b []geometry.Vec) int { return slices.Compare(a[0][:], b[0][:]) })
	ring := oriented(rings[0], 1)
	for _, hole := range holes {
		if i := landing(work, ring, hole[0]); i >= 0 {
			ring = slices.Concat(ring[:i+1], hole, ring[i:])
		}
	}
	return ring
}

// landing returns the nearest corner of a ring, no farther east, that can be seen from a point within it.
func landing(work *int, ring []geometry.Vec, from geometry.Vec) int {
	n := len(ring)
	if *work -= 8 * n; *work < 0 {
		return -1
	}
	order, distances := make([]int, n), make([]float64, n)
	for i := range order {
		order[i] = i
		distances[i] = ring[i].Sub(from).Flat().Len()
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(distances[a], distances[b]), a-b) })
	for _, i := range order {
		before, p, after := ring[(i+n-1)%n], ring[i], ring[(i+1)%n]
		left, right := turn(before, p, from) > 0, turn(p, after, from) > 0
		if p.Flat() == from.Flat() {
			return i
		}
		if p[0] > from[0] || !(left && right || (left || right) && turn(before, p, after) < 0) {
			continue
		}
		if *work -= n; *work < 0 {
			break
		}
		unblocked := true
		for j, a := range ring {
			b := ring[(j+1)%n]
			unblocked = unblocked && (turn(from, p, a)*turn(from, p, b) >= 0 || turn(a, b, from)*turn(a, b, p) >= 0)
		}
		if unblocked {
			return i
		}
	}
	return -1
}

package contacts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
)

func cube() *meshes.Mesh {
	return solids.Mesh([]cells.Piece{cells.Block(geometry.Box{Max: geometry.Vec{1, 1, 1}})}, geometry.Vec{})
}

func at(x, y, z float64) meshes.Placement {
	p := meshes.InPlace
	p.Origin = geometry.Vec{x, y, z}
	return p
}

func TestHowACubeMeetsAnother(t *testing.T) {
	const within, beyond = 1 + 0.98*Gap, 1 + 1.02*Gap
	diagonal := func(distance, axes float64) float64 { return 1 + (distance-1)/math.Sqrt(axes) }
	onEdge := func(z float64) meshes.Placement { // turned 45° about x, with its lowest edge at that height
		return meshes.Placement{Origin: geometry.Vec{0, 0.5, z}, X: geometry.Vec{1, 0, 0}, Z: geometry.Vec{0, -1, 1}.Unit()}
	}
	for _, c := range []struct {
		what        string
		at          meshes.Placement
		touches, on bool
	}{
		{"on it", at(0.2, 0.3, 1), true, true},
		{"just over it", at(0.2, 0.3, within), true, true},
		{"over it", at(0.2, 0.3, beyond), false, false},
		{"under it", at(0, 0, -1), true, false},
		{"beside it", at(within, 0.5, 0), true, false},
		{"clear of its side", at(beyond, 0.5, 0), false, false},
		{"through it", at(0.5, 0.5, 0.5), true, false},
		{"in the same place", at(0, 0, 0), true, false},
		{"edge to edge", at(1, 0, 1), true, false},
		{"on 2 cm² of it", at(0.99, 0.98, 1), true, true},
		{"on half a cm² of it", at(0.99, 0.995, 1), true, false},
		{"near its edge", at(diagonal(within, 2), diagonal(within, 2), 0), true, false},
		{"clear of its edge", at(diagonal(beyond, 2), diagonal(beyond, 2), 0), false, false},
		{"near its corner", at(diagonal(within, 3), diagonal(within, 3), diagonal(within, 3)), true, false},
		{"clear of its corner", at(diagonal(beyond, 3), diagonal(beyond, 3), diagonal(beyond, 3)), false, false},
		{"on its own edge", onEdge(1), true, true},
		{"over it on its own edge", onEdge(beyond), false, false},
	} {
		for _, isInsideOut := range []bool{false, true} {
			mesh := cube()
			for i := range mesh.Triangles {
				if isInsideOut {
					slices.Reverse(mesh.Triangles[i][:])
				}
			}
			a, b := surfaceOf(mesh, c.at), surfaceOf(cube(), meshes.InPlace)
			search := pairSearch{left: maxTrianglePairs}
			if touches, back, on := search.touch(a, b), search.touch(b, a), search.liesOn(a, b); touches != c.touches || back != c.touches || on != c.on {
				t.Errorf("%s, inside out %t: touches %t, and back %t, lies on it %t; want %t and %t", c.what, isInsideOut, touches, back, on, c.touches, c.on)
			}
		}
	}
}

// The distance between two triangles is convex in a point of each, so a search that narrows finds it.
func distanceBySearch(a, b *triangle) float64 {
	point := func(t *triangle, u, v float64) geometry.Vec {
		return t.corners[0].Add(t.corners[1].Sub(t.corners[0]).Times(u)).Add(t.corners[2].Sub(t.corners[0]).Times(v))
	}
	least := func(most float64, f func(float64) float64) float64 {
		const golden = 0.618033988749895
		low, high := 0.0, most
		x, y := high-golden*(high-low), low+golden*(high-low)
		fx, fy := f(x), f(y)
		for range 11 {
			if fx < fy {
				high, y, fy = y, x, fx
				x = high - golden*(high-low)
				fx = f(x)
			} else {
				low, x, fx = x, y, fy
				y = low + golden*(high-low)
				fy = f(y)
			}
		}
		return min(fx, fy)
	}
	return least(1, func(u float64) float64 {
		return least(1-u, func(v float64) float64 {
			return least(1, func(s float64) float64 {
				return least(1-s, func(t float64) float64 { return point(a, u, v).Sub(point(b, s, t)).Len() })
			})
		})
	})
}

func TestTrianglesAreNearIfTheirDistanceIsWithinTheGap(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[bool]int{}
	some := func() *triangle {
		mesh := &meshes.Mesh{Triangles: [][3]uint32{{0, 1, 2}}}
		for range 3 {
			mesh.Points = append(mesh.Points, geometry.Vec{random.Float64(), random.Float64(), random.Float64()}.Times(6*Gap))
		}
		return surfaceOf(mesh, meshes.InPlace)[0]
	}
	for range 300 {
		a, b := some(), some()
		distance := distanceBySearch(a, b)
		if math.Abs(distance-Gap) < Gap/10 { // which the search is too coarse to tell
			continue
		}
		seen[distance < Gap]++
		if a.isNear(b) != (distance < Gap) {
			t.Errorf("%v and %v are %g m apart, and near: %t", a.corners, b.corners, distance, a.isNear(b))
		}
	}
	if min(seen[true], seen[false]) < 50 {
		t.Errorf("the cases are lopsided: %v", seen)
	}
}

func TestASearchEndsWhenItHasTriedItsShare(t *testing.T) {
	a, b := surfaceOf(cube(), meshes.InPlace), surfaceOf(cube(), at(0.001, 0, 0))
	search, tried := pairSearch{left: 10}, 0
	if search.find(a, b, func(_, _ *triangle) bool { tried++; return false }) || search.left > 0 || tried > fewPairs {
		t.Errorf("it has tried %d pairs, and has %d left", tried, search.left)
	}
}

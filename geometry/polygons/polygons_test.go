package polygons_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/polygons"
)

type (
	vec  = geometry.Vec
	ring = []geometry.Vec
)

func square(x, y, side float64) ring {
	return ring{{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}}
}

// tiles tests that a polygon's triangles have its area and its corners, and cover each point of it once and no other.
func tiles(t *testing.T, r *rand.Rand, rings []ring, want float64) {
	t.Helper()
	triangles, corners, sum := polygons.Triangles(rings), slices.Concat(rings...), 0.0
	for _, triangle := range triangles {
		area := polygons.Area(triangle[:])
		if sum += area; area <= 0 || slices.ContainsFunc(triangle[:], func(p vec) bool { return !slices.Contains(corners, p) }) {
			t.Fatalf("%v runs clockwise, or has a corner that is not of %v", triangle, rings)
		}
	}
	if math.Abs(sum-want) > 1e-6 {
		t.Fatalf("the triangles of %v have an area of %g, want %g", rings, sum, want)
	}
	box := geometry.BoxOf(corners...)
	for range 30 {
		size := box.Max.Sub(box.Min)
		p, times := box.Min.Add(vec{size[0] * r.Float64(), size[1] * r.Float64()}), 0
		for _, triangle := range triangles {
			if polygons.Holds(triangle[:], p) {
				times++
			}
		}
		if times > 1 || polygons.Covers(rings, p) != (times == 1) {
			t.Fatalf("%v is in %d triangles of %v", p, times, rings)
		}
	}
}

func TestTrianglesOfAwkwardPolygons(t *testing.T) {
	for name, c := range map[string]struct {
		rings []ring
		area  float64
	}{
		"clockwise":              {[]ring{{{0, 0}, {0, 2}, {3, 2}, {3, 0}}}, 6},
		"corners in a line":      {[]ring{{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 1}}}, 2},
		"comb":                   {[]ring{{{0, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}}}, 11},
		"slit":                   {[]ring{{{0, 0}, {2, 0}, {2, 3}, {2, 0}, {4, 0}, {4, 4}, {0, 4}}}, 16},
		"bent slit":              {[]ring{{{0, 0}, {2, 0}, {2, 2}, {3, 3}, {2, 2}, {2, 0}, {4, 0}, {4, 4}, {0, 4}}}, 16},
		"slit to a hole":         {[]ring{{{0, 0}, {1, 1}, {1, 3}, {3, 3}, {3, 1}, {1, 1}, {0, 0}, {4, 0}, {4, 4}, {0, 4}}}, 12},
		"holes in a row":         {[]ring{square(0, 0, 7), square(1, 1, 1), square(3, 1, 1), square(5, 1, 1), square(1, 3, 1)}, 45},
		"holes that touch":       {[]ring{square(0, 0, 5), square(1, 1, 1), square(2, 2, 1), square(3, 1, 1)}, 22},
		"hole at a corner":       {[]ring{square(0, 0, 4), {{0, 0}, {2, 1}, {1, 2}}}, 14.5},
		"hole at the far corner": {[]ring{square(0, 0, 4), {{4, 4}, {2, 3}, {3, 2}}}, 14.5},
		"no area":                {[]ring{{{0, 0}, {1, 1}, {2, 2}}}, 0},
	} {
		t.Run(name, func(t *testing.T) { tiles(t, rand.New(rand.NewPCG(1, 1)), c.rings, c.area) })
	}
}

// star returns a ring round a point, and its area as a sum of sectors.
func star(r *rand.Rand, centre vec, least, most float64) (corners ring, area float64) {
	radii := make([]float64, 6+r.IntN(12))
	for i := range radii {
		radii[i] = least + (most-least)*r.Float64()
	}
	sector := 2 * math.Pi / float64(len(radii))
	for i, radius := range radii {
		sin, cos := math.Sincos(sector * float64(i))
		corners = append(corners, centre.Add(vec{radius * cos, radius * sin}))
		area += radius * radii[(i+1)%len(radii)] * math.Sin(sector) / 2
	}
	return corners, area
}

func TestTrianglesOfRandomPolygonsWithHoles(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 600 {
		centre := vec{2_683_000, 1_248_000}.Times(float64(i % 2))
		outline, area := star(r, centre, 6, 12)
		if got := polygons.Area(outline); math.Abs(got-area) > 1e-6 {
			t.Fatalf("%v has an area of %g, want %g", outline, got, area)
		}
		rings := []ring{outline}
		for _, place := range r.Perm(9)[:r.IntN(10)] {
			at := centre.Add(vec{float64(place/3-1) * 2.5, float64(place%3-1) * 2.5})
			hole, lost := star(r, at, 0.2, 1.2)
			if i%3 == 0 {
				hole, lost = square(at[0], at[1], 1), 1
			}
			rings, area = append(rings, hole), area-lost
		}
		tiles(t, r, rings, area)
	}
}

func TestCoversPointsLevelWithCorners(t *testing.T) {
	rings := []ring{{{0, -4}, {4, 0}, {0, 4}, {-4, 0}}, square(0, 0, 1)}
	for p, want := range map[vec]bool{{-1, 0}: true, {2, 1}: true, {0.5, 0.5}: false, {-5, 0}: false, {5, 0}: false, {-1, 4}: false, {-1, -4}: false} {
		if polygons.Covers(rings, p) != want {
			t.Errorf("Covers(%v) is not %v", p, want)
		}
	}
}

package drawing

import (
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/polygons"
)

func TestAHullGoesRoundAllPoints(t *testing.T) {
	for _, c := range []struct {
		points  []geometry.Vec
		corners int
		area    float64
	}{
		{[]geometry.Vec{{0, 0}, {2, 0}, {1, 0}, {2, 3}, {1, 1}, {0, 3}, {0, 0}}, 4, 6},
		{[]geometry.Vec{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}}, 5, 11.5},
		{[]geometry.Vec{{0, 0}, {1, 1}, {2, 2}}, 2, 0},
		{[]geometry.Vec{{1, 1}, {1, 1}}, 1, 0},
	} {
		if ring := hull(c.points); len(ring) != c.corners || math.Abs(polygons.Area(ring)-c.area) > 1e-9 {
			t.Errorf("the hull is %v, want %d corners round %v", ring, c.corners, c.area)
		}
	}
}

func TestNumbersWithNoRoomAreCounted(t *testing.T) {
	const marks = 200
	plan := &MarkedPlan{}
	for i := range marks {
		plan.Marks = append(plan.Marks, Mark{Number: i + 1, Is: OutlineOfBox(geometry.BoxOf(geometry.Vec{}, geometry.Vec{1, 1}))})
	}
	var drawn strings.Builder
	unnumbered, err := plan.Write(&drawn)
	if numbered := strings.Count(drawn.String(), "<a "); err != nil || numbered == 0 || unnumbered == 0 || numbered+unnumbered != marks {
		t.Errorf("%d are numbered and %d are said not to be (%v)", numbered, unnumbered, err)
	}
}

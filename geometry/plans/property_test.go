package plans_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/geometry/polygons"
)

var seeds = flag.Int("seeds", 40, "how many plans are edited at random on each site")

type vec = geometry.Vec

// A list is the simplest store: it answers everything with all its walls.
type list []plans.Wall

func (l list) Near(geometry.Box) []plans.Wall { return l }
func (l list) Row(float64) []plans.Wall       { return l }
func (l list) Bounding(string) []plans.Wall   { return l }

func (l list) after(r *plans.Result) list {
	l = slices.Clone(l)
	for _, change := range r.Walls {
		if change.Was != nil {
			l = slices.DeleteFunc(l, func(w plans.Wall) bool { return w.ID == change.Was.ID })
		}
		if change.Is != nil {
			l = append(l, *change.Is)
		}
	}
	return l
}

func numbering() plans.Rules {
	n := 0
	id := func(stem string) string { n++; return fmt.Sprint(stem, n) }
	return plans.Rules{NewWall: func(string) string { return id("w") }, NewSpace: func() string { return id("s") }, Weight: func(string) int { return 0 }}
}

// A site says where random points fall: on a grid, or as near to it as an unsteady hand gets.
type site struct {
	origin vec
	shake  float64
}

func (s site) edit(r *rand.Rand, ed *plans.Editor, walls list) (what string, moves bool, err error) {
	offset := func(least, n int) vec {
		return vec{float64(least+r.IntN(n)) + s.shake*r.NormFloat64(), float64(least+r.IntN(n)) + s.shake*r.NormFloat64()}
	}
	a, b, by, n := s.origin.Add(offset(0, 9)), s.origin.Add(offset(0, 9)), offset(-2, 5).Times(0.5), r.IntN(12)
	if len(walls) == 0 || n < 2 {
		corners := []vec{a, {b[0], a[1]}, b, {a[0], b[1]}, a}
		for i := 0; i < 4 && err == nil; i++ {
			_, err = ed.Draw(fmt.Sprint(r.Int()), corners[i], corners[i+1], false)
		}
		return fmt.Sprint("room ", a, b), false, err
	}
	wall := walls[r.IntN(len(walls))]
	switch {
	case n < 4:
		_, err = ed.Draw(fmt.Sprint(r.Int()), a, b, false)
		return fmt.Sprint("draw ", a, b), false, err
	case n < 6:
		ed.Erase(ed.Run(wall)...)
	case n < 7 && wall.Sides[0] != plans.Outside:
		err = ed.EraseSpace(wall.Sides[0])
	case n < 8:
		ed.Erase(wall)
	case n < 9:
		err = ed.Move(ed.Run(wall), by)
	case n < 10:
		err = ed.Move([]plans.Wall{wall}, by)
	default:
		err = ed.MoveVertex(wall.Ends[0], by)
	}
	return fmt.Sprint("edit ", n, wall, by), n >= 8, err
}

func TestRandomEditsNearTheLimitOfSnapping(t *testing.T) {
	survey := vec{2_683_000.1, 1_248_000.7}
	for n, where := range []site{{}, {shake: 1e-6}, {shake: 3e-4}, {shake: 2e-3}, {shake: 0.3}, {survey, 0}, {survey, 3e-4}} {
		t.Run(fmt.Sprint(where), func(t *testing.T) {
			t.Parallel()
			const steps = 40
			accepted, holes := 0, 0
			for seed := range *seeds {
				r, rules, walls, rooms := rand.New(rand.NewPCG(uint64(seed), uint64(n))), numbering(), list{}, []string{}
				for step := range steps {
					ed := plans.Edit(walls, rules)
					what, moves, refusal := where.edit(r, ed, walls)
					if refusal != nil {
						continue
					}
					accepted++
					walls = walls.after(new(ed.Result()))
					areas, err := plans.Check(walls)
					now := slices.Sorted(maps.Keys(areas))
					if err == nil && moves && !slices.Equal(rooms, now) {
						err = fmt.Errorf("the rooms %v have become %v", rooms, now)
					}
					for space, area := range areas {
						outline, sum := plans.OutlineOf(space, walls), 0.0
						for _, triangle := range polygons.Triangles(outline.Rings) {
							sum += polygons.Area(triangle[:])
						}
						if holes += len(outline.Rings) - 1; math.Abs(outline.Area-area) > 1e-6 || math.Abs(sum-area) > 1e-4 {
							err = fmt.Errorf("%s has %g m2, its outline %g and its triangles %g: %v", space, area, outline.Area, sum, outline.Rings)
						}
					}
					if rooms = now; err != nil {
						t.Errorf("seed %d, step %d, %s: %v", seed, step, what, err)
						break
					}
				}
			}
			t.Logf("%d of %d edits are accepted, and rooms had %d holes", accepted, *seeds*steps, holes)
			if accepted < *seeds*steps*6/10 || holes <= 0 {
				t.Error("that tests too little")
			}
		})
	}
}

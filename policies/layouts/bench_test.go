package layouts_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/policies/layouts"
)

const bay = 4.0

// newGrid returns a plan of side by side square rooms.
func newGrid(tb testing.TB, side int) aggregates.State {
	s, far := emptyLevel(tb), bay*float64(side)
	for i := range side + 1 {
		s = must(tb, s, draw(fmt.Sprint("x", i), vec{bay * float64(i), 0}, vec{bay * float64(i), far}))
	}
	for i := range side + 1 {
		s = must(tb, s, draw(fmt.Sprint("y", i), vec{0, bay * float64(i)}, vec{far, bay * float64(i)}))
	}
	if rooms := len(planOf(s).All(aggregates.RoleSpace)); rooms != side*side {
		tb.Fatalf("there are %d rooms, want %d", rooms, side*side)
	}
	return s
}

func wallAt(dr *layouts.Drawer, at vec) string {
	return plans.Read(aggregates.Plan{State: &dr.State, Layout: ground}).WallsNear(at, plans.Snap)[0].ID
}

// gridEdits are made at the room whose south-west corner is given, or on the south front below it.
var gridEdits = []struct {
	name string
	at   func(corner vec) edit
}{
	{"move-inner", func(p vec) edit {
		return func(dr *layouts.Drawer) error { return move(wallAt(dr, p.Add(vec{2, 0})), vec{0, 1}, true)(dr) }
	}},
	{"split-room", func(p vec) edit { return draw("new", p.Add(vec{1, 0}), p.Add(vec{1, bay})) }},
	{"move-outer", func(p vec) edit {
		return func(dr *layouts.Drawer) error { return move(wallAt(dr, vec{p[0] + 2, 0}), vec{0, -1}, true)(dr) }
	}},
	{"add-porch", func(p vec) edit {
		return draw("new", vec{p[0] + 1, 0}, vec{p[0] + 1, -2}, vec{p[0] + 3, -2}, vec{p[0] + 3, 0})
	}},
	{"remove-outer", func(p vec) edit {
		return func(dr *layouts.Drawer) error { return remove(wallAt(dr, vec{p[0] + 2, 0}), true)(dr) }
	}},
}

func TestAnEditStoresAsMuchInAnyPlan(t *testing.T) {
	sides := [...]int{4, 16}
	grids := [...]aggregates.State{newGrid(t, sides[0]), newGrid(t, sides[1])}
	for _, e := range gridEdits {
		var facts [2]int
		for i, s := range grids {
			after, act, err := try(s, e.at(vec{bay, bay}.Times(float64(sides[i]/2))))
			if err == nil {
				facts[i], err = len(act.Facts), layouts.Check(after, ground)
			}
			if err != nil {
				t.Fatalf("%s: %v", e.name, err)
			}
		}
		if facts[0] != facts[1] || facts[0] == 0 {
			t.Errorf("%s stores %d facts among 16 rooms, and %d among 256", e.name, facts[0], facts[1])
		}
	}
}

func BenchmarkEdit(b *testing.B) {
	sides := [...]int{10, 100}
	grids := [...]aggregates.State{newGrid(b, sides[0]), newGrid(b, sides[1])}
	for _, e := range gridEdits {
		b.Run(e.name, func(b *testing.B) {
			var took [2]time.Duration
			var facts [2]int
			for n := 0; b.Loop(); n++ {
				for i, s := range grids {
					inner := sides[i] - 2
					do := e.at(vec{float64(1 + n*37%inner), float64(1 + n*53/7%inner)}.Times(bay))
					began := time.Now()
					_, act, err := try(s, do)
					if took[i] += time.Since(began); err != nil {
						b.Fatal(err)
					}
					facts[i] += len(act.Facts)
				}
			}
			for i, rooms := range [...]string{"100", "10000"} {
				b.ReportMetric(took[i].Seconds()*1e3/float64(b.N), "ms-at-"+rooms)
				b.ReportMetric(float64(facts[i])/float64(b.N), "facts-at-"+rooms)
			}
			b.ReportMetric(took[1].Seconds()/took[0].Seconds(), "x-smaller")
		})
	}
}

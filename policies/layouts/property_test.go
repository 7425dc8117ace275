package layouts_test

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/policies/layouts"
)

var seeds = flag.Int("seeds", 10, "how many plans are edited at random on each site")

const editsInPlan = 40

// A site says where random points fall.
type site struct {
	name         string
	origin       vec
	step, turned float64 // of its grid; without a step, points fall anywhere
}

// A sketcher makes random edits.
type sketcher struct {
	*rand.Rand
	site
}

// within returns a random offset in a square of some size, whose corner is at (least, least).
func (k sketcher) within(least, size float64) vec {
	x, y := least+size*k.Float64(), least+size*k.Float64()
	if k.step > 0 {
		x, y = math.Round(x/k.step)*k.step, math.Round(y/k.step)*k.step
	}
	return k.turn(x, y)
}

func (k sketcher) turn(x, y float64) vec {
	sin, cos := math.Sincos(k.turned)
	return vec{x*cos - y*sin, x*sin + y*cos}
}

func (k sketcher) point() vec { return k.origin.Add(k.within(0, 16)) }

func (k sketcher) nudge() vec {
	if k.step > 0 && k.IntN(3) == 0 {
		return k.within(-k.step, 2*k.step)
	}
	return k.turn(float64(k.IntN(4))/4-0.375, float64(k.IntN(4))/4-0.375)
}

// next returns an edit, its kind, and the wall that it moves, if any.
func (k sketcher) next(s aggregates.State) (kind string, do edit, moved *plans.Wall) {
	pick := func(role aggregates.Role) (el aggregates.Element) {
		if all := planOf(s).All(role); len(all) > 0 {
			el = all[k.IntN(len(all))]
		}
		return el
	}
	wall, room, opening := pick(aggregates.RoleWall), pick(aggregates.RoleSpace), pick(aggregates.RoleOpening)
	at, by, alone := k.point(), k.nudge(), k.IntN(2) == 0
	switch n := k.IntN(20); {
	case n < 3 || room.ID == "":
		w, h := float64(2+2*k.IntN(5)), float64(2+2*k.IntN(5))
		through := []vec{at, at.Add(k.turn(w, 0)), at.Add(k.turn(w, h)), at.Add(k.turn(0, h)), at}
		return "draw room", draw("", through...), nil
	case n < 7:
		through, virtual := []vec{at, k.point()}, k.IntN(5) == 0
		if alone {
			through[0] = wall.Ends[0]
		}
		return "draw wall", func(dr *layouts.Drawer) error { return dr.Draw("", through, virtual, nil) }, nil
	case n < 9:
		return "erase wall", remove(wall.ID, alone), nil
	case n < 10:
		return "erase room", remove(room.ID, false), nil
	case n < 13:
		return "move wall", move(wall.ID, by, alone), &wall.Wall
	case n < 16:
		return "move vertex", func(dr *layouts.Drawer) error { return dr.MoveVertex(wall.Ends[0], by) }, &wall.Wall
	case n < 17:
		return "set virtual", func(dr *layouts.Drawer) error { return layouts.SetVirtual(dr.Draft, wall, !wall.Virtual) }, nil
	case n < 19 || opening.ID == "":
		at = wall.Ends[0].Add(wall.Along().Times(wall.Length() * (0.3 + 0.4*k.Float64())))
		return "open", open(fmt.Sprint("o", s.Seq()), [...]string{"door", "window"}[k.IntN(2)], at), nil
	}
	return "move opening", move(opening.ID, opening.Along().Times(k.Float64()-0.5), false), nil
}

func TestRandomEditsKeepAPlanWhole(t *testing.T) {
	survey := vec{2_683_000.123, 1_248_000.456}
	for n, where := range []site{
		{name: "grid", step: 2}, {name: "anywhere"}, {"turned grid", vec{-8, -8}, 2, 0.5},
		{"surveyed grid", survey, 2, 1.1}, {name: "surveyed anywhere", origin: survey},
	} {
		t.Run(where.name, func(t *testing.T) {
			t.Parallel()
			tried, accepted := map[string]int{}, map[string]int{}
			for seed := range *seeds {
				k, s := sketcher{rand.New(rand.NewPCG(uint64(seed), uint64(n))), where}, emptyLevel(t)
				if seed%2 == 0 { // so that what is drawn is an island
					corner := func(x, y float64) vec { return k.origin.Add(k.turn(x, y)) }
					s = must(t, s, draw("yard", corner(-2, -2), corner(28, -2), corner(28, 28), corner(-2, 28), corner(-2, -2)))
				}
				for step := range editsInPlan {
					kind, do, moved := k.next(s)
					after, ok, err := tryAndJudge(s, do, moved)
					if err != nil {
						t.Errorf("seed %d, step %d, %s: %v", seed, step, kind, err)
						break
					}
					if s, tried[kind], tried["all"] = after, tried[kind]+1, tried["all"]+1; ok {
						accepted[kind]++
						accepted["all"]++
					}
				}
			}
			t.Logf("accepted %v of %v", accepted, tried)
			for kind, n := range tried {
				if share := float64(accepted[kind]) / float64(n); share < 0.3 || kind == "all" && share < 0.7 {
					t.Errorf("%s: only %d of %d edits are accepted", kind, accepted[kind], n)
				}
			}
		})
	}
}

// tryAndJudge tries an edit. An error is a fault of the model, and not a refusal.
func tryAndJudge(s aggregates.State, do edit, moved *plans.Wall) (after aggregates.State, accepted bool, err error) {
	after, _, refusal := try(s, do)
	if refusal != nil {
		return s, false, leavesAlone(s, do)
	}
	if err := layouts.Check(after, ground); err != nil {
		return s, true, err
	}
	if moved != nil {
		if err := keepsIdentity(s, after, moved); err != nil {
			return s, true, err
		}
	}
	return after, true, addsUp(after)
}

// leavesAlone tries a refused edit again, and looks for traces of it in the state.
func leavesAlone(s aggregates.State, do edit) error {
	before, err := s.MarshalBinary()
	if _, _, refusal := try(s, do); refusal == nil || err != nil {
		return fmt.Errorf("an edit is refused once, and not again: %w", err)
	}
	if after, _ := s.MarshalBinary(); !bytes.Equal(before, after) {
		return fmt.Errorf("a refused edit has changed the state at %d", s.Seq())
	}
	return nil
}

func keepsIdentity(before, after aggregates.State, moved *plans.Wall) error {
	for _, role := range []aggregates.Role{aggregates.RoleSpace, aggregates.RoleOpening} {
		was, is := planOf(before).All(role), planOf(after).All(role)
		if !slices.EqualFunc(was, is, func(a, b aggregates.Element) bool { return a.ID == b.ID }) {
			return fmt.Errorf("a move has changed which of role %s there are: %d before, %d after", role, len(was), len(is))
		}
	}
	if is := after.Entity(moved.ID).Element(); is.Sides != moved.Sides {
		return fmt.Errorf("%s was between %q, and is between %q", moved.ID, moved.Sides, is.Sides)
	}
	return nil
}

// addsUp tests Euler's formula, and that rooms' areas and solids fill the outline, which it integrates in strips.
func addsUp(s aggregates.State) error {
	walls, rooms := planOf(s).All(aggregates.RoleWall), planOf(s).All(aggregates.RoleSpace)
	leader, outline := map[vec]vec{}, 0.0
	find := func(v vec) vec {
		for leader[v] != v {
			v = leader[v]
		}
		return v
	}
	for _, wall := range walls {
		leader[wall.Ends[0]], leader[wall.Ends[1]] = wall.Ends[0], wall.Ends[1]
	}
	groups := len(leader)
	for _, wall := range walls {
		if a, b := find(wall.Ends[0]), find(wall.Ends[1]); a != b {
			leader[a] = b
			groups--
		}
		strip := (geometry.Mean(wall.Ends[:])[0] - walls[0].Ends[0][0]) * (wall.Ends[1][1] - wall.Ends[0][1])
		for side, space := range wall.Sides {
			if space == plans.Outside {
				outline += strip * float64(2*side-1)
			}
		}
	}
	if v, e, f := len(leader), len(walls), len(rooms)+1; v-e+f != 1+groups {
		return fmt.Errorf("V %d - E %d + F %d is not 1 + C %d", v, e, f, groups)
	}
	sum := 0.0
	for _, room := range rooms {
		area := areaOf(s, room.ID)
		sum += area
		if volume := s.Entity(room.ID).Value(aggregates.ShapeSlot("volume", "")).Number(); math.Abs(volume/layouts.UsualHeight-area) > 1e-3 {
			return fmt.Errorf("%s has %g m2, but its solid stands on %g: %v", room.ID, area, volume/layouts.UsualHeight, plans.OutlineOf(room.ID, planOf(s).Bounding(room.ID)).Rings)
		}
	}
	if math.Abs(sum-outline) > 1e-5 {
		return fmt.Errorf("the rooms have %g m2, and the outline %g", sum, outline)
	}
	return nil
}

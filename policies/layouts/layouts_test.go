package layouts_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/layouts"
)

func TestRoomsAndDoorsFollowAWall(t *testing.T) {
	s, living, kitchen := flat(t)
	s = must(t, s, move("mid", vec{1, 0}, false))
	if a, b := areaOf(s, living), areaOf(s, kitchen); a != 6*6-1 || b != 3*6 {
		t.Errorf("the rooms have %g and %g m2, want 35 and 18", a, b)
	}
	if door := s.Entity("door").Element(); door.To != "mid" || door.Ends[0][0] != 6 {
		t.Errorf("the door is at %v in %s", door.Ends, door.To)
	}
}

func TestAWallThatRunsIntoADoorNamesTheDoorsWall(t *testing.T) {
	s := must(t, emptyLevel(t), box("shell", vec{0, 0}, vec{9, 6}), draw("mid", vec{5, 0}, vec{5, 6}), open("front", "door", vec{3, 0}))
	for _, by := range []float64{-1.9, -2, -2.1} {
		_, _, err := try(s, move("mid", vec{by, 0}, false))
		if err == nil || !strings.Contains(err.Error(), "front at [3, 0], 0.9 m wide, would pass an end of the wall shell") {
			t.Errorf("moved by %g: %v", by, err)
		}
	}
}

func TestAPlanStaysWholeInAlternatives(t *testing.T) {
	s, _, _ := flat(t)
	first, second := events.Alternative("").Child("layout", "a"), events.Alternative("").Child("layout", "b")
	s = must(t, s, func(dr *layouts.Drawer) error {
		for _, a := range []events.Alternative{first, second} {
			if err := dr.Propose(ground.Level, "", "layout", a.Name()); err != nil {
				return err
			}
		}
		_, err := layouts.Enclose(dr.Draft, ground.Level, first)
		return err
	}, func(dr *layouts.Drawer) error {
		from, err := layouts.Open(dr.Draft, ground.Level, first)
		if err != nil {
			return err
		}
		to, err := layouts.Open(dr.Draft, ground.Level, second)
		if err != nil {
			return err
		}
		return to.Copy(from, "b")
	}, move("b.mid", vec{1, 0}, false))
	for in, rooms := range map[events.Alternative]int{"": 0, first: 3, second: 3} {
		plan := aggregates.Plan{State: &s, Layout: aggregates.Layout{Level: ground.Level, In: in}}
		if err := layouts.Check(s, plan.Layout); err != nil || len(plan.All(aggregates.RoleSpace)) != rooms {
			t.Errorf("%q has %d rooms, want %d: %v", in, len(plan.All(aggregates.RoleSpace)), rooms, err)
		}
	}
}

func TestALevelCannotBeLowerThanItsDoors(t *testing.T) {
	s, _, _ := flat(t)
	lower := func(height float64) edit {
		return func(dr *layouts.Drawer) error { return layouts.SetLevel(dr.Draft, ground.Level, 0, height, 0) }
	}
	if _, _, err := try(must(t, s, lower(2.1)), lower(2)); err == nil || !strings.Contains(err.Error(), "door at [5, 3] reaches 2.1 m") {
		t.Errorf("got %v", err)
	}
}

func TestADoorThatIsNoLongerAPartStillGoesWithItsWall(t *testing.T) {
	s, _, _ := flat(t)
	s = must(t, s, func(dr *layouts.Drawer) error { return dr.Unrelate("door", aggregates.PartOf, "mid") })
	for _, do := range []edit{move("mid", vec{1, 0}, false), remove("mid", false)} {
		if err := layouts.Check(must(t, s, do), ground); err != nil {
			t.Error(err)
		}
	}
}

package layouts_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/policies/layouts"
)

// flat is 9 m by 6 m. The wall mid parts a living room, with a cupboard standing in it, from a kitchen.
func flat(t *testing.T) (s aggregates.State, living, kitchen string) {
	s = must(t, emptyLevel(t), box("shell", vec{0, 0}, vec{9, 6}), draw("mid", vec{5, 0}, vec{5, 6}), box("cupboard", vec{1, 1}, vec{2, 2}),
		open("door", "door", vec{5, 3}), open("window", "window", vec{5, 5}), open("front", "door", vec{3, 0}))
	return s, plans.Read(planOf(s)).SpaceAt(vec{3, 3}), plans.Read(planOf(s)).SpaceAt(vec{7, 3})
}

func TestCheckNamesWhatIsBroken(t *testing.T) {
	s, living, kitchen := flat(t)
	if err := layouts.Check(s, ground); err != nil {
		t.Fatal(err)
	}
	alter := func(change func(el *aggregates.Element), ids ...string) edit {
		return func(dr *layouts.Drawer) error {
			for _, id := range ids {
				el := dr.Entity(id).Element()
				change(&el)
				dr.SetElement(id, el)
			}
			return nil
		}
	}
	ends := func(id string, from, to vec) edit {
		return alter(func(el *aggregates.Element) { el.Ends = [2]vec{from, to} }, id)
	}
	cupboard := func(side int, space string) edit {
		return alter(func(el *aggregates.Element) { el.Sides[side] = space }, "cupboard", "cupboard-2", "cupboard-3", "cupboard-4")
	}
	drop := func(id string) edit { return func(dr *layouts.Drawer) error { dr.Remove(id); return nil } }
	stray := func(id string, role aggregates.Role) edit {
		return func(dr *layouts.Drawer) error {
			err := dr.Create(id, "", nil)
			dr.SetElement(id, aggregates.Element{Role: role, Layout: ground})
			return err
		}
	}
	for want, damage := range map[string]edit{
		"meet at [5, 6], and not just end to end":  alter(func(el *aggregates.Element) { el.Ends[1] = vec{5, 7} }, "mid"),
		"meet at [0, 1.5]":                         ends("cupboard", vec{1, 1}, vec{-1, 2}),
		"meet at [2, 1.5]":                         ends("cupboard", vec{2, 2}, vec{2, 1}),
		"mid at [5, 0] has no length":              ends("mid", vec{5, 0}, vec{5, 0}),
		"no wall parts":                            drop("mid"),
		"close a room that is no space":            cupboard(0, plans.Outside),
		kitchen + " is in two pieces":              cupboard(0, kitchen),
		"stands in " + living + ", but bounds the": cupboard(1, plans.Outside),
		"which is no space of this plan":           drop(kitchen),
		"[5, 3] has lost its surface mid.left":     drop("mid.left"),
		"mid.left at [5, 3] faces " + living:       func(dr *layouts.Drawer) error { return dr.Relate("mid.left", "bounds", kitchen) },
		"ghost.left, on g, has no wall":            stray("ghost.left", aggregates.RoleSurface),
		"ghost, on g, has no walls round it":       stray("ghost", aggregates.RoleSpace),
		"door at [5, 6] is not within its wall":    ends("door", vec{5, 5.5}, vec{5, 6.5}),
		"door and window overlap":                  ends("door", vec{5, 4}, vec{5, 5}),
		"is in gone, which is no wall":             alter(func(el *aggregates.Element) { el.To = "gone" }, "door"),
		"is in the virtual wall mid":               alter(func(el *aggregates.Element) { el.Virtual = true }, "mid"),
		"hold 24.000 m2, but it is recorded as 20": func(dr *layouts.Drawer) error {
			dr.Compute(kitchen, aggregates.ComponentOf(new(areaSlot())), map[string]events.Value{"area": aggregates.MeasureValue(20, 2)})
			return nil
		},
	} {
		if err := layouts.Check(must(t, s, damage), ground); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

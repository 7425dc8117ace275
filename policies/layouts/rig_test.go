package layouts_test

import (
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/layouts"
)

type vec = geometry.Vec

var ground = aggregates.Layout{Level: "g"}

// An edit is what one act does.
type edit func(dr *layouts.Drawer) error

// try decides and settles an edit on the ground floor, and returns the state after it and its act.
func try(s aggregates.State, do edit) (aggregates.State, *events.Act, error) {
	d, act := s.Draft(s.Seq()+1), &events.Act{}
	dr, err := layouts.Open(d, ground.Level, "")
	if err == nil {
		err = do(dr)
	}
	if err == nil {
		err = consequences.Settle(d)
	}
	if err != nil {
		return s, nil, err
	}
	return d.Finish(act), act, nil
}

func must(tb testing.TB, s aggregates.State, edits ...edit) aggregates.State {
	tb.Helper()
	for i, do := range edits {
		var err error
		if s, _, err = try(s, do); err != nil {
			tb.Fatalf("edit %d: %v", i, err)
		}
	}
	return s
}

func emptyLevel(tb testing.TB) aggregates.State {
	tb.Helper()
	d := aggregates.State{}.Draft(1)
	if err := d.Create(ground.Level, "", nil); err != nil {
		tb.Fatal(err)
	}
	if err := layouts.SetLevel(d, ground.Level, 0, layouts.UsualHeight, 0); err != nil {
		tb.Fatal(err)
	}
	return d.Finish(&events.Act{})
}

func planOf(s aggregates.State) aggregates.Plan { return aggregates.Plan{State: &s, Layout: ground} }

func draw(id string, through ...vec) edit {
	return func(dr *layouts.Drawer) error { return dr.Draw(id, through, false, nil) }
}

func box(id string, low, high vec) edit {
	return draw(id, low, vec{high[0], low[1]}, high, vec{low[0], high[1]}, low)
}

func move(id string, by vec, alone bool) edit {
	return func(dr *layouts.Drawer) error { return layouts.Move(dr.Draft, dr.Entity(id).Element(), by, alone) }
}

func remove(id string, alone bool) edit {
	return func(dr *layouts.Drawer) error { return layouts.Remove(dr.Draft, dr.Entity(id).Element(), alone) }
}

func open(id, kind string, at vec) edit {
	return func(dr *layouts.Drawer) error { return dr.Open(layouts.Opening{ID: id, Kind: kind, At: &at}) }
}

func areaSlot() events.Slot {
	return events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: "plan", Name: "area"}
}

func areaOf(s aggregates.State, space string) float64 {
	return s.Entity(space).Value(areaSlot()).Number()
}

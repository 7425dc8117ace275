package ownership_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/merge"
)

type deed = func(*aggregates.Draft) error

var timber, steel = events.Alternative("").Child("floor", "timber"), events.Alternative("").Child("floor", "steel")

func set(id string, unit events.Unit, component, name string, value float64) deed {
	return func(d *aggregates.Draft) error {
		c := aggregates.Component{Unit: unit, Name: component, Values: map[string]events.Value{name: events.Number(value)}}
		if unit == events.Evaluation {
			c.Condition = "general"
		}
		return d.SetComponent(id, c)
	}
}

func supply(source string, height float64) deed {
	return func(d *aggregates.Draft) error {
		door := aggregates.Supplied{ID: "door", Classes: []string{"IfcDoor"}}
		door.Set(events.Design, "size", "height", events.Number(height))
		return d.Supply(source, events.File{Name: fmt.Sprint(height, ".ifc")}, []aggregates.Supplied{door})
	}
}

func plane(x float64) deed {
	return func(d *aggregates.Draft) error {
		d.SetPlanes(map[string]events.Value{"A": events.Record(map[string]events.Value{"x": events.Number(x)})})
		return nil
	}
}

// designed returns a history in which structure has made one of each kind of thing that is owned.
func designed(t *testing.T) *memlog.Log {
	log := new(memlog.Log)
	for _, do := range []deed{
		func(d *aggregates.Draft) error { // 1
			return errors.Join(d.Create("slab", "", nil), d.Create("beam", "", nil), d.Create("spare", "", nil))
		},
		set("slab", events.Design, "plate", "depth", 0.2),  // 2
		set("beam", events.Function, "loading", "span", 6), // 3
		func(d *aggregates.Draft) error { // 4
			return errors.Join(d.Propose("slab", "", "floor", "timber"), d.Propose("slab", "", "floor", "steel"), d.Commit("slab", timber, false))
		},
		plane(0),          // 5
		supply("arch", 2), // 6
		func(d *aggregates.Draft) error { // 7
			return d.SetComponent("beam", aggregates.Component{Unit: events.Design, Name: "section", Formulas: map[string]string{"depth": "function.loading.span / 20"}})
		},
	} {
		log.Record(t, events.Act{Discipline: "structure"}, do)
	}
	return log
}

func check(t *testing.T, log *memlog.Log, header events.Act, do deed) *ownership.Violation {
	act, before, after := log.Decide(t, header, do)
	if len(act.Facts) == 0 {
		t.Fatal("the act changes nothing, so it tests nothing")
	}
	v, err := ownership.Check(t.Context(), log, before, after, act)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func structures(what string, since uint64) *ownership.Violation {
	return &ownership.Violation{What: what, Owner: "structure", Since: since}
}

func TestWhatAnotherDisciplineMayChange(t *testing.T) {
	for _, c := range []struct {
		name string
		do   deed
		want *ownership.Violation
	}{
		{"a value", set("slab", events.Design, "plate", "depth", 0.3), structures("design.plate of slab", 2)},
		{"a new value in their component", set("slab", events.Design, "plate", "cover", 0.03), structures("design.plate of slab", 2)},
		{"a component of its own", set("slab", events.Design, "finish", "coats", 2), nil},
		{"a requirement", set("slab", events.Function, "loading", "span", 9), nil},
		{"an evaluation", set("slab", events.Evaluation, "sound", "loss", 52), nil},
		{"the input of their formula", set("beam", events.Function, "loading", "span", 9), nil},
		{"the result of their formula", set("beam", events.Design, "section", "depth", 1), structures("design.section of beam", 7)},
		{"a commitment", func(d *aggregates.Draft) error { return d.Commit("slab", steel, false) }, structures("decision floor of slab", 4)},
		{"a withdrawal", func(d *aggregates.Draft) error { return d.Backtrack("slab", aggregates.Address{}) }, structures("decision floor of slab", 4)},
		{"a new option", func(d *aggregates.Draft) error { return d.Propose("slab", "", "floor", "concrete") }, nil},
		{"a plane", plane(1), structures("the plane A", 5)},
		{"their model", supply("arch", 2.1), structures("the imported model arch", 6)},
		{"a model of its own", supply("services", 2), nil},
		{"a value of their model, by hand", set("door", events.Design, "size", "height", 3), structures("design.size of door", 6)},
		{"removing what holds their design", func(d *aggregates.Draft) error { d.Remove("door"); return nil }, structures("design.size of door", 6)},
		{"removing what holds none", func(d *aggregates.Draft) error { d.Remove("spare"); return nil }, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := designed(t)
			if diff := cmp.Diff(c.want, check(t, log, events.Act{Discipline: "services"}, c.do)); diff != "" {
				t.Errorf("for services (-want +got):\n%s", diff)
			}
			if got := check(t, log, events.Act{Discipline: "structure"}, c.do); got != nil {
				t.Errorf("for its owner: %+v", got)
			}
		})
	}
}

func TestAMergeIsJudgedByTheConflictsThatItSettles(t *testing.T) {
	for _, c := range []struct {
		name     string
		conflict bool
		take     merge.Side
		want     *ownership.Violation
	}{
		{"their change, with no conflict", false, merge.Theirs, nil},
		{"a conflict, left as it is", true, merge.Ours, nil},
		{"a conflict, settled against their value", true, merge.Theirs, structures("design.plate of slab", 2)},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := designed(t)
			log.Branch(t, "deeper")
			log.Record(t, events.Act{Discipline: "structure", Branch: "deeper"}, set("slab", events.Design, "plate", "depth", 0.3))
			if c.conflict {
				log.Record(t, events.Act{Discipline: "structure"}, set("slab", events.Design, "plate", "depth", 0.25))
			}
			got := check(t, log, events.Act{Kind: "merge", Discipline: "services"}, log.Merge("deeper", c.take))
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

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
			err := errors.Join(d.Create("slab", "", nil), d.Create("beam", "", nil), d.Create("spare", "", nil))
			d.AddToGroup("beam", aggregates.Group{Name: "beams", Kind: aggregates.Identical})
			return err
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
		func(d *aggregates.Draft) error { // 8
			fire := record("design", record("fire", record("minutes", events.Number(120))))
			area := aggregates.Component{Unit: events.Design, Name: "section", Formulas: map[string]string{"area": "(function.loading.force ?? 1) / 20"}}
			return errors.Join(learn(aggregates.KindClass, "pier", fire)(d), d.Create("post", "Theirs", []string{"pier"}), d.SetComponent("post", area))
		},
		set("post", events.Evaluation, "strength", "utilisation", 1.2), // 9
	} {
		log.Record(t, events.Act{Discipline: "structure"}, do)
	}
	return log
}

func record(name string, value events.Value) events.Value {
	return events.Record(map[string]events.Value{name: value})
}

var onlyDucts = record("classes", events.List(events.Text("duct")))

func learn(kind aggregates.Kind, name string, definition events.Value) deed {
	return func(d *aggregates.Draft) error {
		d.Learn([]aggregates.Piece{{Kind: kind, Name: name, Definition: definition}})
		return nil
	}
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
		{"their requirement", set("beam", events.Function, "loading", "span", 9), structures("function.loading.span of beam", 3)},
		{"a requirement beside theirs", set("beam", events.Function, "loading", "duct", 0.4), nil},
		{"the input of their formula", set("post", events.Function, "loading", "force", 9), nil},
		{"their evaluation", set("post", events.Evaluation, "strength", "utilisation", 0.5), structures("evaluation.general.strength of post", 9)},
		{"a verdict in their evaluation", set("post", events.Evaluation, "strength", "ok", 1), structures("evaluation.general.strength of post", 9)},
		{"keeping their decision", func(d *aggregates.Draft) error { d.Reaffirm("slab", timber); return nil }, structures("decision floor of slab", 4)},
		{"their name", func(d *aggregates.Draft) error { return d.Rename("post", "Mine") }, structures("the name of post", 8)},
		{"their class", func(d *aggregates.Draft) error { return d.Classify("post", nil, []string{"pier"}) }, structures("the class pier of post", 8)},
		{"one more class", func(d *aggregates.Draft) error { return d.Classify("post", []string{"hanger"}, nil) }, nil},
		{"what their class hands down", set("post", events.Design, "fire", "minutes", 30), structures("design.fire.minutes of post", 8)},
		{"their definition", learn(aggregates.KindClass, "pier", events.Record(nil)), structures("the class pier", 8)},
		{"a definition of its own", learn(aggregates.KindClass, "duct", events.Record(nil)), nil},
		{"their view, narrowed", learn(aggregates.KindView, "structure", onlyDucts), structures("the view structure, which shows beam,", 7)},
		{"their view, widened", learn(aggregates.KindView, "structure", events.Record(nil)), nil},
		{"putting their entity in an option", func(d *aggregates.Draft) error { return d.AddPart("post", "slab", steel) }, structures("design.fire.minutes of post", 8)},
		{"the result of their formula", set("beam", events.Design, "section", "depth", 1), structures("design.section of beam", 7)},
		{"a commitment", func(d *aggregates.Draft) error { return d.Commit("slab", steel, false) }, structures("decision floor of slab", 4)},
		{"a withdrawal", func(d *aggregates.Draft) error { return d.Backtrack("slab", aggregates.Address{}) }, structures("decision floor of slab", 4)},
		{"a new option", func(d *aggregates.Draft) error { return d.Propose("slab", "", "floor", "concrete") }, nil},
		{"a second group for their entity", func(d *aggregates.Draft) error {
			d.AddToGroup("beam", aggregates.Group{Name: "one-mix", Kind: aggregates.Same})
			return nil
		}, structures("the place of beam in the group one-mix", 1)},
		{"a plane", plane(1), structures("the plane A", 5)},
		{"their model", supply("arch", 2.1), structures("the imported model arch", 6)},
		{"a model of its own", supply("services", 2), nil},
		{"a value of their model, by hand", set("door", events.Design, "size", "height", 3), structures("design.size of door", 6)},
		{"removing what holds their design", func(d *aggregates.Draft) error { d.Remove("door"); return nil }, structures("the entity door", 6)},
		{"removing what holds none", func(d *aggregates.Draft) error { d.Remove("spare"); return nil }, structures("the entity spare", 1)},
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

func TestARevisedModelMayNotCoverAnothers(t *testing.T) {
	log := designed(t)
	log.Record(t, events.Act{Discipline: "services"}, supply("copy", 2))
	if diff := cmp.Diff(structures("design.size of door", 6), check(t, log, events.Act{Discipline: "services"}, supply("copy", 2.5))); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestToRepeatAValueIsNotToOwnIt(t *testing.T) {
	covers := func(depth float64) deed {
		return func(d *aggregates.Draft) error {
			option := events.Alternative("").Child("services", "buried")
			d.Judge("slab", option, aggregates.Standing{Status: aggregates.Explored})
			d.Choose("slab", option)
			return d.SetComponent("slab", aggregates.Component{Unit: events.Design, Alternative: option, Name: "plate", Values: map[string]events.Value{"depth": events.Number(depth)}})
		}
	}
	for name, c := range map[string]struct {
		steps []deed
		want  *ownership.Violation
	}{
		"in a model":     {[]deed{supply("copy", 1), supply("copy", 2), supply("copy", 3)}, structures("design.size of door", 6)},
		"in an option":   {[]deed{covers(0.2), covers(0.1)}, structures("design.plate of slab", 2)},
		"over its class": {[]deed{set("post", events.Design, "fire", "minutes", 120), set("post", events.Design, "fire", "minutes", 30)}, structures("design.fire.minutes of post", 8)},
	} {
		t.Run(name, func(t *testing.T) {
			log, services, last := designed(t), events.Act{Discipline: "services"}, len(c.steps)-1
			for _, step := range c.steps[:last] {
				if got := check(t, log, services, step); got != nil {
					t.Fatalf("a step that changes nothing of theirs: %+v", got)
				}
				log.Record(t, services, step)
			}
			if diff := cmp.Diff(c.want, check(t, log, services, c.steps[last])); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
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
		{"a conflict, settled against their value on the branch", true, merge.Ours, structures("design.plate of slab", 2)},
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

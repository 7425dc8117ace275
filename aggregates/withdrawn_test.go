package aggregates_test

import (
	"errors"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/memlog"
)

func TestWhatKeepsAnElementThatHasLeftItsFile(t *testing.T) {
	type deed = func(*aggregates.Draft) error
	evaluate := func(name string, value events.Value, computed bool) deed {
		return func(d *aggregates.Draft) error {
			return d.SetComponent("wall", aggregates.Component{Unit: events.Evaluation, Condition: "general", Name: "price", Values: map[string]events.Value{name: value}, Computed: computed})
		}
	}
	one, none := events.Number(1), events.Value{}
	leave := func(d *aggregates.Draft) error { return d.Supply("model", events.File{Name: "2.ifc"}, nil) }
	link := func(d *aggregates.Draft) error { return d.Relate("beam", "rests-on", "wall") }
	for _, c := range []struct {
		name  string
		acts  []deed
		stays bool
	}{
		{"nothing", []deed{leave}, false},
		{"a value", []deed{evaluate("a", one, false), leave}, true},
		{"a computed value", []deed{evaluate("a", one, true), leave}, false},
		{"a value beside a computed one", []deed{evaluate("a", one, false), evaluate("b", one, true), leave}, true},
		{"a computed value, since set by hand", []deed{evaluate("a", one, true), evaluate("a", one, false), leave}, true},
		{"a value, since dropped", []deed{evaluate("a", one, false), leave, evaluate("a", none, false)}, false},
		{"a value, since computed", []deed{evaluate("a", one, false), leave, evaluate("a", one, true)}, false},
		{"one of two values", []deed{evaluate("a", one, false), evaluate("b", one, false), leave, evaluate("a", none, false)}, true},
		{"only the computed one of two", []deed{evaluate("a", one, false), evaluate("b", one, true), leave, evaluate("a", none, false)}, false},
		{"a link", []deed{link, leave}, true},
		{"a link, since taken away", []deed{link, leave, func(d *aggregates.Draft) error { return d.Unrelate("beam", "rests-on", "wall") }}, false},
		{"a link from what is since removed", []deed{link, leave, func(d *aggregates.Draft) error { d.Remove("beam"); return nil }}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := new(memlog.Log)
			log.Record(t, events.Act{}, func(d *aggregates.Draft) error {
				return errors.Join(d.Create("beam", "", nil), d.Supply("model", events.File{Name: "1.ifc"}, []aggregates.Supplied{{ID: "wall", Classes: []string{"IfcWall"}}}))
			})
			for _, act := range c.acts {
				log.Record(t, events.Act{}, act)
			}
			wall := log.Head("main").Entity("wall")
			if wall.IsWithdrawn() != c.stays || !c.stays && len(wall.Layers()) > 0 {
				t.Errorf("withdrawn is %t, with %d cells; want %t", wall.IsWithdrawn(), len(wall.Layers()), c.stays)
			}
		})
	}
}

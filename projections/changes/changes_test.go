package changes_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/projections/changes"
)

type deed = func(*aggregates.Draft) error

// learn defines a view or a class by fields that each list one name.
func learn(kind aggregates.Kind, name string, fields map[string]string) deed {
	return func(d *aggregates.Draft) error {
		definition := map[string]events.Value{}
		for field, item := range fields {
			definition[field] = events.List(events.Text(item))
		}
		d.Learn([]aggregates.Piece{{Kind: kind, Name: name, Definition: events.Record(definition)}})
		return nil
	}
}

func view(fields map[string]string) deed { return learn(aggregates.KindView, "cost", fields) }

func set(component, name string, value events.Value) deed {
	return func(d *aggregates.Draft) error {
		return d.SetComponent("gable", aggregates.Component{Unit: events.Design, Name: component, Values: map[string]events.Value{name: value}})
	}
}

func note(d *aggregates.Draft) error { d.Note("gable", "look"); return nil }

// gable returns a history with one wall, which has a size and a finish.
func gable(t *testing.T) *memlog.Log {
	log := new(memlog.Log)
	log.Record(t, events.Act{}, func(d *aggregates.Draft) error {
		return errors.Join(d.Create("gable", "", []string{"wall"}), set("size", "area", events.Number(10))(d), set("finish", "paint", events.Text("lime"))(d))
	})
	return log
}

func lastStep(t *testing.T, log *memlog.Log) (last *changes.Step) {
	seq := log.Timeline().Len()
	if err := new(changes.Walker).Walk(t.Context(), log, seq-1, seq, func(s *changes.Step) error { last = s; return nil }); err != nil {
		t.Fatal(err)
	}
	return last
}

func TestWhatAViewGainsAndLoses(t *testing.T) {
	walls, sizes := map[string]string{"classes": "wall"}, map[string]string{"classes": "wall", "components": "size"}
	enters := []string{"in_view false true", "exists <nil> true", "classes <nil> [wall]", "design.finish.paint <nil> lime", "design.size.area <nil> 10"}
	leaves := []string{"in_view true false", "exists true <nil>", "classes [wall] <nil>", "design.finish.paint lime <nil>", "design.size.area 10 <nil>"}
	isMasonry := learn(aggregates.KindClass, "wall", map[string]string{"is": "masonry"})
	inner := events.Alternative("").Child("form", "solid").Child("form", "thick")
	commit := func(a events.Alternative) deed {
		return func(d *aggregates.Draft) error {
			return errors.Join(d.Propose("gable", a.Parent(), a.Decision(), a.Name()), d.Commit("gable", a, false))
		}
	}
	for _, c := range []struct {
		name string
		acts []deed
		by   string // the discipline of the last
		want []string
	}{
		{"first learnt", []deed{view(walls)}, "", enters},
		{"widened by a component", []deed{view(sizes), view(walls)}, "", []string{"design.finish.paint <nil> lime"}},
		{"narrowed by a component", []deed{view(walls), view(sizes)}, "", []string{"design.finish.paint lime <nil>"}},
		{"narrowed by a class", []deed{view(walls), view(map[string]string{"classes": "roof"})}, "", leaves},
		{"a class gets a parent", []deed{view(map[string]string{"classes": "masonry"}), isMasonry}, "", enters},
		{"a class loses one", []deed{view(map[string]string{"classes": "masonry"}), isMasonry, learn(aggregates.KindClass, "wall", nil)}, "", leaves},
		{"another's view", []deed{view(walls), learn(aggregates.KindView, "fire", nil)}, "", nil},
		{"a value that it does not show", []deed{view(sizes), set("finish", "paint", events.Text("oil"))}, "", nil},
		{"its own first act on an entity, with no view", []deed{note}, "cost", enters},
		{"a decision beneath one of its name", []deed{view(walls), commit(inner.Parent()), commit(inner)}, "", []string{"decisions.form solid thick"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := gable(t)
			for _, act := range c.acts {
				log.Record(t, events.Act{Discipline: c.by}, act)
			}
			var got []string
			if m := lastStep(t, log).For("cost"); m != nil {
				for _, change := range m.Changes {
					got = append(got, fmt.Sprintf("%s %v %v", change.Path, change.Before, change.After))
				}
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestANoteComesOnlyToThoseWhoAskAndSeeItsEntity(t *testing.T) {
	log := gable(t)
	log.Record(t, events.Act{}, view(nil))
	act := log.Record(t, events.Act{Kind: "note"}, note)
	step := lastStep(t, log)
	want := &feed.Message{
		Seq: 3, Hash: events.Sum(act.Encode()).String(), Previous: 2, Act: "note", Branch: "main", Date: "0001-01-01T00:00:00Z",
		Entity: "gable", Text: "look", Changes: []feed.Change{}, Stale: []feed.Stale{},
	}
	if diff := cmp.Diff([]*feed.Message{want, nil, nil}, []*feed.Message{step.All("cost"), step.For("cost"), step.All("fire")}); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

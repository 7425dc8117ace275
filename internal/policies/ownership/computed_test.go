package ownership_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/ownership"
)

func price(id string, amount events.Value, computed bool) deed {
	return func(d *aggregates.Draft) error {
		return d.SetComponent(id, aggregates.Component{Unit: events.Evaluation, Condition: "general", Name: "price", Values: map[string]events.Value{"amount": amount}, Computed: computed})
	}
}

func dropDoor(d *aggregates.Draft) error {
	return d.Supply("arch", events.File{Name: "empty.ifc"}, nil)
}

func TestAComputedValueStandsInNobodysWay(t *testing.T) {
	structure, cost := events.Act{Discipline: "structure"}, events.Act{Discipline: "cost"}
	costs := func(id string) *ownership.Violation {
		return &ownership.Violation{What: "evaluation.general.price of " + id, Owner: "cost", Since: 10}
	}
	remove := func(d *aggregates.Draft) error { d.Remove("spare"); return nil }
	for _, c := range []struct {
		name     string
		id       string
		computed bool
		do       deed
		want     *ownership.Violation
	}{
		{"removing its entity", "spare", true, remove, nil},
		{"removing one with a value by hand", "spare", false, remove, costs("spare")},
		{"a file that drops its entity", "door", true, dropDoor, nil},
		{"setting it by hand", "spare", true, price("spare", events.Number(1), false), costs("spare")},
		{"computing it too", "spare", true, price("spare", events.Number(1), true), costs("spare")},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := designed(t)
			log.Record(t, cost, price(c.id, events.Number(300), c.computed))
			if diff := cmp.Diff(c.want, check(t, log, structure, c.do)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
	t.Run("merging two of them", func(t *testing.T) {
		log := designed(t)
		log.Record(t, cost, price("spare", events.Number(100), true))
		log.Branch(t, "option")
		log.Record(t, events.Act{Discipline: "cost", Branch: "option"}, price("spare", events.Number(120), true))
		log.Record(t, cost, price("spare", events.Number(110), true))
		if got := check(t, log, structure, log.Merge("option", "")); got != nil {
			t.Errorf("got %+v", got)
		}
	})
}

func TestDroppingTheLastWorkOnAnElementThatHasLeftItsFile(t *testing.T) {
	log := designed(t)
	log.Record(t, events.Act{Discipline: "cost"}, price("door", events.Number(300), false))
	log.Record(t, events.Act{Discipline: "structure"}, dropDoor)
	drop := price("door", events.Value{}, false)
	if got := check(t, log, events.Act{Discipline: "cost"}, drop); got != nil {
		t.Errorf("for its owner: %+v", got)
	}
	if got := check(t, log, events.Act{Discipline: "structure"}, drop); got == nil || got.Owner != "cost" {
		t.Errorf("for the owner of the file: %+v, want that it belongs to cost", got)
	}
}

package merge_test

import (
	"errors"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/policies/merge"
)

func TestComputedValuesInAMerge(t *testing.T) {
	type deed = func(*aggregates.Draft) error
	price := aggregates.Component{Unit: events.Evaluation, Condition: "general", Name: "price"}
	total := events.Slot{Aspect: events.AspectAttribute, Unit: events.Evaluation, Condition: "general", Component: "price", Name: "total"}
	write := func(value events.Value, computed bool) deed {
		return func(d *aggregates.Draft) error {
			c := price
			c.Values = map[string]events.Value{"total": value}
			c.Computed = computed
			return d.SetComponent("bill", c)
		}
	}
	tool := func(n float64) deed { return write(events.Number(n), true) }
	person := func(n float64) deed { return write(events.Number(n), false) }
	rename := func(d *aggregates.Draft) error { return d.Rename("bill", "Bill") }
	remove := func(d *aggregates.Draft) error { d.Remove("bill"); return nil }
	type outcome struct {
		total                     float64
		computed, stale, conflict bool
	}
	for _, c := range []struct {
		name         string
		ours, theirs deed // theirs is the later
		want         outcome
	}{
		{"two that differ", tool(110), tool(120), outcome{total: 120, computed: true, stale: true}},
		{"two that have come to the same", tool(110), tool(110), outcome{total: 110, computed: true, stale: true}},
		{"one side's alone", rename, tool(120), outcome{total: 120, computed: true}},
		{"one that the other side dropped", tool(110), write(events.Value{}, true), outcome{total: 110, computed: true, stale: true}},
		{"ours by hand", person(90), tool(120), outcome{total: 90}},
		{"theirs by hand", tool(110), person(90), outcome{total: 90}},
		{"by hand, and the tool agrees", person(90), tool(90), outcome{total: 90}},
		{"confirmed by hand, and then computed anew", person(100), tool(120), outcome{total: 100}},
		{"both by hand", person(90), person(95), outcome{total: 90, conflict: true}},
		{"on an entity that we removed", remove, tool(120), outcome{}},
		{"on an entity that they removed", tool(110), remove, outcome{}},
	} {
		t.Run(c.name, func(t *testing.T) {
			log := new(memlog.Log)
			log.Record(t, events.Act{}, func(d *aggregates.Draft) error { return errors.Join(d.Create("bill", "", nil), tool(100)(d)) })
			log.Branch(t, "option")
			log.Record(t, events.Act{}, c.ours)
			log.Record(t, events.Act{Branch: "option"}, c.theirs)
			d := log.Head("main").Draft(5)
			open, err := merge.Into(d, &merge.Request{Base: log.State(1), Theirs: log.Head("option")})
			if err != nil {
				t.Fatal(err)
			}
			bill := d.Entity("bill")
			got := outcome{bill.Value(total).Number(), bill.IsComputed(total), d.Shifted(bill.Cell(aggregates.GroundsAt(price.Slot()))), len(open) > 0}
			if got != c.want {
				t.Errorf("got %+v, want %+v", got, c.want)
			}
		})
	}
}

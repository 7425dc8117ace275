package diff_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/diff"
)

func ExampleBetween() {
	before := next(aggregates.State{}, 1, func(d *aggregates.Draft) error { return d.Create("slab", "Floor", nil) })
	after := next(before, 2, func(d *aggregates.Draft) error {
		return errors.Join(d.Rename("slab", "First floor"), d.Create("beam", "", nil))
	})

	d := diff.Between(before, after)
	fmt.Println("added", d.Added)
	for _, change := range d.Changed {
		fmt.Printf("%s %s: %q to %q\n", change.Entity, change.Path, change.Before.Text(), change.After.Text())
	}
	// Output:
	// added [beam]
	// slab name: "Floor" to "First floor"
}

func next(s aggregates.State, seq uint64, decide func(*aggregates.Draft) error) aggregates.State {
	draft := s.Draft(seq)
	if err := decide(draft); err != nil {
		log.Fatal(err)
	}
	return draft.Finish(&events.Act{Seq: seq})
}

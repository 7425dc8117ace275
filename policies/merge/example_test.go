package merge_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/merge"
)

// Both sides have renamed the slab. That is a conflict until the request says which to take.
func ExampleInto() {
	base := next(aggregates.State{}, 1, func(d *aggregates.Draft) error { return d.Create("slab", "Floor", nil) })
	ours := next(base, 2, func(d *aggregates.Draft) error { return d.Rename("slab", "Deck") })
	theirs := next(base, 3, func(d *aggregates.Draft) error {
		return errors.Join(d.Rename("slab", "Roof"), d.Create("beam", "Lintel", nil))
	})

	request := &merge.Request{Base: base, Theirs: theirs, Name: "taller"}
	conflicts, err := merge.Into(ours.Draft(4), request)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range conflicts {
		fmt.Println(c.Entity, c.Path, c.Ours.Text(), "or", c.Theirs.Text())
	}

	request.Resolutions = []merge.Resolution{{Entity: "slab", Path: "name", Take: merge.Ours}}
	merged := next(ours, 4, func(d *aggregates.Draft) error {
		conflicts, err = merge.Into(d, request)
		return err
	})
	fmt.Println(len(conflicts), merged.Entity("slab").Name(), merged.Entity("beam").Name())
	// Output:
	// slab name Deck or Roof
	// 0 Deck Lintel
}

func next(s aggregates.State, seq uint64, decide func(*aggregates.Draft) error) aggregates.State {
	draft := s.Draft(seq)
	if err := decide(draft); err != nil {
		log.Fatal(err)
	}
	return draft.Finish(&events.Act{Seq: seq})
}

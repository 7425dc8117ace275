package aggregates_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A draft decides an act into facts, and replaying them gives the same state. The state before is left as it was.
func Example() {
	var empty aggregates.State
	draft := empty.Draft(1)
	err := errors.Join(
		draft.Create("slab", "First floor", []string{"floor-slab"}),
		draft.Propose("slab", "", "floor", "timber"),
		draft.Commit("slab", events.Alternative("").Child("floor", "timber"), false),
	)
	if err != nil {
		log.Fatal(err)
	}
	act := &events.Act{Seq: 1}
	draft.Finish(act)

	replayer := empty.Replay()
	replayer.Apply(act)
	slab := replayer.State().Entity("slab")
	fmt.Println(slab.Name(), slab.Classes(), slab.Answer(slab.Alternatives()[0]).Name())
	fmt.Println(empty.Entity("slab").Exists())
	// Output:
	// First floor [floor-slab] timber
	// false
}

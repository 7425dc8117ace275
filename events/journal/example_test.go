package journal_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/ops/broker"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// An act is appended to a project's log, and the log is read, with its chain checked, into a state.
func Example() {
	ctx, dir := context.Background(), must(os.MkdirTemp("", "journal"))
	defer os.RemoveAll(dir)
	server := must(broker.Embed(dir, broker.Options{}))
	defer server.Close()
	annex := must(must(journal.NewStore(server.Conn(), journal.Options{})).Journal("annex"))
	defer annex.Close()

	act, draft := &events.Act{Seq: 1, Kind: "create", Branch: "main", Author: "ana"}, aggregates.State{}.Draft(1)
	must(0, draft.Create("slab", "First floor", nil))
	draft.Finish(act)
	_, _, err := annex.Append(ctx, journal.Position{}, [][]byte{act.Encode()})
	must(0, err)

	var decoder events.Decoder
	replayer := aggregates.State{}.Replay()
	end := must(annex.ReadAfter(ctx, journal.Position{}, func(entry journal.Entry) error {
		act, err := decoder.Decode(entry.Bytes)
		if err == nil {
			replayer.Apply(act)
		}
		return err
	}))
	fmt.Println(end.Seq, replayer.State().Entity("slab").Name())
	// Output: 1 First floor
}

package engine_test

import (
	"context"
	"path/filepath"
	"reflect"
	"testing"

	"go.uber.org/goleak"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/broker"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var ctx = context.Background()

// A failer is a test, a benchmark or a property.
type failer interface {
	Helper()
	Fatal(args ...any)
	Fatalf(format string, args ...any)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same[T any](t failer, what string, want, got T) {
	t.Helper()
	if !reflect.DeepEqual(want, got) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// A rig is a real NATS server, on which engines come and go.
type rig struct {
	dir  string
	nats *broker.Broker
}

func newRig(t testing.TB) *rig {
	r := &rig{dir: t.TempDir()}
	r.nats = must(broker.Embed(r.dir, broker.Options{}))
	t.Cleanup(func() { r.nats.Close() })
	return r
}

func (r *rig) restart() {
	r.nats.Close()
	r.nats = must(broker.Embed(r.dir, broker.Options{}))
}

func (r *rig) cache() string { return filepath.Join(r.dir, "cache") }

func (r *rig) engine(options engine.Options) *engine.Engine {
	return engine.New(must(journal.NewStore(r.nats.Conn(), journal.Options{HeadDir: filepath.Join(r.dir, "heads")})), options)
}

func parse(text string) (*engine.Script, error) {
	reader := acts.Reader{Author: "ana"}
	err := reader.Read([]byte(text))
	return &engine.Script{Requests: reader.Requests}, err
}

func submit(t failer, p *engine.Project, text string) engine.Receipt {
	t.Helper()
	receipt, err := p.Submit(ctx, must(parse(text)))
	if err != nil {
		t.Fatal(err)
	}
	return receipt
}

// plainReplay returns the state after each act, by no checkpoint, index or cache.
func (r *rig) plainReplay(project string) map[uint64]aggregates.State {
	j := must(must(journal.NewStore(r.nats.Conn(), journal.Options{})).Journal(project))
	defer j.Close()
	states, heads := map[uint64]aggregates.State{}, map[string]uint64{}
	must(j.ReadAfter(ctx, journal.Position{}, func(entry journal.Entry) error {
		act := must(new(events.Decoder).Decode(entry.Bytes))
		for _, fact := range act.Facts {
			if fact.Slot.Aspect == events.AspectBranch {
				heads[fact.Slot.Name] = uint64(fact.Value.Number())
			}
		}
		replay := states[heads[act.Branch]].Replay()
		replay.Apply(act)
		states[act.Seq], heads[act.Branch] = replay.State(), act.Seq
		return nil
	}))
	return states
}

package cases_test

import (
	"context"
	"flag"
	"os"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/briefs"
	"github.com/pentimento/pentimento/ops/broker"
	"github.com/pentimento/pentimento/projections/cases"
	"github.com/pentimento/pentimento/projections/timeline"
)

// TestMain makes every run try the same histories. For others, pass -rapid.seed=0 -rapid.checks=N.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "50", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newProject(t testing.TB) *engine.Project {
	nats := must(broker.Embed(t.TempDir(), broker.Options{}))
	e := engine.New(must(journal.NewStore(nats.Conn(), journal.Options{})), engine.Options{})
	t.Cleanup(func() { e.Close(); nats.Close() })
	return must(e.Project("p"))
}

func parse(text string) *engine.Script {
	reader := acts.Reader{Author: "ana", Override: acts.Header{Why: "to see"}}
	if err := reader.Read([]byte(text)); err != nil {
		panic(err)
	}
	return &engine.Script{Requests: reader.Requests}
}

// rehearse returns the history that a script would leave, which spares each property a store of its own.
func rehearse(p *engine.Project, text string) (*engine.History, error) {
	receipt, err := p.DryRun(ctx, parse(text))
	return receipt.After, err
}

func latest(h *engine.History) aggregates.State {
	seq, _ := h.Timeline().Head(timeline.Main)
	return must(h.StateAt(ctx, seq))
}

func newBase() *cases.Base { return &cases.Base{MethodOf: briefs.MethodOf} }

func update(base *cases.Base, h *engine.History) *cases.Base {
	return must(base, base.Update(ctx, "p", h))
}

package engine_test

import (
	"context"
	"errors"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/policies/checks"
)

// A flakyGauge measures 2 of everything, once its way of reading a file lets it.
type flakyGauge struct{ read func(engine.Files) error }

func (g *flakyGauge) measure(_ context.Context, files engine.Files, _ aggregates.State, _ string, _ int) (float64, error) {
	return 2, g.read(files)
}

func readsWell(engine.Files) error { return nil }

func readsWhatIsLost(files engine.Files) error {
	_, err := files.Blob(ctx, events.Sum([]byte("never stored")))
	return err
}

func isCutOff(files engine.Files) error {
	ended, cancel := context.WithCancel(ctx)
	cancel()
	_, err := files.Blob(ended, events.Sum(nil))
	return err
}

func measuredProject(t *testing.T, g *flakyGauge) *engine.Project {
	t.Helper()
	e := newRig(t).engine(engine.Options{Measure: g.measure})
	t.Cleanup(func() { e.Close() })
	p := must(e.Project("p"))
	submit(t, p, `
- {act: create, entity: wall}
- {act: refine, entity: wall, component: shape, values: {digest: a}}
- {act: refine, entity: wall, component: takeoff, values: {net: "= shape.volume"}}
- {act: learn, classes: {small: {constraints: [{holds: "= shape.volume < 3"}]}}}
- {act: classify, entity: wall, classes: [small]}`)
	return p
}

func TestOnlyALostMeshMayCostADerivedValue(t *testing.T) {
	g := &flakyGauge{readsWell}
	p := measuredProject(t, g)
	const reshape = "{act: refine, entity: wall, component: shape, values: {digest: b}}"

	g.read = isCutOff
	if _, err := p.Submit(ctx, must(parse(reshape))); !errors.Is(err, context.Canceled) {
		t.Errorf("with a passing fault the act gives %v", err)
	}
	g.read = readsWhatIsLost
	if receipt := submit(t, p, reshape); len(receipt.Warnings) != 1 {
		t.Errorf("with a lost file the act warns %q", receipt.Warnings)
	}
}

func TestAVerdictThatLackedAMeshIsNotKept(t *testing.T) {
	g := &flakyGauge{readsWell}
	p := measuredProject(t, g)
	h, cache := must(p.History(ctx)), findings.NewCache(p.Ledgers())
	for _, step := range []struct {
		read func(engine.Files) error
		want checks.Verdict
	}{{isCutOff, checks.Unchecked}, {readsWell, checks.Held}} {
		g.read = step.read
		if ledger := must(cache.At(ctx, h, h.Timeline().Len())); ledger.Count(findings.Check, step.want) != 1 {
			t.Errorf("the constraint has not the verdict %s", step.want)
		}
	}
}

package library_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"sync/atomic"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

var (
	store    *service.Service
	projects atomic.Int64
)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "library")
	if err == nil {
		store, err = service.Open(context.Background(), service.Config{Data: dir, Create: true})
	}
	if err != nil {
		log.Fatal(err)
	}
	m.Run()
	_ = store.Close()
	_ = os.RemoveAll(dir)
}

// A project has learnt the whole library.
type project struct {
	aggregates.State
	t    *testing.T
	name string
}

func newProject(t *testing.T) *project {
	t.Helper()
	p := &project{t: t, name: fmt.Sprint("p", projects.Add(1))}
	p.apply("- {act: learn, library: [all]}")
	return p
}

func (p *project) apply(format string, args ...any) {
	p.t.Helper()
	ctx := p.t.Context()
	read := &acts.Reader{Input: form.Input{File: "script", Open: os.ReadFile}, Override: acts.Header{Project: p.name}, Author: "ana"}
	p.must(read.Read(fmt.Appendf(nil, format, args...)))
	outcome, err := store.Apply(ctx, access.Local(), read, service.Mode{})
	p.must(err)
	stored, err := store.Engine.Project(p.name)
	p.must(err)
	history, err := stored.History(ctx)
	p.must(err)
	p.State, err = history.StateAt(ctx, outcome.Last)
	p.must(err)
}

func (p *project) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// create makes an entity. Each requirement is a component's name and then its values.
func (p *project) create(id, class string, requirements ...string) {
	p.t.Helper()
	script := fmt.Sprintf("- {act: create, entity: %s, classes: [%s]}\n", id, class)
	for i := 0; i < len(requirements); i += 2 {
		script += fmt.Sprintf("- {act: require, entity: %s, component: %s, values: {%s}}\n", id, requirements[i], requirements[i+1])
	}
	p.apply("%s", script)
}

// design commits technologies, each beneath the one before, and completes the last.
func (p *project) design(id string, technologies ...string) {
	p.t.Helper()
	script := fmt.Sprintf("- {act: propose, entity: %s}\n", id)
	for i, name := range technologies {
		script += fmt.Sprintf("- {act: commit, entity: %s, alternative: %s, complete: %t, why: test}\n", id, name, i == len(technologies)-1)
	}
	p.apply("%s", script)
}

func (p *project) value(id, path string) events.Value {
	p.t.Helper()
	v := p.Read(aggregates.Reading{Entity: id, Path: aggregates.Path(path)})
	if v.IsNull() {
		p.t.Fatalf("%s has no %s", id, path)
	}
	return v
}

// near allows a thousandth, since sources round their figures.
func (p *project) near(id, path string, want float64) {
	p.t.Helper()
	if got := p.value(id, path).Number(); math.Abs(got-want) > 1e-3*math.Abs(want) {
		p.t.Errorf("%s of %s is %g, want %g", path, id, got, want)
	}
}

func (p *project) score(id, evaluator string) events.Value {
	p.t.Helper()
	reader := &reading.Reader{State: &p.State, Budget: expression.NewBudget()}
	score, err := evaluators.Score(evaluator, reader.Entity(id, ""))
	p.must(err)
	return score
}

func (p *project) rows(catalogue string) []events.Value {
	p.t.Helper()
	rows, err := (&reading.Reader{State: &p.State, Budget: expression.NewBudget()}).Rows(catalogue)
	p.must(err)
	return rows
}

// passes requires that an entity is designed to the end, and that nothing in the project fails a check.
func (p *project) passes(id string) {
	p.t.Helper()
	if open := evaluators.OpenDecision(p.State, id, ""); open != "" {
		p.t.Errorf("%s is still open", open)
	}
	for _, e := range p.Entities() {
		if findings := checks.Of(p.State, e).Findings; len(findings) > 0 {
			p.t.Fatalf("%+v", findings)
		}
	}
}

// Package inprocess is a project on real NATS within a test's own process, for tests that record many acts and look at each state.
package inprocess

import (
	"context"
	"encoding/json"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
)

// A Project is the only one of a store that ends with its test.
type Project struct {
	t       testing.TB
	service *service.Service
}

const name = "p"

// Open returns a project with no acts.
func Open(t testing.TB) *Project {
	t.Helper()
	p := &Project{t: t}
	var err error
	p.service, err = service.Open(context.Background(), service.Config{Data: t.TempDir(), Create: true})
	p.must(err)
	t.Cleanup(func() { p.must(p.service.Close()) })
	return p
}

func (p *Project) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

// Try records a script under a token, and returns its last act or its refusal. The script may name the files.
func (p *Project) Try(token access.Token, script string, files map[string]string) (uint64, error) {
	read, err := readScript(script, files)
	if err != nil {
		return 0, err
	}
	outcome, err := p.service.Apply(p.t.Context(), token, read, service.Mode{})
	if err != nil {
		return 0, err
	}
	return outcome.Last, nil
}

func readScript(script string, files map[string]string) (*acts.Reader, error) {
	open := func(name string) ([]byte, error) { return []byte(files[name]), nil }
	read := &acts.Reader{Input: form.Input{File: "script", Open: open}, Override: acts.Header{Project: name}, Author: "ana"}
	return read, read.Read([]byte(script))
}

// DryRun decides a script that must be accepted, and stores nothing.
func (p *Project) DryRun(script string, files map[string]string) *engine.Receipt {
	p.t.Helper()
	read, err := readScript(script, files)
	p.must(err)
	receipt, err := p.History().Project().DryRun(p.t.Context(), &engine.Script{Requests: read.Requests})
	p.must(err)
	return &receipt
}

// Record records a script that must be accepted, and returns its last act.
func (p *Project) Record(script string, files map[string]string) uint64 {
	p.t.Helper()
	seq, err := p.Try(access.Local(), script, files)
	p.must(err)
	return seq
}

// History returns the log as it stands.
func (p *Project) History() *engine.History {
	p.t.Helper()
	project, err := p.service.Engine.Project(name)
	p.must(err)
	h, err := project.History(p.t.Context())
	p.must(err)
	return h
}

// State returns the state just after an act.
func (p *Project) State(seq uint64) aggregates.State {
	p.t.Helper()
	state, err := p.History().StateAt(p.t.Context(), seq)
	p.must(err)
	return state
}

// Ask returns the answer to a question as its JSON gives it.
func Ask[T any](p *Project, question string, words form.Words) (answer T) {
	p.t.Helper()
	given, err := p.service.Ask(p.t.Context(), access.Local(), &service.Call{Kind: service.KindNamed(question), Project: name, Words: words})
	p.must(err)
	data, err := json.Marshal(given)
	p.must(err)
	p.must(json.Unmarshal(data, &answer))
	return answer
}

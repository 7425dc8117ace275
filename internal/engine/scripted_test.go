package engine_test

import (
	"context"
	"fmt"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/engine"
)

// A scripted is a project whose appends wait for the test to say what becomes of them. Its time is that of [synctest].
type scripted struct {
	*memoryLog
	t        *testing.T
	engine   *engine.Engine
	project  *engine.Project
	appends  chan *heldAppend
	holding  atomic.Bool
	warnings chan string
}

// A heldAppend is one that has not been answered.
type heldAppend struct {
	acts   int
	store  func() appended // which the test may call at any time, or never
	answer chan func() appended
}

type appended struct {
	next     journal.Position
	messages []uint64
	err      error
}

func (a *heldAppend) pass()          { a.answer <- a.store }
func (a *heldAppend) fail(err error) { a.answer <- func() appended { return appended{err: err} } }

func (s *scripted) Append(ctx context.Context, at journal.Position, acts [][]byte) (journal.Position, []uint64, error) {
	if !s.holding.Load() {
		return s.memoryLog.Append(ctx, at, acts)
	}
	a := &heldAppend{acts: len(acts), answer: make(chan func() appended), store: func() appended {
		next, messages, err := s.memoryLog.Append(ctx, at, acts)
		return appended{next, messages, err}
	}}
	s.appends <- a
	select {
	case answer := <-a.answer:
		got := answer()
		return got.next, got.messages, got.err
	case <-ctx.Done():
		return at, nil, fmt.Errorf("%w: %w", journal.ErrUnanswered, ctx.Err())
	}
}

// script runs a test on a project that has the entities one and two.
func script(t *testing.T, options engine.Options, test func(t *testing.T, s *scripted)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		s := &scripted{memoryLog: new(memoryLog), t: t, appends: make(chan *heldAppend, 1), warnings: make(chan string, 10)}
		options.Warn = func(text string) { s.warnings <- text }
		s.engine, s.project = engine.OnLog(s, options)
		defer s.engine.Close()
		submit(t, s.project, "[{act: create, entity: one}, {act: create, entity: two}]")
		test(t, s)
	})
}

// nextAppend waits for one, which must have so many acts.
func (s *scripted) nextAppend(acts int) *heldAppend {
	s.t.Helper()
	a := <-s.appends
	same(s.t, "the acts of an append", acts, a.acts)
	return a
}

// byAnotherEngine records a script behind the project's back.
func (s *scripted) byAnotherEngine(text string) {
	s.t.Helper()
	e, p := engine.OnLog(s.memoryLog, engine.Options{})
	defer e.Close()
	submit(s.t, p, text)
}

// expectLog compares the subjects of the acts after the first two, and checks that the project knows of them all.
func (s *scripted) expectLog(subjects ...string) {
	s.t.Helper()
	same(s.t, "the log", subjects, append([]string(nil), s.subjects()[2:]...))
	h := must(s.project.History(ctx))
	same(s.t, "the project's head", positionOf(s.all()).Hash, h.Head())
	for _, entry := range s.all() {
		same(s.t, "an act as the project reads it", entry.Hash, must(h.Hash(ctx, entry.Seq)))
	}
	e, fresh := engine.OnLog(s.memoryLog, engine.Options{})
	defer e.Close()
	last := h.Timeline().Len()
	sameState(s.t, "beside a replay", must(h.StateAt(ctx, last)), must(must(fresh.History(ctx)).StateAt(ctx, last)))
}

// A call is one of Submit.
type call struct {
	t       *testing.T
	giveUp  context.CancelFunc
	done    chan struct{}
	receipt engine.Receipt
	err     error
	decided atomic.Int32  // how often
	proceed chan struct{} // lets a slow one finish being decided, once
}

// start returns once the script has got as far as it can, if no time passes.
func (s *scripted) start(text string) *call { return s.startScript(must(parse(text)), false) }

// startSlow is like start, for a script that stops each time that it has been decided.
func (s *scripted) startSlow(text string) *call { return s.startScript(must(parse(text)), true) }

func (s *scripted) startScript(script *engine.Script, isSlow bool) *call {
	c := &call{t: s.t, done: make(chan struct{}), proceed: make(chan struct{})}
	script.Progress = func(done, total int64) {
		if done < total {
			return
		}
		c.decided.Add(1)
		if isSlow {
			<-c.proceed
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	c.giveUp = cancel
	go func() {
		defer close(c.done)
		defer cancel()
		c.receipt, c.err = s.project.Submit(ctx, script)
	}()
	synctest.Wait()
	return c
}

func (c *call) finishDeciding() {
	c.proceed <- struct{}{}
	synctest.Wait()
}

// expectWaiting lets ten seconds pass.
func (c *call) expectWaiting() {
	c.t.Helper()
	select {
	case <-c.done:
		c.t.Fatalf("it has been answered already, with act %d and the error %v", c.receipt.Last, c.err)
	case <-time.After(10 * time.Second):
	}
}

func (c *call) expectAct(seq uint64) {
	c.t.Helper()
	<-c.done
	if c.err != nil || c.receipt.Last != seq {
		c.t.Fatalf("it got act %d and the error %v, want act %d", c.receipt.Last, c.err, seq)
	}
}

func (c *call) expectError(matches func(error) bool) {
	c.t.Helper()
	<-c.done
	if c.err == nil || !matches(c.err) {
		c.t.Fatalf("it got act %d and the wrong error: %v", c.receipt.Last, c.err)
	}
}

func (c *call) expectDecided(times int32) {
	c.t.Helper()
	same(c.t, "how often it was decided", times, c.decided.Load())
}

package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/engine"
)

const noteOnOne = "{act: note, entity: one, text: seen}"

func TestASlowScriptLosesTheLockAndIsRebased(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		slow, began := s.startSlow(noteOnOne), time.Now()
		s.start(createA).expectAct(3)
		s.start(createBInA).expectAct(4)
		same(t, "how long they waited", 5*time.Millisecond, time.Since(began))

		slow.finishDeciding()
		slow.expectAct(5)
		slow.expectDecided(1)
		h := must(s.project.History(ctx))
		same(t, "the note's name", "5", must(h.Act(ctx, 5)).Facts[0].Slot.Name)
		same(t, "it is dated no earlier than those before it", false, h.Timeline().Date(5).Before(h.Timeline().Date(4)))
	})
}

func TestWhatAScriptReadDecidesWhetherItStands(t *testing.T) {
	const (
		wall  = "{act: level, entity: ground}"
		onA   = "{act: create, entity: a, branch: side}"
		byTag = "{act: backtrack, to: start, why: w}"
	)
	for _, test := range []struct {
		name, slow, other string
		stands            bool
	}{
		{"another entity", noteOnOne, "{act: note, entity: two, text: x}", true},
		{"the same entity", noteOnOne, noteOnOne, false},
		{"the same entity on another branch", noteOnOne, "{act: note, entity: one, text: x, branch: side}", true},
		{"a new part of what it removes", "{act: remove, entity: one}", "{act: create, entity: a, in: one}", false},
		{"a second entity of the name that it gives", "{act: note, entity: Hall, text: x, branch: side}", "{act: create, entity: hall2, name: Hall, branch: side}", false},
		{"the first derived value", "{act: refine, entity: one, component: c, values: {v: 1}}", `{act: refine, entity: two, component: c, values: {w: '= entity("one").design.c.v ?? 0'}}`, false},
		{"a derived value, once it has removed the last", "[{act: remove, entity: d, branch: side}, {act: refine, entity: one, component: c, values: {v: 1}, branch: side}]",
			`{act: refine, entity: two, component: c, values: {w: '= entity("one").design.c.v ?? 0'}, branch: side}`, false},
		{"a case on a branch that it did not look at", "{act: reuse, entity: one, case: {entity: two}, why: w}",
			"[{act: branch, name: new, from: 2}, {act: propose, entity: two, decision: d, alternative: y, branch: new}, {act: commit, entity: two, alternative: y, why: w, branch: new}]", false},
		{"the act that a warning names", "[{act: evaluate, entity: one, component: c, values: {v: 1}}, {act: evaluate, entity: one, component: c, values: {v: 2}, computed: true}]", createA, false},
		{"knowledge", noteOnOne + "\n---\n{act: classify, entity: one, classes: [k]}", "{act: learn, classes: {k: {design: {c: {v: 1}}}}}", false},
		{"any entity, if it reads them all", "{act: learn, classes: {k: {}}}", createA, false},
		{"its id", "{act: create, entity: a, id: i}", "{act: create, entity: a, id: i, branch: side}", false},
		{"another id", "{act: create, entity: a, id: i}", "{act: create, entity: c, id: j}", true},
		{"the branch that it tags", "{act: tag, name: t}", createA, false},
		{"another branch than it tags", "{act: tag, name: t}", onA, true},
		{"the name that it takes", "{act: tag, name: t, from: 1}", "{act: tag, name: t, from: 2, branch: side}", false},
		{"the branch that it merges", "{act: merge, from: side, why: w}", onA, false},
		{"the branch that it takes back", byTag, createA, false},
		{"another branch than it takes back", byTag, onA, true},
		{"the number of an act of its own", createC + "\n---\n{act: tag, name: t}", onA, false},
		{"the number that its ids hold", wall + "\n---\n{act: wall, level: ground, from: [0, 0], via: [[4, 0], [4, 4]], to: [0, 0]}", onA, false},
	} {
		t.Run(test.name, func(t *testing.T) {
			script(t, engine.Options{}, func(t *testing.T, s *scripted) {
				submit(t, s.project, "[{act: tag, name: start}, {act: branch, name: side}, {act: create, entity: hall1, name: Hall, branch: side}, {act: note, entity: two, text: x}]")
				submit(t, s.project, `
- {act: create, entity: d, branch: side}
- {act: refine, entity: d, component: c, values: {u: 1, v: "= design.c.u"}, branch: side}
- {act: branch, name: case, from: 2}
- {act: propose, entity: two, decision: d, alternative: x, branch: case}
- {act: commit, entity: two, alternative: x, why: w, branch: case}`)
				slow, decisions, wasOvertaken := must(parse(test.slow)), 0, false
				first := &slow.Requests[0]
				first.Decider = counted{first.Decider, &decisions}
				slow.Progress = func(done, total int64) {
					if done == total && decisions == 1 {
						wasOvertaken = submit(t, s.project, test.other).Last > 0
					}
				}
				_, err := s.project.Submit(ctx, slow)
				same(t, "whether it was accepted at first", true, wasOvertaken)
				same(t, fmt.Sprintf("whether it stands (the error is %v)", err), test.stands, decisions == 1 && err == nil)
			})
		})
	}
}

type counted struct {
	engine.Decider
	times *int
}

func (c counted) Decide(ctx context.Context, d *engine.Decision) error {
	*c.times++
	return c.Decider.Decide(ctx, d)
}

func TestASlowRefusalIsNotWorkedOutAgain(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		decisions := 0
		refused := must(parse("[{act: note, entity: one, text: x}, {act: remove, entity: nothing}]"))
		refused.Progress = func(int64, int64) {
			decisions++
			submit(t, s.project, noteOnOne)
		}
		_, err := s.project.Submit(ctx, refused)
		same(t, "its refusal", fault.NotFound, fault.CodeOf(err))
		same(t, "how often it was decided", 1, decisions)
	})
}

func TestASecondTryHoldsBackOnlyThoseWhoWouldSpoilIt(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		slow := s.startSlow(noteOnOne)
		s.start(noteOnOne).expectAct(3)
		slow.finishDeciding()
		slow.expectDecided(2)

		rival, impatient := s.start(noteOnOne), s.start(noteOnOne)
		s.start(createA).expectAct(4)
		s.start(createA).expectError(hasCode(fault.Refused))
		rival.expectWaiting()
		impatient.giveUp()
		impatient.expectError(is(context.Canceled))

		slow.finishDeciding()
		slow.expectAct(5)
		rival.expectAct(6)
		s.expectLog("one", "a", "one", "one")
	})
}

// wandering reads another entity each time.
type wandering struct{ ids []string }

func (w *wandering) Decide(_ context.Context, d *engine.Decision) error {
	d.Note(w.ids[0], "seen")
	w.ids = w.ids[1:]
	return nil
}

func TestAThirdTryHoldsBackEveryone(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		slow := s.startScript(&engine.Script{Requests: []engine.Request{{Decider: &wandering{[]string{"one", "two", "one"}}}}}, true)
		s.start(noteOnOne).expectAct(3)
		slow.finishDeciding()
		s.start("{act: note, entity: two, text: x}").expectAct(4)
		slow.finishDeciding()

		other := s.start(createA)
		other.expectWaiting()
		slow.finishDeciding()
		slow.expectAct(5)
		slow.expectDecided(3)
		other.expectAct(6)
	})
}

func TestACallerThatGivesUpBeforeItsBatchStoresNothing(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		slow := s.startSlow(noteOnOne)
		waiter, began := s.start(createA), time.Now()
		waiter.giveUp()
		waiter.expectError(is(context.Canceled))
		same(t, "how long it waited for the lock", 0, time.Since(began))

		s.start(noteOnOne).expectAct(3)
		slow.finishDeciding()
		slow.giveUp()
		slow.finishDeciding()
		slow.expectError(is(context.Canceled))
		s.start(noteOnOne).expectAct(4) // the reservation has ended
	})
}

func TestADeciderThatIgnoresItsContextIsStoppedAsItReads(t *testing.T) {
	const reads = 1_000_000
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		for name, do := range map[string]func(context.Context, *engine.Script) (engine.Receipt, error){"a script": s.project.Submit, "a dry run": s.project.DryRun} {
			ctx, giveUp := context.WithCancel(ctx)
			read := 0
			deaf := deciderFunc(func(d *engine.Decision) {
				giveUp()
				parallel.Go(func() {
					for ; read < reads; read++ {
						d.Entity("one")
					}
				})()
			})
			_, err := do(ctx, &engine.Script{Requests: []engine.Request{{Decider: deaf}}})
			same(t, name+" ends with its context", true, errors.Is(err, context.Canceled))
			same(t, "it stops soon, and is no bug", true, read < reads/100 && len(s.warnings) == 0)
		}
		s.start(createA).expectAct(3)
	})
}

func TestADryRunTakesNoLock(t *testing.T) {
	for _, shared := range []bool{false, true} {
		script(t, engine.Options{Shared: shared}, func(t *testing.T, s *scripted) {
			s.holding.Store(true)
			storing, deciding, began := s.start(createA), s.startSlow(createC), time.Now()
			last := must(s.project.DryRun(ctx, must(parse(noteOnOne)))).Last
			same(t, "its act, which follows those that are stored", 3, last)
			same(t, "how long it waited for a sync and a decision", 0, time.Since(began))
			s.holding.Store(false)
			s.nextAppend(1).pass()
			deciding.finishDeciding()
			storing.expectAct(3)
			deciding.expectAct(4)

			slow := must(parse("{act: create, entity: d, id: i}"))
			slow.Progress = func(int64, int64) { submit(t, s.project, "{act: create, entity: e, id: i}") }
			dry := must(s.project.DryRun(ctx, slow))
			same(t, "how long a writer waited for it", 0, time.Since(began))
			same(t, "its own act 5", []string{"d"}, must(dry.After.Act(ctx, 5)).Entities)
			same(t, "repeats of the act that has its id", 1, submit(t, s.project, "{act: create, entity: e, id: i}").Repeated)
			s.expectLog("a", "c", "e")
		})
	}
}

func TestADryRunSeesWhatAnotherEngineWrote(t *testing.T) {
	script(t, engine.Options{Shared: true}, func(t *testing.T, s *scripted) {
		s.byAnotherEngine(createA)
		same(t, "its act", 4, must(s.project.DryRun(ctx, must(parse(createBInA)))).Last)
	})
}

type deciderFunc func(d *engine.Decision)

func (f deciderFunc) Decide(_ context.Context, d *engine.Decision) error {
	f(d)
	return nil
}

func aBug() { panic("a bug") }

func TestAPanicFailsItsScriptAlone(t *testing.T) {
	inDecider := func(f deciderFunc) *engine.Script { return &engine.Script{Requests: []engine.Request{{Decider: f}}} }
	guarded := must(parse(createA))
	guarded.Guard = func(context.Context, *engine.History, aggregates.State, aggregates.State, *events.Act) error {
		aBug()
		return nil
	}
	for name, faulty := range map[string]*engine.Script{
		"in a decider":           inDecider(func(d *engine.Decision) { _ = d.Create("a", "", nil); aBug() }),
		"after the lock is lost": inDecider(func(*engine.Decision) { time.Sleep(time.Second); aBug() }),
		"in a worker":            inDecider(func(*engine.Decision) { parallel.Start(8, func(int) { aBug() })() }),
		"in packing a file":      inDecider(func(d *engine.Decision) { d.Store([]byte("x"), events.Digest{}) }), // there is no store for it
		"in a guard":             guarded,
	} {
		t.Run(name, func(t *testing.T) {
			script(t, engine.Options{}, func(t *testing.T, s *scripted) {
				s.holding.Store(true)
				before := s.start(createC)
				s.startScript(faulty, false).expectError(func(err error) bool { return strings.Contains(err.Error(), "has a bug") })
				same(t, "the warning has a stack", true, strings.Contains(<-s.warnings, "goroutine"))
				after := s.start(createA)
				s.holding.Store(false)
				s.nextAppend(1).pass()
				before.expectAct(3)
				after.expectAct(4)
				s.expectLog("c", "a")
			})
		})
	}
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		_, err := s.project.DryRun(ctx, guarded)
		same(t, "a dry run fails", true, err != nil)
	})
}

package engine_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
)

const (
	createA    = "{act: create, entity: a}"
	createBInA = "{act: create, entity: b, in: a}"
	createC    = "{act: create, entity: c}"
)

var errDiskFull = errors.New("the disk is full")

func is(target error) func(error) bool { return func(err error) bool { return errors.Is(err, target) } }

func hasCode(code fault.Code) func(error) bool {
	return func(err error) bool { return fault.CodeOf(err) == code }
}

func TestTheNextBatchIsDecidedDuringASyncAndAnsweredAfterItsOwn(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		s.holding.Store(true)
		a, b, c := s.start(createA), s.start(createBInA), s.start(createC)
		twice := s.start(createA)
		b.expectDecided(1)
		c.expectDecided(1)
		a.expectWaiting()
		same(t, "the acts that a reader sees", 2, must(s.project.History(ctx)).Timeline().Len())

		s.nextAppend(1).pass()
		a.expectAct(3)
		b.expectWaiting()
		twice.expectWaiting()
		s.nextAppend(2).pass()
		b.expectAct(4)
		c.expectAct(5)
		twice.expectError(hasCode(fault.Refused))
		s.expectLog("a", "b", "c")
	})
}

func TestAConflictRebasesWhatStandsAndDecidesTheRestAgain(t *testing.T) {
	for _, test := range []struct {
		name, theirs string
		decided      int32
		log          []string
	}{
		{"about something else", createC, 1, []string{"c", "a"}},
		{"about what it read", "{act: rename, entity: one, name: first}", 2, []string{"one", "a"}},
		{"that rules it out", createA, 1, []string{"a"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
				s.holding.Store(true)
				ours := s.start("{act: create, entity: a, in: one}")
				s.byAnotherEngine(test.theirs)
				s.holding.Store(false)
				s.nextAppend(1).pass()
				if len(test.log) == 1 {
					ours.expectError(hasCode(fault.Refused))
				} else {
					ours.expectAct(4)
				}
				ours.expectDecided(test.decided)
				s.expectLog(test.log...)
			})
		})
	}
}

func TestALargeActIsRebasedTwiceWhileAnotherRestsOnIt(t *testing.T) {
	script(t, engine.AllLarge(engine.Options{}), func(_ *testing.T, s *scripted) {
		large := s.startSlow(noteOnOne)
		s.start(createA).expectAct(3)
		s.holding.Store(true)
		large.finishDeciding()
		behind := s.startSlow(noteOnOne)
		s.byAnotherEngine(createC)
		s.holding.Store(false)
		s.nextAppend(1).pass()
		large.expectAct(5)
		large.expectDecided(1)
		behind.finishDeciding()
		behind.finishDeciding()
		behind.expectAct(6)
		s.expectLog("a", "c", "one", "one")
	})
}

func TestATimeoutStoresTheBatchOnce(t *testing.T) {
	for _, test := range []struct {
		name   string
		befall func(s *scripted, first *heldAppend)
		log    []string
	}{
		{"that did store", func(s *scripted, first *heldAppend) {
			first.store()
			s.holding.Store(false)
			first.fail(journal.ErrUnanswered)
		}, []string{"a", "b"}},
		{"that did store, before another engine", func(s *scripted, first *heldAppend) {
			first.store()
			s.byAnotherEngine(createC)
			s.holding.Store(false)
			first.fail(journal.ErrUnanswered)
		}, []string{"a", "c", "b"}},
		{"that did store, before another engine's longer script", func(s *scripted, first *heldAppend) {
			first.store()
			s.byAnotherEngine("[{act: create, entity: c}, {act: create, entity: d}]")
			s.holding.Store(false)
			first.fail(journal.ErrUnanswered)
		}, []string{"a", "c", "d", "b"}},
		{"that did not store", func(s *scripted, first *heldAppend) {
			s.holding.Store(false)
			first.fail(journal.ErrUnanswered)
		}, []string{"a", "b"}},
		{"that did not store, as another engine took its place", func(s *scripted, first *heldAppend) {
			s.byAnotherEngine(createC)
			s.holding.Store(false)
			first.fail(journal.ErrUnanswered)
		}, []string{"c", "a", "b"}},
		{"that stores after the engine has looked", func(s *scripted, first *heldAppend) {
			first.fail(journal.ErrUnanswered)
			second := s.nextAppend(1)
			first.store()
			s.holding.Store(false)
			second.pass()
		}, []string{"a", "b"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			script(t, engine.Options{}, func(t *testing.T, s *scripted) {
				s.holding.Store(true)
				a := s.start(createA)
				behind := s.start("{act: create, entity: b}")
				test.befall(s, s.nextAppend(1))
				<-a.done
				<-behind.done
				got := s.subjects()
				same(t, "the errors", []error{nil, nil}, []error{a.err, behind.err})
				same(t, "the acts of the receipts", []string{"a", "b"}, []string{got[a.receipt.Last-1], got[behind.receipt.Last-1]})
				if got[3] == "b" && test.log[0] == "c" { // those that try again do so in any order
					test.log = []string{"c", "b", "a"}
				}
				s.expectLog(test.log...)
			})
		})
	}
}

func TestNothingOnTopOfAFailedBatchIsAcknowledged(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		a := s.start("{act: create, entity: a, id: first}")
		part := s.start(createBInA)
		s.holding.Store(false)
		s.nextAppend(1).fail(errDiskFull)
		a.expectError(is(errDiskFull))
		part.expectError(hasCode(fault.NotFound))
		s.expectLog()
	})
	for name, text := range map[string]string{
		"what needs nothing of it": createC,
		"what it made a refusal":   "{act: create, entity: a}",
		"what it made a repeat":    "{act: create, entity: a, id: first}",
	} {
		t.Run(name+" is decided again", func(t *testing.T) {
			script(t, engine.Options{}, func(t *testing.T, s *scripted) {
				s.holding.Store(true)
				s.start("{act: create, entity: a, id: first}")
				behind := s.start(text)
				s.nextAppend(1).fail(errDiskFull)
				behind.expectWaiting()
				s.nextAppend(1).pass()
				behind.expectAct(3)
				same(t, "repeats", 0, behind.receipt.Repeated)
				same(t, "the acts stored", 3, len(s.all()))
			})
		})
	}
}

func TestAServerThatNeverAnswersLeavesTheOutcomeUnknown(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		s.holding.Store(true)
		a, began := s.start(createA), time.Now()
		var last *heldAppend
		for waiting := true; waiting; {
			select {
			case last = <-s.appends:
				last.fail(journal.ErrUnanswered)
			case <-a.done:
				waiting = false
			}
		}
		a.expectError(is(engine.ErrUnknown))
		same(t, "the retry timeout", 30*time.Second, time.Since(began).Truncate(time.Second))
		s.expectLog()
		last.store()
		s.expectLog("a")
	})
}

func TestEndlessConflictsEndInOne(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		a := s.start(createA)
		for {
			select {
			case held := <-s.appends:
				s.byAnotherEngine("{act: note, entity: one, text: first again}")
				held.pass()
			case <-a.done:
				a.expectError(hasCode(fault.Conflict))
				return
			}
		}
	})
}

func TestARefusalIsNotGivenOnAnOutdatedLog(t *testing.T) {
	script(t, engine.Options{Shared: true}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		a := s.start(createA)
		held := s.nextAppend(1)
		answer := held.store()
		s.byAnotherEngine(createC)
		part := s.start("{act: create, entity: b, in: c}")
		s.holding.Store(false)
		held.answer <- func() appended { return answer }
		a.expectAct(3)
		part.expectAct(5)
	})
}

func TestDamageFoundMeanwhileFailsBothBatches(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		a, c := s.start(createA), s.start(createC)
		s.MarkDamaged(&events.Damage{Seq: 1})
		s.holding.Store(false)
		s.nextAppend(1).pass()
		a.expectError(hasCode(fault.Damaged))
		c.expectError(hasCode(fault.Damaged))
		s.start("{act: remove, entity: nothing}").expectError(hasCode(fault.Damaged))
	})
}

func isUnknown(err error) bool {
	return errors.Is(err, engine.ErrUnknown) && !errors.Is(err, context.Canceled)
}

func TestACallerInABatchCanGiveUp(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		first := s.start(createA)
		leaves, justInTime := s.start(createBInA), s.start(createC)
		leaves.giveUp()
		leaves.expectError(isUnknown)

		s.nextAppend(1).pass()
		first.expectAct(3)
		justInTime.giveUp()
		synctest.Wait()
		s.nextAppend(2).pass()
		justInTime.expectAct(5)
		s.expectLog("a", "b", "c")
	})
}

func TestACallerThatStoresItsOwnBatchCanGiveUp(t *testing.T) {
	script(t, engine.Options{}, func(_ *testing.T, s *scripted) {
		s.holding.Store(true)
		leaves, stays := s.start(createA), s.start(createC)
		s.holding.Store(false)
		leaves.giveUp()
		leaves.expectError(isUnknown)
		stays.expectAct(3)
		s.nextAppend(1).store() // too late
		s.expectLog("c")
	})
}

func TestClosingEndsABatchThatNobodyWaitsFor(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		s.holding.Store(true)
		s.start(createA)
		c := s.start(createC)
		s.nextAppend(1).pass()
		c.giveUp()
		c.expectError(isUnknown)
		began := time.Now()
		same(t, "closing", nil, s.engine.Close())
		same(t, "the time that it takes", 0, time.Since(began))
	})
}

func TestAPanicInStoringIsAnErrorAndStopsNoOther(t *testing.T) {
	script(t, engine.Options{}, func(t *testing.T, s *scripted) {
		s.holding.Store(true)
		a, c := s.start(createA), s.start(createC)
		s.holding.Store(false)
		held := s.nextAppend(1)
		held.answer <- func() appended {
			held.store()
			panic("a bug")
		}
		a.expectError(is(engine.ErrUnknown))
		c.expectAct(4)
		same(t, "the warning has the stack", true, strings.Contains(<-s.warnings, "batch_test.go"))
		s.expectLog("a", "c")
	})
}

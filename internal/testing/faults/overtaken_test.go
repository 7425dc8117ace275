//go:build linux

package faults_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	loop "github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/ops/broker"
)

// stoppedClock returns a project whose acts are all recorded at one time, so that their bytes can be compared.
func stoppedClock(t *testing.T) *loop.Project {
	nats := must(broker.Embed(t.TempDir(), broker.Options{}))
	e := loop.New(must(journal.NewStore(nats.Conn(), journal.Options{})), loop.Options{Now: func() time.Time { return time.Unix(1.8e9, 0) }})
	t.Cleanup(func() { e.Close(); nats.Close() })
	return must(e.Project("p"))
}

// parsed reads a script. One that is guarded may change only its own discipline's work.
func (s script) parsed(guarded bool) *loop.Script {
	open := func(name string) ([]byte, error) { return []byte(s.files[name]), nil }
	reader := acts.Reader{Input: form.Input{File: "script", Open: open}, Author: "ana"}
	must(0, reader.Read([]byte(s.text)))
	parsed := &loop.Script{Requests: reader.Requests}
	if guarded {
		parsed.Guard = func(ctx context.Context, h *loop.History, before, after aggregates.State, act *events.Act) error {
			v, err := ownership.Check(ctx, h, before, after, act)
			if v != nil {
				return v.Refusal("token", act.Discipline, act.Kind)
			}
			return err
		}
	}
	return parsed
}

// While one random script is decided, another is recorded. The log must be, to the byte, that of recording the other first.
func TestAnOvertakenScriptGivesWhatItWouldHaveGivenLater(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	seeded(t, func(t *testing.T, random *rand.Rand) {
		overtaken, calm := stoppedClock(t), stoppedClock(t)
		d := &designer{Rand: random, made: map[string][]string{}}
		d.first = must(calm.Submit(t.Context(), groundwork(false).parsed(false))).Last
		d.last = must(overtaken.Submit(t.Context(), groundwork(false).parsed(false))).Last
		named := 0
		invent := func(length int) (s script, keepNames func()) {
			d.files = nil
			var made [][2]string
			for range length {
				named++
				d.name = fmt.Sprint("n", named)
				kind, files := pick(random, acts.KindNames()...), d.files
				fields := d.fields(kind)
				if files != nil { // a script has one
					kind, fields, d.files = "note", d.fields("note"), files
				}
				s.text += fmt.Sprintf("- {act: %s, branch: %s, discipline: %s, why: w, %s}\n", kind, pick(random, "main", "main", d.branch()), pick(random, disciplines...), fields)
				made = append(made, [2]string{kind, d.name})
			}
			s.files = d.files
			return s, func() {
				for _, m := range made {
					d.made[m[0]] = append(d.made[m[0]], m[1])
				}
			}
		}
		outcome := func(r loop.Receipt, err error) string {
			return fmt.Sprint(r.First, r.Last, r.Report, len(r.Warnings), err == nil)
		}

		rebased := 0
		for step := 0; step < 2**steps && !t.Failed(); step++ {
			slow, keepSlow := invent(pick(random, 1, 1, 2))
			other, keepOther := invent(1)
			guarded := step%4 == 0
			want, wantErr := calm.DryRun(t.Context(), slow.parsed(guarded))
			otherReceipt, otherErr := calm.Submit(t.Context(), other.parsed(false))
			if wantErr == nil { // a refusal stands as of its own time
				want, wantErr = calm.Submit(t.Context(), slow.parsed(guarded))
			}

			script, decisions := slow.parsed(guarded), 0
			first := &script.Requests[0]
			first.Decider = interposer{first.Decider, func() {
				if decisions++; decisions == 1 {
					same(t, other.text, outcome(otherReceipt, otherErr), outcome(overtaken.Submit(t.Context(), other.parsed(false))))
				}
			}}
			got := outcome(overtaken.Submit(t.Context(), script))
			same(t, slow.text+"after\n"+other.text, outcome(want, wantErr), got)
			h := must(overtaken.History(t.Context()))
			same(t, "the head after\n"+other.text+slow.text, must(calm.History(t.Context())).Head(), h.Head())

			d.last = h.Timeline().Len()
			if otherErr == nil {
				keepOther()
			}
			if wantErr == nil {
				keepSlow()
			}
			if otherErr == nil && wantErr == nil && decisions == 1 {
				rebased++
			}
		}
		same(t, fmt.Sprintf("whether %d rebased scripts are enough to tell", rebased), true, rebased > *steps/4)
	})
}

// An interposer runs a function before the first step of another decider.
type interposer struct {
	loop.Decider
	first func()
}

func (i interposer) Before(ctx context.Context, request *loop.Request, h *loop.History, s aggregates.State) ([]loop.Request, error) {
	i.first()
	if preceded, ok := i.Decider.(loop.Preceded); ok {
		return preceded.Before(ctx, request, h, s)
	}
	return nil, nil
}

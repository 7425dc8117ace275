package engine_test

import (
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/engine"
)

func everyAct() []engine.Request {
	samples := os.DirFS("../app/acts/testdata/every-act")
	open := func(name string) ([]byte, error) { return fs.ReadFile(samples, name) }
	reader := acts.Reader{Input: form.Input{File: "script.yaml", Open: open}, Author: "ana"}
	must(0, reader.Read(must(open("script.yaml"))))
	return reader.Requests
}

// Each script is overtaken by acts about nothing that it knows. The log must be, to the byte, what it would be had they come first.
func TestEveryKindOfActIsRebasedToTheBytesOfDecidingItAgain(t *testing.T) {
	const mustStand = "create require propose explore commit evaluate reuse revisit refine note attach place import identify"
	fixed := engine.Options{Now: func() time.Time { return time.Unix(1.8e9, 0) }}
	r, other := newRig(t), newRig(t)
	for name, options := range map[string]engine.Options{"small": fixed, "large": engine.AllLarge(fixed)} {
		for _, length := range []int{1, 3} {
			t.Run(fmt.Sprint(name, " acts by ", length), func(t *testing.T) {
				e, calm := r.engine(options), other.engine(fixed)
				defer e.Close()
				defer calm.Close()
				project := fmt.Sprint(name, length)
				overtaken, plain := must(e.Project(project)), must(calm.Project(project))
				stood := map[string]bool{}
				for requests := range slices.Chunk(everyAct(), length) {
					last := must(plain.History(ctx)).Timeline().Len()
					others := fmt.Sprintf("[{act: create, entity: other%d}, {act: note, entity: other%[1]d, text: x}]", last)
					for i := range requests {
						requests[i].Expect = nil // the numbers have moved
					}
					submit(t, plain, others)
					want, wantErr := plain.Submit(ctx, &engine.Script{Requests: requests})
					if wantErr != nil {
						t.Fatal(wantErr)
					}

					decisions := 0
					got := must(overtaken.Submit(ctx, &engine.Script{Requests: requests, Progress: func(done, total int64) {
						if done < total {
							return
						}
						if decisions++; decisions == 1 {
							submit(t, overtaken, others)
						}
					}}))
					if got.After.Head() != want.After.Head() {
						t.Fatalf("%s is rebased to other bytes", requests[0].Place)
					}
					gotBefore, gotAfter := statesOf(t, got)
					wantBefore, wantAfter := statesOf(t, want)
					sameState(t, "before", gotBefore, wantBefore)
					sameState(t, "after", gotAfter, wantAfter)
					got.After, want.After = nil, nil
					same(t, "the receipt", fmt.Sprint(want), fmt.Sprint(got))
					for _, request := range requests {
						stood[request.Kind] = stood[request.Kind] || decisions == 1
					}
				}
				for kind := range strings.FieldsSeq(mustStand) {
					if length == 1 && !stood[kind] {
						t.Errorf("every %s was decided again", kind)
					}
				}
			})
		}
	}
}

func statesOf(t *testing.T, receipt engine.Receipt) (before, after aggregates.State) {
	t.Helper()
	before, after, err := receipt.States(ctx)
	if err != nil {
		t.Fatal(err)
	}
	return before, after
}

// An issue of the very same file changes no entity, and yet gives its code another meaning.
func TestAScriptThatNamesAnIssueIsDecidedAgainAfterAnother(t *testing.T) {
	const issue = "{act: import, file: shed.ifc, source: shed, revision: P01, branch: trial}"
	script := func(text string) *engine.Script {
		samples := os.DirFS("../app/acts/testdata/every-act")
		reader := acts.Reader{Input: form.Input{Open: func(name string) ([]byte, error) { return fs.ReadFile(samples, name) }}, Author: "ana"}
		must(0, reader.Read([]byte(text)))
		return &engine.Script{Requests: reader.Requests}
	}
	e := newRig(t).engine(engine.Options{})
	defer e.Close()
	p := must(e.Project("p"))
	submit(t, p, "[{act: branch, name: trial}, {act: branch, name: other}]")
	must(p.Submit(ctx, script(issue)))
	must(p.Submit(ctx, script("{act: import, file: shed.ifc, source: shed, revision: P01}")))
	submit(t, p, "{act: tag, name: first, from: shed@P01, branch: trial}")

	overtaken := false
	tagging := script("{act: tag, name: second, from: shed@P01, branch: other}")
	tagging.Progress = func(int64, int64) {
		if !overtaken {
			overtaken = true
			must(p.Submit(ctx, script(issue)))
		}
	}
	same(t, "the tags", map[string]uint64{"first": 3, "second": 6}, must(p.Submit(ctx, tagging)).After.Timeline().Tags())
}

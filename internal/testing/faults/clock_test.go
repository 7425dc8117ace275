//go:build linux

package faults_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/service"
	core "github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/broker"
)

// The machine's clock is not a test's to set, so these engines are given one.
func TestAClockThatJumpsBackChangesNoPastDate(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var today string
	session := func(do func(record func(fields string) (warning string))) {
		b := must(broker.Embed(dir, broker.Options{}))
		e := core.New(must(journal.NewStore(b.Conn(), journal.Options{HeadDir: filepath.Join(dir, "heads")})), core.Options{
			Now: func() time.Time { return must(time.Parse(time.DateOnly, today)).Add(12 * time.Hour) },
		})
		do(func(fields string) string {
			read := must((&service.Submission{Script: []byte("{act: create, " + fields + "}"), Author: "ana", Discipline: "structure"}).Read(false, nil))
			return strings.Join(must(must(e.Project("p")).Submit(t.Context(), &core.Script{Requests: read.Requests})).Warnings, "\n")
		})
		must(0, e.Close())
		must(0, b.Close())
	}
	var warned []bool
	on := func(record func(string) string, day, fields string) {
		today = day
		warned = append(warned, strings.Contains(record(fmt.Sprintf("entity: e%d%s", len(warned), fields)), "the clock says "+day))
	}
	session(func(record func(string) string) {
		on(record, "2026-03-01", "")
		on(record, "2026-03-10", "")
		on(record, "2026-03-02", "")
	})
	session(func(record func(string) string) {
		on(record, "2026-03-03", "")
		on(record, "2026-03-11", "")
		on(record, "2026-03-11", ", date: 2026-04-01") // a date that is given says nothing of the clock
		on(record, "2026-03-12", "")
	})
	same(t, "the warnings", []bool{false, false, true, true, false, false, false}, warned)
	for date, seq := range map[string]int{"2026-03-01": 1, "2026-03-05": 1, "2026-03-10": 4, "2026-03-11": 5, "2026-03-12": 7} {
		same(t, "the act of "+date, seq, decode[struct{ Seq int }](succeed(t, "replay", "state", "--json", "--at", date, "--data", dir)).Seq)
	}
}

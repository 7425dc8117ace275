package server_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"time"
)

var entities = flag.Int("entities", 100_000, "how many the benchmark of status has")

// BenchmarkStatus changes one entity, and then asks a serving engine for the project's status and for that entity.
// Each entity has a limit, and each tenth a decision.
func BenchmarkStatus(b *testing.B) {
	s := serve(b)
	for from := 0; from < *entities; from += 10_000 {
		var script strings.Builder
		for i := from; i < min(from+10_000, *entities); i++ {
			fmt.Fprintf(&script, `{"act":"create","entity":"e%d"}
{"act":"require","entity":"e%[1]d","component":"plate","values":{"max_depth":2}}
{"act":"refine","entity":"e%[1]d","component":"plate","values":{"depth":1}}
`, i)
			if i%10 == 0 {
				fmt.Fprintf(&script, `{"act":"propose","entity":"e%d","decision":"form","alternative":"flat"}
{"act":"commit","entity":"e%[1]d","alternative":"flat","why":"simple"}
`, i)
			}
		}
		s.apply("p", script.String())
	}
	s.ok("GET", "/projects/p/feeds", "") // which waits until they have caught up
	timed := func(path string) (time.Duration, string) {
		began := time.Now()
		answer := s.ok("GET", "/projects/p/"+path, "")
		return time.Since(began), answer
	}
	first, _ := timed("status")
	var status, show time.Duration
	changed := 0
	for b.Loop() {
		id := fmt.Sprint("e", changed*10%*entities)
		changed++
		s.apply("p", fmt.Sprintf(`{act: refine, entity: %s, component: plate, values: {depth: %d}, discipline: mep}`, id, 2+changed))
		took, answer := timed("status")
		status += took
		took, _ = timed("entities/" + id)
		show += took
		broken := min(changed, *entities/10)
		if want := fmt.Sprintf(`{"held":%d,"failed":%d,"unchecked":0,"stale":%[2]d}`, *entities-broken, broken); strings.TrimSpace(answer) != want {
			b.Fatalf("the status is %s, want %s", answer, want)
		}
	}
	b.ReportMetric(status.Seconds()*1e3/float64(b.N), "status-ms")
	b.ReportMetric(show.Seconds()*1e3/float64(b.N), "show-ms")
	b.ReportMetric(status.Seconds()/show.Seconds(), "x-show")
	b.ReportMetric(first.Seconds(), "first-s")
}

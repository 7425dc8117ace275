package technology_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections/stale"
)

var decisions = flag.Int("decisions", 100_000, "the number of committed decisions")

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

// BenchmarkStale changes one value, which one beam or the hundred of a bay rest on, and lists what is stale.
func BenchmarkStale(b *testing.B) {
	bays := *decisions / 100
	s := mustApply(aggregates.State{}, `{act: learn, technologies: [
		{name: beam, refine: {section: {depth: "= function.load.span * context.function.site.live / 20"}}},
		{name: bay, elaborate: [{part: beam, count: 100, group: none, next: beam, require: {load: {span: "= index"}}}]}]}`)
	for i := range bays {
		s = mustApply(s, `[{act: create, entity: b%d}, {act: require, entity: b%[1]d, component: site, values: {live: 2}},
			{act: commit, entity: b%[1]d, alternative: bay, complete: true}]`, i)
	}
	var index stale.Index
	cold := timed(func() { index.Suspects(s) })
	for reach, act := range map[int]string{
		1:   `{act: require, entity: b%d.beam-7, component: load, values: {span: 8}}`,
		100: `{act: require, entity: b%d, component: site, values: {live: 3}}`,
	} {
		b.Run(fmt.Sprint("stale=", reach), func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				var got, want []stale.Entry
				index.Suspects(s)
				after := mustApply(s, act, rand.IntN(bays))
				ours += timed(func() { got = finder.Among(after, index.Suspects(after)) })
				theirs += timed(func() { want = staleIn(after) })
				if len(got) != reach || len(want) != reach {
					b.Fatalf("the index finds %d and the scan %d, want %d", len(got), len(want), reach)
				}
			}
			b.ReportMetric(ours.Seconds()*1e3/float64(b.N), "ms")
			b.ReportMetric(theirs.Seconds()*1e3/float64(b.N), "scan-ms")
			b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-scan")
			b.ReportMetric(cold.Seconds()*1e3, "cold-ms")
		})
	}
}

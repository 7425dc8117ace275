package cases_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/projections/cases"
)

var caseCount = flag.Int("cases", 100_000, "the size of the case base")

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

// BenchmarkRank asks for the best ten among cases of three classes and two designs, with
// three numbers each, in 200 storeys that each have a number of their own.
func BenchmarkRank(b *testing.B) {
	const problems = 200
	p, r := newProject(b), rand.New(rand.NewPCG(1, 2))
	number := func(low, high float64) float64 { return low + (high-low)*r.Float64() }
	var script strings.Builder
	script.WriteString(classes)
	storeys := make([]*sketch, 200)
	for i := range storeys {
		storeys[i] = &sketch{id: fmt.Sprint("s", i), class: oneOf(r, "storey", "roof"), needs: map[string]float64{"height": number(2.4, 6)}}
		script.WriteString(storeys[i].script())
	}
	for i := range *caseCount + problems {
		s := sketch{id: fmt.Sprint("e", i), class: oneOf(r, "beam", "column", "wall"), whole: oneOf(r, storeys...)}
		s.needs = map[string]float64{"span": number(2, 15), "load": number(1, 50), "fire": oneOf(r, 30.0, 60, 90, 120)}
		if i >= problems {
			s.choice = oneOf(r, "steel", "timber")
		}
		if script.WriteString(s.script()); i%1000 == 0 || i == *caseCount+problems-1 {
			must(p.Submit(ctx, parse(script.String())))
			script.Reset()
		}
	}
	h, base := must(p.History(ctx)), new(cases.Base)
	q := cases.Query{Projects: []string{"p"}, Project: "p", Entity: "e0", State: latest(h), Limit: 10}
	build := timed(func() { update(base, h) })
	first := timed(func() { base.Rank(&q) })
	scan := base.Scanner()
	runtime.GC() // of what building has left, which would otherwise be charged to either side

	var ours, theirs time.Duration
	for b.Loop() {
		var got, want []cases.Match
		q.Entity = fmt.Sprint("e", r.IntN(problems))
		ours += timed(func() { got = base.Rank(&q) })
		theirs += timed(func() { want = scan(&q) })
		if len(got) != q.Limit || !slices.EqualFunc(got, want, func(a, b cases.Match) bool { return a.Entity == b.Entity }) {
			b.Fatalf("the rankings for %s differ", q.Entity)
		}
	}
	b.ReportMetric(ours.Seconds()*1e3/float64(b.N), "ms")
	b.ReportMetric(theirs.Seconds()*1e3/float64(b.N), "scan-ms")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-scan")
	b.ReportMetric(build.Seconds()*1e3, "build-ms")
	b.ReportMetric(first.Seconds()*1e3, "first-ms")
}

package impact_test

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/testing/blocks"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

// bays returns the models of a building with so many elements, five to a bay, in ten storeys. In 100 bays all over it, the beam may be lowered.
func bays(elements int, drop float64) (structure, services []blocks.Block) {
	count := elements / 5
	for i := range count {
		at := func(b blocks.Block) blocks.Block {
			b.Name += fmt.Sprint(i)
			return b.Moved(float64(i/10%50)*6, float64(i/500)*6, float64(i%10)*3.6)
		}
		beam := at(block("Beam", "beam", 0.3, 0, 3, 6, 0.3, 3.4))
		if i%(count/100) == i/(count/100)%10 {
			beam = beam.Moved(0, 0, -drop)
		}
		structure = append(structure, beam, at(block("Slab", "slab", 0, 0, 3.4, 6, 6, 3.6)), at(block("Column", "column", 0, 0, 0, 0.3, 0.3, 3.4)))
		services = append(services, at(block("DuctSegment", "duct", 2, 0, 2.6, 2.4, 6, 2.9)), at(block("LightFixture", "lamp", 4, 0, 2.9, 4.5, 0.2, 3)))
	}
	return structure, services
}

// A workload is the impact of one issue, on an engine that knows the state before it.
type workload struct {
	ask.Memory
	*inprocess.Project
	dryRun *engine.Receipt
	spent  time.Duration
}

func newWorkload(b *testing.B, elements int) *workload {
	w := &workload{Project: inprocess.Open(b)}
	issue := func(discipline string) string {
		return "{act: import, file: m.ifc, why: w, no_match: true, discipline: " + discipline + "}"
	}
	structure, services := bays(elements, 0)
	w.Record(issue("structure"), map[string]string{"m.ifc": blocks.IFC(structure...)})
	w.Record(issue("services"), map[string]string{"m.ifc": blocks.IFC(services...)})
	structure, _ = bays(elements, 0.2)
	w.dryRun = w.DryRun(issue("structure"), map[string]string{"m.ifc": blocks.IFC(structure...)}) // so that no ledger of it is kept
	w.run(b)
	b.Logf("the first survey of %d elements took %.1f s", elements, w.spent.Seconds())
	w.spent = 0
	return w
}

func (w *workload) run(b *testing.B) {
	before, after, err := w.dryRun.States(b.Context())
	same(b, "reading the states", nil, err)
	began := time.Now()
	impacts, err := w.Impact(b.Context(), w.dryRun.After, before, after)
	w.spent += time.Since(began)
	same(b, "the impact", nil, err)
	same(b, "each beam runs into a duct and a lamp, and leaves a slab", 300, len(impacts.List))
}

// BenchmarkImpact gives the time for 100 changed elements among 100,000, as a ratio to that among 10,000.
func BenchmarkImpact(b *testing.B) {
	small, large := newWorkload(b, 10_000), newWorkload(b, 100_000)
	runtime.GC()
	for b.Loop() {
		small.run(b)
		large.run(b)
	}
	b.ReportMetric(small.spent.Seconds()*1000/float64(b.N), "ms/10k")
	b.ReportMetric(large.spent.Seconds()*1000/float64(b.N), "ms/100k")
	b.ReportMetric(large.spent.Seconds()/small.spent.Seconds(), "ratio")
}

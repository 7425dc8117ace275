package query_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/consequences"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/query"
	"github.com/pentimento/pentimento/projections/places"
)

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

// apply returns the state after a script, and how long it took to decide and settle.
func apply(b *testing.B, s aggregates.State, script string) (aggregates.State, time.Duration) {
	reader := acts.Reader{Author: "ana"}
	if err := reader.Read([]byte(script)); err != nil {
		b.Fatal(err)
	}
	began := time.Now()
	for i := range reader.Requests {
		d := engine.Decision{Draft: s.Draft(s.Seq() + 1), Request: &reader.Requests[i]}
		err := d.Request.Decider.Decide(b.Context(), &d)
		if err == nil {
			err = consequences.Settle(d.Draft)
		}
		if err != nil {
			b.Fatal(err)
		}
		s = d.Finish(new(events.Act))
	}
	return s, time.Since(began)
}

// A block has ten storeys of side by side bays, each with a room, a slab, a beam and a column.
type block struct {
	aggregates.State
	side, size int
}

func (k *block) placing(id string, n int) string {
	x, y, z := n/40%k.side, n/40/k.side, n/4%10
	extent := [...]string{
		"between: [X%[1]d, X%[2]d, Y%[3]d, Y%[4]d, Z%[5]d, Z%[6]d]",
		"at: [Z%[6]d], between: [X%[1]d, X%[2]d, Y%[3]d, Y%[4]d]",
		"at: [Z%[6]d, Y%[3]d], between: [X%[1]d, X%[2]d]",
		"at: [X%[1]d, Y%[3]d], between: [Z%[5]d, Z%[6]d]",
	}[n%4]
	return fmt.Sprintf("- {act: place, entity: %[7]s, extent: {"+extent+"}}\n", x, x+1, y, y+1, z, z+1, id)
}

func newBlock(b *testing.B, side, size int) *block {
	k := &block{side: side, size: size}
	for i := range side + 1 {
		k.State, _ = apply(b, k.State, fmt.Sprintf("- {act: grid, planes: {X%[1]d: {x: %[2]d}, Y%[1]d: {y: %[3]d}, Z%[1]d: {z: %[4]d}}}", i, 6*i, 8*i, 3*i))
	}
	for from := 0; from < size; from += 1000 {
		var script strings.Builder
		for n := from; n < from+1000; n++ {
			fmt.Fprintf(&script, "- {act: create, entity: e%d}\n%s", n, k.placing(fmt.Sprint("e", n), n))
		}
		k.State, _ = apply(b, k.State, script.String())
	}
	return k
}

// scan is given the entities already listed, so that it is not charged for sorting them.
func scan(entities []*aggregates.Entity, of *aggregates.Entity) (ids []string) {
	shape := of.Shape("")
	box := shape.Box()
	for _, e := range entities {
		if own, ok := e.Box(""); ok && own.Meets(box) && e.ID() != of.ID() && cells.Meet(shape, e.Shape("")) {
			ids = append(ids, e.ID())
		}
	}
	return ids
}

func BenchmarkPlaced(b *testing.B) {
	blocks := []*block{newBlock(b, 16, 10_000), newBlock(b, 50, 100_000)}
	for _, k := range blocks {
		b.Run(fmt.Sprint("meeting/", k.size), k.neighbours)
	}
	b.Run("place", func(b *testing.B) {
		var took [2]time.Duration
		for b.Loop() {
			for i, k := range blocks {
				s, _ := apply(b, k.State, "- {act: create, entity: new}")
				_, one := apply(b, s, k.placing("new", rand.IntN(k.size)))
				took[i] += one
			}
		}
		b.ReportMetric(took[0].Seconds()*1e6/float64(b.N), "µs-at-10000")
		b.ReportMetric(took[1].Seconds()*1e6/float64(b.N), "µs-at-100000")
		b.ReportMetric(took[1].Seconds()/took[0].Seconds(), "x-smaller")
	})
}

func (k *block) neighbours(b *testing.B) {
	index, entities := new(places.Index), k.Entities()
	cold := timed(func() { index.Meeting(k.State, entities[0].Shape("").Box()) })
	var ours, theirs time.Duration
	for b.Loop() {
		id := fmt.Sprint("e", rand.IntN(k.size))
		var got events.Value
		var want []string
		var err error
		ours += timed(func() {
			var q query.Query
			if q, err = query.Compile(fmt.Sprintf("meeting(%q)", id)); err == nil {
				got, err = q.Eval(k.State, query.Setting{Places: index, Budget: expression.NewBudget()})
			}
		})
		theirs += timed(func() { want = scan(entities, k.Entity(id)) })
		if err != nil || len(want) == 0 || !slices.Equal(knowledge.Texts(got), want) {
			b.Fatalf("%s meets %v, and by the scan %v: %v", id, got, want, err)
		}
	}
	b.ReportMetric(ours.Seconds()*1e3/float64(b.N), "ms")
	b.ReportMetric(theirs.Seconds()*1e3/float64(b.N), "scan-ms")
	b.ReportMetric(theirs.Seconds()/ours.Seconds(), "x-scan")
	b.ReportMetric(cold.Seconds()*1e3, "cold-ms")
}

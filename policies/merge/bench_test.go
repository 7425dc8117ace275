package merge_test

import (
	"cmp"
	"fmt"
	"testing"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/diff"
)

func act(b *testing.B, s aggregates.State, seq uint64, decide func(d *aggregates.Draft) error) aggregates.State {
	d := s.Draft(seq)
	if err := decide(d); err != nil {
		b.Fatal(err)
	}
	return d.Finish(new(events.Act))
}

func refine(d *aggregates.Draft, i int, attribute string) error {
	return d.SetComponent(fmt.Sprint("beam-", i), aggregates.Component{Unit: events.Design, Name: "section", Values: map[string]events.Value{attribute: events.Number(float64(d.Seq()))}})
}

// fork returns a design of beams in bays of a hundred, and two sides that have each changed 100 of them, half of those on both.
func fork(b *testing.B, entities int) (sides [3]aggregates.State) {
	sides[0] = act(b, aggregates.State{}, 1, func(d *aggregates.Draft) (err error) {
		for i := 0; i < entities && err == nil; i++ {
			bay, beam := fmt.Sprint("bay-", i/100), fmt.Sprint("beam-", i)
			if i%100 == 0 {
				err = d.Create(bay, "", nil)
			}
			err = cmp.Or(err, d.Create(beam, "", []string{"beam"}), d.AddPart(beam, bay, ""), refine(d, i, "depth"))
		}
		return err
	})
	for side, attribute := range map[int]string{1: "depth", 2: "width"} {
		sides[side] = act(b, sides[0], uint64(1+side), func(d *aggregates.Draft) (err error) {
			for i := 0; i < 100 && err == nil; i++ {
				err = refine(d, i*entities/100+side*(i%2), attribute)
			}
			return err
		})
	}
	return sides
}

// BenchmarkHundredChanges works among 10,000 entities and among a million by turns.
func BenchmarkHundredChanges(b *testing.B) {
	forks := [...][3]aggregates.State{fork(b, 10_000), fork(b, 1_000_000)}
	for name, work := range map[string]func(b *testing.B, base, ours, theirs aggregates.State) int{
		"diff": func(_ *testing.B, base, _, theirs aggregates.State) int {
			return len(diff.Between(base, theirs).Changed)
		},
		"merge": func(b *testing.B, base, ours, theirs aggregates.State) int {
			merged := act(b, ours, 4, func(d *aggregates.Draft) error {
				_, err := merge.Into(d, &merge.Request{Base: base, Theirs: theirs})
				return err
			})
			return len(aggregates.Differing(ours, merged))
		},
	} {
		b.Run(name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i, sides := range forks {
					began := time.Now()
					if changed := work(b, sides[0], sides[1], sides[2]); changed != 100 {
						b.Fatalf("%d entities changed, want 100", changed)
					}
					spent[i] += time.Since(began)
				}
			}
			b.ReportMetric(spent[0].Seconds()*1000/float64(b.N), "ms/10k")
			b.ReportMetric(spent[1].Seconds()*1000/float64(b.N), "ms/1M")
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "x")
		})
	}
}

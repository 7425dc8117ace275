package frames

import (
	"fmt"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/policies/reading"
)

// lattice returns the 3n² lines that run right through a turned cube of n³ points, at survey coordinates.
func lattice(n int) *network {
	axes, origin := [3]geometry.Vec{{4, 3}, {-3, 4}, {0, 0, 3}}, geometry.Vec{500000, 6200000, 40}
	lines, part := new(network), &linePart{Entity: &reading.Entity{ID: "line"}}
	for a, along := range axes {
		for i := range n * n {
			from := origin.Add(axes[(a+1)%3].Times(float64(i % n))).Add(axes[(a+2)%3].Times(float64(i / n)))
			lines.runs = append(lines.runs, &run{part: part, from: from, to: from.Add(along.Times(float64(n - 1)))})
		}
	}
	return lines
}

func TestALatticeIsJoinedAtEachCrossing(t *testing.T) {
	const n = 12
	lines := lattice(n)
	if err := lines.join(); err != nil || len(lines.junctions) != n*n*n {
		t.Fatalf("%d junctions, want %d: %v", len(lines.junctions), n*n*n, err)
	}
	for _, r := range lines.runs {
		if len(r.stops) != n {
			t.Fatalf("the line from %s has %d stops, want %d", r.from, len(r.stops), n)
		}
	}
}

func TestLinesAreJoinedOnlyWithinAMillimetre(t *testing.T) {
	for gap, want := range map[float64]int{0.0005: 3, 0.002: 2} {
		part := &linePart{Entity: &reading.Entity{ID: "line"}}
		lines := network{runs: []*run{{part: part, to: geometry.Vec{4}}, {part: part, from: geometry.Vec{1, -1, gap}, to: geometry.Vec{3, 1, gap}}}}
		if err := lines.join(); err != nil || len(lines.runs[0].stops) != want || len(lines.runs[1].stops) != want {
			t.Errorf("%g m apart, they have %d and %d stops, want %d: %v", gap, len(lines.runs[0].stops), len(lines.runs[1].stops), want, err)
		}
	}
}

// The second lattice has eight times the joints of the first.
func BenchmarkJoin(b *testing.B) {
	for _, n := range []int{15, 30} {
		b.Run(fmt.Sprint(n*n*n, " joints"), func(b *testing.B) {
			for b.Loop() {
				if err := lattice(n).join(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

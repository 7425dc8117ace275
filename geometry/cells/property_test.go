package cells_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

func inBothWorlds(t *testing.T, rounds int, check func(t *testing.T, w world)) {
	for name, place := range map[string]func(*rand.Rand) world{"upright": upright, "surveyed": surveyed} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(rounds) {
				if check(t, place(rand.New(rand.NewPCG(seed, 5)))); t.Failed() {
					t.Fatalf("with seed %d", seed)
				}
			}
		})
	}
}

func TestAllPairsOfDimensionsAgreeWithTheLattice(t *testing.T) {
	seen := map[cells.Relation]bool{}
	inBothWorlds(t, 100, func(t *testing.T, w world) {
		for pair := range 17 {
			dimA, dimB := func() int { return pair / 4 }, func() int { return pair % 4 }
			if pair == 16 {
				dimA = func() int { return w.IntN(4) }
				dimB = dimA
			}
			a, b := w.combined(dimA), w.combined(dimB)
			got, want := must(cells.Relate(a.Shape, b.Shape)), relate(a.lattice, b.lattice)
			if seen[want.Relation] = true; got.Relation != want.Relation || got.Dimension != want.Dimension || !near(got.Measure, want.Measure) {
				t.Errorf("%s to %s is %v, not %v", a.story, b.story, got, want)
			}
		}
	})
	if len(seen) != 6 {
		t.Errorf("only %v came up", seen)
	}
}

func TestMeasuresAndEulerAgreeWithTheLattice(t *testing.T) {
	inBothWorlds(t, 400, func(t *testing.T, w world) {
		f := w.combined(func() int { return min(3, 1+w.IntN(5)) })
		skeleton := must(f.Skeleton())
		if dim, measure, euler := f.lattice.size(); f.Dim() != dim || !near(f.Measure(), measure) || skeleton.Euler != euler {
			t.Errorf("%s has %d, %g, %d, not %d, %g, %d", f.story, f.Dim(), f.Measure(), skeleton.Euler, dim, measure, euler)
		}
		if _, measure, _ := f.lattice.boundary().size(); !near(skeleton.Boundary.Measure(), measure) {
			t.Errorf("the boundary of %s measures %g, not %g", f.story, skeleton.Boundary.Measure(), measure)
		}
	})
}

// askew returns a solid on planes of its own, through the middle of the lattice.
func (w world) askew() cells.Shape {
	other := surveyed(w.Rand)
	other.origin = w.origin.Add(w.axes[0].Add(w.axes[1]).Add(w.axes[2]).Times(4)).Sub(other.axes[0].Add(other.axes[1]).Add(other.axes[2]).Times(4))
	return other.combined(func() int { return 3 }).Only(3)
}

func TestMeasuresAddUpAndObeyInclusionAndExclusion(t *testing.T) {
	volume := func(s cells.Shape) float64 { return s.Only(3).Measure() }
	inBothWorlds(t, 100, func(t *testing.T, w world) {
		a, b := w.combined(func() int { return 3 }).Shape, w.askew()
		both, either := volume(must(cells.Intersection(a, b))), volume(must(cells.Union(a, b)))
		regions := 0.0
		for _, region := range must(cells.Compose(a, b)) {
			regions += volume(region.Shape)
		}
		if !near(either+both, volume(a)+volume(b)) || !near(volume(must(cells.Difference(a, b)))+both, volume(a)) || !near(regions, either) {
			t.Errorf("%g and %g have %g in common, and %g or %g in all", volume(a), volume(b), both, either, regions)
		}

		for dim := 1; dim <= 3; dim++ {
			whole := w.combined(func() int { return dim }).Shape
			parts, total := []cells.Shape{whole}, 0.0
			for range 3 {
				knife := geometry.Plane{Through: whole.Centre().Add(geometry.Vec{w.Float64(), w.Float64(), w.Float64()}), Normal: surveyed(w.Rand).axes[0]}
				for i, part := range parts {
					parts = append(parts, must(part.Clip(nil, []geometry.Plane{knife.Flipped()})))
					parts[i] = must(part.Clip(nil, []geometry.Plane{knife}))
				}
			}
			for _, part := range parts {
				total += part.Only(whole.Dim()).Measure()
			}
			if !near(total, whole.Measure()) {
				t.Errorf("the parts of %v measure %g, and it %g", whole, total, whole.Measure())
			}
		}
	})
}

func TestAComplexIsWellFormed(t *testing.T) {
	inBothWorlds(t, 50, func(t *testing.T, w world) {
		anyDim := func() int { return w.IntN(4) }
		euler := 0
		for _, c := range must(cells.Overlay(w.combined(anyDim).Shape, w.askew(), w.combined(anyDim).Shape)).Cells() {
			euler += 1 - 2*(c.Dim()%2)
			ridges := map[*cells.Cell]int{}
			for _, b := range c.Bounds() {
				if b.Dim() != c.Dim()-1 || !slices.Contains(b.Cofaces(), c) {
					t.Error("a bound does not know its cell")
				}
				for _, ridge := range b.Bounds() {
					ridges[ridge]++
				}
			}
			for _, count := range ridges {
				if count != 2 {
					t.Error("a boundary is not closed")
				}
			}
			if slices.ContainsFunc(c.Cofaces(), func(coface *cells.Cell) bool { return !slices.Contains(coface.Bounds(), c) }) {
				t.Error("a coface does not know its bound")
			}
		}
		if euler != 1 {
			t.Errorf("the Euler characteristic of a box is %d", euler)
		}
	})
}

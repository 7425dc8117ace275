package cells_test

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// The oracle knows shapes on a lattice as sets of its cells. A cell is named by twice
// the coordinates of its middle, so its dimension is the number of those that are odd.
type (
	spot    [3]int
	lattice map[spot]bool
)

const latticeSize = 3

// The lattice's planes are unevenly spaced, so that a wrong measure is not right by chance.
var offsets = [3][latticeSize + 1]float64{{0, 2, 5, 6.5}, {0, 3, 4, 8.25}, {0, 3.5, 6, 10}}

func (s spot) dim() int { return s[0]&1 + s[1]&1 + s[2]&1 }

func (s spot) measure() float64 {
	measure := 1.0
	for axis, at := range s {
		if at&1 == 1 {
			measure *= offsets[axis][at/2+1] - offsets[axis][at/2]
		}
	}
	return measure
}

// next returns the cells one step away that have one dimension more (parity 0) or less (parity 1).
func (s spot) next(parity int) (spots []spot) {
	for axis := range s {
		for _, step := range [...]int{-1, 1} {
			if other := s; s[axis]&1 == parity {
				other[axis] += step
				spots = append(spots, other)
			}
		}
	}
	return spots
}

func (l lattice) close(s spot) {
	l[s] = true
	for _, bound := range s.next(1) {
		l.close(bound)
	}
}

func (l lattice) cofaces(s spot) (spots []spot) {
	for _, coface := range s.next(0) {
		if l[coface] {
			spots = append(spots, coface)
		}
	}
	return spots
}

func (l lattice) boundary() lattice {
	boundary := lattice{}
	for s := range l {
		if around := l.cofaces(s); len(around) == 1 && len(l.cofaces(around[0])) == 0 {
			boundary.close(s)
		}
	}
	return boundary
}

func (l lattice) where(wanted func(spot) bool) lattice {
	kept := lattice{}
	for s := range l {
		if wanted(s) {
			kept.close(s)
		}
	}
	return kept
}

func (l lattice) size() (dim int, measure float64, euler int) {
	dim = -1
	for s := range l {
		dim, euler = max(dim, s.dim()), euler+1-2*(s.dim()%2)
	}
	for s := range l {
		if s.dim() == dim {
			measure += s.measure()
		}
	}
	return dim, measure, euler
}

func relate(a, b lattice) (t cells.Topology) {
	shared := a.where(func(s spot) bool { return b[s] })
	t.Dimension, t.Measure, _ = shared.size()
	edgeA, edgeB := a.boundary(), b.boundary()
	switch {
	case len(shared) == 0:
		t.Relation = cells.Disjoint
	case len(shared) == len(a) && len(shared) == len(b):
		t.Relation = cells.Equals
	case len(shared.where(func(s spot) bool { return !edgeA[s] && !edgeB[s] })) == 0:
		t.Relation = cells.Touches
	case len(shared) == len(a):
		t.Relation = cells.Within
	case len(shared) == len(b):
		t.Relation = cells.Contains
	default:
		t.Relation = cells.Overlaps
	}
	return t
}

// A world puts the lattice somewhere in space.
type world struct {
	*rand.Rand
	origin geometry.Vec
	axes   [3]geometry.Vec
}

func upright(r *rand.Rand) world {
	return world{r, geometry.Vec{}, [3]geometry.Vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}
}

// surveyed turns the lattice at random, about every axis, and moves it millions of metres.
func surveyed(r *rand.Rand) world {
	random := func() geometry.Vec { return geometry.Vec{r.NormFloat64(), r.NormFloat64(), r.NormFloat64()} }
	x := random().Unit()
	y := x.Cross(random()).Unit()
	return world{r, geometry.Vec{2.6e6, 9.9e6, 400}.Add(random().Times(1e4)), [3]geometry.Vec{x, y, x.Cross(y)}}
}

// plane goes through another point each time, and faces either way, as planes that people give do.
func (w world) plane(axis, at int) geometry.Plane {
	through := w.origin.Add(w.axes[axis].Times(offsets[axis][at])).Add(w.axes[(axis+1)%3].Times(float64(w.IntN(20))))
	return geometry.Plane{Through: through, Normal: w.axes[axis].Times(float64(2*w.IntN(2) - 1))}
}

// A figure is one shape in both forms.
type figure struct {
	cells.Shape
	lattice lattice
	story   string
}

func (w world) block(dim int) figure {
	var at []geometry.Plane
	var limits []cells.Limit
	var low, high spot
	for i, axis := range w.Perm(3) {
		if low[axis] = w.IntN(latticeSize + 1); i >= dim {
			high[axis], at = low[axis], append(at, w.plane(axis, low[axis]))
			continue
		}
		low[axis] = w.IntN(latticeSize)
		high[axis] = low[axis] + 1 + w.IntN(latticeSize-low[axis])
		limits = append(limits, cells.Limit{Plane: w.plane(axis, high[axis])}, cells.Limit{Plane: w.plane(axis, low[axis])})
	}
	f := figure{must(cells.Bound(at, limits)), lattice{}, fmt.Sprint(low, high)}
	for x := 2 * low[0]; x <= 2*high[0]; x++ {
		for y := 2 * low[1]; y <= 2*high[1]; y++ {
			for z := 2 * low[2]; z <= 2*high[2]; z++ {
				f.lattice[spot{x, y, z}] = true
			}
		}
	}
	return f
}

// combined makes a shape by a few operations on blocks, which dims gives the dimensions of. It goes through the stored form.
func (w world) combined(dims func() int) figure {
	f := w.block(dims())
	for range w.IntN(4) {
		g := w.block(dims())
		var next figure
		switch w.IntN(5) {
		case 0:
			next = figure{must(cells.Intersection(f.Shape, g.Shape)), f.lattice.where(func(s spot) bool { return g.lattice[s] }), " and "}
		case 1, 2:
			next = figure{must(cells.Difference(f.Shape, g.Shape)), f.lattice.where(func(s spot) bool { return !g.lattice[s] }), " less "}
		default:
			next = figure{must(cells.Union(f.Shape, g.Shape)), f.lattice.where(func(spot) bool { return true }), " or "}
			for s := range g.lattice {
				next.lattice[s] = true
			}
		}
		if len(next.lattice) > 0 || len(next.Shape) > 0 {
			f = figure{must(cells.Parse(next.String())), next.lattice, f.story + next.story + g.story}
		}
	}
	return f
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-6*max(1, math.Abs(b)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

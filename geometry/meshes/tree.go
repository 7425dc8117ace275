package meshes

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// leafSize is the number of facets that are quicker to try in turn than to divide.
const leafSize = 6

// A tree finds the facets that are near a box or a line, without looking at the rest.
type tree struct {
	box    geometry.Box
	halves []tree
	leaves []int // the numbers of its facets, if it has no halves
}

func treeOf(facets []facet) *tree {
	numbers := make([]int, len(facets))
	for i := range numbers {
		numbers[i] = i
	}
	return new(branch(facets, numbers))
}

func branch(facets []facet, numbers []int) (t tree) {
	if len(numbers) == 0 {
		return t
	}
	middle := func(i int) geometry.Vec { return facets[i].box.Min.Add(facets[i].box.Max) }
	t.box = facets[numbers[0]].box
	middles := geometry.BoxOf(middle(numbers[0]))
	for _, i := range numbers {
		t.box = t.box.Union(facets[i].box)
		extend(&middles, middle(i))
	}
	if len(numbers) <= leafSize {
		t.leaves = numbers
		return t
	}
	spread := middles.Max.Sub(middles.Min)
	axis := slices.Index(spread[:], max(spread[0], spread[1], spread[2]))
	slices.SortFunc(numbers, func(a, b int) int { return cmp.Or(cmp.Compare(middle(a)[axis], middle(b)[axis]), a-b) })
	half := len(numbers) / 2
	t.halves = []tree{branch(facets, numbers[:half]), branch(facets, numbers[half:])}
	return t
}

// search visits each facet whose box may pass a test, and some others. It takes what that costs from work.
func (t *tree) search(work *int, test func(*geometry.Box) bool, visit func(i int)) {
	*work -= 1 + len(t.leaves)
	if *work < 0 || !test(&t.box) {
		return
	}
	for _, i := range t.leaves {
		visit(i)
	}
	for i := range t.halves {
		t.halves[i].search(work, test, visit)
	}
}

// A line goes through a point, both ways along a unit direction.
type line struct{ through, along geometry.Vec }

func (l line) nears(box *geometry.Box) bool {
	from, to := math.Inf(-1), math.Inf(1)
	for i, slope := range l.along {
		low := (box.Min[i] - probe - l.through[i]) / slope
		high := (box.Max[i] + probe - l.through[i]) / slope
		if low > high {
			low, high = high, low
		}
		if low > from {
			from = low
		}
		if high < to {
			to = high
		}
	}
	return from <= to
}

// meets returns how far along the line it passes through a facet, if it does.
func (l line) meets(f *facet) (distance float64, ok bool) {
	slope := f.normal.Dot(l.along)
	if math.Abs(slope) < 1e-12 {
		return 0, false
	}
	distance = -f.height(l.through) / slope
	return distance, f.covers(l.through.Add(l.along.Times(distance)))
}

package contacts

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

const (
	maxTrianglePairs = 20_000_000 // that are tried for one pair of elements
	fewPairs         = 64         // are quicker to try in turn than to divide

	leastBearing = 1e-4 // in square metres of plan: less is an edge that happens to meet another
	steepest     = 0.5  // the cosine of 60°: a steeper face is a side
)

// A pairSearch looks for pairs of triangles from two surfaces. It finds no more once it has none left to try.
type pairSearch struct{ left int }

// touch reports whether two surfaces come within the gap.
func (s *pairSearch) touch(a, b []*triangle) bool { return s.find(a, b, (*triangle).isNear) }

// liesOn reports whether an underside of one surface lies on a top of another.
func (s *pairSearch) liesOn(upper, lower []*triangle) bool {
	undersides := filter(upper, func(t *triangle) bool { return t.normal[2] < -steepest })
	tops := filter(lower, func(t *triangle) bool { return t.normal[2] > steepest })
	area := 0.0
	return s.find(undersides, tops, func(underside, top *triangle) bool {
		area += planArea(underside.over(top, geometry.Up))
		return area >= leastBearing
	})
}

// find tests each pair whose boxes come within the gap, until one passes. It halves the larger set until few pairs are left.
func (s *pairSearch) find(as, bs []*triangle, test func(a, b *triangle) bool) bool {
	as = near(as, bs)
	bs = near(bs, as)
	switch {
	case s.left <= 0:
		return false
	case len(as)*len(bs) <= fewPairs:
		s.left -= len(as) * len(bs)
		return slices.ContainsFunc(as, func(a *triangle) bool {
			reach := a.box.Grown(Gap)
			return slices.ContainsFunc(bs, func(b *triangle) bool { return reach.Meets(b.box) && test(a, b) })
		})
	case len(as) > len(bs):
		first, second := halves(as)
		return s.find(first, bs, test) || s.find(second, bs, test)
	}
	first, second := halves(bs)
	return s.find(as, first, test) || s.find(as, second, test)
}

// near returns, in a new slice, the triangles that come within the gap of the box round some others.
func near(triangles, others []*triangle) []*triangle {
	if len(others) == 0 {
		return nil
	}
	reach := boxOf(others).Grown(Gap)
	return filter(triangles, func(t *triangle) bool { return reach.Meets(t.box) })
}

func filter(triangles []*triangle, keep func(*triangle) bool) (kept []*triangle) {
	for _, t := range triangles {
		if keep(t) {
			kept = append(kept, t)
		}
	}
	return kept
}

func boxOf(triangles []*triangle) geometry.Box {
	box := triangles[0].box
	for _, t := range triangles[1:] {
		box = box.Union(t.box)
	}
	return box
}

// halves sorts some triangles along the axis in which they are most spread out, and divides them.
func halves(triangles []*triangle) (first, second []*triangle) {
	middle := func(t *triangle) geometry.Vec { return t.box.Min.Add(t.box.Max) }
	middles := geometry.BoxOf(middle(triangles[0]))
	for _, t := range triangles {
		middles = middles.Union(geometry.BoxOf(middle(t)))
	}
	spread := middles.Max.Sub(middles.Min)
	axis := max(0, slices.Index(spread[:], slices.Max(spread[:])))
	slices.SortFunc(triangles, func(a, b *triangle) int { return cmp.Compare(middle(a)[axis], middle(b)[axis]) })
	return triangles[:len(triangles)/2], triangles[len(triangles)/2:]
}

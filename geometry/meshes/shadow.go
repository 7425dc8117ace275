package meshes

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// Shadow returns the area that the body covers when it is seen along a unit direction. What lies behind another part counts once.
func (b *Body) Shadow(along geometry.Vec) (float64, error) {
	if len(b.whole.facets) == 0 {
		return 0, ErrNoSurface
	}
	if b.cutErr != nil {
		return 0, b.cutErr
	}
	outlines := b.outlines(along)
	index := treeOf(outlines)
	work := CutWork
	var area float64
	for i := range outlines {
		showing := []facet{outlines[i]}
		index.search(&work, func(box *geometry.Box) bool { return len(showing) > 0 && near(box, &outlines[i].box) }, func(j int) {
			if j < i {
				showing = without(&work, showing, &outlines[j])
			}
		})
		area += areaOf(showing)
	}
	if work < 0 {
		return 0, ErrIntricate
	}
	return area, nil
}

// outlines returns the facets as they are seen along a direction: in plan, anticlockwise, and the largest first.
func (b *Body) outlines(along geometry.Vec) (outlines []facet) {
	const edgeOn = 1e-7
	x, _ := along.Across()
	y := along.Cross(x)
	plan := facet{normal: geometry.Up}
	for _, f := range b.net.facets {
		facing := f.normal.Dot(along)
		// The back of a closed body is hidden by its front.
		if math.Abs(facing) < edgeOn || b.closed && facing < 0 {
			continue
		}
		corners := make([]geometry.Vec, len(f.corners))
		for i, p := range f.corners {
			corners[i] = geometry.Vec{p.Dot(x), p.Dot(y)}
		}
		if facing < 0 {
			slices.Reverse(corners)
		}
		outlines = append(outlines, plan.part(corners))
	}
	slices.SortStableFunc(outlines, func(a, b facet) int { return cmp.Compare(b.area(), a.area()) })
	return outlines
}

// without returns what lies outside a cover of some outlines, in convex parts.
func without(work *int, outlines []facet, cover *facet) (rest []facet) {
	var fences []facet
	for _, f := range outlines {
		*work--
		if !near(&f.box, &cover.box) {
			rest = append(rest, f)
			continue
		}
		if fences == nil {
			fences = cover.fences()
		}
		*work -= len(f.corners) * len(fences)
		if f.isFencedOut(fences) || cover.isFencedOut(f.fences()) {
			rest = append(rest, f)
			continue
		}
		for i := range fences {
			if _, _, across := f.span(&fences[i], geometry.Up); across {
				var outside facet
				outside, f = f.split(&fences[i])
				rest = append(rest, outside)
				*work -= splitWork
			} else if f.isFencedOut(fences[i : i+1]) {
				rest = append(rest, f)
				break
			}
		}
	}
	return rest
}

// fences returns the upright planes through the edges of an outline, looking outwards.
func (f *facet) fences() []facet {
	fences := make([]facet, 0, len(f.corners))
	a := f.corners[len(f.corners)-1]
	for _, b := range f.corners {
		if out := b.Sub(a).Cross(geometry.Up); out.Len() > flush/1000 {
			fences = append(fences, facet{normal: out.Unit(), offset: out.Unit().Dot(a)})
		}
		a = b
	}
	return fences
}

// isFencedOut reports whether an outline has no corner behind one of some fences.
func (f *facet) isFencedOut(fences []facet) bool {
	for i := range fences {
		if !slices.ContainsFunc(f.corners, func(p geometry.Vec) bool { return side(fences[i].height(p)) < 0 }) {
			return true
		}
	}
	return false
}

package cells

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// These relations are implicit: they go by which way is up, and by gaps, which topology alone does not know.

func (p Piece) footprint() Piece {
	flat := make([]geometry.Vec, len(p.Points))
	for i, point := range p.Points {
		flat[i] = point.Flat()
	}
	return Piece{Points: polygon(flat)}
}

// Footprint returns the shape as seen from above, at height 0.
func (s Shape) Footprint() (Shape, error) {
	flat := make(Shape, len(s))
	for i, piece := range s {
		flat[i] = piece.footprint().canonical()
	}
	if len(flat) == 1 {
		return flat, nil
	}
	return Union(flat)
}

// beneath returns the half-spaces of all that is straight below a piece, by more than the tolerance.
func (p Piece) beneath() []geometry.Plane {
	halves := slices.DeleteFunc(p.footprint().halfSpaces(), func(half geometry.Plane) bool { return half.Normal[2] != 0 && half.Normal.Parallel(geometry.Up) })
	for _, half := range p.halfSpaces() {
		if half.Normal[2] > 1e-6 {
			halves = append(halves, geometry.Plane{Through: half.Through.Sub(half.Normal.Times(4 * geometry.Tolerance)), Normal: half.Normal})
		}
	}
	return halves
}

// over reports whether two shapes cover one another in plan, and not only at the edge of the lesser, with no point of a straight below one of b there.
func over(a, b Shape) (covers bool) {
	for _, p := range a {
		for _, q := range b {
			top, bottom := p.footprint(), q.footprint()
			if least := min(top.Dim(), bottom.Dim()); !geometry.BoxOf(top.Points...).Meets(geometry.BoxOf(bottom.Points...)) || top.sharedDim(bottom.halfSpaces(), least) < least {
				continue
			}
			if covers = true; p.sharedDim(q.beneath(), 0) >= 0 {
				return false
			}
		}
	}
	return covers
}

func level(a, b Shape) bool { return a.Box().Max[2]-b.Box().Min[2] <= geometry.Tolerance }

// Above reports whether a lies over b, at any distance.
func Above(a, b Shape) bool { return over(a, b) && !level(a, b) }

// Supports reports whether b rests on a: they meet, and b is above it. Of two at one level, a point supports a line that
// it lies in, and either supports a face; and a line supports another that ends on it, short of its own ends.
func Supports(a, b Shape) bool {
	switch {
	case !Meet(a, b):
		return false
	case !level(b, a):
		return over(b, a)
	case a.Dim() != 1 || b.Dim() != 1:
		return a.Dim() < b.Dim() && over(b, a) && level(a, b)
	}
	ends := func(line Shape) (points Shape) {
		for _, p := range line.Points() {
			points = append(points, Piece{Points: []geometry.Vec{p}})
		}
		return points
	}
	return level(a, b) && Meet(ends(b), a) && !Meet(ends(a), b)
}

// NextTo reports whether two shapes stand side by side: they face each other, along a part of a side
// at least, across no more than a gap. One of a lower dimension must lie in the other's side.
func NextTo(a, b Shape, gap float64) (bool, error) {
	if a.Dim() < b.Dim() {
		a, b = b, a
	}
	if !a.Box().Grown(gap).Meets(b.Box()) {
		return false, nil
	}
	t, err := Relate(a, b)
	switch {
	case err != nil || t.InteriorsMeet():
		return false, err
	case a.Dim() < 2 || a.Dim() > b.Dim():
		return t.Dimension == min(b.Dim(), max(0, a.Dim()-1)) && !over(a, b) && !over(b, a), nil
	}
	return faces(a, b, gap) || faces(b, a, gap), nil
}

func faces(a, b Shape, gap float64) bool {
	const steepest = math.Sqrt2 / 2
	for _, p := range a.Only(a.Dim()) {
		for _, side := range p.facets() {
			if math.Abs(side.Normal[2]) > steepest {
				continue
			}
			reach := side.Swept(side.Normal.Times(gap + 4*geometry.Tolerance))
			box, halves := geometry.BoxOf(reach.Points...), reach.halfSpaces()
			if slices.ContainsFunc(b, func(q Piece) bool {
				return box.Meets(geometry.BoxOf(q.Points...)) && q.sharedDim(halves, a.Dim()) == a.Dim()
			}) {
				return true
			}
		}
	}
	return false
}

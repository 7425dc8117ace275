package cells

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A Piece is closed and convex: one point, the two ends of a line, the corners of a face in order, or a solid.
type Piece struct {
	Points []geometry.Vec
	Faces  [][]int // of a solid, each anticlockwise as seen from outside
}

// Dim returns the piece's dimension.
func (p Piece) Dim() int {
	if len(p.Faces) > 0 {
		return 3
	}
	return min(2, len(p.Points)-1)
}

// Block returns a box as a solid.
func Block(b geometry.Box) Piece {
	low, high := b.Min, b.Max
	return Piece{Points: []geometry.Vec{low, {high[0], low[1], low[2]}, {high[0], high[1], low[2]}, {low[0], high[1], low[2]}}}.Swept(geometry.Vec{0, 0, high[2] - low[2]})
}

// Swept returns what a point, a line or a face covers as it moves out of its own line or plane.
func (p Piece) Swept(by geometry.Vec) Piece {
	near, n := slices.Clone(p.Points), len(p.Points)
	if n > 2 && planeOf(near).Normal.Dot(by) < 0 {
		slices.Reverse(near)
	}
	far := Piece{Points: near}.Moved(by).Points
	if n <= 2 {
		slices.Reverse(far)
		return Piece{Points: append(near, far...)}
	}
	faces := [][]int{make([]int, n), make([]int, n)}
	for i := range n {
		faces[0][i], faces[1][i] = n-1-i, n+i
		faces = append(faces, []int{i, (i + 1) % n, n + (i+1)%n, n + i})
	}
	return Piece{append(near, far...), faces}
}

// Moved returns the piece, shifted.
func (p Piece) Moved(by geometry.Vec) Piece {
	points := make([]geometry.Vec, len(p.Points))
	for i, point := range p.Points {
		points[i] = point.Add(by)
	}
	return Piece{points, p.Faces}
}

// loops returns the faces of a solid, or a face's one.
func (p Piece) loops() [][]int {
	if p.Dim() != 2 {
		return p.Faces
	}
	loop := make([]int, len(p.Points))
	for i := range loop {
		loop[i] = i
	}
	return [][]int{loop}
}

func (p Piece) outline(loop []int) []geometry.Vec {
	points := make([]geometry.Vec, len(loop))
	for i, at := range loop {
		points[i] = p.Points[at]
	}
	return points
}

// areaVector is normal to a polygon, and as long as its area.
func areaVector(outline []geometry.Vec) (sum geometry.Vec) {
	for i := 2; i < len(outline); i++ {
		sum = sum.Add(outline[i-1].Sub(outline[0]).Cross(outline[i].Sub(outline[0])))
	}
	return sum.Times(0.5)
}

func planeOf(outline []geometry.Vec) geometry.Plane {
	return geometry.Plane{Through: outline[0], Normal: areaVector(outline).Unit()}
}

// normal returns the normal of a face.
func (p Piece) normal() geometry.Vec { return planeOf(p.Points).Normal }

// A facet is one side of a piece, with the plane that faces out from it.
type facet struct {
	Piece
	geometry.Plane
}

func (p Piece) facets() (facets []facet) {
	switch p.Dim() {
	case 1:
		for i, end := range p.Points {
			facets = append(facets, facet{Piece{Points: p.Points[i : i+1]}, geometry.Plane{Through: end, Normal: end.Sub(p.Points[1-i]).Unit()}})
		}
	case 2:
		normal := p.normal()
		for i, a := range p.Points {
			b := p.Points[(i+1)%len(p.Points)]
			facets = append(facets, facet{Piece{Points: []geometry.Vec{a, b}}, geometry.Plane{Through: a, Normal: b.Sub(a).Cross(normal).Unit()}})
		}
	case 3:
		facets = make([]facet, 0, len(p.Faces))
		for _, loop := range p.Faces {
			outline := p.outline(loop)
			facets = append(facets, facet{Piece{Points: outline}, planeOf(outline)})
		}
	}
	return facets
}

// halfSpaces returns those whose intersection is the piece.
func (p Piece) halfSpaces() (halves []geometry.Plane) {
	for _, f := range p.facets() {
		halves = append(halves, f.Plane)
	}
	var normals []geometry.Vec
	switch p.Dim() {
	case 0:
		normals = []geometry.Vec{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	case 1:
		level, other := halves[0].Normal.Across()
		normals = []geometry.Vec{level, other}
	case 2:
		normals = []geometry.Vec{p.normal()}
	}
	for _, normal := range normals {
		halves = append(halves, bothSides(geometry.Plane{Through: p.Points[0], Normal: normal})...)
	}
	return halves
}

// Measure returns the piece's length, area or volume, or 1 for a point.
func (p Piece) Measure() float64 {
	measure, _ := p.mass()
	return measure
}

// mass adds up the cones from the first point to each facet.
func (p Piece) mass() (measure float64, centre geometry.Vec) {
	if p.Dim() == 0 {
		return 1, p.Points[0]
	}
	apex, dim := p.Points[0], float64(p.Dim())
	var moment geometry.Vec
	for _, f := range p.facets() {
		base, middle := f.mass()
		cone := -f.Height(apex) * base / dim
		measure, moment = measure+cone, moment.Add(middle.Sub(apex).Times(cone*dim/(dim+1)))
	}
	if measure <= 0 {
		return 0, apex
	}
	return measure, apex.Add(moment.Times(1 / measure))
}

// polygon returns the corners, in order, of the convex hull of points that lie in one plane. It gives fewer than three if they lie in a line.
func polygon(points []geometry.Vec) []geometry.Vec {
	by := func(distance func(p geometry.Vec) float64) geometry.Vec {
		return slices.MaxFunc(points, func(a, b geometry.Vec) int { return cmp.Compare(distance(a), distance(b)) })
	}
	a := by(func(p geometry.Vec) float64 { return p.Sub(points[0]).Len() })
	b := by(func(p geometry.Vec) float64 { return p.Sub(a).Len() })
	if b.Sub(a).Len() <= geometry.Tolerance {
		return []geometry.Vec{a}
	}
	along := b.Sub(a).Unit()
	normal := along.Cross(by(func(p geometry.Vec) float64 { return along.Cross(p.Sub(a)).Len() }).Sub(a))
	if normal.Len() <= geometry.Tolerance {
		return []geometry.Vec{a, b}
	}
	normal = normal.Unit()
	// beyond returns the corners on the outer side of the way from one corner to another.
	var beyond func(from, to geometry.Vec, candidates []geometry.Vec) []geometry.Vec
	beyond = func(from, to geometry.Vec, candidates []geometry.Vec) []geometry.Vec {
		edge := geometry.Plane{Through: from, Normal: to.Sub(from).Cross(normal).Unit()}
		outer := slices.DeleteFunc(slices.Clone(candidates), func(p geometry.Vec) bool { return edge.Height(p) <= geometry.Tolerance })
		if len(outer) == 0 {
			return nil
		}
		corner := slices.MaxFunc(outer, func(p, q geometry.Vec) int { return cmp.Compare(edge.Height(p), edge.Height(q)) })
		return slices.Concat(beyond(from, corner, outer), []geometry.Vec{corner}, beyond(corner, to, outer))
	}
	corners := slices.Concat([]geometry.Vec{a}, beyond(a, b, points), []geometry.Vec{b}, beyond(b, a, points))
	for i := 0; i < len(corners) && len(corners) > 3; i++ { // the farthest of several may have been in the middle of an edge
		before, after := corners[(i+len(corners)-1)%len(corners)], corners[(i+1)%len(corners)]
		if after.Sub(before).Unit().Cross(corners[i].Sub(before)).Len() <= geometry.Tolerance {
			corners, i = slices.Delete(corners, i, i+1), i-1
		}
	}
	return corners
}

// solid returns the convex hull of some points, given planes among which are all those of its faces.
// It has no faces if it is flat.
func solid(points []geometry.Vec, planes []geometry.Plane) (hull Piece) {
	inside := geometry.Mean(points)
	index := func(p geometry.Vec) int {
		i := slices.IndexFunc(hull.Points, func(q geometry.Vec) bool { return q.Sub(p).Len() <= geometry.Tolerance })
		if i < 0 {
			i, hull.Points = len(hull.Points), append(hull.Points, p)
		}
		return i
	}
	var done []geometry.Plane
	for _, plane := range planes {
		if plane.Height(inside) > 0 {
			plane = plane.Flipped()
		}
		on := slices.DeleteFunc(slices.Clone(points), func(p geometry.Vec) bool { return math.Abs(plane.Height(p)) > geometry.Tolerance })
		if len(on) < 3 || len(on) == len(points) || slices.ContainsFunc(points, func(p geometry.Vec) bool { return plane.Height(p) > 2*geometry.Tolerance }) ||
			slices.ContainsFunc(done, func(other geometry.Plane) bool { return holdsAll(bothSides(other), on) }) {
			continue
		}
		outline := polygon(on)
		if len(outline) < 3 {
			continue
		}
		if planeOf(outline).Normal.Dot(plane.Normal) < 0 {
			slices.Reverse(outline)
		}
		loop := make([]int, len(outline))
		for i, p := range outline {
			loop[i] = index(p)
		}
		hull.Faces, done = append(hull.Faces, loop), append(done, plane)
	}
	if len(hull.Faces) < 4 {
		return Piece{}
	}
	return hull
}

func holdsAll(halves []geometry.Plane, points []geometry.Vec) bool {
	for _, half := range halves {
		for _, p := range points {
			if half.Height(p) > geometry.Tolerance {
				return false
			}
		}
	}
	return true
}

func comparePoints(a, b geometry.Vec) int { return slices.Compare(a[:], b[:]) }

// canonical returns the piece in the one form that it has, however it was made.
func (p Piece) canonical() Piece {
	tidy := Piece{Points: make([]geometry.Vec, len(p.Points)), Faces: p.Faces}
	for i, point := range p.Points {
		tidy.Points[i] = point.Tidy()
	}
	sorted := slices.SortedFunc(slices.Values(tidy.Points), comparePoints)
	var loops [][]int
	for _, loop := range tidy.loops() {
		ranks := make([]int, len(loop))
		for i, at := range loop {
			ranks[i] = slices.Index(sorted, tidy.Points[at])
		}
		first := slices.Index(ranks, slices.Min(ranks))
		loops = append(loops, slices.Concat(ranks[first:], ranks[:first]))
	}
	if p.Dim() == 2 {
		if loop := loops[0]; loop[1] > loop[len(loop)-1] {
			slices.Reverse(loop[1:])
		}
		return Piece{Points: Piece{Points: sorted}.outline(loops[0])}
	}
	slices.SortFunc(loops, slices.Compare)
	return Piece{sorted, loops}
}

package cells

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Shape is a closed set of points: convex pieces, of any dimensions, that meet only at their boundaries.
type Shape []Piece

// Of returns pieces that meet only at their boundaries as a shape, in the form that is stored.
func Of(pieces ...Piece) Shape {
	shape := make(Shape, len(pieces))
	for i, piece := range pieces {
		shape[i] = piece.canonical()
	}
	return shape.merged()
}

func (s Shape) sorted() Shape {
	slices.SortFunc(s, func(a, b Piece) int { return slices.CompareFunc(a.Points, b.Points, comparePoints) })
	return s
}

// merged joins pieces for as long as two of them make one convex piece.
func (s Shape) merged() Shape {
	s = s.sorted()
	boxes := make([]geometry.Box, len(s))
	for i, piece := range s {
		boxes[i] = geometry.BoxOf(piece.Points...)
	}
	for again := true; again; {
		again = false
		for i := 0; i < len(s); i++ {
			for j := i + 1; j < len(s); j++ {
				if !boxes[i].Meets(boxes[j]) {
					continue
				}
				if both, ok := join(s[i], s[j]); ok {
					s[i], boxes[i], again = both.canonical(), boxes[i].Union(boxes[j]), true
					s, boxes, j = slices.Delete(s, j, j+1), slices.Delete(boxes, j, j+1), j-1
				}
			}
		}
	}
	return s.sorted()
}

// join returns the union of two pieces if that is convex: each lies within all the other's half-spaces but the one between them.
func join(a, b Piece) (both Piece, ok bool) {
	if a.Dim() != b.Dim() {
		return both, false
	}
	var planes []geometry.Plane
	for _, pair := range [...][2]Piece{{a, b}, {b, a}} {
		halves := pair[0].halfSpaces()
		kept := slices.DeleteFunc(slices.Clone(halves), func(half geometry.Plane) bool { return !holdsAll([]geometry.Plane{half}, pair[1].Points) })
		if planes = append(planes, kept...); len(kept) != len(halves)-1 {
			return both, false
		}
	}
	if points := slices.Concat(a.Points, b.Points); a.Dim() == 3 {
		both = solid(points, planes)
	} else {
		both.Points = polygon(points)
	}
	sum := a.Measure() + b.Measure()
	return both, both.Dim() == a.Dim() && math.Abs(both.Measure()-sum) <= 1e-7*sum
}

// Dim returns the greatest dimension in the shape, or -1 if it is empty.
func (s Shape) Dim() int {
	dim := -1
	for _, piece := range s {
		dim = max(dim, piece.Dim())
	}
	return dim
}

// Only returns the pieces of one dimension.
func (s Shape) Only(dim int) Shape {
	return slices.DeleteFunc(slices.Clone(s), func(p Piece) bool { return p.Dim() != dim })
}

// Measure returns the volume, area, length or number of the shape's pieces of the greatest dimension.
func (s Shape) Measure() (total float64) {
	for _, piece := range s.Only(s.Dim()) {
		total += piece.Measure()
	}
	return total
}

// Centre returns the centre of mass of those pieces, of which there must be one.
func (s Shape) Centre() geometry.Vec {
	origin, total := s[0].Points[0], s.Measure()
	var offset geometry.Vec
	for _, piece := range s.Only(s.Dim()) {
		measure, centre := piece.mass()
		offset = offset.Add(centre.Sub(origin).Times(measure / total))
	}
	return origin.Add(offset)
}

// Points returns the corners of all the pieces.
func (s Shape) Points() (points []geometry.Vec) {
	for _, piece := range s {
		points = append(points, piece.Points...)
	}
	return points
}

// Box returns the box round a shape that is not empty.
func (s Shape) Box() geometry.Box { return geometry.BoxOf(s.Points()...) }

// Span returns how far a shape reaches either way along a direction from a point.
func (s Shape) Span(from, direction geometry.Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range s.Points() {
		low, high = min(low, p.Sub(from).Dot(direction)), max(high, p.Sub(from).Dot(direction))
	}
	return low, high
}

// Axes returns the directions of the smallest rectangle round a shape in plan, the one nearer east first, and then up.
func (s Shape) Axes() [3]geometry.Vec {
	points := s.Points()
	for i := range points {
		points[i] = points[i].Flat()
	}
	outline := polygon(points)
	hull, best, least := Shape{{Points: outline}}, geometry.Vec{1, 0, 0}, math.Inf(1)
	for i := range outline {
		x := outline[(i+1)%len(outline)].Sub(outline[i]).Unit()
		for turns := 0; turns < 4 && (x[0] < math.Abs(x[1])-1e-6 || x[1] < -x[0]+1e-6); turns++ {
			x = geometry.Up.Cross(x)
		}
		x0, x1 := hull.Span(outline[0], x)
		y0, y1 := hull.Span(outline[0], geometry.Up.Cross(x))
		if area := (x1 - x0) * (y1 - y0); x.Len() > 0 && (area < least*(1-1e-6) || area < least*(1+1e-6) && x[0] > best[0]) {
			best, least = x, area
		}
	}
	return [3]geometry.Vec{best, geometry.Up.Cross(best), geometry.Up}
}

// String returns the shape as it is stored: pieces between bars, each its
// points between commas, and after a semicolon the faces of a solid.
func (s Shape) String() string {
	var text []byte
	for i, piece := range s {
		if i > 0 {
			text = append(text, '|')
		}
		for _, p := range piece.Points {
			for _, f := range p {
				text = append(strconv.AppendFloat(text, f, 'f', -1, 64), ' ')
			}
			text[len(text)-1] = ','
		}
		text[len(text)-1] = ';'
		for _, loop := range piece.Faces {
			for _, at := range loop {
				text = append(strconv.AppendInt(text, int64(at), 10), ' ')
			}
			text[len(text)-1] = ','
		}
		text = text[:len(text)-1]
	}
	return string(text)
}

// MaxCoordinate bounds each coordinate: twice the way round the earth.
const MaxCoordinate = 1e8

// Parse undoes [Shape.String].
func Parse(text string) (shape Shape, err error) {
	bad := func() (Shape, error) { return nil, fault.Refuse("%.40q is no shape", text) }
	for part := range strings.SplitSeq(text, "|") {
		points, faces, isSolid := strings.Cut(part, ";")
		piece := Piece{Points: make([]geometry.Vec, 0, strings.Count(points, ",")+1)}
		for point := range strings.SplitSeq(points, ",") {
			var p geometry.Vec
			for i := range p {
				var number string
				number, point, _ = strings.Cut(point, " ")
				if p[i], err = strconv.ParseFloat(number, 64); err != nil || !(math.Abs(p[i]) <= MaxCoordinate) {
					return bad()
				}
			}
			piece.Points = append(piece.Points, p)
		}
		for face := range strings.SplitSeq(faces, ",") {
			loop := make([]int, 0, 4)
			for number := range strings.FieldsSeq(face) {
				at, err := strconv.Atoi(number)
				if loop = append(loop, at); err != nil || at < 0 || at >= len(piece.Points) {
					return bad()
				}
			}
			if isSolid && len(loop) < 3 {
				return bad()
			} else if isSolid {
				piece.Faces = append(piece.Faces, loop)
			}
		}
		shape = append(shape, piece)
	}
	return shape, nil
}

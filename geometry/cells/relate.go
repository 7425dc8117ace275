package cells

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A Relation is how one shape stands to another. An interior is taken in the shape's own dimension.
type Relation string

// The relations. That of two shapes is the first that holds.
const (
	Disjoint Relation = "disjoint"
	Equals   Relation = "equals"
	Touches  Relation = "touches" // they meet, and their interiors do not
	Within   Relation = "within"
	Contains Relation = "contains"
	Overlaps Relation = "overlaps"
)

// A Topology is a relation, and what the two shapes share.
type Topology struct {
	Relation  Relation `json:"relation"`
	Dimension int      `json:"dimension"` // -1 if they share nothing
	Measure   float64  `json:"measure"`   // a volume, an area, a length, or a number of points
}

// InteriorsMeet reports whether the shapes do more than touch.
func (t Topology) InteriorsMeet() bool { return t.Relation != Disjoint && t.Relation != Touches }

// Relate returns how a stands to b.
func Relate(a, b Shape) (Topology, error) {
	t := Topology{Disjoint, -1, 0}
	if !Meet(a, b) {
		return t, nil
	}
	x, err := Overlay(a, b)
	if err != nil {
		return t, err
	}
	boundary := map[*Cell]bool{}
	for shape := range 2 {
		x.walk(x.boundary(shape), func(c *Cell) { boundary[c] = true })
	}
	var shared []*Cell
	onlyA, onlyB, inner := false, false, false
	for _, c := range x.cells {
		if len(c.shapes) == 2 {
			shared, t.Dimension, inner = append(shared, c), max(t.Dimension, c.dim), inner || !boundary[c]
		} else {
			onlyA, onlyB = onlyA || c.In(0), onlyB || c.In(1)
		}
	}
	switch {
	case shared == nil:
		return t, nil
	case !onlyA && !onlyB:
		t.Relation = Equals
	case !inner:
		t.Relation = Touches
	case !onlyA:
		t.Relation = Within
	case !onlyB:
		t.Relation = Contains
	default:
		t.Relation = Overlaps
	}
	t.Measure = geometry.Tidy(x.shapeOf(slices.DeleteFunc(shared, func(c *Cell) bool { return c.dim < t.Dimension })).Measure())
	return t, nil
}

// boundary returns the cells that bound just one cell of a shape, which itself bounds none.
func (x *Complex) boundary(shape int) (cells []*Cell) {
	for _, c := range x.cells {
		if c.cofacesIn(shape) == 1 && slices.ContainsFunc(c.cofaces, func(top *Cell) bool { return top.In(shape) && top.cofacesIn(shape) == 0 }) {
			cells = append(cells, c)
		}
	}
	return cells
}

// Meet reports whether two shapes have a point in common.
func Meet(a, b Shape) bool {
	for _, p := range a {
		box := geometry.BoxOf(p.Points...)
		var halves []geometry.Plane
		for _, q := range b {
			if !box.Meets(geometry.BoxOf(q.Points...)) {
				continue
			}
			if halves == nil {
				halves = p.halfSpaces()
			}
			if q.sharedDim(halves, 0) >= 0 {
				return true
			}
		}
	}
	return false
}

// sharedDim returns the dimension of what a piece has in some half-spaces, or -1. It may stop once it knows that to be enough.
func (p Piece) sharedDim(halves []geometry.Plane, enough int) int {
	for i := range p.Points {
		if enough == 0 && holdsAll(halves, p.Points[i:i+1]) {
			return 0
		}
	}
	x, top := complexOf(p)
	cells := []*Cell{top}
	for _, half := range halves {
		if cells = x.clip(cells, half); len(cells) == 0 {
			return -1
		}
	}
	return cells[0].dim
}

// A Skeleton is what bounds a shape, with no trace of how it was cut into pieces.
type Skeleton struct {
	Boundary Shape // the faces of a solid, the edges of a face, the ends of a line
	Edges    Shape
	Corners  []geometry.Vec
	Euler    int // vertices less edges, plus faces, less solids: parts less tunnels, plus cavities
}

// Skeleton returns what bounds a shape.
func (s Shape) Skeleton() (Skeleton, error) {
	x, err := Overlay(s)
	if err != nil {
		return Skeleton{}, err
	}
	var k Skeleton
	marked := map[*Cell]bool{} // the solids, and each lesser cell at which those of the next dimension end or fold
	for dim := 3; dim >= 0; dim-- {
		for _, c := range x.cells {
			if c.dim != dim || !c.In(0) {
				continue
			}
			k.Euler += 1 - 2*(dim%2)
			around := slices.DeleteFunc(slices.Clone(c.cofaces), func(coface *Cell) bool { return !marked[coface] })
			marked[c] = c.cofacesIn(0) == 0 || len(around) > 0 && (len(around) != 2 || x.folds(around))
		}
	}
	k.Edges = x.Shape(func(c *Cell) bool { return c.dim == 1 && marked[c] })
	k.Corners = x.Shape(func(c *Cell) bool { return c.dim == 0 && marked[c] }).Points()
	ends := map[*Cell]bool{}
	for _, c := range x.boundary(0) {
		ends[c] = true
	}
	k.Boundary = x.Shape(func(c *Cell) bool { return ends[c] })
	return k, nil
}

// folds reports whether two edges leave one line, or two faces one plane.
func (x *Complex) folds(pair []*Cell) bool {
	a, b := x.points(pair[0]), x.points(pair[1])
	switch outline := polygon(a); {
	case pair[0].dim == 1:
		return len(polygon(append(a, b...))) > 2
	case pair[0].dim == 2 && len(outline) > 2:
		return !holdsAll(bothSides(planeOf(outline)), b)
	}
	return false
}

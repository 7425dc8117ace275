package cells

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// Overlay returns a complex in which each shape is a set of cells: see [Cell.In].
func Overlay(shapes ...Shape) (*Complex, error) {
	all := slices.Concat(shapes...)
	if len(all) == 0 {
		return new(Complex), nil
	}
	x, _ := complexOf(Block(all.Box().Grown(1)))
	for i, shape := range shapes {
		for _, piece := range shape {
			x.carve(piece, i)
			if err := x.err(); err != nil {
				return nil, err
			}
		}
	}
	return x, nil
}

func (x *Complex) carve(piece Piece, shape int) {
	box, halves := geometry.BoxOf(piece.Points...), piece.halfSpaces()
	box = geometry.Box{Min: box.Min.Sub(x.origin), Max: box.Max.Sub(x.origin)}
	var cells []*Cell
	for _, solid := range x.solids {
		if solid.box.Meets(box) {
			if solid.box = geometry.BoxOf(x.points(solid)...); solid.box.Meets(box) {
				cells = append(cells, solid)
			}
		}
	}
	for _, half := range halves { // so as to cut none that the piece does not reach
		x.use(half)
		cells = slices.DeleteFunc(cells, func(c *Cell) bool { return x.sidesOf(c) == above && piece.Dim() == 3 })
	}
	for _, half := range halves {
		cells = x.clip(cells, half)
	}
	x.walk(cells, func(c *Cell) {
		if !c.In(shape) {
			c.shapes = append(slices.Clip(c.shapes), shape)
		}
	})
}

// Shape returns the closure of the cells that are wanted.
func (x *Complex) Shape(wanted func(*Cell) bool) (shape Shape) {
	var tops []*Cell
	x.stamp++
	for dim := 3; dim >= 0; dim-- {
		for _, c := range x.cells {
			if c.dim == dim && c.stamp != x.stamp && wanted(c) {
				tops = append(tops, c)
				x.visit(c, func(*Cell) {})
			}
		}
	}
	return x.shapeOf(tops).merged()
}

func (x *Complex) shapeOf(cells []*Cell) (shape Shape) {
	for _, c := range cells {
		if piece, ok := x.piece(c); ok {
			shape = append(shape, piece)
		}
	}
	return shape.sorted()
}

func (x *Complex) piece(c *Cell) (Piece, bool) {
	var piece Piece
	switch points := x.points(c); c.dim {
	case 3:
		var planes []geometry.Plane
		for _, face := range c.bounds {
			if outline := polygon(x.points(face)); len(outline) >= 3 {
				planes = append(planes, planeOf(outline))
			}
		}
		piece = solid(points, planes)
	case 2:
		piece.Points = polygon(points)
	default:
		piece.Points = points
	}
	return piece.Moved(x.origin).canonical(), len(piece.Points) > 0 && piece.Dim() == c.dim
}

// Union returns all that is in any of some shapes.
func Union(shapes ...Shape) (Shape, error) {
	return combine(shapes, func(c *Cell) bool { return len(c.shapes) > 0 })
}

// Intersection returns what is in all of some shapes. That may be of a lower dimension than any of them.
func Intersection(shapes ...Shape) (Shape, error) {
	return combine(shapes, func(c *Cell) bool { return len(c.shapes) == len(shapes) })
}

// Difference returns what is in the first shape and in no other, with its boundary.
// So to take away something of a lower dimension changes nothing.
func Difference(shapes ...Shape) (Shape, error) {
	return combine(shapes, func(c *Cell) bool { return len(c.shapes) == 1 && c.In(0) })
}

func combine(shapes []Shape, wanted func(*Cell) bool) (Shape, error) {
	x, err := Overlay(shapes...)
	if err != nil {
		return nil, err
	}
	return x.Shape(wanted), nil
}

// A Region is where just some of the shapes that were composed are.
type Region struct {
	In []int
	Shape
}

// Compose splits shapes where they overlap. A region that is only the boundary of others is left out.
func Compose(shapes ...Shape) ([]Region, error) {
	x, err := Overlay(shapes...)
	if err != nil {
		return nil, err
	}
	var regions []Region
	for _, c := range x.cells {
		isTop := slices.ContainsFunc(c.shapes, func(shape int) bool { return c.cofacesIn(shape) == 0 })
		if isTop && !slices.ContainsFunc(regions, func(r Region) bool { return slices.Equal(r.In, c.shapes) }) {
			regions = append(regions, Region{In: c.shapes})
		}
	}
	slices.SortFunc(regions, func(a, b Region) int { return slices.Compare(a.In, b.In) })
	for i := range regions {
		regions[i].Shape = x.Shape(func(c *Cell) bool { return slices.Equal(c.shapes, regions[i].In) })
	}
	return regions, nil
}

func (c *Cell) cofacesIn(shape int) (count int) {
	for _, coface := range c.cofaces {
		if coface.In(shape) {
			count++
		}
	}
	return count
}

// Clip returns the part of a shape that lies in some planes and some half-spaces, with whatever dimension it has.
func (s Shape) Clip(at, halves []geometry.Plane) (Shape, error) {
	var clipped Shape
	lowered := false
	for _, piece := range s {
		x, top := complexOf(piece)
		cells := []*Cell{top}
		for _, half := range slices.Concat(halves, bothSides(at...)) {
			cells = x.clip(cells, half)
		}
		part := x.shapeOf(cells)
		clipped, lowered = append(clipped, part...), lowered || len(part) > 0 && part.Dim() < piece.Dim()
	}
	if lowered && len(clipped) > 1 { // two pieces may have given their common boundary
		return Union(clipped)
	}
	return clipped.sorted(), nil
}

func bothSides(planes ...geometry.Plane) (halves []geometry.Plane) {
	for _, plane := range planes {
		halves = append(halves, plane, plane.Flipped())
	}
	return halves
}

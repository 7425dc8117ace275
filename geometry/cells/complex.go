// Package cells is a non-manifold cell complex, and the shapes that are made and compared with one.
//
// A [Complex] is disjoint convex vertices, edges, faces and solids, each of which knows the cells that bound it and
// those that it bounds. It has one operation, to cut a cell by a plane. A shape is carved in by cutting only the cells
// that it reaches, so that it becomes a set of cells; every question about shapes is then a question about sets.
package cells

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Cell is an open convex vertex, edge, face or solid.
type Cell struct {
	dim             int
	point           geometry.Vec // of a vertex, from the complex's origin
	bounds, cofaces []*Cell
	shapes          []int        // that hold it; shared with the cells that it was cut from
	box             geometry.Box // round a solid, though perhaps not tightly

	// Good for the plane, or the walk, whose number is stamp.
	stamp int
	sides sides
}

// Dim returns 0 for a vertex, 1 for an edge, 2 for a face and 3 for a solid.
func (c *Cell) Dim() int { return c.dim }

// Bounds returns the cells of one dimension less that bound c.
func (c *Cell) Bounds() []*Cell { return c.bounds }

// Cofaces returns the cells of one dimension more that c bounds.
func (c *Cell) Cofaces() []*Cell { return c.cofaces }

// In reports whether c is in one of the shapes that were overlaid.
func (c *Cell) In(shape int) bool { return slices.Contains(c.shapes, shape) }

// sides are those of a plane on which a cell has vertices. A cell that lies in the plane has none.
type sides uint8

const (
	below sides = 1 << iota
	above
)

// A Complex is for one goroutine.
type Complex struct {
	origin geometry.Vec // near the cells, so that their coordinates keep all their digits
	cells  []*Cell
	solids []*Cell
	spare  []Cell
	stamp  int
	plane  geometry.Plane // from the origin
}

// maxCells bounds a complex.
const maxCells = 400_000

// errIntricate means that a complex would have more than [maxCells].
var errIntricate = fault.Refuse("the shapes cut one another into more than %d cells: use fewer planes, or work on their parts one by one", maxCells)

// Cells returns all the cells, those outside every shape too.
func (x *Complex) Cells() []*Cell { return x.cells }

func (x *Complex) err() error {
	if len(x.cells) > maxCells {
		return errIntricate
	}
	return nil
}

func (x *Complex) add(dim int, shapes []int, bounds ...*Cell) *Cell {
	if len(x.spare) == 0 {
		x.spare = make([]Cell, 32)
	}
	c := &x.spare[0]
	*c = Cell{dim: dim, shapes: shapes, bounds: bounds, stamp: x.stamp}
	x.spare, x.cells = x.spare[1:], append(x.cells, c)
	for _, b := range bounds {
		b.cofaces = append(b.cofaces, c)
	}
	if dim == 3 {
		x.solids = append(x.solids, c)
	}
	return c
}

// complexOf returns the cells of one piece, and the one that is all of its inside.
func complexOf(p Piece) (*Complex, *Cell) {
	x := new(Complex)
	for i, f := range geometry.Mean(p.Points) {
		x.origin[i] = float64(int64(f))
	}
	vertices := make([]*Cell, len(p.Points))
	for i, point := range p.Points {
		vertices[i] = x.add(0, nil)
		vertices[i].point = point.Sub(x.origin)
	}
	face := func(loop []int) *Cell {
		edges := make([]*Cell, len(loop))
		for i := range loop {
			a, b := vertices[loop[i]], vertices[loop[(i+1)%len(loop)]]
			if j := slices.IndexFunc(a.cofaces, func(edge *Cell) bool { return slices.Contains(edge.bounds, b) }); j >= 0 {
				edges[i] = a.cofaces[j]
			} else {
				edges[i] = x.add(1, nil, a, b)
			}
		}
		return x.add(2, nil, edges...)
	}
	switch p.Dim() {
	case 0:
		return x, vertices[0]
	case 1:
		return x, x.add(1, nil, vertices...)
	case 2:
		return x, face(p.loops()[0])
	}
	faces := make([]*Cell, len(p.Faces))
	for i, loop := range p.Faces {
		faces[i] = face(loop)
	}
	solid := x.add(3, nil, faces...)
	solid.box = geometry.BoxOf(x.points(solid)...)
	return x, solid
}

// use makes a plane the one that sidesOf and cut go by.
func (x *Complex) use(plane geometry.Plane) {
	x.stamp++
	x.plane = geometry.Plane{Through: plane.Through.Sub(x.origin), Normal: plane.Normal}
}

func (x *Complex) sidesOf(c *Cell) sides {
	if c.stamp == x.stamp {
		return c.sides
	}
	c.stamp, c.sides = x.stamp, 0
	if c.dim == 0 {
		if height := x.plane.Height(c.point); height > geometry.Tolerance {
			c.sides = above
		} else if height < -geometry.Tolerance {
			c.sides = below
		}
	}
	for _, b := range c.bounds {
		c.sides |= x.sidesOf(b)
	}
	return c.sides
}

// cut splits a cell that the plane crosses. The cell becomes the half below, and the half above is returned.
// Neighbours keep their shape, and are bounded by both halves.
func (x *Complex) cut(c *Cell) (upper *Cell) {
	if x.sidesOf(c) != below|above {
		return nil
	}
	for _, b := range c.bounds { // as they were, without the halves that this adds
		x.cut(b)
	}
	section := x.section(c)
	var lower, higher []*Cell
	for _, b := range c.bounds {
		if x.sidesOf(b) == above {
			higher, b.cofaces = append(higher, b), slices.DeleteFunc(b.cofaces, func(other *Cell) bool { return other == c })
		} else {
			lower = append(lower, b)
		}
	}
	if section != nil {
		lower, higher, section.cofaces = append(lower, section), append(higher, section), append(section.cofaces, c)
	}
	upper = x.add(c.dim, c.shapes, higher...)
	c.bounds, c.sides, upper.sides, upper.box, upper.cofaces = lower, below, above, c.box, slices.Clone(c.cofaces)
	for _, coface := range c.cofaces {
		coface.bounds = append(coface.bounds, upper)
	}
	return upper
}

// section makes the cell in which the plane crosses c, whose bounds have been cut.
func (x *Complex) section(c *Cell) *Cell {
	if c.dim == 1 {
		a, b := c.bounds[0].point, c.bounds[1].point
		if a.Dot(a) > b.Dot(b) {
			a, b = b, a // from the nearer end, for less rounding
		}
		vertex := x.add(0, c.shapes)
		vertex.point = a.Add(b.Sub(a).Times(x.plane.Height(a) / (x.plane.Height(a) - x.plane.Height(b))))
		return vertex
	}
	var rim []*Cell
	for _, b := range c.bounds {
		for _, corner := range b.bounds {
			if x.sidesOf(corner) == 0 && !slices.Contains(rim, corner) {
				rim = append(rim, corner)
			}
		}
	}
	if len(rim) < c.dim {
		return nil // only a sliver as thin as the tolerance can come to this
	}
	if c.dim == 2 && len(rim) > 2 {
		first := farthest(rim, rim[0])
		rim = []*Cell{first, farthest(rim, first)}
	}
	return x.add(c.dim-1, c.shapes, rim...)
}

func farthest(vertices []*Cell, from *Cell) *Cell {
	return slices.MaxFunc(vertices, func(a, b *Cell) int { return cmp.Compare(a.point.Sub(from.point).Len(), b.point.Sub(from.point).Len()) })
}

// clip returns the cells whose closures are what some cells' closures have in a half-space.
func (x *Complex) clip(cells []*Cell, half geometry.Plane) (kept []*Cell) {
	x.use(half)
	for _, c := range cells {
		x.cut(c)
	}
	var touching []*Cell
	for _, c := range cells {
		if x.sidesOf(c) == above {
			touching = x.inPlane(touching, c)
		} else {
			kept = append(kept, c)
		}
	}
	if touching == nil {
		return kept
	}
	slices.SortStableFunc(touching, func(a, b *Cell) int { return b.dim - a.dim })
	x.walk(kept, func(*Cell) {})
	for _, c := range touching {
		if c.stamp != x.stamp {
			kept = append(kept, c)
			x.visit(c, func(*Cell) {})
		}
	}
	return kept
}

// inPlane adds the cells of c's boundary that lie in the plane, some of them more than once.
func (x *Complex) inPlane(found []*Cell, c *Cell) []*Cell {
	if i := slices.IndexFunc(c.bounds, func(b *Cell) bool { return x.sidesOf(b) == 0 }); i >= 0 {
		for _, b := range c.bounds[i:] {
			if x.sidesOf(b) == 0 {
				found = append(found, b)
			}
		}
		return found // c is convex, so these are all that it has there
	}
	for _, b := range c.bounds {
		found = x.inPlane(found, b)
	}
	return found
}

// walk calls each once for every cell of some cells' closures.
func (x *Complex) walk(cells []*Cell, each func(*Cell)) {
	x.stamp++
	for _, c := range cells {
		x.visit(c, each)
	}
}

func (x *Complex) visit(c *Cell, each func(*Cell)) {
	if c.stamp != x.stamp {
		c.stamp = x.stamp
		each(c)
		for _, b := range c.bounds {
			x.visit(b, each)
		}
	}
}

// points returns a cell's vertices, from the origin.
func (x *Complex) points(c *Cell) (points []geometry.Vec) {
	x.walk([]*Cell{c}, func(c *Cell) {
		if c.dim == 0 {
			points = append(points, c.point)
		}
	})
	return points
}

// Package forms makes meshes of faces, curves and swept sections. It knows nothing of IFC.
package forms

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// A Vec is a point or a direction.
type Vec = geometry.Vec

// PieceWork is what a point or a triangle costs, in the comparisons that [meshes.CutWithin] counts.
const PieceWork = 16

// A Builder gathers a mesh. Once its work has run out it adds nothing more, and what it holds is of no use.
type Builder struct {
	meshes.Mesh
	Work int
}

// Spend accounts for n points or triangles, and reports whether work may go on.
func (b *Builder) Spend(n int) bool {
	b.Work -= n * PieceWork
	return b.Work >= 0
}

// Add adds another mesh, as a transformation leaves it.
func (b *Builder) Add(m *meshes.Mesh, by Affine) {
	if m == nil || !b.Spend(len(m.Points)+len(m.Triangles)+len(m.Lines)) {
		return
	}
	n, first := uint32(len(b.Points)), len(b.Triangles)
	b.Points, b.Triangles = append(b.Points, m.Points...), slices.Grow(b.Triangles, len(m.Triangles))
	for _, t := range m.Triangles {
		b.Triangles = append(b.Triangles, [3]uint32{t[0] + n, t[1] + n, t[2] + n})
	}
	for _, l := range m.Lines {
		b.Lines = append(b.Lines, [2]uint32{l[0] + n, l[1] + n})
	}
	by.transform(b.Points[n:], b.Triangles[first:])
}

// Transform moves all that has been built.
func (b *Builder) Transform(by Affine) { by.transform(b.Points, b.Triangles) }

// Line adds a line through some points.
func (b *Builder) Line(points []Vec) {
	if !b.Spend(len(points)) {
		return
	}
	for i, p := range points {
		if n := uint32(len(b.Points)); i > 0 {
			b.Lines = append(b.Lines, [2]uint32{n - 1, n})
		}
		b.Points = append(b.Points, p)
	}
}

// Normal returns twice the area of a ring, in the direction from which it runs anticlockwise.
func Normal(ring []Vec) (sum Vec) {
	for i := 2; i < len(ring); i++ {
		sum = sum.Add(ring[i-1].Sub(ring[0]).Cross(ring[i].Sub(ring[0])))
	}
	return sum
}

// Face adds a flat face. The largest ring is its outline and says which way it faces; the others are holes.
func (b *Builder) Face(rings ...[]Vec) {
	var normal Vec
	outline := -1
	for i, ring := range rings {
		if n := Normal(ring); n.Dot(n) > normal.Dot(normal) {
			normal, outline = n, i
		}
	}
	if outline < 0 || !b.Spend(len(rings[outline])) {
		return
	}
	first := uint32(len(b.Points))
	if len(rings) == 1 && isConvex(rings[0], normal) {
		b.Points = append(b.Points, rings[0]...)
		for i := first + 2; int(i) < len(b.Points); i++ {
			b.Triangles = append(b.Triangles, [3]uint32{first, i - 1, i})
		}
		return
	}
	// A point's number travels as its height, too small to disturb anything.
	const numberStep = 0x1p-50
	x, _ := normal.Unit().Across()
	y := normal.Unit().Cross(x)
	flat, origin := make([][]Vec, len(rings)), rings[outline][0]
	for i, ring := range rings {
		flat[i] = make([]Vec, len(ring))
		for k, p := range ring {
			// Rounded, so that noise does not choose between two ways to cut a warped face.
			flat[i][k] = Vec{p.Sub(origin).Dot(x), p.Sub(origin).Dot(y)}.Tidy()
			flat[i][k][2] = float64(len(b.Points)) * numberStep
			b.Points = append(b.Points, p)
		}
	}
	flat[0], flat[outline] = flat[outline], flat[0]
	for _, t := range polygons.TrianglesWithin(&b.Work, flat) {
		b.Triangles = append(b.Triangles, [3]uint32{uint32(t[0][2] / numberStep), uint32(t[1][2] / numberStep), uint32(t[2][2] / numberStep)})
	}
}

func isConvex(ring []Vec, normal Vec) bool {
	least := 1e-12 * normal.Len()
	for i := 0; i < len(ring) && len(ring) > 3; i++ {
		a, b, c := ring[i], ring[(i+1)%len(ring)], ring[(i+2)%len(ring)]
		if b.Sub(a).Cross(c.Sub(b)).Dot(normal) <= least {
			return false
		}
	}
	return true
}

// Orient turns the closed surface that starts at some triangle to face outwards, or inwards for a void.
func (b *Builder) Orient(first int, outwards bool) {
	shell := meshes.Mesh{Points: b.Points, Triangles: b.Triangles[first:]}
	if volume := shell.Volume(); math.Abs(volume) > 1e-15 && volume > 0 != outwards {
		flip(shell.Triangles)
	}
}

func flip(triangles [][3]uint32) {
	for i, t := range triangles {
		triangles[i] = [3]uint32{t[0], t[2], t[1]}
	}
}

// An Affine is a transformation, given by where it takes the origin and the axes. It may stretch and mirror.
type Affine struct{ Origin, X, Y, Z Vec }

// Same is the transformation that changes nothing.
var Same = Affine{X: Vec{1, 0, 0}, Y: Vec{0, 1, 0}, Z: geometry.Up}

// Turn transforms a direction.
func (a Affine) Turn(v Vec) Vec {
	// Written out, because Go passes every array through memory.
	return Vec{
		a.X[0]*v[0] + a.Y[0]*v[1] + a.Z[0]*v[2],
		a.X[1]*v[0] + a.Y[1]*v[1] + a.Z[1]*v[2],
		a.X[2]*v[0] + a.Y[2]*v[1] + a.Z[2]*v[2],
	}
}

// Of transforms a point.
func (a Affine) Of(p Vec) Vec { return a.Origin.Add(a.Turn(p)) }

// After returns the transformation that does inner first.
func (a Affine) After(inner Affine) Affine {
	return Affine{a.Of(inner.Origin), a.Turn(inner.X), a.Turn(inner.Y), a.Turn(inner.Z)}
}

// All transforms points in place, and returns them.
func (a Affine) All(points []Vec) []Vec {
	for i := 0; i < len(points) && a != Same; i++ {
		points[i] = a.Of(points[i])
	}
	return points
}

func (a Affine) transform(points []Vec, triangles [][3]uint32) {
	if a.All(points); a.X.Cross(a.Y).Dot(a.Z) < 0 {
		flip(triangles)
	}
}

package meshes

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// A Marked is a mesh whose triangles each bear a number, such as that of a colour, which stays with their parts.
type Marked struct {
	*Mesh
	Marks []uint32 // one for each triangle, or nil if all bear 0
}

func (m Marked) mark(triangle int) uint32 {
	if m.Marks == nil {
		return 0
	}
	return m.Marks[triangle]
}

// Welded is [Mesh.Welded], with the marks of the triangles that are left.
func (m Marked) Welded() Marked {
	welded := Marked{m.Mesh.Welded(), m.Marks}
	if m.Marks == nil || len(welded.Triangles) == len(m.Triangles) {
		return welded
	}
	welded.Marks = make([]uint32, 0, len(welded.Triangles))
	for i, t := range m.Triangles {
		a, b, c := quantised(m.Points[t[0]]), quantised(m.Points[t[1]]), quantised(m.Points[t[2]])
		if a != b && b != c && c != a {
			welded.Marks = append(welded.Marks, m.Marks[i])
		}
	}
	return welded
}

// Cut is [Cut] for a marked host. The side of an opening takes the mark of the solid that it goes through.
func (m Marked) Cut(openings ...*Mesh) Marked { return m.cutWithin(new(CutWork), openings) }

// Onto marks a mesh that was cut from this one without its marks. Each triangle takes that of the solid behind it.
// It takes what it uses from an allowance of work, and has given up if that ends below zero.
func (m Marked) Onto(work *int, part *Mesh) Marked {
	c := cutter{work: work}
	whole := c.markedSolidOf(m)
	outwards := math.Copysign(1, part.Volume()+1e-12)
	marks := make([]uint32, len(part.Triangles))
	for i, t := range part.Triangles {
		corners := []geometry.Vec{part.Points[t[0]], part.Points[t[1]], part.Points[t[2]]}
		normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Unit().Times(outwards)
		marks[i] = c.markAhead(&whole, geometry.Mean(corners).Sub(normal.Times(probe)), normal)
	}
	return Marked{part, marks}
}

// markAhead returns the mark of the face by which a line from a point within a solid first leaves it, or else that of any face.
func (c *cutter) markAhead(s *solid, p, line geometry.Vec) uint32 {
	*c.work -= len(s.facets)
	if *c.work < 0 || len(s.facets) == 0 {
		return 0
	}
	mark, nearest := s.facets[0].mark, math.Inf(1)
	for i := range s.facets {
		f := &s.facets[i]
		slope := f.normal.Dot(line)
		if slope < 1e-12 {
			continue
		}
		if t := -f.height(p) / slope; t >= 0 && t < nearest && f.covers(p.Add(line.Times(t))) {
			mark, nearest = f.mark, t
		}
	}
	return mark
}

func haveOneMark(facets []facet) bool {
	return !slices.ContainsFunc(facets, func(f facet) bool { return f.mark != facets[0].mark })
}

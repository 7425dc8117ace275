package forms

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/polygons"
)

// Region adds an area in plan to a section: its face, and its edges as lines with the area on their left.
// The first ring is the outline. A section is a mesh of such areas, or of open lines alone.
func (b *Builder) Region(rings ...[]Vec) {
	for i, ring := range rings {
		if polygons.Area(ring) > 0 != (i == 0) {
			slices.Reverse(ring)
		}
		if len(ring) > 2 {
			b.Line(append(slices.Clip(ring), ring[0]))
		}
	}
	b.Face(rings...)
}

// Loft joins copies of a section. Place says where its point i is in copy k, of 0 to last.
// A section with an area gives a solid, with a lid at each end unless they meet.
func (b *Builder) Loft(section *meshes.Mesh, last int, endless bool, place func(k, i int) Vec) {
	n := len(section.Points)
	if last < 1 || !b.Spend((last+1)*(n+2*len(section.Lines))+2*len(section.Triangles)) {
		return
	}
	start, first := uint32(len(b.Points)), len(b.Triangles)
	b.Points = slices.Grow(b.Points, (last+1)*n)
	b.Triangles = slices.Grow(b.Triangles, 2*last*len(section.Lines)+2*len(section.Triangles))
	for k := range last + 1 {
		for i := range n {
			if endless && k == last {
				b.Points = append(b.Points, b.Points[int(start)+i])
			} else {
				b.Points = append(b.Points, place(k, i))
			}
		}
	}
	for k := range last {
		low, high := start+uint32(k*n), start+uint32((k+1)*n)
		for _, l := range section.Lines {
			b.Triangles = append(b.Triangles, [3]uint32{low + l[0], low + l[1], high + l[1]}, [3]uint32{low + l[0], high + l[1], high + l[0]})
		}
	}
	if len(section.Triangles) == 0 {
		return
	}
	if end := start + uint32(last*n); !endless {
		for _, t := range section.Triangles {
			b.Triangles = append(b.Triangles, [3]uint32{start + t[0], start + t[2], start + t[1]})
		}
		for _, t := range section.Triangles {
			b.Triangles = append(b.Triangles, [3]uint32{end + t[0], end + t[1], end + t[2]})
		}
	}
	b.Orient(first, true)
}

// Extrude sweeps a section in a straight line, on which it becomes another with as many points.
func (b *Builder) Extrude(section, end *meshes.Mesh, by Vec) {
	b.Loft(section, 1, false, func(k, i int) Vec {
		if k == 0 {
			return section.Points[i]
		}
		return end.Points[i].Add(by)
	})
}

// Spun returns a point turned about an axis with a unit direction.
func Spun(p, origin, axis Vec, angle float64) Vec {
	sin, cos := math.Sincos(angle)
	p = p.Sub(origin)
	return origin.Add(p.Times(cos)).Add(axis.Cross(p).Times(sin)).Add(axis.Times(axis.Dot(p) * (1 - cos)))
}

// Revolve sweeps a section about an axis, and on the way it becomes another with as many points.
func (b *Builder) Revolve(section, end *meshes.Mesh, origin, axis Vec, angle float64) {
	var radius float64
	for _, p := range section.Points {
		radius = max(radius, p.Sub(origin).Cross(axis).Len())
	}
	whole := math.Abs(angle) > Turn-2e-3
	if whole {
		angle = Turn
	}
	steps := Steps(radius, angle)
	b.Loft(section, steps, whole && section == end, func(k, i int) Vec {
		t := float64(k) / float64(steps)
		return Spun(section.Points[i].Add(end.Points[i].Sub(section.Points[i]).Times(t)), origin, axis, angle*t)
	})
}

// A Path is a line for a section to follow.
type Path struct {
	Points []Vec
	// Start and End are the directions at its ends, if those lie on curves, whose chords point another way.
	Start, End Vec
}

// Sweep carries a section along a path, with mitres at its corners. Across gives the direction of the
// section's x on a stretch with some direction; where it gives none, the section goes on without twisting.
func (b *Builder) Sweep(section *meshes.Mesh, along Path, across func(along Vec) Vec) {
	path := along.Points
	last := len(path) - 1
	if last < 1 {
		return
	}
	endless := last > 2 && path[0].Sub(path[last]).Len() < Gap
	stretch := func(k int) Vec {
		if endless {
			k = (k + last) % last
		}
		switch {
		case k < 0 && along.Start != Vec{}:
			return along.Start
		case k == last && along.End != Vec{}:
			return along.End
		}
		k = max(0, min(k, last-1))
		return path[k+1].Sub(path[k]).Unit()
	}
	frames := make([]Affine, len(path))
	x, _ := stretch(-1).Across()
	face := func(direction Vec) {
		if given := direction.Cross(across(direction)).Cross(direction); given.Len() > 1e-6 {
			x = given.Unit()
		}
	}
	for k := range frames {
		in, out := stretch(k-1), stretch(k)
		face(in)
		mitre := in.Add(out).Unit()
		onMitre := func(v Vec) Vec { return v.Sub(in.Times(v.Dot(mitre) / max(in.Dot(mitre), 0.2))) }
		frames[k] = Affine{Origin: path[k], X: onMitre(x), Y: onMitre(in.Cross(x))}
		if k == 0 && !endless { // a lid is square to the path, and no mitre
			frames[k].X, frames[k].Y = x, in.Cross(x)
		}
		x = x.Sub(mitre.Times(2 * x.Dot(mitre)))
	}
	if !endless && along.End != (Vec{}) {
		face(along.End)
		frames[last].X, frames[last].Y = x, along.End.Cross(x)
	}
	b.Loft(section, last, endless, func(k, i int) Vec { return frames[k].Of(section.Points[i]) })
}

// Prism adds the solid over a ring in plan, between two heights.
func (b *Builder) Prism(ring []Vec, low, high float64) {
	section := Builder{Work: b.Work}
	section.Region(ring)
	b.Work = section.Work
	b.Loft(&section.Mesh, 1, false, func(k, i int) Vec { return section.Points[i].Flat().Add(geometry.Up.Times([...]float64{low, high}[k])) })
}

package meshes

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// flush is the distance within which a point is on a face. Exporters leave
// an opening this far from the face of its wall when they mean it to be level.
const flush = 4e-5

// A facet is a flat convex part of a surface.
type facet struct {
	corners []geometry.Vec
	normal  geometry.Vec
	offset  float64 // of its plane, along the normal
	box     geometry.Box
	mark    uint32
}

func (f *facet) height(p geometry.Vec) float64 {
	return f.normal[0]*p[0] + f.normal[1]*p[1] + f.normal[2]*p[2] - f.offset
}

// part returns a facet in the same plane.
func (f *facet) part(corners []geometry.Vec) facet {
	box := geometry.Box{Min: corners[0], Max: corners[0]}
	for _, p := range corners[1:] {
		extend(&box, p)
	}
	return facet{corners, f.normal, f.offset, box, f.mark}
}

func (f *facet) flipped() facet {
	corners := slices.Clone(f.corners)
	slices.Reverse(corners)
	return facet{corners, f.normal.Times(-1), -f.offset, f.box, f.mark}
}

func near(a, b *geometry.Box) bool {
	const margin = 2 * probe
	return a.Min[0] <= b.Max[0]+margin && b.Min[0] <= a.Max[0]+margin &&
		a.Min[1] <= b.Max[1]+margin && b.Min[1] <= a.Max[1]+margin &&
		a.Min[2] <= b.Max[2]+margin && b.Min[2] <= a.Max[2]+margin
}

// facetsOf joins each triangle to those before it while they stay flat, convex and of one mark, which leaves less to cut.
func facetsOf(m Marked) []facet {
	facets := make([]facet, 0, len(m.Triangles)/2+1)
	for i, t := range m.Triangles {
		corners := [3]geometry.Vec{m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]}
		normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
		if normal.Len() < 1e-12 {
			continue
		}
		if n := len(facets); n == 0 || facets[n-1].mark != m.mark(i) || !facets[n-1].absorb(corners) {
			plane := facet{normal: normal.Unit(), offset: normal.Unit().Dot(corners[0]), mark: m.mark(i)}
			facets = append(facets, plane.part(append(make([]geometry.Vec, 0, 4), corners[:]...)))
		}
	}
	return facets
}

func (f *facet) absorb(triangle [3]geometry.Vec) bool {
	const maxCorners = 64
	n := len(f.corners)
	for k, apex := range triangle {
		a, b := triangle[(k+2)%3], triangle[(k+1)%3]
		i := slices.Index(f.corners, a)
		if i < 0 || f.corners[(i+1)%n] != b {
			continue
		}
		left := func(p, q, r geometry.Vec) bool { return q.Sub(p).Cross(r.Sub(q)).Dot(f.normal) > 0 }
		if n == maxCorners || math.Abs(f.height(apex)) > flush/10 ||
			!left(f.corners[(i+n-1)%n], a, apex) || !left(a, apex, b) || !left(apex, b, f.corners[(i+2)%n]) {
			return false
		}
		f.corners = slices.Insert(f.corners, i+1, apex)
		extend(&f.box, apex)
		return true
	}
	return false
}

func side(height float64) int {
	switch {
	case height > flush:
		return 1
	case height < -flush:
		return -1
	}
	return 0
}

// span returns the stretch of a line, given by its direction, over which the facet meets another's plane.
// It is empty, with low above high, if they do not meet. Across says that there are corners on both sides.
func (f *facet) span(plane *facet, along geometry.Vec) (low, high float64, across bool) {
	low, high = math.Inf(1), math.Inf(-1)
	var above, below bool
	a := f.corners[len(f.corners)-1]
	from := plane.height(a)
	for _, b := range f.corners {
		to := plane.height(b)
		above, below = above || to > flush, below || to < -flush
		if s := side(to); s == 0 {
			low, high = min(low, b.Dot(along)), max(high, b.Dot(along))
		} else if s == -side(from) {
			x := a.Dot(along) + b.Sub(a).Dot(along)*from/(from-to)
			low, high = min(low, x), max(high, x)
		}
		a, from = b, to
	}
	return low, high, above && below
}

// crossedBy reports whether another facet passes through this one, or stands on it.
func (f *facet) crossedBy(knife *facet) bool {
	along := f.normal.Cross(knife.normal).Unit()
	low, high, across := f.span(knife, along)
	if !across {
		return false
	}
	from, to, _ := knife.span(f, along)
	return min(high, to)-max(low, from) > flush/10
}

// split returns the parts on either side of a plane that passes through the facet.
func (f *facet) split(plane *facet) (above, below facet) {
	n := len(f.corners) + 1
	room := make([]geometry.Vec, 2*n)
	over, under := room[:0:n], room[n:n]
	a := f.corners[len(f.corners)-1]
	from := plane.height(a)
	for _, b := range f.corners {
		to := plane.height(b)
		if side(from)*side(to) < 0 {
			p := a.Add(b.Sub(a).Times(from / (from - to)))
			over, under = append(over, p), append(under, p)
		}
		if side(to) >= 0 {
			over = append(over, b)
		}
		if side(to) <= 0 {
			under = append(under, b)
		}
		a, from = b, to
	}
	return f.part(over), f.part(under)
}

// covers reports whether a point of the facet's plane is within it.
func (f *facet) covers(p geometry.Vec) bool {
	for i, x := range p {
		if x < f.box.Min[i]-flush || x > f.box.Max[i]+flush {
			return false
		}
	}
	a := f.corners[len(f.corners)-1]
	for _, b := range f.corners {
		if b.Sub(a).Cross(p.Sub(a)).Dot(f.normal) < 0 {
			return false
		}
		a = b
	}
	return true
}

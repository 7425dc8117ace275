package meshes

import (
	"cmp"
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
	return facet{corners, f.normal, f.offset, box}
}

func (f *facet) flipped() facet {
	corners := slices.Clone(f.corners)
	slices.Reverse(corners)
	return facet{corners, f.normal.Times(-1), -f.offset, f.box}
}

func near(a, b *geometry.Box) bool {
	const margin = 2 * probe
	return a.Min[0] <= b.Max[0]+margin && b.Min[0] <= a.Max[0]+margin &&
		a.Min[1] <= b.Max[1]+margin && b.Min[1] <= a.Max[1]+margin &&
		a.Min[2] <= b.Max[2]+margin && b.Min[2] <= a.Max[2]+margin
}

// facetsOf joins each triangle to those before it while they stay flat and convex, which leaves less to cut.
func facetsOf(m *Mesh) []facet {
	facets := make([]facet, 0, len(m.Triangles)/2+1)
	for _, t := range m.Triangles {
		corners := [3]geometry.Vec{m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]}
		normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0]))
		if normal.Len() < 1e-12 {
			continue
		}
		if n := len(facets); n == 0 || !facets[n-1].absorb(corners) {
			plane := facet{normal: normal.Unit(), offset: normal.Unit().Dot(corners[0])}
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

// meshOf makes triangles of facets. While work remains, a corner that lies on another facet's
// edge becomes a corner of that too, so that a closed surface has no cracks.
func meshOf(facets []facet, work *int) *Mesh {
	var corners []geometry.Vec
	for i := range facets {
		corners = append(corners, facets[i].corners...)
	}
	slices.SortFunc(corners, func(a, b geometry.Vec) int { return slices.Compare(a[:], b[:]) })
	corners = slices.CompactFunc(corners, func(a, b geometry.Vec) bool { return quantised(a) == quantised(b) })
	m, mend := new(Mesh), len(corners)*len(facets) < *work
	if mend {
		*work -= len(corners) * len(facets) / 8
	}
	var nearby []geometry.Vec
	for i := range facets {
		f := &facets[i]
		nearby = nearby[:0]
		j, _ := slices.BinarySearchFunc(corners, f.box.Min[0]-flush, func(p geometry.Vec, x float64) int { return cmp.Compare(p[0], x) })
		for ; mend && j < len(corners) && corners[j][0] <= f.box.Max[0]+flush; j++ {
			if p := corners[j]; math.Abs(f.height(p)) < flush && near(&f.box, &geometry.Box{Min: p, Max: p}) && snapped(p, nearby) == p {
				nearby = append(nearby, p)
			}
		}
		if *work -= len(nearby) * (len(nearby)/8 + len(f.corners)); *work < 0 {
			return m
		}
		first := len(m.Points)
		for k, a := range f.corners {
			if a, b := snapped(a, nearby), snapped(f.corners[(k+1)%len(f.corners)], nearby); a != b {
				m.Points = appendEdge(m.Points, a, b, nearby)
			}
		}
		m.fill(first, f.normal)
	}
	return m.Welded()
}

// snapped returns the first of some points that is flush with p.
func snapped(p geometry.Vec, nearby []geometry.Vec) geometry.Vec {
	for _, q := range nearby {
		if d := p.Sub(q); d.Dot(d) < flush*flush {
			return q
		}
	}
	return p
}

// appendEdge adds the start of an edge, and then in order those of some points that lie along it.
func appendEdge(points []geometry.Vec, a, b geometry.Vec, nearby []geometry.Vec) []geometry.Vec {
	points = append(points, a)
	first, along, length := len(points), b.Sub(a).Unit(), b.Sub(a).Len()
	for _, p := range nearby {
		if x := p.Sub(a).Dot(along); x > flush && x < length-flush && p.Sub(a).Cross(along).Len() < flush/4 {
			points = append(points, p)
		}
	}
	slices.SortFunc(points[first:], func(p, q geometry.Vec) int { return cmp.Compare(p.Dot(along), q.Dot(along)) })
	return points
}

// fill makes triangles of the convex ring that the points form from first on. It cuts off only corners
// that turn, and whose loss leaves no point on the new edge, so every point stays in use.
func (m *Mesh) fill(first int, normal geometry.Vec) {
	ring := make([]uint32, len(m.Points)-first)
	for i := range ring {
		ring[i] = uint32(first + i)
	}
	turns := func(a, b, c uint32) bool {
		chord := m.Points[c].Sub(m.Points[a])
		return m.Points[b].Sub(m.Points[a]).Cross(chord).Dot(normal) > chord.Len()*flush/2
	}
	for i, misses := 0, 0; len(ring) > 2; {
		n := len(ring)
		i %= n
		a, b, c, d := ring[i], ring[(i+1)%n], ring[(i+2)%n], ring[(i+3)%n]
		if n > 3 && misses < n && (!turns(a, b, c) || !turns(a, c, d)) {
			i, misses = i+1, misses+1
			continue
		}
		m.Triangles = append(m.Triangles, [3]uint32{a, b, c})
		ring, misses = slices.Delete(ring, (i+1)%n, (i+1)%n+1), 0
	}
}

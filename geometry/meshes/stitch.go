package meshes

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// meshOf makes triangles of facets. While work remains, a corner that lies on another facet's
// edge becomes a corner of that too, so that a closed surface has no cracks.
func meshOf(facets []facet, marked bool, work *int) Marked {
	corners := make([]geometry.Vec, 0, 4*len(facets))
	for i := range facets {
		corners = append(corners, facets[i].corners...)
	}
	order := make([]int, len(corners))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(slices.Compare(corners[a][:], corners[b][:]), a-b) })
	order = slices.CompactFunc(order, func(a, b int) bool { return corners[a] == corners[b] })
	m, mend := Marked{Mesh: new(Mesh)}, len(order)*len(facets) < *work
	if mend {
		*work -= len(order) * len(facets) / 8
	}
	var found []int
	var nearby []geometry.Vec
	for i := range facets {
		f := &facets[i]
		found, nearby = found[:0], nearby[:0]
		j, _ := slices.BinarySearchFunc(order, f.box.Min[0]-flush, func(k int, x float64) int { return cmp.Compare(corners[k][0], x) })
		for ; mend && j < len(order) && corners[order[j]][0] <= f.box.Max[0]+flush; j++ {
			if p := corners[order[j]]; math.Abs(f.height(p)) < flush && near(&f.box, &geometry.Box{Min: p, Max: p}) {
				found = append(found, order[j])
			}
		}
		// The host's corners come first, so it is the opening's that give way.
		slices.Sort(found)
		for _, k := range found {
			if p := corners[k]; snapped(p, nearby) == p {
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
		for marked && len(m.Marks) < len(m.Triangles) {
			m.Marks = append(m.Marks, f.mark)
		}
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

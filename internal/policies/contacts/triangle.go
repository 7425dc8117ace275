package contacts

import (
	"math"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A triangle is one of a surface, where it stands. Its corners run anticlockwise round its normal, which points out.
type triangle struct {
	corners [3]geometry.Vec
	normal  geometry.Vec
	box     geometry.Box
}

// surfaceOf leaves out the triangles without area, and turns a mesh that is inside out the right way.
func surfaceOf(m *meshes.Mesh, at meshes.Placement) []*triangle {
	isInsideOut := m.Volume() < 0
	all := make([]triangle, len(m.Triangles))
	surface := make([]*triangle, 0, len(all))
	for i, corners := range m.Triangles {
		a, b, c := at.World(m.Points[corners[0]]), at.World(m.Points[corners[1]]), at.World(m.Points[corners[2]])
		if isInsideOut {
			b, c = c, b
		}
		if normal := b.Sub(a).Cross(c.Sub(a)); normal.Len() > 1e-12 {
			all[i] = triangle{[3]geometry.Vec{a, b, c}, normal.Unit(), geometry.BoxOf(a, b, c)}
			surface = append(surface, &all[i])
		}
	}
	return surface
}

func (t *triangle) plane() geometry.Plane {
	return geometry.Plane{Through: t.corners[0], Normal: t.normal}
}

func (t *triangle) edge(i int) (from, to geometry.Vec) { return t.corners[i], t.corners[(i+1)%3] }

// isNear reports whether two triangles come within the gap. If they do, an edge of one does: to the other's face, or to an edge of that.
func (t *triangle) isNear(u *triangle) bool {
	if t.isClearOf(u.plane()) || u.isClearOf(t.plane()) {
		return false
	}
	if len(t.over(u, u.normal)) > 0 || len(u.over(t, t.normal)) > 0 {
		return true
	}
	for i := range 3 {
		p, q := t.edge(i)
		for j := range 3 {
			r, s := u.edge(j)
			if segmentDistance(p, q, r, s) <= Gap {
				return true
			}
		}
	}
	return false
}

func (t *triangle) isClearOf(p geometry.Plane) bool {
	a, b, c := p.Height(t.corners[0]), p.Height(t.corners[1]), p.Height(t.corners[2])
	return min(a, b, c) > Gap || max(a, b, c) < -Gap
}

// over returns the part of t that is within the gap of u's plane, and within u as seen along a direction on u's outer side.
func (t *triangle) over(u *triangle, along geometry.Vec) []geometry.Vec {
	part := t.corners[:]
	for _, outward := range [...]geometry.Vec{u.normal, u.normal.Times(-1)} {
		part = clipped(part, geometry.Plane{Through: u.corners[0].Add(outward.Times(Gap)), Normal: outward})
	}
	for i := range 3 {
		from, to := u.edge(i)
		part = clipped(part, geometry.Plane{Through: from, Normal: to.Sub(from).Cross(along)})
	}
	return part
}

// clipped returns the part of a convex outline that is not on a plane's positive side.
func clipped(corners []geometry.Vec, p geometry.Plane) (kept []geometry.Vec) {
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		here, next := p.Height(a), p.Height(b)
		if here <= 0 {
			kept = append(kept, a)
		}
		if here*next < 0 {
			kept = append(kept, a.Add(b.Sub(a).Times(here/(here-next))))
		}
	}
	return kept
}

func planArea(corners []geometry.Vec) (area float64) {
	for i := 2; i < len(corners); i++ {
		area += corners[i-1].Sub(corners[0]).Cross(corners[i].Sub(corners[0]))[2] / 2
	}
	return math.Abs(area)
}

// segmentDistance returns that between the segments pq and rs, which have lengths.
func segmentDistance(p, q, r, s geometry.Vec) float64 {
	u, v, w := q.Sub(p), s.Sub(r), p.Sub(r)
	clamp := func(share float64) float64 { return max(0, min(1, share)) }
	along := 0.0 // any point of parallel segments will do to start from
	if skew := u.Cross(v); skew.Dot(skew) > 0 {
		along = clamp(v.Cross(w).Dot(skew) / skew.Dot(skew))
	}
	across := clamp(w.Add(u.Times(along)).Dot(v) / v.Dot(v))
	along = clamp(v.Times(across).Sub(w).Dot(u) / u.Dot(u))
	return w.Add(u.Times(along)).Sub(v.Times(across)).Len()
}

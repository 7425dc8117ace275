package drawing

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
)

// An Outline is what something covers in plan: rings, of which some may be holes.
type Outline [][]geometry.Vec

// OutlineOf returns that of a mesh at whatever height it is.
// That is its convex hull or, of a plain solid such as a bent wall, its section if one shows all of it.
func OutlineOf(mesh *meshes.Mesh, at meshes.Placement, isPlain bool) Outline {
	const mostCorners, slack = 200, 0.01
	points := make([]geometry.Vec, len(mesh.Points))
	for i, p := range mesh.Points {
		points[i] = at.World(p).Flat()
	}
	round := hull(points)
	if isPlain && len(round) > 4 {
		box := mesh.Box(at)
		cut := Outline(solids.Section(mesh, at, 0.51*box.Min[2]+0.49*box.Max[2]))
		corners := slices.Concat(cut...)
		if len(corners) > 0 && len(corners) <= mostCorners && perimeter(hull(corners)) >= (1-slack)*perimeter(round) {
			return cut
		}
	}
	return Outline{round}
}

// OutlineOfBox returns a rectangle, or a point for a box that is one.
func OutlineOfBox(box geometry.Box) Outline {
	return Outline{{box.Min.Flat(), {box.Max[0], box.Min[1]}, box.Max.Flat(), {box.Min[0], box.Max[1]}}}
}

func (o Outline) box() geometry.Box { return geometry.BoxOf(slices.Concat(o...)...) }

func (o Outline) middle() geometry.Vec {
	box := o.box()
	return box.Min.Add(box.Max).Times(0.5)
}

func perimeter(ring []geometry.Vec) (sum float64) {
	for i, p := range ring {
		sum += length(segment{p, ring[(i+1)%len(ring)]})
	}
	return sum
}

// hull returns the convex ring round some points in plan, anticlockwise, by Andrew's monotone chain. It reorders them.
func hull(points []geometry.Vec) (ring []geometry.Vec) {
	const flat = 1e-7 // twice the area of a corner that is none
	for i, p := range points {
		points[i] = p.Tidy()
	}
	slices.SortFunc(points, func(a, b geometry.Vec) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	points = slices.Compact(points)
	if len(points) < 3 {
		return points
	}
	for range 2 {
		start := len(ring)
		for _, p := range points {
			for n := len(ring); n >= start+2 && ring[n-1].Sub(ring[n-2]).Cross(p.Sub(ring[n-2]))[2] <= flat; n-- {
				ring = ring[:n-1]
			}
			ring = append(ring, p)
		}
		ring = ring[:len(ring)-1]
		slices.Reverse(points)
	}
	return ring
}

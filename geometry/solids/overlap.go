package solids

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A Solid is a closed mesh where it stands.
type Solid struct {
	faces []face
	box   geometry.Box
	sign  float64 // -1 if it is inside out
}

// SolidOf returns nil for a mesh that encloses nothing.
func SolidOf(m *meshes.Mesh, at meshes.Placement) *Solid {
	s := &Solid{faces: facesOf(m, at)}
	volume, closed := volumeOf(s.faces)
	if !closed {
		return nil
	}
	s.box, s.sign = geometry.BoxOf(s.faces[0].corners...), math.Copysign(1, volume)
	for _, f := range s.faces {
		s.box = s.box.Union(geometry.BoxOf(f.corners...))
	}
	return s
}

// An Overlap is what two solids share.
type Overlap struct {
	Volume float64
	Centre geometry.Vec
	Depth  float64 // its mean thickness, as seen along the axis from which it looks largest
}

// noVolume is a cubic millimetre.
const noVolume = 1e-9

// Overlapping measures what two solids share.
//
// A solid is the sum of the columns beneath its faces, those that face down counting against it. So what two share is a sum over pairs
// of faces, each of which depends smoothly on their corners: no case of touching or of noise needs to be told from another.
func Overlapping(a, b *Solid) (o Overlap) {
	var common geometry.Box
	for i := range 3 {
		if common.Min[i], common.Max[i] = max(a.box.Min[i], b.box.Min[i]), min(a.box.Max[i], b.box.Max[i]); common.Max[i]-common.Min[i] <= geometry.Tolerance {
			return o
		}
	}
	outline := 0.0
	for axis := range 3 {
		volume, moment, area := columns(a.along(axis, common), b.along(axis, common))
		if volume <= noVolume {
			return Overlap{}
		}
		o.Volume, outline = volume, max(outline, area)
		o.Centre[(axis+1)%3] = common.Min[(axis+1)%3] + moment/volume
	}
	o.Depth = o.Volume / max(outline, noVolume)
	return o
}

// A roof is a face with some axis taken for up. Its corners run anticlockwise in plan.
type roof struct {
	corners []geometry.Vec
	slope   geometry.Vec
	sign    float64
}

func (r *roof) height(p geometry.Vec) float64 {
	return r.corners[0][2] + r.slope.Dot(p.Sub(r.corners[0]))
}

// along returns the faces that are over or under a box, measured from its corner.
func (s *Solid) along(axis int, box geometry.Box) (roofs []roof) {
	turn := func(v geometry.Vec) geometry.Vec { return geometry.Vec{v[(axis+1)%3], v[(axis+2)%3], v[axis]} }
	origin := box.Min
	box.Min[axis], box.Max[axis] = math.Inf(-1), math.Inf(1)
	for _, f := range s.faces {
		normal := turn(f.normal)
		if math.Abs(normal[2]) < 1e-7 || !geometry.BoxOf(f.corners...).Meets(box) {
			continue
		}
		r := roof{[]geometry.Vec{turn(f.corners[0].Sub(origin)), turn(f.corners[1].Sub(origin)), turn(f.corners[2].Sub(origin))}, normal.Flat().Times(-1 / normal[2]), s.sign}
		if normal[2] < 0 {
			r.corners[1], r.corners[2], r.sign = r.corners[2], r.corners[1], -r.sign
		}
		roofs = append(roofs, r)
	}
	return roofs
}

// columns returns the volume that two sets of roofs share, its moment along the first axis, and the area of its upper sides in plan.
func columns(as, bs []roof) (volume, moment, area float64) {
	const tie = 1.2345e-7 // decides between faces in one plane
	plan := func(r *roof) geometry.Box {
		return geometry.BoxOf(r.corners[0].Flat(), r.corners[1].Flat(), r.corners[2].Flat())
	}
	var index boxes.Index[int]
	for j := range bs {
		index.Set(j, plan(&bs[j]))
	}
	for _, a := range as {
		for _, j := range slices.Sorted(slices.Values(index.Meeting(plan(&a)))) {
			b, both := &bs[j], a.corners
			for i, from := range b.corners {
				both = clipped(both, geometry.Plane{Through: from, Normal: b.corners[(i+1)%3].Sub(from).Cross(geometry.Up)}.Height)
			}
			if len(both) < 3 {
				continue
			}
			for side, lower := range [...]*roof{&a, b} {
				part := clipped(both, func(p geometry.Vec) float64 { return float64(1-2*side) * (p[2] - b.height(p) - tie) })
				for i := 2; i < len(part); i++ {
					p, q, r := part[0], part[i-1], part[i]
					size := a.sign * b.sign * q.Sub(p).Cross(r.Sub(p))[2] / 2
					hp, hq, hr := lower.height(p), lower.height(q), lower.height(r)
					volume += size * (hp + hq + hr) / 3
					moment += size * (hp*p[0] + hq*q[0] + hr*r[0] + (hp+hq+hr)*(p[0]+q[0]+r[0])) / 12
					area += size * lower.sign / 2
				}
			}
		}
	}
	return volume, moment, area
}

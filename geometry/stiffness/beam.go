package stiffness

import (
	"fmt"
	"math"

	"github.com/pentimento/pentimento/geometry"
)

// plumb is the slope from the vertical below which a member is vertical.
const plumb = 1e-9

// Axes returns a member's own x, y and z as global unit vectors, and its length.
func (f *Frame) Axes(member int) (axes [3]geometry.Vec, length float64) {
	m := f.Members[member]
	span := f.Joints[m.End].At.Sub(f.Joints[m.Begin].At)
	length = span.Len()
	x := span.Times(1 / length)
	y := geometry.Vec{0, 1, 0}
	if level := math.Hypot(x[0], x[1]); level > plumb {
		y = geometry.Vec{-x[1] / level, x[0] / level, 0}
	}
	z := x.Cross(y)
	y = z.Cross(x)
	sin, cos := math.Sincos(m.Roll)
	return [3]geometry.Vec{x, y.Times(cos).Add(z.Times(sin)), z.Times(cos).Sub(y.Times(sin))}, length
}

// A beam is a member in its place.
type beam struct {
	Member
	axes     [3]geometry.Vec
	length   float64
	released released
}

// beamsOf checks a frame and places its members.
func beamsOf(f *Frame) ([]beam, error) {
	for i, j := range f.Joints {
		if !finite(j.At[:]...) {
			return nil, fmt.Errorf("the joint at position %d needs finite coordinates", i)
		}
	}
	beams := make([]beam, len(f.Members))
	for i, m := range f.Members {
		if min(m.Begin, m.End) < 0 || max(m.Begin, m.End) >= len(f.Joints) {
			return nil, fmt.Errorf("the member at position %d names a joint that the frame lacks", i)
		}
		if !finite(m.Roll, m.Area, m.J, m.Iy, m.Iz, m.E, m.G) || min(m.Area, m.J, m.Iy, m.Iz, m.E, m.G) <= 0 {
			return nil, fmt.Errorf("the member at position %d needs a finite roll, and an area, J, Iy, Iz, E and G above zero", i)
		}
		axes, length := f.Axes(i)
		if !finite(length, 1/length) {
			return nil, fmt.Errorf("the member at position %d needs a finite length above zero", i)
		}
		beams[i] = beam{Member: m, axes: axes, length: length}
	}
	return beams, addReleases(beams, f.Releases)
}

func finite(values ...float64) bool {
	for _, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return false
		}
	}
	return true
}

func (b *beam) local(v [6]float64) (own [6]float64) {
	for i, axis := range b.axes {
		own[i], own[i+3] = axis.Dot(geometry.Vec(v[:3])), axis.Dot(geometry.Vec(v[3:]))
	}
	return own
}

func (b *beam) global(own []float64) (v [6]float64) {
	for i, axis := range b.axes {
		for d, cosine := range axis {
			v[d] += own[i] * cosine
			v[d+3] += own[i+3] * cosine
		}
	}
	return v
}

// bending returns, for deflection along the beam's y (1) or z (2), the rigidity, the place in a six-vector of the
// rotation that goes with it, and the sign that makes that rotation a slope.
func (b *beam) bending(axis int) (rigidity float64, turn int, sign float64) {
	if axis == 1 {
		return b.E * b.Iz, 5, 1
	}
	return b.E * b.Iy, 4, -1
}

// endForces returns the forces, in the beam's axes, that hold its ends at two global displacements.
func (b *beam) endForces(begin, end [6]float64) (f [12]float64) {
	// Taking away the common translation first keeps digits.
	for d := range 3 {
		begin[d], end[d] = 0, end[d]-begin[d]
	}
	p, q := b.local(begin), b.local(end)
	f[6] = b.E * b.Area / b.length * q[0]
	f[9] = b.G * b.J / b.length * (q[3] - p[3])
	f[0], f[3] = -f[6], -f[9]
	for axis := 1; axis <= 2; axis++ {
		rigidity, turn, sign := b.bending(axis)
		chord := sign * q[axis] / b.length
		near, far := p[turn]-chord, q[turn]-chord
		f[turn] = rigidity / b.length * (4*near + 2*far)
		f[turn+6] = rigidity / b.length * (2*near + 4*far)
		f[axis] = sign * (f[turn] + f[turn+6]) / b.length
		f[axis+6] = -f[axis]
	}
	b.relax(&f)
	return f
}

// stiffness returns k[p][q][c][r]: the global force r at end p for a unit displacement c of end q.
func (b *beam) stiffness() (k [2][2]block) {
	for q := range 2 {
		for c := range 6 {
			var moved [2][6]float64
			moved[q][c] = 1
			f := b.endForces(moved[0], moved[1])
			k[0][q][c], k[1][q][c] = b.global(f[:6]), b.global(f[6:])
		}
	}
	return k
}

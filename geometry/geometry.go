// Package geometry holds points, planes and boxes, in metres, with x east, y north and z up.
// Its subpackages know nothing of designs or their history.
package geometry

import (
	"fmt"
	"math"
)

// Tolerance is the distance within which a point is on a plane: a hundredth of a millimetre. That is
// far below anything built, and ten thousand times the rounding of a coordinate of ten million metres.
const Tolerance = 1e-5

// parallelSine is the sine of the angle below which two directions are one: Tolerance over 100 m.
const parallelSine = 1e-7

// A Vec is a point or a direction.
type Vec [3]float64

// Up is the direction of z.
var Up = Vec{0, 0, 1}

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// Times returns a, scaled.
func (a Vec) Times(f float64) Vec { return Vec{a[0] * f, a[1] * f, a[2] * f} }

// Dot returns the scalar product.
func (a Vec) Dot(b Vec) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns the vector product.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// Len returns the length.
func (a Vec) Len() float64 { return math.Sqrt(a[0]*a[0] + a[1]*a[1] + a[2]*a[2]) }

// Unit returns the direction of a, or zero.
func (a Vec) Unit() Vec {
	length := a.Len()
	if length == 0 {
		return a
	}
	return Vec{a[0] / length, a[1] / length, a[2] / length}
}

// Flat returns a with no height.
func (a Vec) Flat() Vec { return Vec{a[0], a[1]} }

// Parallel reports whether two unit vectors lie along one line.
func (a Vec) Parallel(b Vec) bool { return a.Cross(b).Len() < parallelSine }

// Across returns two unit vectors at right angles to a unit vector and to each other. The first is level, and the second does not point down.
func (a Vec) Across() (level, other Vec) {
	if a.Parallel(Up) {
		return Vec{0, 1, 0}.Cross(a).Unit().Times(math.Copysign(1, a[2])), a.Cross(Vec{1, 0, 0}).Unit().Times(math.Copysign(1, a[2]))
	}
	level = Up.Cross(a).Unit()
	return level, a.Cross(level)
}

// Tidy rounds a length to a nanometre, which takes away the noise of arithmetic near the origin.
func Tidy(f float64) float64 {
	if math.Abs(f) < 1e6 {
		f = math.Round(f*1e9) / 1e9
	}
	return f + 0 // not -0
}

// Tidy rounds each coordinate.
func (a Vec) Tidy() Vec { return Vec{Tidy(a[0]), Tidy(a[1]), Tidy(a[2])} }

func (a Vec) String() string {
	mm := func(f float64) float64 { return math.Round(f*1000)/1000 + 0 }
	return fmt.Sprintf("[%.10g, %.10g, %.10g]", mm(a[0]), mm(a[1]), mm(a[2]))
}

// Mean returns the mean of some points.
func Mean(points []Vec) Vec {
	var sum Vec
	for _, p := range points {
		sum = sum.Add(p.Sub(points[0]))
	}
	return points[0].Add(sum.Times(1 / float64(len(points))))
}

// A Plane has a unit normal, which points to its positive side. As a half-space it is all that is not on that side.
type Plane struct{ Through, Normal Vec }

// Height returns how far a point is on the positive side.
func (p Plane) Height(point Vec) float64 {
	// Written out, because Go passes every array through memory.
	return p.Normal[0]*(point[0]-p.Through[0]) + p.Normal[1]*(point[1]-p.Through[1]) + p.Normal[2]*(point[2]-p.Through[2])
}

// Flipped returns the plane with its sides exchanged.
func (p Plane) Flipped() Plane { return Plane{p.Through, p.Normal.Times(-1)} }

// A Box has its sides along the axes.
type Box struct{ Min, Max Vec }

// BoxOf returns the smallest box round some points, of which there must be one.
func BoxOf(points ...Vec) Box {
	box := Box{points[0], points[0]}
	for i := range points {
		for axis := range 3 {
			x := points[i][axis]
			box.Min[axis], box.Max[axis] = min(box.Min[axis], x), max(box.Max[axis], x)
		}
	}
	return box
}

// Union returns the smallest box round both.
func (b Box) Union(c Box) Box {
	for i := range 3 {
		b.Min[i], b.Max[i] = min(b.Min[i], c.Min[i]), max(b.Max[i], c.Max[i])
	}
	return b
}

// Grown returns the box with a margin on every side.
func (b Box) Grown(margin float64) Box {
	by := Vec{margin, margin, margin}
	return Box{b.Min.Sub(by), b.Max.Add(by)}
}

// Meets reports whether two boxes have a point in common, within [Tolerance].
func (b Box) Meets(c Box) bool {
	for i := range 3 {
		if b.Min[i] > c.Max[i]+Tolerance || c.Min[i] > b.Max[i]+Tolerance {
			return false
		}
	}
	return true
}

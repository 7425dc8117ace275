package ifc

import (
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// A vector is a point in metres or a direction. One in a plane has a z of zero.
type vector [3]float64

var xAxis, yAxis, zAxis = vector{1, 0, 0}, vector{0, 1, 0}, vector{0, 0, 1}

func vectorOf(list step.Value) (v vector) {
	for i := range v {
		v[i], _ = list.At(i).Number()
	}
	return v
}

// direction reads an IfcDirection as a unit vector.
func direction(it item, otherwise vector) vector { return vectorOf(it.Arg(0)).unit(otherwise) }

func (v vector) plus(w vector) vector { return vector{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

func (v vector) times(k float64) vector { return vector{v[0] * k, v[1] * k, v[2] * k} }

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// unit scales v to length one, if it has a length to speak of.
func (v vector) unit(otherwise vector) vector {
	if size := math.Sqrt(v.dot(v)); size > 1e-9 && !math.IsInf(size, 0) {
		return v.times(1 / size)
	}
	return otherwise
}

func (v vector) round(steps float64) vector {
	return vector{roundTo(v[0], steps), roundTo(v[1], steps), roundTo(v[2], steps)}
}

func (v vector) roundPoint() vector { return v.round(stepsPerMetre) }

func (v vector) roundDirection() vector { return v.round(stepsPerDirection) }

func (v vector) directionValue() events.Value {
	v = v.roundDirection()
	return events.List(events.Number(v[0]), events.Number(v[1]), events.Number(v[2]))
}

func (v vector) pointValue() events.Value {
	return events.List(metres(v[0]), metres(v[1]), metres(v[2]))
}

func metres(x float64) events.Value { return events.Quantity(roundLength(x), length, "m") }

// A frame is a right-handed coordinate system with perpendicular unit axes.
type frame struct{ origin, x, z vector }

var identity = frame{x: xAxis, z: zAxis}

// newFrame makes x perpendicular to the unit vector z, as the standard does.
func newFrame(origin, x, z vector) frame {
	across := func(v vector) vector { return v.plus(z.times(-v.dot(z))) }
	return frame{origin, across(x).unit(across(xAxis).unit(yAxis)), z}
}

func (f frame) turn(v vector) vector {
	return f.x.times(v[0]).plus(f.z.cross(f.x).times(v[1])).plus(f.z.times(v[2]))
}

// place returns the frame inner, which is given in f, as seen from outside f.
func (f frame) place(inner frame) frame {
	return frame{f.origin.plus(f.turn(inner.origin)), f.turn(inner.x), f.turn(inner.z)}
}

func (f frame) placement() meshes.Placement {
	return meshes.Placement{Origin: vec(f.origin), X: vec(f.x), Z: vec(f.z)}
}

func (f frame) rounded() frame {
	return frame{f.origin.roundPoint(), f.x.roundDirection(), f.z.roundDirection()}
}

// digest is zero for the identity, which is what an unset placement means.
func (f frame) digest() digest {
	if f = f.rounded(); f == identity {
		return 0
	}
	return digest(0).withVector(f.origin).withVector(f.x).withVector(f.z)
}

func (f frame) describe() attributes {
	return attributes{
		"origin": f.origin.pointValue(),
		"x_axis": f.x.directionValue(),
		"z_axis": f.z.directionValue(),
	}
}

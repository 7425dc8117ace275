package forms

import (
	"math"
	"sort"
)

// overrun is how far beyond an end of a course, in metres, a place may lie by rounding.
const overrun = 1e-3

// A Station is a point of a curve, with the unit direction in which the curve runs there.
type Station struct{ Point, Along Vec }

// A Stretch is a smooth curve that is known exactly, and not by chords.
type Stretch struct {
	Length float64
	At     func(distance float64) Station
}

// Straight returns the stretch from one point to another.
func Straight(a, b Vec) Stretch {
	along := b.Sub(a).Unit()
	return Stretch{b.Sub(a).Len(), func(distance float64) Station { return Station{a.Add(along.Times(distance)), along} }}
}

// Bow returns the circular arc that leaves a in a unit direction and ends at b. With no direction it is straight.
func Bow(a, b, along Vec) Stretch {
	chord := b.Sub(a)
	inwards := chord.Sub(along.Times(chord.Dot(along)))
	if along == (Vec{}) || inwards.Len() < Gap {
		return Straight(a, b)
	}
	radius := chord.Dot(chord) / (2 * inwards.Len())
	angle := 2 * math.Atan2(inwards.Len(), chord.Dot(along))
	inwards = inwards.Unit()
	return Stretch{radius * angle, func(distance float64) Station {
		sin, cos := math.Sincos(distance / radius)
		return Station{a.Add(along.Times(radius * sin)).Add(inwards.Times(radius * (1 - cos))), along.Times(cos).Add(inwards.Times(sin))}
	}}
}

// Steered returns the stretch that starts along the x axis of a frame, and has turned towards y by some angle at each distance.
func Steered(from Affine, length float64, turned func(distance float64) float64) Stretch {
	// By Simpson's rule in so many steps, a whole circle with a radius of a kilometre is right to 0.01 mm.
	const steps = 128
	heading := func(distance float64) Vec {
		sin, cos := math.Sincos(turned(distance))
		return Vec{cos, sin}
	}
	return Stretch{length, func(distance float64) Station {
		var sum Vec
		step := distance / steps
		for i := range steps {
			at := float64(i) * step
			sum = sum.Add(heading(at)).Add(heading(at + step/2).Times(4)).Add(heading(at + step))
		}
		return Station{from.Of(sum.Times(step / 6)), from.Turn(heading(distance))}
	}}
}

// A Course is stretches end to end, for finding what lies at a distance along them. The zero Course is empty.
type Course struct {
	stretches []Stretch
	starts    []float64
	length    float64
}

// Add adds a stretch at the end, unless it has no length.
func (c *Course) Add(s Stretch) {
	if s.Length > Gap {
		c.stretches = append(c.stretches, s)
		c.starts = append(c.starts, c.length)
		c.length += s.Length
	}
}

// At returns the station at a distance from the start, if the course is so long. At a corner it looks along what follows.
func (c *Course) At(distance float64) (_ Station, ok bool) {
	if len(c.stretches) == 0 || distance < -overrun || distance > c.length+overrun {
		return Station{}, false
	}
	i := sort.Search(len(c.starts)-1, func(i int) bool { return c.starts[i+1] > distance+Gap })
	return c.stretches[i].At(distance - c.starts[i]), true
}

// Over returns the station that has some x, on a course whose x rises all the way, as a profile's does.
func (c *Course) Over(x float64) (_ Station, ok bool) {
	if len(c.stretches) == 0 {
		return Station{}, false
	}
	const halvings = 40
	s := c.stretches[sort.Search(len(c.stretches)-1, func(i int) bool { return c.stretches[i+1].At(0).Point[0] > x })]
	low, high := 0.0, s.Length
	for range halvings {
		if middle := (low + high) / 2; s.At(middle).Point[0] < x {
			low = middle
		} else {
			high = middle
		}
	}
	found := s.At(low)
	return found, math.Abs(found.Point[0]-x) < overrun
}

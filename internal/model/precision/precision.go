// Package precision rounds the places and directions of imported products.
// Whatever works one out must round as the reader does, or the next import finds a change.
package precision

import (
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
)

// The precision at which models are compared.
const (
	StepsPerMetre     = 1e4 // 0.1 mm
	StepsPerDirection = 1e4 // of a unit vector: 0.1 mm in a metre

	// A fraction of a step below RoundUpFrom is dropped. Were it a half, noise would
	// flip the many real values that end in 5. This lies clear of hundredths,
	// and of the 32nds that fractions of an inch give.
	RoundUpFrom = 0.4537
)

// Round rounds x to a whole number of steps. The result is finite, and never -0.
func Round(x, stepsPerUnit float64) float64 {
	// The conversion keeps the compiler from fusing the operations on some machines.
	steps := math.Floor(float64(math.Abs(x)*stepsPerUnit) + (1 - RoundUpFrom))
	switch {
	case steps == 0 || math.IsNaN(steps):
		return 0
	case steps > 1<<53:
		return max(-math.MaxFloat64, min(x, math.MaxFloat64))
	}
	return math.Copysign(steps/stepsPerUnit, x)
}

// Point returns a point as an import records it.
func Point(p geometry.Vec) events.Value {
	metres := func(x float64) events.Value {
		return events.Quantity(Round(x, StepsPerMetre), units.Dimension{Length: 1}, "m")
	}
	return events.List(metres(p[0]), metres(p[1]), metres(p[2]))
}

// Direction returns a unit vector as an import records it.
func Direction(v geometry.Vec) events.Value {
	number := func(x float64) events.Value { return events.Number(Round(x, StepsPerDirection)) }
	return events.List(number(v[0]), number(v[1]), number(v[2]))
}

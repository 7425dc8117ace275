package ifc

import "math"

// The precision at which models are compared.
const (
	stepsPerMetre     = 1e4 // 0.1 mm
	stepsPerDirection = 1e4 // of a unit vector: 0.1 mm in a metre
	stepsPerDegree    = 1e3
	stepsPerRatio     = 1e5 // for the scales, weights and parameters in a shape
	measureDigits     = 7   // what single precision holds, in which many tools compute
	plainDigits       = 9   // for numbers without a unit, which may be sums of money

	// A fraction of a step below roundUpFrom is dropped. Were it a half, noise would
	// flip the many real values that end in 5. This lies clear of hundredths,
	// and of the 32nds that fractions of an inch give.
	roundUpFrom = 0.4537

	// negligible is the size below which a computed area, volume or plain number is noise around zero.
	negligible = 1e-12
)

// roundTo rounds x to a whole number of steps. The result is finite, and never -0.
func roundTo(x, stepsPerUnit float64) float64 {
	// The conversion keeps the compiler from fusing the operations on some machines.
	steps := math.Floor(float64(math.Abs(x)*stepsPerUnit) + (1 - roundUpFrom))
	switch {
	case steps == 0 || math.IsNaN(steps):
		return 0
	case steps > 1<<53:
		return max(-math.MaxFloat64, min(x, math.MaxFloat64))
	}
	return math.Copysign(steps/stepsPerUnit, x)
}

func roundLength(metres float64) float64 { return roundTo(metres, stepsPerMetre) }

func roundAngle(radians float64) float64 { return roundTo(radians/degree, stepsPerDegree) * degree }

// roundDigits keeps so many significant digits, and all of those before the point.
func roundDigits(x float64, digits int) float64 {
	if x == 0 || math.IsInf(x, 0) {
		return roundTo(x, 1)
	}
	places := digits - 1 - int(math.Floor(math.Log10(math.Abs(x))))
	return roundTo(x, math.Pow10(min(max(places, 0), 300)))
}

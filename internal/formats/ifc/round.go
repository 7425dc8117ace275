package ifc

import (
	"math"

	"github.com/pentimento/pentimento/internal/model/precision"
)

// The precision at which models are compared.
const (
	stepsPerMetre     = precision.StepsPerMetre
	stepsPerDirection = precision.StepsPerDirection
	stepsPerThinMetre = 1e6 // for the sizes of a shape that are under thinSize
	stepsPerDegree    = 1e3
	stepsPerRatio     = 1e5 // for the scales, weights and parameters in a shape
	measureDigits     = 7   // what single precision holds, in which many tools compute
	plainDigits       = 9   // for numbers without a unit, which may be sums of money

	roundUpFrom = precision.RoundUpFrom

	thinSize = 1e-3 // metres

	// negligible is the size below which a computed area, volume or plain number is noise around zero.
	negligible = 1e-12
)

func roundTo(x, stepsPerUnit float64) float64 { return precision.Round(x, stepsPerUnit) }

func roundLength(metres float64) float64 { return roundTo(metres, stepsPerMetre) }

// roundSize rounds a size of a whole shape. That of a coating or a foil is kept more finely.
func roundSize(metres float64) float64 {
	if fine := roundTo(metres, stepsPerThinMetre); fine < thinSize {
		return fine
	}
	return roundLength(metres)
}

func roundAngle(radians float64) float64 { return roundTo(radians/degree, stepsPerDegree) * degree }

// roundDigits keeps so many significant digits, and all of those before the point.
func roundDigits(x float64, digits int) float64 {
	if x == 0 || math.IsInf(x, 0) {
		return roundTo(x, 1)
	}
	places := digits - 1 - int(math.Floor(math.Log10(math.Abs(x))))
	return roundTo(x, math.Pow10(min(max(places, 0), 300)))
}

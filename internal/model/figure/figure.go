// Package figure writes values for people, with numbers rounded as engineers round them: 557.9 kN, 12.05 mm, 0.52.
// Nothing that a program reads, compares or stores as a value may come from here.
package figure

import (
	"math"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
)

const (
	// Digits beyond these are the noise of arithmetic.
	mostDigits = 12

	// A number that ends within so many digits, or a coordinate within so many decimals, is taken to be meant as it is.
	exactDigits, exactDecimals = 5, 4

	// Numbers outside this range are written with an exponent.
	smallestPlain, largestPlain = 1e-9, 1e15

	millimetre = 1e-3
)

var (
	metre, _ = units.Lookup("m")

	// Feet and inches have no decimal number to round.
	feetAndInches, _ = units.Lookup("ft-in")
)

// Text writes a value with its numbers rounded.
func Text(v events.Value) string { return write(v, 0) }

// Full writes a value with all the digits that mean anything.
func Full(v events.Value) string { return write(v, mostDigits) }

// Apart writes two values that are read side by side, such as a result and its limit.
// It gives as many more digits as it takes for them to compare on the page as they do in fact.
func Apart(a, b events.Value) (string, string) {
	extra := 0
	for extra < mostDigits && !showsDifference(a, b, extra) {
		extra++
	}
	return write(a, extra), write(b, extra)
}

// showsDifference reports whether some extra digits tell how two values differ: for numbers, to within half of that.
func showsDifference(a, b events.Value, extra int) bool {
	if a.Kind() != events.KindNumber || b.Kind() != events.KindNumber {
		return write(a, extra) != write(b, extra) || Full(a) == Full(b)
	}
	shown := asRead(a.Quantity(), extra) - asRead(b.Quantity(), extra)
	actual := asRead(a.Quantity(), mostDigits) - asRead(b.Quantity(), mostDigits)
	return actual == 0 || math.Abs(shown-actual) <= math.Abs(actual)/2
}

// asRead returns what a reader takes q to be, in SI units.
func asRead(q units.Quantity, extra int) float64 {
	unit, _ := q.Notation()
	if unit == feetAndInches {
		return toDigits(q.SI, mostDigits)
	}
	return toDigits(unit.ToSI(round(q, unit, extra)), mostDigits)
}

func write(v events.Value, extra int) string {
	var items []string
	switch v.Kind() {
	case events.KindNumber:
		return writeQuantity(v.Quantity(), extra)
	case events.KindList:
		for _, item := range v.Items() {
			items = append(items, write(item, extra))
		}
		return "[" + strings.Join(items, ", ") + "]"
	case events.KindRecord:
		for name, field := range v.Fields() {
			items = append(items, name+": "+write(field, extra))
		}
		return "{" + strings.Join(items, ", ") + "}"
	}
	return v.String()
}

func writeQuantity(q units.Quantity, extra int) string {
	unit, suffix := q.Notation()
	if unit == feetAndInches {
		return q.String()
	}
	f := round(q, unit, extra)
	if size := math.Abs(f); size != 0 && (size < smallestPlain || size >= largestPlain) {
		return strconv.FormatFloat(f, 'g', -1, 64) + suffix
	}
	return strconv.FormatFloat(f, 'f', -1, 64) + suffix
}

// round returns the number to write for q in a unit.
func round(q units.Quantity, unit units.Unit, extra int) float64 {
	f := unit.FromSI(q.SI)
	if f == 0 || unit.ToSI(0) != 0 && math.Abs(f) < smallestPlain { // what is left of 0 °C is noise
		return 0
	}
	isPlain := q.Dimension.IsZero() && unit.Symbol == ""
	isLength := q.Dimension == metre.Dimension
	if isPlain && f == math.Trunc(f) { // a count or a serial number
		return f
	}
	f = toDigits(f, mostDigits)
	if extra >= mostDigits || f == toDigits(f, exactDigits) || (isPlain || isLength) && f == toDecimals(f, exactDecimals) {
		return f
	}

	magnitude := int(math.Floor(math.Log10(math.Abs(f))))
	decimals := significant(magnitude, isPlain) - 1 - magnitude
	if math.Abs(f) < largestPlain {
		decimals = max(decimals, 0)
	}
	if isLength {
		decimals = max(decimals, int(math.Ceil(units.Round(math.Log10(unit.ToSI(1)/millimetre)))))
	}
	digits := magnitude + 1 + decimals + extra

	// A ratio is read against 1, though no limit stands beside it.
	for q.Dimension.IsZero() && digits < mostDigits && math.Abs(unit.ToSI(toDigits(f, digits))) == 1 {
		digits++
	}
	return toDigits(f, min(digits, mostDigits))
}

// significant returns how many digits a number needs whose first stands for 10 to the power of magnitude.
func significant(magnitude int, isPlain bool) int {
	switch {
	case magnitude > 0:
		return 4
	case magnitude < 0 && isPlain:
		return 2
	}
	return 3
}

func toDigits(f float64, digits int) float64 { return reread(f, 'e', digits-1) }

func toDecimals(f float64, decimals int) float64 { return reread(f, 'f', decimals) }

// reread rounds in decimal, which multiplying by a power of ten does not do exactly.
func reread(f float64, format byte, precision int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(f, format, precision, 64), 64)
	if err != nil {
		return f // rounding up would overflow
	}
	return rounded
}

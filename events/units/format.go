package units

import (
	"math"
	"strconv"
	"strings"
)

const (
	significantDigits = 6
	lengthStep        = 1e-4 // metres: a length is never shown more coarsely

	// Numbers outside this range are written with an exponent.
	smallestPlain, largestPlain = 1e-9, 1e15
)

// String writes q in its unit, to six significant digits and never more
// coarsely than 0.1 mm: 6 m, 12'-6", 2.5 kN/m². If the unit is empty, unknown
// or of another dimension, it picks an SI unit that suits the size.
func (q Quantity) String() string {
	u, suffix := q.Notation()
	return u.format(q.SI) + suffix
}

// Notation returns the unit that String writes q in, and what it puts after the number, such as " kN·m" or "°".
func (q Quantity) Notation() (u Unit, suffix string) {
	u = q.unit()
	switch u.Symbol {
	case "", feetInches:
		return u, ""
	case "deg":
		return u, "°"
	case "%":
		return u, "%"
	}
	return u, " " + typeset(u.Symbol)
}

// Range writes "1.5 to 3.6 m", with both ends in the unit of high.
func Range(low, high Quantity) string {
	if low.Dimension != high.Dimension {
		return low.String() + " to " + high.String()
	}
	return high.unit().format(low.SI) + " to " + high.String()
}

// unit returns the unit to show q in.
func (q Quantity) unit() Unit {
	if u, ok := Lookup(q.Unit); ok && u.Dimension == q.Dimension {
		if u.Symbol != feetInches || math.Abs(q.SI) < 1e9 {
			return u
		}
	}
	best := Unit{q.Dimension.Symbol(), q.Dimension, 1, 0}
	for i, symbol := range kinds[q.Dimension].usual {
		if u, _ := Lookup(symbol); i == 0 || Round(math.Abs(u.FromSI(q.SI))) >= 1 {
			best = u
		}
	}
	return best
}

// format writes the number of u that there are in si.
func (u Unit) format(si float64) string {
	if u.Symbol == feetInches {
		return formatFeetInches(si)
	}
	f := u.FromSI(si)
	size := math.Abs(f)
	switch {
	case size == 0, u.offset != 0 && size < smallestPlain: // what is left of an offset is noise
		return "0"
	case size < smallestPlain, size >= largestPlain, math.IsNaN(f):
		return strconv.FormatFloat(f, 'g', significantDigits, 64)
	}
	decimals := significantDigits - 1 - int(math.Floor(math.Log10(size)))
	if u.Dimension == length {
		decimals = max(decimals, int(math.Ceil(Round(math.Log10(u.scale/lengthStep)))))
	}
	if decimals <= 0 {
		return strconv.FormatFloat(f, 'f', 0, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(f, 'f', decimals, 64), "0"), ".")
}

var superscripts = strings.NewReplacer("CO2", "CO₂", "1/", "1/", "^", "",
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// typeset turns a canonical symbol into the one people see.
func typeset(symbol string) string { return superscripts.Replace(symbol) }

package units

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
)

const (
	maxBytes = 100 // longer text is never a quantity
	maxPower = 9   // of one unit in a compound
)

// A Quantity is a number with a dimension.
type Quantity struct {
	SI        float64 // in coherent SI units: m, kg, s, K, A, rad
	Dimension Dimension
	Unit      string // canonical symbol of the unit to show it in: "ft", "kN/m2", "ft-in"
}

// Parse reads a number with a unit, such as 9 m, 12'-6" or 2.5 kN/m².
//
// Ordinary text, which includes a bare number and labels such as 2A or C30/37,
// gives neither ok nor an error. The error is for text that is plainly meant
// as a quantity but is ambiguous or out of range.
func Parse(text string) (q Quantity, ok bool, err error) {
	if len(text) > maxBytes || !startsLikeNumber(text) {
		return Quantity{}, false, nil
	}
	q, ok, err = read(plain(text))
	switch {
	case !ok:
	case math.IsInf(q.SI, 0):
		err = fault.Refuse("the number is too large")
	case q.SI < 0 && offsets[q.Unit] != 0:
		err = fault.Refuse("that is below absolute zero")
	default:
		q.SI = Round(q.SI)
		return q, true, nil
	}
	if err != nil {
		err = fault.Refuse("cannot read %q: %w", text, err)
	}
	return Quantity{}, false, err
}

func startsLikeNumber(text string) bool {
	r, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	return unicode.IsNumber(r) || strings.ContainsRune("+-−–‐‑.＋－．", r)
}

func read(text string) (Quantity, bool, error) {
	sign := 1.0
	if rest, ok := strings.CutPrefix(text, "-"); ok {
		text, sign = rest, -1
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	if strings.HasPrefix(text, " ") { // only -½" has a space here; "- 3 m" is an item of a list
		if text = text[1:]; !strings.Contains(text, "/") || !oneMark.MatchString(text) {
			return Quantity{}, false, nil
		}
	}
	q, ok, err := readDecimal(text, sign)
	if !ok && err == nil {
		q, ok, err = readImperial(text)
		q.SI *= sign
	}
	return q, ok, err
}

func readDecimal(text string, sign float64) (Quantity, bool, error) {
	number, rest := cutNumber(text)
	symbol, spaced := strings.CutPrefix(rest, " ")
	if number == "" || symbol == "" || !spaced && isLabel(number, symbol) {
		return Quantity{}, false, nil
	}
	switch symbol {
	case "'":
		symbol = "ft"
	case `"`:
		symbol = "in"
	}
	u, known, unitErr := lookup(symbol)
	if !known && unitErr == nil {
		return Quantity{}, false, nil
	}
	f, ok, err := readNumber(number)
	switch {
	case !ok:
		return Quantity{}, false, err
	case !known:
		return Quantity{}, false, unitErr
	}
	return Quantity{u.ToSI(sign * f), u.Dimension, u.Symbol}, true, nil
}

// isLabel reports whether a number run together with a suffix is more likely
// the name of a flat, a type or a decade (2A, 3d, 1990s, 4HA) than a quantity.
func isLabel(number, suffix string) bool {
	if strings.ContainsAny(number, ".,") || strings.ContainsFunc(suffix, notASCIILetter) {
		return false
	}
	switch suffix {
	case "m", "MM", "CM", "FT", "KN", "KG", "KW":
		return false
	case "W", "V", "N":
		return len(number) < 3
	}
	return len(suffix) == 1 || len(suffix) == 2 && suffix == strings.ToUpper(suffix) && simple[suffix] == Unit{}
}

func notASCIILetter(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) }

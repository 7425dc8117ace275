package units

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/internal/base/fault"
)

const (
	mixedNumber = `(?:(\d*\.?\d+)|(?:(\d+)[ -])?(\d+)/(\d+))` // 6.5, 6 1/2, 6-1/2 or 1/2
	footMark    = `(?:'|ft\.?|foot|feet)`
	inchMark    = `(?:"|in\.?|inch|inches)`
)

var (
	bothMarks = regexp.MustCompile(`(?i)^(\d+) ?(` + footMark + `) ?-? ?` + mixedNumber + ` ?(` + inchMark + `)?$`)
	oneMark   = regexp.MustCompile(`(?i)^` + mixedNumber + ` ?(?:(` + footMark + `)|` + inchMark + `)$`)
)

// readImperial reads an unsigned length in feet and inches, or with a fraction.
func readImperial(text string) (q Quantity, ok bool, err error) {
	if m := oneMark.FindStringSubmatch(text); m != nil {
		u := simple["in"]
		if m[5] != "" {
			u = simple["ft"]
		}
		n, err := readMixed(m[1:5])
		return Quantity{u.ToSI(n), length, u.Symbol}, err == nil, err
	}
	m := bothMarks.FindStringSubmatch(text)
	if m == nil {
		return Quantity{}, false, nil
	}
	inches, err := readMixed(m[3:7])
	if err == nil && inches >= 12 {
		if m[7] == "" {
			return Quantity{}, false, nil // such as 1'200, a Swiss number
		}
		err = fault.Refuse("the inches after feet must be fewer than 12")
	}
	return Quantity{(12*digits(m[1]) + inches) * inch, length, feetInches}, err == nil, err
}

// readMixed reads the four groups of mixedNumber.
func readMixed(m []string) (float64, error) {
	decimal, whole, above, below := m[0], m[1], m[2], m[3]
	switch {
	case decimal != "":
		return digits(decimal), nil
	case digits(above) >= digits(below):
		return 0, fault.Refuse("%s/%s is not a fraction below 1; put a space after the whole number, as in 1 1/2", above, below)
	}
	return digits(cmp.Or(whole, "0")) + digits(above)/digits(below), nil
}

// digits reads a number that a pattern has matched, and that is too short to overflow.
func digits(text string) float64 {
	f, _ := strconv.ParseFloat(text, 64)
	return f
}

// formatFeetInches writes 12'-6 1/2", or decimal inches if no 64th is exact.
func formatFeetInches(metres float64) string {
	sign, inches := "", math.Abs(metres)/inch
	if metres <= -inch/2000 {
		sign = "-"
	}
	parts := math.Round(inches * 64)
	if math.Abs(inches*64-parts) > 1e-4 {
		thousandths := math.Round(inches * 1000)
		return fmt.Sprintf(`%s%.0f'-%g"`, sign, math.Floor(thousandths/12000), math.Mod(thousandths, 12000)/1000)
	}
	var b strings.Builder
	rest := int(math.Mod(parts, 12*64))
	fmt.Fprintf(&b, "%s%.0f'-%d", sign, math.Floor(parts/(12*64)), rest/64)
	if above := rest % 64; above != 0 {
		common := above & -above
		fmt.Fprintf(&b, " %d/%d", above/common, 64/common)
	}
	return b.String() + `"`
}

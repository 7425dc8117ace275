package units

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/pentimento/pentimento/internal/base/fault"
)

var typography = strings.NewReplacer(
	"−", "-", "–", "-", "‐", "-", "‑", "-",
	"′′", `"`, "’’", `"`, "''", `"`, "″", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'", "´", "'",
	"⋅", "·", "∙", "·", "•", "·", "×", "·", "º", "°", "˚", "°", "⁄", "/", "∕", "/", "₂", "2", "**", "^",
	"⁻¹", "^-1", "⁻²", "^-2", "⁻³", "^-3", "⁻⁴", "^-4", "²", "^2", "³", "^3", "⁴", "^4", "⁵", "^5", "⁶", "^6",
	"⁷", "^7", "⁸", "^8", "⁹", "^9",
	"㎡", "m2", "㎥", "m3", "㎜", "mm",
	"½", " 1/2", "¼", " 1/4", "¾", " 3/4", "⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8",
)

// plain turns typeset text into what a typewriter would give, with single spaces.
func plain(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || r == '\'' || r == '*' }) {
		text = typography.Replace(width.Fold.String(text))
	}
	return strings.Join(strings.Fields(text), " ")
}

// cutNumber splits text after its digits, with their separators and exponent.
func cutNumber(text string) (number, rest string) {
	digit := func(i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }
	i := 0
	for ; i < len(text); i++ {
		switch c := text[i]; {
		case digit(i), (c == '.' || c == ',') && digit(i+1):
		case (c == ' ' || c == '\'') && digit(i+1) && digit(i+2) && digit(i+3):
		case (c == 'e' || c == 'E') && digit(i+1):
		case (c == 'e' || c == 'E') && digit(i+2) && (text[i+1] == '-' || text[i+1] == '+'):
			i++
		default:
			return text[:i], text[i:]
		}
	}
	return text, ""
}

var (
	eitherWay    = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
	decimalComma = regexp.MustCompile(`^(\d+|[1-9]\d{0,2}([. ']\d{3})+),\d+([eE][-+]?\d+)?$`)
	decimalPoint = regexp.MustCompile(`^[1-9]\d{0,2}(([, ']\d{3})+|(,\d\d)+,\d{3})(\.\d+)?$`)
	pointGroups  = regexp.MustCompile(`^[1-9]\d{0,2}(\.\d{3}){2,}$`)
	ungroup      = strings.NewReplacer(",", "", " ", "", "'", "")
	commaToPoint = strings.NewReplacer(",", ".", ".", "", " ", "", "'", "")
)

// readNumber reads what cutNumber cut. A lone point is always a decimal point.
// A number that is too large comes back as infinity.
func readNumber(text string) (f float64, ok bool, err error) {
	if strings.ContainsAny(text, ", '") || strings.Count(text, ".") > 1 {
		switch {
		case eitherWay.MatchString(text):
			return 0, false, fault.Refuse("the comma may group thousands or mark decimals; write %s or %s",
				ungroup.Replace(text), commaToPoint.Replace(text))
		case decimalComma.MatchString(text), pointGroups.MatchString(text):
			text = commaToPoint.Replace(text)
		case decimalPoint.MatchString(text):
			text = ungroup.Replace(text)
		}
	}
	f, syntax := strconv.ParseFloat(text, 64)
	return f, syntax == nil || f != 0, nil
}

// Round rounds f to 15 significant digits, which removes the noise of a unit
// conversion, and turns -0 into 0.
func Round(f float64) float64 {
	if f == 0 {
		return 0
	}
	var buf [32]byte
	rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], f, 'e', 14, 64)), 64)
	if err != nil {
		return f // rounding up would overflow
	}
	return rounded
}

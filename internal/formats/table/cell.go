package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
)

var (
	looksNumeric = regexp.MustCompile(`^[-+−–]?[.,]?\d[\d.,'’ \x{a0}\x{2009}\x{202f}]*([eE][-+]?\d+)?$`)
	eitherWay    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	withPoint    = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?([eE][-+]?\d+)?$`)
	withComma    = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?([eE][-+]?\d+)?$`)
	withSuffix   = regexp.MustCompile(`^([-+]?\d[\d.,]*) ?([^\d.,].*)$`)

	typewriter   = strings.NewReplacer("−", "-", "–", "-", "’", "'", "\u00a0", " ", "\u2009", " ", "\u202f", " ")
	ungroup      = strings.NewReplacer(",", "", " ", "", "'", "")
	commaToPoint = strings.NewReplacer(",", ".", ".", "", " ", "", "'", "")
)

func typewritten(text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return text
	}
	return typewriter.Replace(width.Fold.String(text))
}

// cutSymbol parts a cell such as 1.200 kg into its number and its unit.
func cutSymbol(text string) (number, symbol string, ok bool) {
	match := withSuffix.FindStringSubmatch(typewritten(text))
	if match == nil {
		return "", "", false
	}
	_, ok = units.Lookup(match[2])
	return match[1], match[2], ok
}

// numeral returns a cell without its currency or unit.
func numeral(text string) string {
	if amount, _, ok := cutPrice(text); ok {
		return amount
	}
	if number, _, ok := cutSymbol(text); ok {
		return number
	}
	if amount, ok := bareDebit(text); ok {
		return amount
	}
	return typewritten(text)
}

// marks tells which decimal marks a table's unambiguous numbers use.
type marks struct{ point, comma bool }

func (m marks) with(other marks) marks { return marks{m.point || other.point, m.comma || other.comma} }

func decimalMarks(columns []column, body []record) (m marks) {
	for _, r := range body {
		for _, c := range columns {
			text := width.Fold.String(r.cell(c.index))
			if m.point && !strings.Contains(text, ",") && strings.Count(text, ".") < 2 {
				continue // it can tell nothing new
			}
			if c.holds == texts || !strings.ContainsAny(text, ".,") {
				continue
			}
			if _, isPlain := plainNumber(text); isPlain && r.open {
				continue // a workbook stores numbers with a point, whatever its author types
			}
			text = numeral(text)
			point, comma := withPoint.MatchString(text), withComma.MatchString(text)
			m.point = m.point || point && !comma
			m.comma = m.comma || comma && !point
		}
	}
	return m
}

// number reads a bare number. 1,200 takes the decimal mark of the rest of the table.
// 1.200 has a decimal point, as everywhere else, unless the table casts doubt on that.
func (m marks) number(text string) (f float64, ok bool, err error) {
	if f, ok := plainNumber(text); ok && (!m.comma || !eitherWay.MatchString(text)) {
		return f, true, nil
	}
	text = typewritten(text)
	if !looksNumeric.MatchString(text) {
		return 0, false, nil
	}
	point := withPoint.MatchString(text)
	if eitherWay.MatchString(text) {
		hasComma := strings.Contains(text, ",")
		if hasComma && m.point == m.comma || !hasComma && m.comma {
			whole, rest, _ := strings.Cut(strings.ReplaceAll(text, ",", "."), ".")
			return 0, false, fault.Refuse("%s may have thousands or decimals: write %s%s, or %[2]s.%[3]s0", text, whole, rest)
		}
		point = !m.comma
	}
	switch {
	case point:
		text = ungroup.Replace(text)
	case withComma.MatchString(text):
		text = commaToPoint.Replace(text)
	default:
		return 0, false, nil // a date or a clause, such as 6.3.1
	}
	if f, err = strconv.ParseFloat(text, 64); err != nil {
		return 0, false, fault.Refuse("the number is too large: correct it")
	}
	return f, true, nil
}

// isNumber reports whether text is meant as a number, though it may be an ambiguous one.
func (m marks) isNumber(text string) bool {
	_, ok, err := m.number(text)
	return ok || err != nil
}

// quantity reads a number with a unit, by the same decimal mark as a bare one.
func (m marks) quantity(text string) (units.Quantity, bool, error) {
	if number, symbol, ok := cutSymbol(text); ok && eitherWay.MatchString(number) {
		f, _, err := m.number(number)
		if err != nil {
			return units.Quantity{}, false, err
		}
		text = strconv.FormatFloat(f, 'f', -1, 64) + " " + symbol
	}
	return units.Parse(text)
}

// isBlank reports whether a cell is empty, or has the dash that tables print for that.
func isBlank(text string) bool { return text == "" || text == "-" || text == "–" || text == "—" }

func (c column) read(text string, m marks) (events.Value, error) {
	switch {
	case c.name == nameColumn && text != "":
		return events.Text(text), nil
	case isBlank(text):
		return events.Value{}, nil
	case c.holds == texts:
		return events.Text(text), nil
	case c.holds == prices:
		if amount, _, ok := cutPrice(text); ok && m.isNumber(amount) {
			text = amount
		} else if amount, ok := bareDebit(text); ok && m.isNumber(amount) {
			text = amount
		}
	}
	hasUnit := c.unit.Symbol != ""
	switch f, ok, err := m.number(text); {
	case err != nil:
		return events.Value{}, err
	case ok && !hasUnit:
		return events.Number(f), nil
	case ok && math.IsInf(c.unit.ToSI(f), 0):
		return events.Value{}, fault.Refuse("the number is too large: correct it")
	case ok:
		return events.Quantity(units.Round(c.unit.ToSI(f)), c.unit.Dimension, c.unit.Symbol), nil
	}
	switch q, ok, err := m.quantity(text); {
	case err != nil:
		return events.Value{}, err
	case ok && hasUnit && q.Dimension != c.unit.Dimension:
		return events.Value{}, fault.Refuse("%s is %s, but the header says %s: correct one of them", text, q.Dimension, c.unit.Symbol)
	case ok:
		return events.Quantity(q.SI, q.Dimension, q.Unit), nil
	case hasUnit:
		return events.Value{}, fault.Refuse("%.40q is not a number of %s: correct it, or leave the cell empty", text, c.unit.Symbol)
	case strings.EqualFold(text, "true"), strings.EqualFold(text, "false"):
		return events.Bool(strings.EqualFold(text, "true")), nil
	}
	return events.Text(text), nil
}

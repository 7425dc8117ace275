package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
)

const (
	nameColumn     = "name"
	maxHeaderBytes = 1024
	maxSuffixWords = 3 // as in U_W_m2_K
)

var wideBrackets = strings.NewReplacer("（", "(", "）", ")", "［", "[", "］", "]")

func cleanHeader(text string) string {
	return norm.NFC.String(wideBrackets.Replace(strings.Join(strings.Fields(text), " ")))
}

func isName(header string) bool {
	return strings.EqualFold(strings.TrimFunc(header, func(r rune) bool { return unicode.Is(unicode.Cf, r) }), nameColumn)
}

// findHeader returns the position of the header. Rows such as "Project:,Hall 2" look like one, so a later row
// is preferred if it has the column name, and either more cells or such a label above it.
func findHeader(records []record) int {
	first := len(records) - len(dropTitle(records))
	isLabel := strings.HasSuffix(records[first].cell(0), ":")
	for i := first; i < min(len(records)-1, sampleRows); i++ {
		r := records[i]
		if slices.ContainsFunc(r.cells, isName) && (i == first || isLabel || r.filled() > records[first].filled()) {
			return i
		}
	}
	return first
}

func readHeader(header record, body []record) (columns []column, err error) {
	for i, text := range header.cells[:header.width()] {
		if text == "" && !slices.ContainsFunc(body, func(r record) bool { return r.cell(i) != "" }) {
			continue // a margin
		}
		c, err := readColumn(i, cleanHeader(text), body)
		if err != nil {
			return nil, fault.Refuse("column %d: %w", i+1, err)
		}
		if isName(c.name) {
			c = column{index: i, name: nameColumn, holds: texts}
		}
		if c.name == "" {
			return nil, fault.Refuse("column %d has no header: name it", i+1)
		}
		if j := slices.IndexFunc(columns, func(d column) bool { return d.name == c.name }); j >= 0 {
			return nil, fault.Refuse("columns %d and %d are both called %s: rename or remove one", columns[j].index+1, i+1, c.name)
		}
		columns = append(columns, c)
	}
	return columns, nil
}

// holdsWords reports whether a column has text or prices, and nothing else that starts like a number.
func holdsWords(body []record, i int) (words bool) {
	for _, r := range body {
		if c := width.Fold.String(r.cell(i)); !isBlank(c) {
			if strings.ContainsAny(c[:1], "0123456789+-.,") && !isPrice(c) {
				return false
			}
			words = true
		}
	}
	return words
}

var bracketed = regexp.MustCompile(`^([^\[(]*?),? ?(?:\[(.*)\]|\((.*)\))$`)

// isPreposition reports whether a word is the "in" of a header such as built_in, and no inch.
func isPreposition(before, word string) bool {
	ends := func(end string) bool { return strings.HasSuffix(strings.ToLower(before), end) }
	return strings.EqualFold(word, "in") && slices.ContainsFunc([]string{"built", "made", "cast", "sold", "ted", "ded", "led", "sed"}, ends)
}

// readColumn parts a header into a name and a unit. A column of words has no unit,
// so "built_in" and "grade (EN)" stay whole.
func readColumn(index int, header string, body []record) (c column, err error) {
	if len(header) > maxHeaderBytes {
		return c, fault.Refuse("a header is at most %d bytes: shorten it", maxHeaderBytes)
	}
	whole := column{index: index, name: header}
	words := holdsWords(body, index)
	m := bracketed.FindStringSubmatch(header)
	if m == nil && words {
		return whole, nil
	}
	if m == nil {
		name, unit, err := cutSuffix(header)
		c = column{index: index, name: name}
		c.setSymbol(unit.Symbol)
		return c, err
	}
	c = column{index: index, name: m[1]}
	symbol := strings.TrimSpace(m[2] + m[3])
	known := c.setSymbol(symbol)
	isRemark := c.holds == prices || c.holds == numbers && c.unit.Symbol == "" && symbol != "-"
	switch {
	case isName(c.name):
		return c, nil
	case words && (!known || isRemark && !holdsFigures(body, index)):
		return whole, nil
	case known:
		return c, nil
	}
	return c, fault.Refuse("%q in %q is not a unit: write one such as mm, cm4 or kg/m, or drop the brackets for plain numbers", symbol, header)
}

// cutSuffix reads the longest run of last words that is a unit, each dividing the
// first: mass_kg_m is in kg/m, and "depth in mm" in mm. A price such as per_kg is a plain number.
func cutSuffix(header string) (string, units.Unit, error) {
	words := strings.Split(strings.ReplaceAll(header, " ", "_"), "_")
	for i := max(1, len(words)-maxSuffixWords); i < len(words); i++ {
		if strings.EqualFold(words[i-1], "per") {
			break
		}
		suffix := slices.DeleteFunc(slices.Clone(words[i:]), func(w string) bool { return w == "per" })
		if words[i] == "per" || strings.EqualFold(words[i], "in") && i+1 < len(words) || isSubscript(words[i]) || isPreposition(words[i-1], words[i]) {
			continue
		}
		unit, known := units.Lookup(strings.Join(suffix, "/"))
		if !known {
			continue
		}
		named := words[:i]
		if i > 1 && strings.EqualFold(words[i-1], "in") {
			named = words[:i-1]
		}
		name := strings.TrimSuffix(header[:len(strings.Join(named, "_"))], ",")
		if len(words[i:]) == 2 && unit.Dimension == lineLoad.Dimension {
			return "", units.Unit{}, fault.Refuse("%s may be a moment or a load on a line: write %s [%s·%s] or %[2]s [%[3]s/%[4]s]", header, name, suffix[0], suffix[1])
		}
		return name, unit, nil
	}
	return header, units.Unit{}, nil
}

var lineLoad, _ = units.Lookup("N/m")

// isSubscript reports whether a word that spells a unit more likely belongs to the
// name, as in f_d, r_min or b_tf.
func isSubscript(word string) bool {
	switch strings.ToLower(word) {
	case "min", "tf", "bar", "second", "year", "day", "week", "hour":
		return true
	}
	return word == "" || len(word) == 1 && !strings.ContainsAny(word, "mNW%")
}

package table

import (
	"regexp"
	"slices"
	"strings"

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

type column struct {
	index int
	name  string
	unit  units.Unit // without a symbol if the header gives none
}

var wideBrackets = strings.NewReplacer("（", "(", "）", ")", "［", "[", "］", "]")

func readHeader(header record, body []record) (columns []column, err error) {
	for i, text := range header.cells[:header.width()] {
		if text == "" && !slices.ContainsFunc(body, func(r record) bool { return r.cell(i) != "" }) {
			continue // a margin
		}
		c := column{index: i}
		if c.name, c.unit, err = cutUnit(norm.NFC.String(wideBrackets.Replace(strings.Join(strings.Fields(text), " "))), holdsWords(body, i)); err != nil {
			return nil, fault.Refuse("column %d: %w", i+1, err)
		}
		if strings.EqualFold(c.name, nameColumn) {
			c.name, c.unit = nameColumn, units.Unit{}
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

// holdsWords reports whether a column has text and nothing that starts like a number.
func holdsWords(body []record, i int) (words bool) {
	for _, r := range body {
		if c := width.Fold.String(r.cell(i)); !isBlank(c) {
			if strings.ContainsAny(c[:1], "0123456789+-.,") {
				return false
			}
			words = true
		}
	}
	return words
}

var bracketed = regexp.MustCompile(`^([^\[(]*?) ?(?:\[(.*)\]|\((.*)\))$`)

// isPreposition reports whether a word is the "in" of a header such as built_in, and no inch.
func isPreposition(before, word string) bool {
	ends := func(end string) bool { return strings.HasSuffix(strings.ToLower(before), end) }
	return strings.EqualFold(word, "in") && slices.ContainsFunc([]string{"built", "made", "cast", "sold", "ted", "ded", "led", "sed"}, ends)
}

// cutUnit parts a header into a name and a unit. A column of words has no unit,
// so "built_in" and "grade (EN)" stay whole.
func cutUnit(header string, words bool) (string, units.Unit, error) {
	if len(header) > maxHeaderBytes {
		return "", units.Unit{}, fault.Refuse("a header is at most %d bytes: shorten it", maxHeaderBytes)
	}
	m := bracketed.FindStringSubmatch(header)
	if m == nil {
		if words {
			return header, units.Unit{}, nil
		}
		return cutSuffix(header)
	}
	symbol := strings.TrimSpace(m[2] + m[3])
	unit, known := units.Lookup(symbol)
	switch {
	case known, symbol == "", symbol == "-", strings.EqualFold(m[1], nameColumn):
		return m[1], unit, nil
	case words:
		return header, units.Unit{}, nil
	}
	return "", units.Unit{}, fault.Refuse("%q in %q is not a unit: write one such as mm, cm4 or kg/m, or drop the brackets for plain numbers", symbol, header)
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
		name := header[:len(strings.Join(named, "_"))]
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

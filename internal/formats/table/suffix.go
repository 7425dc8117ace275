package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events/units"
)

// Without brackets, the end of a header may be a unit or a part of its name. The words here choose only
// whether to warn, never how a column is read, so that a catalogue keeps its columns and their values.
var (
	// measures has, under a unit, the names of what is measured in units of its kind.
	measures = map[string]*regexp.Regexp{
		"m":  anyWord(`length|width|depth|height|breadth|thickness|thk|dia|diameter|radius|span|spacing|size|cover|pitch|reach`),
		"m3": anyWord(`volume|vol|capacity`),
		"kg": anyWord(`mass|weight|load|capacity`),
		"s":  anyWord(`time|duration`),
		"N":  anyWord(`force|load|weight|shear|tension|compression|resistance|capacity`),
		"Pa": anyWord(`pressure`),
		"W":  anyWord(`power|output|load|loss|gain|rating|wattage|capacity`),
	}
	priceName  = regexp.MustCompile(`(^|_)(price|cost|rate|fee|charge|preis|kosten|prix)s?$`)
	amountName = regexp.MustCompile(`(^|_)(mass|weight|carbon|co2e?|labou?r|hours)$`) // often given for each metre

	// possibleSuffixes part a header into a name, a mark and what may be a unit.
	possibleSuffixes = []*regexp.Regexp{
		regexp.MustCompile(`^(.+?) ?([/{<:]) ?(.+?)[}>]?$`),
		regexp.MustCompile(`^(.+)([-–,. _]) ?(.+)$`),
		regexp.MustCompile(`^(.+)()((?i)mm|cm|ft|kN)$`),
	}
)

func anyWord(words string) *regexp.Regexp { return regexp.MustCompile(`(^|_)(` + words + `)\.?(_|$)`) }

func isMeasuredIn(name string, unit units.Unit) bool {
	for symbol, names := range measures {
		kind, _ := units.Lookup(symbol)
		if kind.Dimension == unit.Dimension {
			return names.MatchString(Fold(name))
		}
	}
	return false
}

func isPriceName(name string) bool { return priceName.MatchString(Fold(name)) }

// isWordOrLabel reports whether a unit's symbol is as likely something else, as in "Lead in" and "Section W".
func isWordOrLabel(symbol string) bool {
	return strings.EqualFold(symbol, "in") || symbol == "N" || symbol == "W"
}

// isPer reports whether a unit more likely says what a number is for, as in "Cost m2" and "Weight m".
func isPer(name string, unit units.Unit) bool {
	if unit.Dimension.IsZero() || strings.Contains(unit.Symbol, "/") {
		return false
	}
	isExtent := unit.Dimension == units.Dimension{Length: unit.Dimension.Length}
	return isPriceName(name) || isExtent && amountName.MatchString(Fold(name))
}

// checkSuffix warns of a header whose end is read as a unit and may be none, or is not and may be one.
func (c *column) checkSuffix(header record, body []record, w *warnings) {
	text := cleanHeader(header.cell(c.index))
	if bracketed.MatchString(text) || !holdsBareNumbers(body, c.index) {
		return
	}
	if c.unit.Symbol != "" {
		suffix := strings.TrimLeft(strings.TrimPrefix(text, c.name), " _")
		isStrayMark := strings.HasSuffix(c.name, "/") || strings.HasSuffix(c.name, ":")
		name := strings.TrimRight(c.name, " /:")
		if isStrayMark || isPer(c.name, c.unit) || isWordOrLabel(suffix) && !isMeasuredIn(c.name, c.unit) {
			w.cell(header.line, c, "%.40q is read as a column %.40q in %s: write %.40s [%[3]s] if that is meant, or %.40[1]s [-] for plain numbers", text, c.name, c.unit.Symbol, name)
		}
		return
	}
	if name, unit, ok := unreadSuffix(text); ok {
		w.cell(header.line, c, "its numbers are not read in %s, and count as SI: write %.40s [%[1]s], or end the header with [-] for plain numbers", unit.Symbol, name)
	}
}

// unreadSuffix finds a unit other than SI's own at the end of a header such as Depth/mm, Width-mm or "Mass t".
func unreadSuffix(header string) (string, units.Unit, bool) {
	for _, pattern := range possibleSuffixes {
		match := pattern.FindStringSubmatch(header)
		if match == nil {
			continue
		}
		name, mark, symbol := match[1], match[2], match[3]
		unit, isUnit := units.Lookup(symbol)
		if !isUnit || isPer(name, unit) || strings.HasSuffix("_"+Fold(name), "_per") {
			continue
		}
		isSetApart := strings.Trim(mark, " _") != "" && !isSubscript(symbol) && !isWordOrLabel(symbol)
		if isSetApart || isMeasuredIn(name, unit) {
			return name, unit, unit.ToSI(1) != 1
		}
	}
	return "", units.Unit{}, false
}

// holdsBareNumbers reports whether a column has a number without a unit of its own. A 0 is the same in any unit.
func holdsBareNumbers(body []record, i int) bool {
	return slices.ContainsFunc(body, func(r record) bool {
		text := typewritten(r.cell(i))
		return strings.Trim(text, "+-0.,") != "" && looksNumeric.MatchString(text)
	})
}

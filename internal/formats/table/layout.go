package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/projections/tables"
)

// Fold returns the name of a table or column in lower case, with underscores between its words.
func Fold(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return r == '_' || r == '-' || unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
	}), "_")
}

// A heading is one cell of a header.
type heading struct {
	index        int
	name, symbol string
	column       int // of the schema, or -1
}

func (s *Sheet) find(name string) int {
	squeeze := func(name string) string { return strings.ReplaceAll(Fold(name), "_", "") }
	name = squeeze(name)
	return slices.IndexFunc(s.Schema.Columns, func(c tables.Column) bool { return squeeze(c.Name) == name })
}

func (s *Sheet) headings(r record) (headings []heading, known int) {
	for i, text := range r.cells {
		if text == "" {
			continue
		}
		h := heading{index: i, name: strings.Join(strings.Fields(Unescape(text[:min(len(text), maxHeaderBytes)])), " ")}
		if m := bracketed.FindStringSubmatch(h.name); m != nil && s.find(h.name) < 0 {
			h.name, h.symbol = m[1], strings.TrimSpace(m[2]+m[3])
		} else if s.find(h.name) < 0 {
			if name, unit, err := cutSuffix(strings.ReplaceAll(h.name, " ", "_")); err == nil && unit.Symbol != "" {
				h.name, h.symbol = name, unit.Symbol
			}
		}
		if h.column = s.find(h.name); h.column >= 0 {
			known++
		}
		headings = append(headings, h)
	}
	return headings, known
}

// cutHeader takes off the row that names most columns, and any title above it.
func (s *Sheet) cutHeader() (header record, headings []heading, known int) {
	at := len(s.records) - len(dropTitle(s.records))
	headings, known = s.headings(s.records[at])
	for i, r := range s.records[:min(len(s.records), sampleRows)] {
		if h, n := s.headings(r); n > known && !hasNumber(r) {
			at, headings, known = i, h, n
		}
	}
	header, s.records = s.records[at], s.records[at+1:]
	return header, headings, known
}

var unitInTitle = regexp.MustCompile(`(?i)(?:\bin|\bunits?:?|[(\[]) ?([^\s,;)\]]+)`)

// unitIn returns the unit that a title such as "Loads in kN" names, unless that is SI's own.
func unitIn(title []record) string {
	for _, r := range title {
		for _, match := range unitInTitle.FindAllStringSubmatch(strings.Join(r.cells, " "), -1) {
			if unit, ok := units.Lookup(strings.TrimSuffix(match[1], ".")); ok && unit.ToSI(1) != 1 && !isSubscript(match[1]) {
				return unit.Symbol
			}
		}
	}
	return ""
}

// cutUnits takes off a row of units beneath the header, and gives them to headings that have none.
func (s *Sheet) cutUnits(headings []heading) {
	if len(s.records) == 0 || hasNumber(s.records[0]) {
		return
	}
	symbols := make([]string, len(headings))
	for i, h := range headings {
		symbols[i] = strings.Trim(s.records[0].cell(h.index), "[]() ")
		_, known := units.Lookup(symbols[i])
		isText := h.column >= 0 && s.Schema.Columns[h.column].Kind == tables.Text
		if !isBlank(symbols[i]) && (!known || isText || h.symbol != "" && h.symbol != symbols[i]) {
			return
		}
	}
	for i := range headings {
		headings[i].symbol = cmp.Or(headings[i].symbol, symbols[i])
	}
	s.records = s.records[1:]
}

// ByHeader finds the columns by their names or, if few of those are known, by their order.
func (s *Sheet) ByHeader() (warnings []string, err error) {
	if len(s.records) == 0 {
		return nil, nil
	}
	all := s.records
	header, headings, known := s.cutHeader()
	title := all[:len(all)-len(s.records)-1]
	warn := func(format string, args ...any) {
		warnings = append(warnings, fmt.Sprintf("%s: table %s: ", fault.Place{File: s.File, Line: header.line}, s.Schema.Name)+fmt.Sprintf(format, args...))
	}
	if known == 0 && hasNumber(header) {
		return nil, s.refuse(header.line, "there is no header: put %s above the first row", strings.Join(s.absent(nil), ","))
	}
	if err := checkWidths(s.File, header, s.records); err != nil {
		return nil, err
	}
	s.cutUnits(headings)
	if unit := unitIn(title); unit != "" && !slices.ContainsFunc(headings, func(h heading) bool { return h.symbol != "" }) {
		warn("its title speaks of %s, and titles are not read: bare numbers are SI, unless a header gives a unit, as in [%[1]s]", unit)
	}
	few := 2*known <= len(headings)
	if few && s.inOrder(headings) {
		var read []string
		for i, h := range headings {
			if headings[i].column = i; h.column < 0 {
				read = append(read, h.name+" as "+s.Schema.Columns[i].Name)
			}
		}
		warn("its columns are read by position: %s", strings.Join(read, ", "))
	}
	absent := s.absent(headings)
	s.columns = slices.Repeat([]column{{index: -1}}, len(s.Schema.Columns))
	for _, h := range headings {
		if h.column >= 0 {
			err = s.place(h)
		} else if err = s.checkUnrelated(h, absent, headings); err == nil {
			warn("column %q is not one of its own, and is passed over", h.name)
		}
		if err != nil {
			return nil, s.refuse(header.line, "%w", err)
		}
	}
	for i, text := range header.cells {
		if text == "" && slices.ContainsFunc(s.records, func(r record) bool { return r.cell(i) != "" }) {
			warn("column %d has no header, and is passed over", i+1)
		}
	}
	return warnings, s.checkRequired(header.line)
}

// ByPosition takes rows without a header to hold the first n columns.
func (s *Sheet) ByPosition(n, line int) error {
	if n > len(s.Schema.Columns) {
		return s.refuse(line, "it has %d columns: give it only %s", n, strings.Join(s.absent(nil), ", "))
	}
	s.columns = slices.Repeat([]column{{index: -1}}, len(s.Schema.Columns))
	for i := range n {
		s.columns[i].index = i
	}
	return s.checkRequired(line)
}

func (s *Sheet) absent(headings []heading) (names []string) {
	for i, c := range s.Schema.Columns {
		if !slices.ContainsFunc(headings, func(h heading) bool { return h.column == i }) {
			names = append(names, c.Name)
		}
	}
	return names
}

var axisName = regexp.MustCompile(`^[a-z]?([xyz])(_|$)`)

// inOrder reports whether there is a heading for each column, and none that belongs elsewhere.
func (s *Sheet) inOrder(headings []heading) bool {
	columns := s.Schema.Columns
	if n := len(headings); n != len(columns) && (n != len(columns)-1 || columns[n].Name != tables.Condition) {
		return false
	}
	for i, h := range headings {
		given, wanted := axisName.FindStringSubmatch(Fold(h.name)), axisName.FindStringSubmatch(columns[i].Name)
		if h.column >= 0 && h.column != i || given != nil && wanted != nil && given[1] != wanted[1] {
			return false
		}
	}
	return true
}

// checkUnrelated refuses an unknown column that probably stands for an absent one.
func (s *Sheet) checkUnrelated(h heading, absent []string, headings []heading) error {
	name := Fold(h.name)
	if name == "case" || name == "load_case" || name == "loadcase" {
		name = tables.Condition
	}
	hint := suggest.Hint(name, slices.Values(absent))
	onlyKey := !slices.ContainsFunc(headings, func(h heading) bool {
		return h.column > 0 && s.Schema.Columns[h.column].Name != tables.Condition
	})
	lacks := slices.ContainsFunc(absent, func(name string) bool { return name != tables.Condition })
	if hint == "" && lacks && (onlyKey || axisName.MatchString(name)) {
		hint = suggest.Choice("", absent)
	}
	if hint != "" {
		return fault.Refuse("there is no column %q%s", h.name, hint)
	}
	return nil
}

func (s *Sheet) place(h heading) error {
	c, wanted := &s.columns[h.column], s.Schema.Columns[h.column]
	if c.index >= 0 {
		return fault.Refuse("columns %d and %d are both called %s: rename or remove one", c.index+1, h.index+1, wanted.Name)
	}
	if c.index = h.index; wanted.Kind != tables.Real || isBlank(h.symbol) {
		return nil
	}
	var known bool
	if c.unit, known = units.Lookup(h.symbol); !known {
		return fault.Refuse("column %s: %q is not a unit: write one such as mm, kN or cm4", wanted.Name, h.symbol)
	}
	if unit, ok := units.Lookup(wanted.Unit); ok && wanted.Unit != "" && unit.Dimension != c.unit.Dimension {
		return fault.Refuse("column %s: %s is for %s, not %s: write a unit such as %s", wanted.Name, h.symbol, c.unit.Dimension, unit.Dimension, unit.Symbol)
	}
	return nil
}

func (s *Sheet) checkRequired(line int) error {
	for i, c := range s.Schema.Columns {
		if s.columns[i].index < 0 && !c.Optional {
			return s.refuse(line, "column %s is missing: add it", c.Name)
		}
	}
	return nil
}

package table

import (
	"cmp"
	"maps"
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
	if i := slices.IndexFunc(s.Schema.Columns, func(c tables.Column) bool { return squeeze(c.Name) == name }); i >= 0 {
		return i
	}
	for _, alias := range slices.Sorted(maps.Keys(s.Schema.Aliases)) {
		if squeeze(alias) == name {
			return s.Schema.Index(s.Schema.Aliases[alias])
		}
	}
	return -1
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

// cutUnits takes off a row of units beneath the header, and gives them to headings that have none.
func (s *Sheet) cutUnits(headings []heading) (row record) {
	if len(s.records) == 0 || hasNumber(s.records[0]) {
		return record{}
	}
	symbols := make([]string, len(headings))
	for i, h := range headings {
		symbol := symbolIn(s.records[0], h.index)
		if unitsLabel.MatchString(symbol) && (i == 0 || isBlank(symbol)) {
			continue
		}
		isText := h.column >= 0 && s.Schema.Columns[h.column].Kind == tables.Text
		if !new(column).setSymbol(symbol) || isText || h.symbol != "" && h.symbol != symbol {
			return record{}
		}
		symbols[i] = symbol
	}
	if !isBlank(s.records[0].cell(0)) && !slices.ContainsFunc(symbols, func(symbol string) bool { return symbol != "" }) {
		return record{}
	}
	for i := range headings {
		headings[i].symbol = cmp.Or(headings[i].symbol, symbols[i])
	}
	row, s.records = s.records[0], s.records[1:]
	return row
}

// ByHeader finds the columns by their names or, if few of those are known, by their order.
func (s *Sheet) ByHeader() (err error) {
	if len(s.records) == 0 {
		return s.refuse(0, "it is empty, without even a header: save it again or, if it has no rows, give it the header %s", strings.Join(s.absent(nil), ","))
	}
	s.spreadUnits()
	all := s.records
	header, headings, known := s.cutHeader()
	title := all[:len(all)-len(s.records)-1]
	s.headerLine = header.line
	warn := func(format string, args ...any) { s.Warn(header.line, format, args...) }
	if known == 0 && hasNumber(header) {
		return s.refuse(header.line, "there is no header: put %s above the first row", strings.Join(s.absent(nil), ","))
	}
	if err := checkWidths(s.File, header, s.records); err != nil {
		return err
	}
	unitRow := s.cutUnits(headings)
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
			return s.refuse(header.line, "%w", err)
		}
	}
	for i, text := range header.cells {
		if text == "" && slices.ContainsFunc(s.records, func(r record) bool { return r.cell(i) != "" }) {
			warn("column %d has no header, and is passed over", i+1)
		}
	}
	if err := cmp.Or(s.checkMissing(header.line), s.spreadValues()); err != nil {
		return err
	}
	s.warnings.checkTitle(title, header.line, s.columns)
	s.warnings.checkSlips(header, s.records)
	s.warnings.checkTotals(s.records)
	s.checkBareColumns(cmp.Or(unitRow.line, header.line))
	return nil
}

// checkBareColumns looks for a unit that is given once and seems meant for all columns of its kind, as in "x_force [kN],y_force".
func (s *Sheet) checkBareColumns(line int) {
	for i, c := range s.columns {
		own := s.Schema.Columns[i].Unit
		if c.index < 0 || own == "" || c.unit.Symbol != "" {
			continue
		}
		unit, _ := units.Lookup(own)
		j := slices.IndexFunc(s.columns, func(other column) bool {
			return other.unit.Symbol != "" && other.unit.Dimension == unit.Dimension && other.unit.ToSI(1) != unit.ToSI(1)
		})
		if j >= 0 && holdsBareNumbers(s.records, c.index) {
			s.warnings.cell(line, &c, "it has no unit, so it is read in %s, and not in %s like %s: give it a unit", own, s.columns[j].unit.Symbol, s.columns[j].name)
		}
	}
}

// ByPosition takes rows without a header to hold the first n columns.
func (s *Sheet) ByPosition(n, line int) error {
	if n > len(s.Schema.Columns) {
		return s.refuse(line, "it has %d columns: give it only %s", n, strings.Join(s.absent(nil), ", "))
	}
	s.columns = slices.Repeat([]column{{index: -1}}, len(s.Schema.Columns))
	for i := range n {
		s.columns[i] = column{index: i, name: s.Schema.Columns[i].Name}
	}
	return s.checkMissing(line)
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

// Programs differ in whether a section's major axis is its y or its z, so position cannot tell which is meant.
var (
	sectionAxis = regexp.MustCompile(`(^|_)(major|minor|strong|weak)(_|$)`)
	memberAxis  = regexp.MustCompile(`_[yz]$`)
)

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
		if h.column < 0 && sectionAxis.MatchString(Fold(h.name)) && memberAxis.MatchString(columns[i].Name) {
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
	namesAxis := axisName.MatchString(name) || sectionAxis.MatchString(name) && slices.ContainsFunc(absent, memberAxis.MatchString)
	if hint == "" && lacks && (onlyKey || namesAxis) {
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
	c.index = h.index
	c.name = wanted.Name
	if wanted.Kind != tables.Real || isBlank(h.symbol) {
		return nil
	}
	if in, ok := moneyNamed(h.symbol); ok && wanted.Unit == "" && in.suits(c.name) {
		c.money = in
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

// checkMissing refuses a table that lacks a column which it needs, and warns of the others: a missing force would count as zero.
func (s *Sheet) checkMissing(line int) error {
	var missing []string
	for i, c := range s.Schema.Columns {
		switch {
		case s.columns[i].index >= 0, c.Name == tables.Condition:
		case c.Optional:
			missing = append(missing, c.Name)
		default:
			return s.refuse(line, "column %s is missing: add it", c.Name)
		}
	}
	if len(missing) > 0 && len(s.records) > 0 {
		s.Warn(line, "it has no column %s, so those cells count as empty: add what is missing, even if it stays empty", strings.Join(missing, ", "))
	}
	return nil
}

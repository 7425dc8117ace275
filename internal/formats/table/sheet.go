package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/textfile"
	"github.com/pentimento/pentimento/projections/tables"
)

// The limits of a sheet.
const (
	MaxSheetRows  = 1_000_000
	MaxSheetCells = 10_000_000
)

// A Sheet is the text of a table whose columns a schema gives. It is made by [NewSheet],
// filled by [Sheet.Split] or [Sheet.Add], laid out by [Sheet.ByHeader] or [Sheet.ByPosition],
// and read by [Values].
type Sheet struct {
	File   string
	Schema *tables.Table
	Merged []Span

	records    []record
	cells      int
	separator  rune // of a CSV file
	headerLine int
	columns    []column // one for each of the schema, with index -1 if it is absent
	warnings   warnings
}

// NewSheet returns an empty sheet.
func NewSheet(file string, schema *tables.Table) *Sheet {
	return &Sheet{File: file, Schema: schema, warnings: warnings{file: file, prefix: "table " + schema.Name + ": "}}
}

// Warn notes something that may not be read as it was meant. The line may be 0.
func (s *Sheet) Warn(line int, format string, args ...any) { s.warnings.add(line, format, args...) }

// Warnings returns those so far. Each names the file.
func (s *Sheet) Warnings() []string { return s.warnings.list }

// IsBelowHeader reports whether a line of a sheet that is laid out may hold a row.
func (s *Sheet) IsBelowHeader(line int) bool { return line > s.headerLine }

// ColumnAt returns what a column of a sheet that is laid out is read as, unless it is passed over. The index counts from 0.
func (s *Sheet) ColumnAt(index int) (tables.Column, bool) {
	i := slices.IndexFunc(s.columns, func(c column) bool { return c.index == index })
	if i < 0 {
		return tables.Column{}, false
	}
	return s.Schema.Columns[i], true
}

func (s *Sheet) refuse(line int, format string, args ...any) error {
	return fault.Place{File: s.File, Line: line}.Refuse("table %s: %w", s.Schema.Name, fault.Refuse(format, args...))
}

func (s *Sheet) tooLarge() error {
	return s.refuse(0, "a table has at most %d rows, %d columns and %d cells: split the model", MaxSheetRows, MaxColumns, MaxSheetCells)
}

// Split takes the rows of a CSV file.
func (s *Sheet) Split(data []byte) (err error) {
	if isWorkbook(data) {
		return s.refuse(0, "this is a workbook or an archive: save the sheet as CSV")
	}
	text := textfile.Decode(data)
	for _, sep := range []byte(",;\t|\n") {
		if bytes.Count(text, []byte{sep}) > MaxSheetCells {
			return s.tooLarge()
		}
	}
	s.warnings.checkEncoding(data)
	s.records, s.separator, err = split(s.File, text, MaxSheetRows+1)
	for _, r := range s.records {
		s.cells += len(r.cells)
	}
	if len(s.records) > MaxSheetRows || s.cells > MaxSheetCells {
		return s.tooLarge()
	}
	return err
}

// Add takes one row, and keeps its cells. Those that it lacks at the end are empty.
func (s *Sheet) Add(line int, cells []string) error {
	for i, c := range cells {
		cells[i] = strings.TrimSpace(c)
	}
	r := record{line: line, cells: cells, open: true}
	if r.width() > 0 {
		s.records = append(s.records, r)
	}
	if s.cells += len(cells); r.width() > MaxColumns || len(s.records) > MaxSheetRows || s.cells > MaxSheetCells {
		return s.tooLarge()
	}
	return nil
}

// Values reads the cells of sheets that were saved together: one in which
// 1,125 could be read either way takes the decimal mark of the others.
func Values(sheets []*Sheet) (set tables.Set, err error) {
	own, all := make([]marks, len(sheets)), marks{}
	alike := map[rune]marks{} // by separator: a file with another one was saved by another program
	for i, s := range sheets {
		own[i] = decimalMarks(s.numeric(), s.records)
		all = all.with(own[i])
		alike[s.separator] = alike[s.separator].with(own[i])
	}
	for i, s := range sheets {
		if own[i] == (marks{}) {
			own[i] = all
		}
		s.warnings.checkPoints(s.numeric(), s.records, alike[s.separator], s.separator)
		t, err := s.values(own[i])
		if err != nil {
			return nil, err
		}
		set = append(set, t)
	}
	return set, nil
}

func (s *Sheet) numeric() (columns []column) {
	for j, c := range s.columns {
		if c.index >= 0 && s.Schema.Columns[j].Kind != tables.Text {
			columns = append(columns, c)
		}
	}
	return columns
}

func (s *Sheet) values(m marks) (t *tables.Table, err error) {
	t = &tables.Table{Name: s.Schema.Name, File: s.File, Columns: slices.Clone(s.Schema.Columns), Rows: make([]tables.Row, len(s.records))}
	wanted := make([]units.Unit, len(t.Columns))
	for j, c := range t.Columns {
		wanted[j], _ = units.Lookup(c.Unit)
	}
	for i, r := range s.records {
		cells := make([]events.Value, len(t.Columns))
		t.Rows[i] = tables.Row{Cells: cells, Line: r.line}
		for j, c := range s.columns {
			if c.index < 0 {
				continue
			}
			switch text, kind := r.cell(c.index), t.Columns[j].Kind; {
			case isError(text):
				err = fault.Refuse("%.40s is a spreadsheet's error: correct its formula", text)
			case kind == tables.Text && text != "":
				cells[j] = events.Text(Unescape(text))
			case isBlank(text):
			case kind == tables.Flag:
				cells[j], err = readFlag(text, m, t.Columns[j].Frees)
			case kind == tables.Integer:
				cells[j], err = readInteger(text, m)
			case wanted[j].Symbol == "" && c.unit.Symbol == "" && isPrice(text):
				cells[j], err = s.columns[j].readPrice(text, m)
			default:
				cells[j], err = readReal(text, m, c.unit, wanted[j])
			}
			if err != nil {
				return nil, t.Refuse(i, t.Columns[j].Name, "%v", err)
			}
		}
	}
	return t, nil
}

func readFlag(text string, m marks, frees bool) (events.Value, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "y", "x", "wahr", "vrai":
		return events.Bool(true), nil
	case "false", "no", "n", "falsch", "faux":
		return events.Bool(false), nil
	case "fixed", "rigid":
		return events.Bool(!frees), nil
	case "free", "released":
		return events.Bool(frees), nil
	case "pinned":
		if frees { // a pinned support is fixed in some directions and free in others
			return events.Bool(true), nil
		}
	}
	if f, ok, _ := m.number(text); ok && (f == 0 || f == 1) {
		return events.Bool(f == 1), nil
	}
	return events.Value{}, fault.Refuse("%.40q is neither yes nor no: write 1 or 0", text)
}

func readInteger(text string, m marks) (events.Value, error) {
	f, ok, err := m.number(text)
	if err == nil && (!ok || f != math.Trunc(f) || math.Abs(f) >= 1<<53) {
		err = fault.Refuse("%.40q is not a whole number of at most 15 digits: correct it", text)
	}
	return events.Number(f), err
}

// readPrice gives a plain number, and holds the rest of the column to its currency.
func (c *column) readPrice(text string, m marks) (events.Value, error) {
	amount, in, _ := cutPrice(text)
	joined, agrees := c.money.join(in)
	switch {
	case !agrees:
		return events.Value{}, fault.Refuse("%.40q is not in %.40s like the rest: convert the prices to one currency and measure", text, c.money)
	case !joined.suits(c.name):
		return events.Value{}, fault.Refuse("%.40q is a price per %.40s, which is not converted: write the number alone", text, joined.per)
	}
	c.money = joined
	return readReal(amount, m, units.Unit{}, units.Unit{})
}

// readReal gives a plain number of the wanted unit or, if there is none, a number or a quantity.
func readReal(text string, m marks, header, wanted units.Unit) (events.Value, error) {
	f, ok, err := m.number(text)
	if err != nil || ok && (header.Symbol == "" || header.Symbol == wanted.Symbol) {
		return events.Number(f), err
	}
	q := units.Quantity{SI: header.ToSI(f), Dimension: header.Dimension, Unit: header.Symbol}
	if !ok {
		if q, ok, err = m.quantity(text); err != nil {
			return events.Value{}, err
		}
	}
	if wanted.Symbol == "" && header.Symbol != "" && ok && q.Dimension != header.Dimension {
		return events.Value{}, fault.Refuse("%s is %s, but the header says %s: correct one of them", text, q.Dimension, header.Symbol)
	}
	if f = q.SI; wanted.Symbol != "" {
		f = wanted.FromSI(f)
	}
	if unit, _ := units.Lookup(q.Unit); unit.ToSI(1) != 1 || f != q.SI {
		f = units.Round(f)
	}
	switch {
	case !ok:
		return events.Value{}, fault.Refuse("%.40q is not a number: correct it", text)
	case math.IsInf(f, 0):
		return events.Value{}, fault.Refuse("the number is too large: correct it")
	case wanted.Symbol == "":
		return events.Quantity(f, q.Dimension, q.Unit), nil
	case q.Dimension != wanted.Dimension:
		return events.Value{}, fault.Refuse("%s is %s, not %s: correct its unit", text, q.Dimension, wanted.Dimension)
	}
	return events.Number(f), nil
}

// plainNumber reads a number as programs write it.
func plainNumber(text string) (float64, bool) {
	if strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	f, err := strconv.ParseFloat(text, 64)
	return f, err == nil
}

// Package table reads CSV as spreadsheets save it, into quantities, numbers and text.
//
// Cells may be parted by commas, semicolons or tabs. A sep= line, a title above
// the header and empty rows are passed over. A header may give its column a
// unit, as in "depth [mm]", "depth (mm)" or "depth_mm", and so may a row beneath it.
// Text is never an expression. What may not be read as it was meant gets a warning.
//
// [Read] takes the columns from the header; a [Sheet] takes them from a schema.
package table

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/textfile"
)

// The limits of a table.
const (
	MaxBytes   = 32 << 20
	MaxRows    = 100_000
	MaxColumns = 256
	MaxCells   = 2_000_000
)

// A Table is a header and the rows beneath it.
type Table struct {
	Columns  []string // without their units
	Rows     []Row
	Warnings []string // each names the file and the line
}

// A Row has one cell for each column, which is null if it was empty.
type Row struct {
	Line  int
	Cells []events.Value
}

// Read reads a table. Its errors name the file, line and column at fault.
// A column called name, in any letter case, is returned as "name" and holds only text.
func Read(name string, data []byte) (*Table, error) {
	file := fault.Place{File: name}
	if len(data) > MaxBytes {
		return nil, file.Refuse("a table is at most %d MiB: keep only the rows and columns that you need", MaxBytes>>20)
	}
	if isWorkbook(data) {
		return nil, file.Refuse("this is a workbook or an archive: save the sheet as CSV")
	}
	records, separator, err := split(name, textfile.Decode(data), MaxRows+sampleRows)
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, file.Refuse("the table is empty: give it a header row, such as name,depth [mm]")
	}
	at := findHeader(records)
	header, body := records[at], records[at+1:]
	if len(body) > MaxRows || len(body)*len(header.cells) > MaxCells {
		return nil, file.Refuse("a table has at most %d rows and %d cells: keep only those that you need", MaxRows, MaxCells)
	}
	if err := checkWidths(name, header, body); err != nil {
		return nil, err
	}
	w := &warnings{file: name}
	w.checkEncoding(data)
	w.checkSlips(header, body)
	columns, body, err := layOut(header, body, w)
	if err != nil {
		return nil, err
	}
	w.checkTitle(records[:at], header.line, columns)
	marks := decimalMarks(columns, body)
	w.checkPoints(columns, body, marks, separator)
	t, err := fill(name, columns, body, marks)
	if err != nil {
		return nil, err
	}
	w.checkHeader(header, columns, body)
	w.checkNames(columns, body)
	w.checkTotals(body)
	for j, c := range columns {
		c.review(t.filled(j, c.index, body), w)
	}
	t.Warnings = w.list
	return t, nil
}

// layOut works out what each column holds. It returns the body without its row of units.
func layOut(header record, body []record, w *warnings) ([]column, []record, error) {
	var unitRow record
	if startsWithUnits(header, body) {
		unitRow, body = body[0], body[1:]
	}
	columns, err := readHeader(header, body)
	if err != nil {
		return nil, nil, fault.Place{File: w.file, Line: header.line}.Wrap(err)
	}
	for i := range columns {
		c := &columns[i]
		if err := c.takeUnit(unitRow); err != nil {
			return nil, nil, c.refuse(w.file, unitRow.line, err)
		}
		c.findCodes(body, w)
		c.findPrices(body, w)
		if unitRow.cell(c.index) == "" && (c.holds == anything || c.holds == numbers) {
			c.checkSuffix(header, body, w)
		}
	}
	if unitRow.cells != nil {
		w.checkGaps(unitRow, columns, body)
	}
	return columns, body, nil
}

func (c *column) refuse(file string, line int, cause error) error {
	return fault.Place{File: file, Line: line}.Refuse("column %d (%s): %w", c.index+1, c.name, cause)
}

func fill(file string, columns []column, body []record, marks marks) (*Table, error) {
	t := &Table{Rows: make([]Row, len(body))}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.name)
	}
	for i, r := range body {
		cells := make([]events.Value, len(columns))
		for j, c := range columns {
			var err error
			if cells[j], err = c.read(r.cell(c.index), marks); err != nil {
				return nil, c.refuse(file, r.line, err)
			}
		}
		t.Rows[i] = Row{r.line, cells}
	}
	if t.endsInTotal() {
		return nil, fault.Place{File: file, Line: t.Rows[len(t.Rows)-1].Line}.Refuse("this row is a total of those above it: remove it")
	}
	return t, nil
}

// filled returns the cells of a column that are not empty. The index is the column's in the file.
func (t *Table) filled(column, index int, body []record) []filled {
	cells := make([]filled, 0, len(t.Rows))
	for i, r := range t.Rows {
		if value := r.Cells[column]; !value.IsNull() {
			cells = append(cells, filled{line: r.Line, text: body[i].cell(index), value: value})
		}
	}
	return cells
}

// endsInTotal reports whether the last row is called a total, and has the sum of some column.
func (t *Table) endsInTotal() bool {
	if len(t.Rows) < 2 {
		return false
	}
	above, last := t.Rows[:len(t.Rows)-1], t.Rows[len(t.Rows)-1].Cells
	if !slices.ContainsFunc(last, func(v events.Value) bool { return totalLabel.MatchString(v.Text()) }) {
		return false
	}
	for i, cell := range last {
		sum := 0.0
		for _, r := range above {
			sum += r.Cells[i].Number()
		}
		if math.Abs(cell.Number()-sum) < 1e-3*math.Abs(sum) {
			return true
		}
	}
	return false
}

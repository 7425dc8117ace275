// Package table reads CSV as spreadsheets save it, into quantities, numbers and text.
//
// Cells may be parted by commas, semicolons or tabs. A sep= line, a title above
// the header and empty rows are passed over. A header may give its column a
// unit, as in "depth [mm]", "depth (mm)" or "depth_mm". Text is never an expression.
//
// [Read] takes the columns from the header; a [Sheet] takes them from a schema.
package table

import (
	"math"
	"regexp"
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
	Columns []string // without their units
	Rows    []Row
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
	records, err := split(name, textfile.Decode(data), MaxRows+sampleRows)
	if err != nil {
		return nil, err
	}
	if records = dropTitle(records); len(records) == 0 {
		return nil, file.Refuse("the table is empty: give it a header row, such as name,depth [mm]")
	}
	header, body := records[0], records[1:]
	if len(body) > MaxRows || len(body)*len(header.cells) > MaxCells {
		return nil, file.Refuse("a table has at most %d rows and %d cells: keep only those that you need", MaxRows, MaxCells)
	}
	if err := checkWidths(name, header, body); err != nil {
		return nil, err
	}
	columns, err := readHeader(header, body)
	if err != nil {
		return nil, fault.Place{File: name, Line: header.line}.Wrap(err)
	}
	return fill(name, columns, body)
}

func fill(file string, columns []column, body []record) (*Table, error) {
	t := &Table{Rows: make([]Row, len(body))}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.name)
	}
	marks := decimalMarks(columns, body)
	for i, r := range body {
		cells := make([]events.Value, len(columns))
		for j, c := range columns {
			var err error
			if cells[j], err = c.read(r.cell(c.index), marks); err != nil {
				return nil, fault.Place{File: file, Line: r.line}.Refuse("column %d (%s): %w", c.index+1, c.name, err)
			}
		}
		t.Rows[i] = Row{r.line, cells}
	}
	if t.endsInTotal() {
		return nil, fault.Place{File: file, Line: t.Rows[len(t.Rows)-1].Line}.Refuse("this row is a total of those above it: remove it")
	}
	return t, nil
}

var totalLabel = regexp.MustCompile(`^(?i)(grand )?(totals?|sum):?$`)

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

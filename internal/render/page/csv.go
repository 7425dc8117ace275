package page

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// WriteCSV writes a table of texts and whole numbers, with no cell that a spreadsheet would take for a formula.
func WriteCSV(w io.Writer, t *tables.Table) error {
	records := make([][]string, 1+len(t.Rows))
	for i, column := range t.Columns {
		records[0] = append(records[0], column.Name)
		for j, row := range t.Rows {
			text := table.Guard(Plain(row.Cells[i].Text()))
			if column.Kind == tables.Integer {
				text = strconv.Itoa(int(row.Cells[i].Number()))
			}
			records[1+j] = append(records[1+j], text)
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

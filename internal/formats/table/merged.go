package table

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/projections/tables"
)

// A Span is a merged cell of a workbook: its first and last line, and its first and last column, counted from 0.
type Span struct{ Top, Bottom, Left, Right int }

// covered returns the text of a merged cell, and the rows that it lies in. It gives no rows if the cell is empty.
func (s *Sheet) covered(span Span) (string, []record) {
	byLine := func(r record, line int) int { return cmp.Compare(r.line, line) }
	first, found := slices.BinarySearchFunc(s.records, span.Top, byLine)
	end, _ := slices.BinarySearchFunc(s.records, span.Bottom+1, byLine)
	if !found || end <= first || s.records[first].cell(span.Left) == "" {
		return "", nil
	}
	return s.records[first].cell(span.Left), s.records[first:end]
}

func (r *record) set(i int, text string) {
	r.cells = append(r.cells, make([]string, max(0, i+1-len(r.cells)))...)
	r.cells[i] = text
}

// spreadUnits repeats a unit that is merged across several columns. It comes before the layout, which reads the row of units.
func (s *Sheet) spreadUnits() {
	for _, span := range s.Merged {
		_, rows := s.covered(span)
		if rows == nil || span.Top > s.records[min(len(s.records)-1, sampleRows)].line || hasNumber(rows[0]) {
			continue
		}
		symbol := symbolIn(rows[0], span.Left)
		if _, isUnit := units.Lookup(symbol); !isUnit {
			continue
		}
		for i := span.Left; i <= min(span.Right, MaxColumns-1); i++ {
			rows[0].set(i, symbol)
		}
	}
}

// spreadValues repeats a name, a whole number or a flag in each cell that it is merged over.
// A measure is refused, since it may be that of each or of all together.
func (s *Sheet) spreadValues() error {
	left := MaxSheetCells // spans may overlap
	for _, span := range s.Merged {
		text, rows := s.covered(span)
		left -= len(rows) * len(s.columns)
		if left < 0 {
			return s.tooLarge()
		}
		for i := range rows {
			for j, c := range s.columns {
				if c.index < span.Left || c.index > span.Right || i == 0 && c.index == span.Left {
					continue
				}
				if s.Schema.Columns[j].Kind == tables.Real && !isBlank(text) {
					return s.refuse(rows[i].line, "column %s is in a merged cell, whose %.40s may count once or for each: unmerge it, and fill each cell", c.name, text)
				}
				rows[i].set(c.index, text)
			}
		}
	}
	return nil
}

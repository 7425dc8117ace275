package exchange

import (
	"math"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/projections/tables"
)

// spell returns a cell as text that is read back to the same value, without characters above highest.
func spell(t *tables.Table, row, column int, highest rune) (string, error) {
	v, c := t.Rows[row].Cells[column], t.Columns[column]
	switch {
	case v.IsNull():
		return "", nil
	case c.Kind == tables.Text && v.Kind() == events.KindText:
		return table.Escape(v.Text(), highest), nil
	case c.Kind == tables.Text:
		return table.Escape(v.String(), highest), nil
	case v.Kind() == events.KindBool && v.Bool():
		return "1", nil
	case v.Kind() == events.KindBool:
		return "0", nil
	}
	f := v.Number()
	if v.Kind() != events.KindNumber || math.IsNaN(f) || math.IsInf(f, 0) {
		return "", t.Refuse(row, c.Name, "%s is not a number: correct it", v)
	}
	if dimension := v.Quantity().Dimension; !dimension.IsZero() {
		if unit, ok := units.Lookup(c.Unit); ok && unit.Dimension == dimension && unit.FromSI(f) != f {
			f = units.Round(unit.FromSI(f))
		}
	}
	if size := math.Abs(f); size == 0 || size >= 1e-4 && size < 1e16 {
		return strconv.FormatFloat(f, 'f', -1, 64), nil
	}
	return strconv.FormatFloat(f, 'e', -1, 64), nil
}

func spellRow(t *tables.Table, row int, highest rune) (cells []string, err error) {
	cells = make([]string, len(t.Columns))
	for i := range cells {
		if cells[i], err = spell(t, row, i, highest); err != nil {
			return nil, err
		}
	}
	return cells, nil
}

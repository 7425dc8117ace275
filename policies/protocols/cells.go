package protocols

import (
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/tables"
)

// stored returns a cell as an entity keeps it. A number in a unit other than SI stays plain, since converting it could lose a digit.
func (r *Role) stored(cell events.Value) events.Value {
	if unit, ok := units.Lookup(r.Unit); ok && r.Unit != "" && !cell.IsNull() && unit.ToSI(1) == 1 {
		return events.Quantity(cell.Number(), unit.Dimension, "")
	}
	return cell
}

// cell undoes stored, and takes what a person might write instead.
func (r *Role) cell(v events.Value) (events.Value, error) {
	q := v.Quantity()
	isPlain := v.Kind() == events.KindNumber && q.Dimension.IsZero()
	switch {
	case v.IsNull(), r.Kind == tables.Text && v.Kind() == events.KindText, r.Kind == tables.Flag && v.Kind() == events.KindBool:
		return v, nil
	case r.Kind == tables.Text && v.Kind() == events.KindNumber:
		return events.Text(v.String()), nil
	case r.Kind == tables.Flag && isPlain && (q.SI == 0 || q.SI == 1):
		return events.Bool(q.SI == 1), nil
	case r.Kind == tables.Integer && isPlain && q.SI == math.Trunc(q.SI), r.Kind == tables.Real && isPlain:
		return events.Number(q.SI), nil
	case r.Kind == tables.Real && v.Kind() == events.KindNumber && r.Unit == "":
		return v, nil
	case r.Kind == tables.Real && v.Kind() == events.KindNumber:
		if unit, _ := units.Lookup(r.Unit); unit.Dimension == q.Dimension && unit.ToSI(1) == 1 {
			return events.Number(q.SI), nil
		} else if unit.Dimension == q.Dimension {
			return events.Number(units.Round(unit.FromSI(q.SI))), nil
		}
	}
	wanted := [...]string{tables.Integer: "a whole number", tables.Real: "a number", tables.Text: "text", tables.Flag: "true or false"}[r.Kind]
	if r.Unit != "" {
		wanted += " in a unit like " + r.Unit
	}
	return v, fault.Refuse("it is %s, and must be %s", v, wanted)
}

// attributes returns cells by the names of their roles.
func attributes(roles []Role, cells []events.Value) map[string]events.Value {
	values := make(map[string]events.Value, len(roles))
	for i := range roles {
		values[roles[i].Name] = roles[i].stored(cells[i])
	}
	return values
}

// listed returns cells as one item of a list of rows. A row of one cell is that cell.
func listed(roles []Role, cells []events.Value) events.Value {
	items := make([]events.Value, len(roles))
	for i := range roles {
		items[i] = roles[i].stored(cells[i])
	}
	if len(items) == 1 {
		return items[0]
	}
	return events.List(items...)
}

// unlisted returns the rows of such a list. One row may stand alone.
func unlisted(v events.Value, width int) (rows [][]events.Value) {
	items := v.Items()
	switch {
	case v.Kind() != events.KindList:
		return [][]events.Value{{v}}
	case width > 1 && len(items) > 0 && items[0].Kind() != events.KindList:
		return [][]events.Value{items}
	}
	for _, item := range items {
		if item.Kind() == events.KindList {
			rows = append(rows, item.Items())
		} else {
			rows = append(rows, []events.Value{item})
		}
	}
	return rows
}

package acts

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/internal/formats/table"
)

func catalogue(l *lesson, what string, n *document.Node) (events.Value, error) {
	if n.Kind == document.List {
		n = &document.Node{Kind: document.Map, Line: n.Line, Fields: []document.Field{{Key: "rows", Line: n.Line, Value: n}}}
	}
	definition, err := shorthand("file", record(fields{"about": prose, "source": prose, "file": rowsOfFile, "rows": checked(checkRows, listOf(row))}))(l, what, n)
	if rows := definition.Field("file"); err == nil && rows.IsNull() == definition.Field("rows").IsNull() {
		err = fault.Refuse("%s needs either rows, or a CSV file", what)
	} else if !rows.IsNull() {
		definition = definition.With("file", events.Value{}).With("rows", rows)
	}
	return definition, err
}

func row(l *lesson, what string, n *document.Node) (events.Value, error) {
	return mapOf(func(l *lesson, name string, n *document.Node) (events.Value, error) {
		if name == "name" {
			return word(l, name, n)
		}
		return new(literal).read(l.in, n, 0)
	})(l, what, n)
}

func rowsOfFile(l *lesson, _ string, n *document.Node) (events.Value, error) {
	var file File
	if err := file.Bind(l.in, n); err != nil {
		return events.Value{}, err
	}
	return l.rowsOf(&file)
}

func (l *lesson) rowsOf(file *File) (events.Value, error) {
	t, err := table.Read(file.path, file.data)
	if err != nil {
		return events.Value{}, err
	}
	l.warnings = append(l.warnings, t.Warnings...)
	rows := make([]events.Value, len(t.Rows))
	for i, r := range t.Rows {
		cells := map[string]events.Value{}
		for j, column := range t.Columns {
			cells[column] = r.Cells[j]
		}
		rows[i] = events.Record(cells)
	}
	return events.List(rows...), nil
}

// checkRows refuses what would make a row be found or compared wrongly.
func checkRows(rows events.Value) error {
	named, first := map[string]bool{}, map[string]events.Value{}
	for i, r := range rows.Items() {
		name := r.Field("name").Text()
		if named[name] && name != "" {
			return fault.Refuse("two rows are called %q: rename one", name)
		}
		named[name] = true
		for column, value := range r.Fields() {
			other, met := first[column]
			if !met {
				first[column] = value
			} else if value.Quantity().Dimension != other.Quantity().Dimension && !isZero(value) && !isZero(other) {
				return fault.Refuse("row %d has the %s %q, and an earlier one %q: give them units of one kind", i+1, column, value, other)
			}
		}
	}
	return nil
}

// isZero reports whether a value is a 0, which is the same in any unit.
func isZero(v events.Value) bool { return v.Kind() == events.KindNumber && v.Number() == 0 }

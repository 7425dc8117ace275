package table

import (
	"slices"

	"github.com/pentimento/pentimento/internal/model/header"
)

func nameIndex(columns []column) int {
	return slices.IndexFunc(columns, func(c column) bool { return c.name == nameColumn })
}

// checkHeader looks for a catalogue in which rows or columns could not be found.
func (w *warnings) checkHeader(head record, columns []column, body []record) {
	switch {
	case nameIndex(columns) < 0 && hasNumber(head):
		w.add(head.line, "this row is read as the header, but has numbers: put a header above it, such as name,depth [mm]")
	case len(body) == 0:
		w.add(head.line, "the table has a header and no rows: add them")
	case nameIndex(columns) < 0:
		w.add(head.line, "no column is called name, so no row can be found by its name: rename one, such as %.40q", columns[0].name)
	}
	for i, c := range columns {
		if j := slices.IndexFunc(columns[:i], func(d column) bool { return header.Same(c.name, d.name) }); j >= 0 {
			w.cell(head.line, &c, "it may be taken for column %d (%s): rename one", columns[j].index+1, columns[j].name)
		}
	}
}

// checkNames looks for the first row without a name, the first that repeats one, and the first that has nothing else.
func (w *warnings) checkNames(columns []column, body []record) {
	at := nameIndex(columns)
	if at < 0 {
		return
	}
	c := &columns[at]
	if i := slices.IndexFunc(body, func(r record) bool { return r.cell(c.index) == "" }); i >= 0 {
		w.cell(body[i].line, c, "the row has no name: give it one, or remove the row if it is a total or a note")
	}
	if i := slices.IndexFunc(body, func(r record) bool { return r.filled() == 1 && r.cell(c.index) != "" }); i >= 0 && len(columns) > 1 {
		w.cell(body[i].line, c, "the row %.40q has only a name: fill it, or remove it if it is a heading or a note", body[i].cell(c.index))
	}
	lines := map[string]int{}
	for _, r := range body {
		name := r.cell(c.index)
		if first, twice := lines[name]; twice && name != "" {
			w.cell(r.line, c, "%.40q is on line %d too, and only that row is found by its name: rename one", name, first)
			return
		}
		lines[name] = r.line
	}
}

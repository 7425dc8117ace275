package changereport

import (
	"io"
	"math"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/tables"
)

// maxCell keeps a text within what a workbook holds, however it has to be escaped.
const maxCell = 4000

// WriteWorkbook writes the report as xlsx.
func (r *Report) WriteWorkbook(w io.Writer) error {
	return exchange.WriteWorkbook(w, tables.Set{r.summaryTable(), r.elementTable(), r.quantityTable(), r.reasonTable()})
}

// WriteCSV writes a row for each element, after the byte order mark without which Excel takes UTF-8 for a local code page.
func (r *Report) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	return page.WriteCSV(w, r.elementTable())
}

func columns(kind tables.Kind, names ...string) (all []tables.Column) {
	for _, name := range names {
		all = append(all, tables.Column{Name: name, Kind: kind})
	}
	return all
}

func textCells(texts ...string) (cells []events.Value) {
	for _, text := range texts {
		letters := []rune(strings.Join(strings.Fields(text), " "))
		if len(letters) > maxCell {
			letters = append(letters[:maxCell-1], '…')
		}
		cells = append(cells, events.Text(string(letters)))
	}
	return cells
}

func whole[N int | uint64](n N) events.Value { return events.Number(float64(n)) }

func (r *Report) summaryTable() *tables.Table {
	t := &tables.Table{Name: "Summary", Columns: columns(tables.Text, "Change report", "Details")}
	t.Add("", textCells("Project", r.Project)...)
	t.Add("", textCells("Compared", r.Title)...)
	t.Add("", textCells("Period", r.period)...)
	t.Add("", textCells("Summary", r.Summary)...)
	for _, s := range r.sections {
		t.Add("", textCells(s.Discipline, summary(s.Lines))...)
	}
	for _, model := range r.Models {
		t.Add("", textCells("Model", model)...)
	}
	for _, note := range r.Notes {
		t.Add("", textCells("Note", note)...)
	}
	return t
}

func (r *Report) elementTable() *tables.Table {
	t := &tables.Table{Name: "Changes", Columns: append(columns(tables.Integer, "number"), columns(tables.Text, "discipline", "source", "storey", "class", "element", "kinds", "change")...)}
	for _, l := range r.Elements {
		cells := textCells(l.Discipline, l.Source, l.Storey, l.Class, l.called.short, strings.Join(l.Kinds, ", "), l.what())
		t.Add(l.Entity, append([]events.Value{whole(l.Number)}, cells...)...)
	}
	return t
}

func (r *Report) quantityTable() *tables.Table {
	t := &tables.Table{Name: "Quantities", Columns: columns(tables.Text, "class")}
	t.Columns = append(t.Columns, columns(tables.Integer, "count before", "count after")...)
	t.Columns = append(t.Columns, columns(tables.Real, "net volume before (m³)", "net volume after (m³)")...)
	t.Columns = append(t.Columns, columns(tables.Text, "note")...)
	volume := func(t total) events.Value {
		if t.isUnknown() {
			return events.Value{}
		}
		return events.Number(math.Round(t.volume*1e6) / 1e6)
	}
	for _, q := range r.Quantities {
		was, is := q.totals()
		t.Add("", textCells(q.Class)[0], whole(was.count), whole(is.count), volume(was), volume(is), events.Text(lacks(was.unmeasured, is.unmeasured)))
	}
	return t
}

func (r *Report) reasonTable() *tables.Table {
	t := &tables.Table{Name: "Reasons", Columns: append(columns(tables.Integer, "act"), columns(tables.Text, "date", "author", "discipline", "what", "reason")...)}
	for i := range r.Reasons {
		g := &r.Reasons[i]
		t.Add("", append([]events.Value{whole(g.Seq)}, textCells(page.Date(g.Date), g.Author, g.Discipline, g.What(), g.Said())...)...)
	}
	return t
}

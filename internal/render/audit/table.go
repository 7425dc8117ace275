package audit

import (
	"io"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/tables"
)

// maxCell keeps a text within what a workbook holds, however it has to be escaped.
const maxCell = 4000

// table returns the register with a row for each commitment.
func (r *Report) table() *tables.Table {
	t := &tables.Table{Name: "decisions", Columns: []tables.Column{{Name: "entry", Kind: tables.Integer}, {Name: "act", Kind: tables.Integer}}}
	for name := range strings.FieldsSeq(`entity name class decision under choice status made_by author discipline date branch reason
		rule rule_changed overruled requirements design other_options evaluations afterwards recorded_by recorded`) {
		t.Columns = append(t.Columns, tables.Column{Name: name, Kind: tables.Text})
	}
	for _, d := range r.Decisions {
		by, relearnt := "rule", ""
		if d.ByPeople {
			by = "person"
		}
		if i := slices.IndexFunc(d.Rules, func(rule *Rule) bool { return rule.Relearnt != nil }); i >= 0 {
			relearnt = words.Signed(*d.Rules[i].Relearnt)
		}
		shared := []string{
			d.Decision, d.Under, d.Choice, d.Status, by, d.Act.Author, d.Act.Discipline, page.Date(d.Act.Date), d.Act.Branch, d.Act.Why,
			d.Technology, relearnt, d.Overruled, listed(d.Requirements), listed(d.Design), d.losers(), d.results(), strings.Join(d.Afterwards, "; "),
			d.Act.RecordedBy, d.Act.Recorded.UTC().Format(time.RFC3339),
		}
		for _, label := range d.Entities {
			cells := []events.Value{events.Number(float64(d.Number)), events.Number(float64(d.Act.Seq))}
			for _, text := range slices.Concat([]string{label.ID, label.Name, label.Class}, shared) {
				cells = append(cells, events.Text(cut(strings.Join(strings.Fields(text), " "), maxCell)))
			}
			t.Add(label.ID, cells...)
		}
	}
	return t
}

func listed(figures []Figure) string {
	var texts []string
	for _, f := range figures {
		texts = append(texts, f.Path+" = "+f.Value)
	}
	return strings.Join(texts, "; ")
}

func (d *Decision) losers() string {
	var texts []string
	for _, option := range d.Options {
		if option.Status != aggregates.Committed {
			texts = append(texts, option.Name+" ("+option.Verdict+")")
		}
	}
	return strings.Join(texts, "; ")
}

// results lists the evaluations of the chosen option.
func (d *Decision) results() string {
	var figures []Figure
	if d.Evaluations != nil && d.Evaluations.Options[0] == d.Choice {
		for _, row := range d.Evaluations.Rows {
			if row[1] != unknown {
				figures = append(figures, Figure{Path: row[0], Value: row[1]})
			}
		}
	}
	return listed(figures)
}

// WriteWorkbook writes the register as xlsx.
func (r *Report) WriteWorkbook(w io.Writer) error {
	return exchange.WriteWorkbook(w, tables.Set{r.table()})
}

// WriteCSV writes the register, with no cell that a spreadsheet would take for a formula.
func (r *Report) WriteCSV(w io.Writer) error { return page.WriteCSV(w, r.table()) }

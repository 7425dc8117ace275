package changereport

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"

	"github.com/pentimento/pentimento/internal/render/page"
)

// The limits of a page's list.
const (
	maxEntries = 5000
	maxMembers = 10_000 // of all folded lines together
)

var (
	//go:embed report.html
	markup string
	//go:embed report.css
	style string

	layout = template.Must(template.New("report").Funcs(template.FuncMap{
		"date": page.Date, "count": page.Count[int], "anchor": lineAnchor, "summary": summary, "minus": func(a, b int) int { return a - b },
	}).Parse(markup))
)

func lineAnchor(number int) string { return fmt.Sprint("change-", number) }

// A Page is a report with its plans.
type Page struct {
	*Report
	Period   string
	Tallies  []tally
	Sections []*section
	Totals   []quantityRow
	Limits   []string
	Policy   string
	Style    template.CSS
}

// Illustrated returns the report as a page. The report cannot be written as text afterwards.
func (r *Report) Illustrated(by Illustrator) (*Page, error) {
	sum := sha256.Sum256([]byte(style))
	p := &Page{
		Report: r, Period: r.period, Tallies: tallies(r.Elements), Totals: r.quantityRows(), Style: template.CSS(style),
		Policy: "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'; base-uri 'none'; form-action 'none'",
	}
	if last := len(r.Elements) - 1; last >= 0 && r.Elements[last].Number > maxEntries {
		p.Limits = append(p.Limits, fmt.Sprintf("Only the first %d of %d lines are on this page. The workbook has them all.", maxEntries, r.Elements[last].Number))
	}
	r.abridge()
	notes, err := r.drawPlans(by)
	p.Sections = r.sections
	p.Limits = append(p.Limits, notes...)
	return p, err
}

// abridge takes out of the sections what a page has no room for.
func (r *Report) abridge() {
	room := maxMembers
	for _, s := range r.sections {
		for _, storey := range s.Storeys {
			for _, class := range storey.Classes {
				class.Entries = slices.DeleteFunc(class.Entries, func(e *entry) bool { return e.Number > maxEntries })
			}
			storey.Classes = slices.DeleteFunc(storey.Classes, func(class *classSection) bool { return len(class.Entries) == 0 })
			for _, e := range storey.entries() {
				if e.IsFolded() {
					e.Shown = e.Lines[:min(len(e.Lines), room)]
					room -= len(e.Shown)
				}
			}
		}
		s.Storeys = slices.DeleteFunc(s.Storeys, func(storey *storeySection) bool { return len(storey.Classes) == 0 })
	}
}

// Write writes the page as HTML that needs no other file.
func (p *Page) Write(w io.Writer) error { return layout.Execute(w, p) }

// A badge is the sign of an entry's mark on a plan, and the class that gives its colour.
type badge struct{ Class, Sign string }

// Badge returns the entry's.
func (e *entry) Badge() badge {
	switch l := e.Lines[0]; {
	case l.is(added):
		return badge{"added", "+"}
	case l.is(removed):
		return badge{"removed", "×"}
	case l.is(moved):
		return badge{"moved", "→"}
	}
	return badge{"altered", "~"}
}

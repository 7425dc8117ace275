package changereport

import (
	"strings"

	"github.com/pentimento/pentimento/internal/render/page"
)

// Text writes the report for a terminal.
func (r *Report) Text(p *page.Page) {
	p.Linef("Changes in %s: %s", r.Project, r.Title)
	p.Linef("%s.", r.period)
	p.Gap()
	p.Linef("%s", r.Summary)
	for _, note := range r.Notes {
		p.Linef("%s", note)
	}
	if len(r.Models) > 0 {
		p.Section("Models", func() {
			for _, model := range r.Models {
				p.Linef("%s", model)
			}
		})
	}
	if len(r.Reasons) > 0 {
		p.Section("Reasons", func() { r.writeReasons(p) })
	}
	isAbridged := false
	for _, s := range r.sections {
		p.Section(s.Discipline, func() {
			for _, storey := range s.Storeys {
				p.Linef("%s", storey.Name)
				p.Indented(func() { isAbridged = r.writeStorey(p, storey) || isAbridged })
			}
		})
	}
	if isAbridged {
		p.Gap()
		p.Linef("Give --unfold to open the folded lines.")
	}
	if len(r.Quantities) > 0 {
		p.Section("Quantities", func() { r.writeQuantities(p) })
	}
}

func (r *Report) writeReasons(p *page.Page) {
	var rows [][]string
	for i := range r.Reasons {
		reason := &r.Reasons[i]
		said := reason.Said()
		if why := strings.Join(strings.Fields(reason.Why), " "); why != "" {
			said = "“" + why + "”"
		}
		rows = append(rows, []string{page.Date(reason.Date), reason.Author, reason.What(), said})
	}
	p.Table(rows)
}

// writeStorey reports whether it has left anything folded.
func (r *Report) writeStorey(p *page.Page, storey *storeySection) (isAbridged bool) {
	for _, class := range storey.Classes {
		p.Linef("%s", class.Name)
		p.Indented(func() {
			for _, e := range class.Entries {
				if !r.unfold {
					p.Linef("%s: %s", e.Subject(), e.Gist())
					isAbridged = isAbridged || e.IsFolded() || e.Rest() != nil
					continue
				}
				for _, l := range e.Lines {
					p.Linef("%s", l.Text)
				}
			}
		})
	}
	return isAbridged
}

func (r *Report) writeQuantities(p *page.Page) {
	rows := [][]string{{"", "count", "", "net volume, m³"}}
	for _, q := range r.quantityRows() {
		rows = append(rows, []string{q.Class, q.CountBefore + " → " + q.CountAfter, q.CountBy, q.VolumeBefore + " → " + q.VolumeAfter, q.VolumeBy, q.Lacks})
	}
	p.Table(rows)
}

package words

import (
	"cmp"
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// WriteMessage writes a message of a feed.
func WriteMessage(p *page.Page, m *feed.Message) {
	const mostChanges = 20
	recorded := Recorded(StampOf(&timeline.Summary{Author: m.Author, RecordedBy: m.RecordedBy}))
	p.Linef("%d  %s (%s)%s  %s on %s", m.Seq, m.Author, m.Discipline, recorded, m.Act, m.Branch)
	p.Indented(func() {
		WriteReason(p, m.Act, m.Why)
		if m.Target != nil {
			p.Linef("%s, at act %d", m.Name, *m.Target)
		}
		if m.Entity != "" {
			p.Linef("on %s: %s", cmp.Or(page.Some(m.Entities, mostChanges), m.Entity), Brief(events.Text(m.Text)))
		}
		var rows [][]string
		for _, c := range m.Changes[:min(mostChanges, len(m.Changes))] {
			rows = append(rows, []string{c.Entity, c.Path, plainChange(c.Before, c.After)})
		}
		p.Table(rows)
		if len(m.Changes) > mostChanges {
			p.Linef("and %d more", len(m.Changes)-mostChanges)
		}
		if len(m.Withdrawn) > 0 {
			p.Linef("withdrawn: %s", page.Some(m.Withdrawn, mostChanges))
		}
		for _, s := range m.Stale {
			p.Linef("stale: %s of %s, from act %d", cmp.Or(s.Path, s.Alternative), s.Entity, s.Seq)
		}
	})
}

func plainChange(before, after feed.Value) string {
	a, wasNumber := before.(float64)
	b, isNumber := after.(float64)
	if wasNumber && isNumber {
		return change.Contrast(events.Number(a), events.Number(b), Brief)
	}
	return Plain(before) + " → " + Plain(after)
}

// Plain returns a value of a feed in brief.
func Plain(v feed.Value) string {
	switch v := v.(type) {
	case nil:
		return "nothing"
	case float64:
		return figure.Text(events.Number(v))
	}
	return Brief(events.Text(fmt.Sprint(v)))
}

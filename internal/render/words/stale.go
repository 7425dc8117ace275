package words

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

// WriteStale tells what has changed beneath a stale entry, and what revisiting it would do.
func WriteStale(p *page.Page, entry *stale.Entry) {
	const mostChanges = 6
	switch entry.Kind {
	case stale.Commitment:
		p.Linef("%s, committed by %s, is stale", entry.Alternative, By(entry.Stamp))
	case stale.Evaluation:
		p.Linef("%s, recorded by %s, is stale", strings.TrimSpace(entry.Path+" "+entry.Alternative), By(entry.Stamp))
	case stale.Option:
		p.Linef("%s has become possible; it was ruled out by act %d: %s", entry.Alternative, entry.Seq, entry.Reason)
	}
	var rows [][]string
	changes := Telling(entry.Changed)
	for _, c := range changes[:min(mostChanges, len(changes))] {
		what, how := entry.Words(&c, OrNothing)
		rows = append(rows, []string{what, how, By(c.By)})
	}
	p.Indented(func() {
		p.Table(rows)
		if len(changes) > mostChanges {
			p.Linef("and %d more", len(changes)-mostChanges)
		}
	})
	if entry.Since != nil {
		p.Linef("It has been so since %s.", Signed(entry.Since.Stamp))
		p.Indented(func() { WriteWhy(p, entry.Since.Why) })
	}
	if !entry.Applies {
		p.Linef("It no longer applies: %s.", entry.Reason)
	} else if entry.Kind == stale.Commitment && entry.Technology != "" {
		p.Linef("It still applies.")
		writeForecast(p, entry)
	}
	if len(entry.Possible) > 0 {
		p.Linef("Ruled out then, and possible now: %s.", strings.Join(entry.Possible, ", "))
	}
}

// Telling leaves out the values of an entity that has left its file, and the corners of a box where other changes say in words what has happened to the shape.
func Telling(changes []stale.Change) []stale.Change {
	withdrawn := map[string]bool{}
	for _, c := range changes {
		if c.Path == components.WithdrawnPath && c.Now.Bool() {
			withdrawn[c.Entity] = true
		}
	}
	changes = slices.DeleteFunc(slices.Clone(changes), func(c stale.Change) bool { return withdrawn[c.Entity] && c.Path != components.WithdrawnPath })
	if !slices.ContainsFunc(changes, func(c stale.Change) bool { return c.Words != "" }) {
		return changes
	}
	return slices.DeleteFunc(changes, func(c stale.Change) bool {
		return c.Words == "" && (c.Path == components.MinPath || c.Path == components.MaxPath)
	})
}

// writeForecast leaves out the requirements that are only handed on, unless there is nothing else.
// Of a member that would get another section it gives just the name, from which its sizes and weight follow.
func writeForecast(p *page.Page, entry *stale.Entry) {
	const most, sectionName = 12, "design.section.name"
	resized := map[string]bool{}
	for _, r := range entry.Would {
		resized[r.Entity] = resized[r.Entity] || r.What == sectionName
	}
	would := slices.DeleteFunc(slices.Clone(entry.Would), func(r aggregates.Remark) bool {
		return strings.HasPrefix(r.What, "function.") || strings.HasPrefix(r.What, "evaluation.") || resized[r.Entity] && r.What != sectionName
	})
	if len(would) == 0 {
		would = entry.Would
	}
	if len(would) == 0 {
		return
	}
	var rows [][]string
	for _, r := range would[:min(most, len(would))] {
		if r.Outcome == technology.Withdrawn {
			r.Detail = "withdrawn: " + r.Detail
		}
		rows = append(rows, []string{strings.TrimPrefix(r.Entity, entry.Entity), r.What, r.Detail})
	}
	p.Linef("Revisiting would change:")
	p.Indented(func() {
		p.Table(rows)
		if len(entry.Would) > len(rows) {
			p.Linef("and %d more", len(entry.Would)-len(rows))
		}
	})
}

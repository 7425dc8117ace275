package questions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/timeline"
)

// called writes a label: bay “North bay” (floor-slab).
func called(label design.Label) string {
	text := label.ID
	if label.Name != "" && label.Name != label.ID && !strings.HasSuffix(label.ID, "."+label.Name) {
		text += " “" + label.Name + "”"
	}
	if label.Class != "" {
		text += " (" + label.Class + ")"
	}
	return text
}

func signed(s design.Stamp) string {
	return fmt.Sprintf("act %d, %s (%s), %s", s.Seq, s.Author, s.Discipline, page.Date(s.Date))
}

func stampOf(act *timeline.Summary) design.Stamp {
	return design.Stamp{Seq: act.Seq, Author: act.Author, Discipline: act.Discipline, Date: act.Date}
}

// brief writes a value on part of a line.
func brief(v events.Value) string {
	text, _ := clip(v)
	return text
}

// clip is like brief, and says whether it cut the text short.
func clip(v events.Value) (text string, clipped bool) {
	const most = 100
	if isTable(v) {
		return fmt.Sprintf("a table of %d rows", len(v.Items())), false
	}
	runes := []rune(v.Rounded())
	if len(runes) > most {
		return string(runes[:most-1]) + "…", true
	}
	return string(runes), false
}

func isTable(v events.Value) bool { return len(v.Items()) > 4 && v.IsMatrix() }

// isBulky reports whether a value says nothing on one line.
func isBulky(v events.Value) bool { return isTable(v) || v.Kind() == events.KindAttachment }

func orNothing(v events.Value) string {
	if v.IsNull() {
		return "nothing"
	}
	return brief(v)
}

func changeRow(c *diff.Change) []string {
	switch {
	case c.Words != "" && strings.HasPrefix(c.Path, components.ShapePrefix):
		return []string{"design.shape", c.Words}
	case c.Words != "":
		return []string{c.Path, c.Words + ": " + brief(c.Before) + " → " + brief(c.After)}
	case c.Before.IsNull():
		return []string{c.Path, "set to " + brief(c.After)}
	case c.After.IsNull():
		return []string{c.Path, "dropped; was " + brief(c.Before)}
	}
	return []string{c.Path, brief(c.Before) + " → " + brief(c.After)}
}

func writeChanges(p *page.Page, changes []diff.Change, most int) {
	// The words for a shape say more than its corners do.
	inPlan := slices.ContainsFunc(changes, func(c diff.Change) bool { return strings.HasPrefix(c.Path, components.PlanPrefix) })
	changes = slices.DeleteFunc(slices.Clone(changes), func(c diff.Change) bool {
		return inPlan && c.Component == aggregates.ShapeComponent || len(changes) > 1 && c.Words == "" && slices.Contains([]string{components.MinPath, components.MaxPath, components.DimensionPath}, c.Path)
	})
	if len(changes) > most {
		bulky := func(c diff.Change) bool { return isBulky(c.After) }
		changes = append(slices.DeleteFunc(slices.Clone(changes), bulky), slices.DeleteFunc(changes, func(c diff.Change) bool { return !bulky(c) })...)
	}
	var rows [][]string
	for i := range changes[:min(most, len(changes))] {
		rows = append(rows, changeRow(&changes[i]))
	}
	p.Table(rows)
	if len(changes) > most {
		p.Linef("and %d more", len(changes)-most)
	}
}

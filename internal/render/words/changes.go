package words

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/diff"
)

// ChangeRow returns the path of a change, and what became of its value.
func ChangeRow(c *diff.Change) []string {
	switch {
	case c.Words != "" && strings.HasPrefix(c.Path, components.ShapePrefix):
		return []string{"design.shape", c.Words}
	case c.Words != "" && (c.Component == components.Unread || c.Path == components.SurfacesPath):
		return []string{c.Path, c.Words}
	case c.Words != "":
		return []string{c.Path, c.Words + ": " + change.Contrast(c.Before, c.After, Brief)}
	case c.Before.IsNull():
		return []string{c.Path, "set to " + Brief(c.After)}
	case c.After.IsNull():
		return []string{c.Path, "dropped; was " + Brief(c.Before)}
	}
	return []string{c.Path, change.Contrast(c.Before, c.After, Brief)}
}

// WriteChanges writes the changes to one entity. If they are too many, the bulky ones are the first to be left out.
func WriteChanges(p *page.Page, changes []diff.Change, most int) {
	// The words for a shape say more than its corners do.
	inPlan := slices.ContainsFunc(changes, func(c diff.Change) bool { return strings.HasPrefix(c.Path, components.PlanPrefix) })
	several := len(changes) > 1
	all := changes
	changes = slices.DeleteFunc(slices.Clone(changes), func(c diff.Change) bool {
		isBounds := c.Path == components.MinPath || c.Path == components.MaxPath || c.Path == components.DimensionPath
		return inPlan && c.Component == aggregates.ShapeComponent || several && c.Words == "" && isBounds || goesWithAnother(&c, all)
	})
	if len(changes) > most {
		bulky := func(c diff.Change) bool { return IsBulky(c.After) }
		changes = append(slices.DeleteFunc(slices.Clone(changes), bulky), slices.DeleteFunc(changes, func(c diff.Change) bool { return !bulky(c) })...)
	}
	var rows [][]string
	for i := range changes[:min(most, len(changes))] {
		rows = append(rows, ChangeRow(&changes[i]))
	}
	p.Table(rows)
	if len(changes) > most {
		p.Linef("and %d more", len(changes)-most)
	}
}

// goesWithAnother reports whether a digest has changed as it must with something that can be described:
// an axis with the body that it lies in, or the description of a set with the set itself.
func goesWithAnother(c *diff.Change, all []diff.Change) bool {
	isViews := c.Path == components.ShapePrefix+components.ShapeViews
	comesOrGoes := c.Component == components.Unread && (c.Before.IsNull() || c.After.IsNull())
	return (isViews || comesOrGoes) && slices.ContainsFunc(all, func(other diff.Change) bool {
		if isViews {
			return other.Path == components.DigestPath || c.Bookkeeping && other.Path != c.Path
		}
		return c.Path == "design."+components.Unread+"."+other.Component && other.Before.IsNull() == c.Before.IsNull()
	})
}

// WriteReport writes what acts have run again or adapted, entity by entity.
func WriteReport(p *page.Page, report []aggregates.Remark) {
	for len(report) > 0 {
		entity := report[0].Entity
		var rows [][]string
		for ; len(report) > 0 && report[0].Entity == entity; report = report[1:] {
			rows = append(rows, []string{report[0].Outcome, report[0].What, report[0].Detail})
		}
		p.Section(entity, func() { p.Table(rows) })
	}
}

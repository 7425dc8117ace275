package protocols

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// Strays returns a warning for each of the first few values that seem meant for the tables, and that no table reads.
func (g *Gathering) Strays() (warnings []string) {
	const most = 5
	byTable, judged := map[string]*Object{}, map[events.Slot]bool{}
	for _, o := range g.Objects {
		if o.Table != "" && o.unit != events.Evaluation {
			byTable[o.Table] = o
		}
	}
	for _, e := range g.all {
		for cell := range e.State.Entity(e.ID).Attributes(e.As) {
			if cell.Source != "" || cell.Unit == events.Evaluation || judged[cell.Slot] || len(warnings) == most {
				continue
			}
			judged[cell.Slot] = true
			if why := stray(cell, byTable); why != "" {
				warnings = append(warnings, fmt.Sprintf("%s of %s is in no table%s", cell.Path(), e.ID, why))
			}
		}
	}
	return warnings
}

// stray returns the end of a sentence on what an attribute was likely meant to be, or "".
func stray(cell *aggregates.Cell, byTable map[string]*Object) string {
	o := byTable[cell.Component]
	switch {
	case o == nil:
		return suggest.Hint(cell.Component, maps.Keys(byTable))
	case o.unit != cell.Unit:
		return fmt.Sprintf("; it belongs in %s.%s", o.unit, o.Table)
	case o.unit == events.Function || cell.Name == rowsAttribute || o.role(cell.Name) != nil:
		return ""
	}
	return suggest.Hint(cell.Name, slices.Values(roleNames(o.Roles)))
}

package rationale

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// A choice is an alternative that a value depends on.
type choice struct {
	entity      *aggregates.Entity
	alternative events.Alternative
}

// rivals reports whether a answers the same decision as the choice.
func (c choice) rivals(a events.Alternative) bool {
	return a.Parent() == c.alternative.Parent() && a.Decision() == c.alternative.Decision()
}

// ancestry returns the choices on which some alternatives of e depend, nearest
// first, and e with the wholes above it.
func ancestry(d *design.Design, e *aggregates.Entity, holders []events.Alternative) (choices []choice, wholes []*aggregates.Entity) {
	add := func(e *aggregates.Entity, a events.Alternative) {
		for ; a != "" && !slices.Contains(choices, choice{e, a}); a = a.Parent() {
			choices = append(choices, choice{e, a})
		}
	}
	for _, a := range holders {
		add(e, a)
	}
	wholes = []*aggregates.Entity{e}
	seen := map[string]bool{e.ID(): true}
	for i := 0; i < len(wholes); i++ {
		for link := range wholes[i].Cells(events.AspectWhole) {
			if !d.Counts(wholes[i].ID(), link) {
				continue
			}
			whole := d.Entity(link.Target)
			add(whole, link.Alternative)
			if !seen[link.Target] {
				seen[link.Target], wholes = true, append(wholes, whole)
			}
		}
	}
	return choices, wholes
}

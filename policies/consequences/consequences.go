// Package consequences adds to an act the facts that follow from its own: what
// classes hand down, and the shapes and derived values whose inputs it has changed.
package consequences

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/protocols"
)

// maxRounds bounds how often derived values may set one another off through shared components.
const maxRounds = 100

// Settle follows the facts that it has not followed yet. It costs next to nothing where nothing comes of them.
func Settle(d *aggregates.Draft) error {
	var budget *expression.Budget
	for round := 0; ; round++ {
		before, facts := d.Unsettled()
		if len(facts) == 0 {
			return nil
		}
		if round == maxRounds {
			return fault.Refuse("%s of %s derives from itself, in a cycle through a shared component: break it", facts[0].Slot.Path(), facts[0].Entity)
		}
		inherit(d, facts)
		protocols.Reshape(d, facts)
		if !d.Derives() && !slices.ContainsFunc(facts, func(f events.Fact) bool { return f.Slot.Aspect == events.AspectFormula || isExtent(f) }) {
			continue
		}
		if budget == nil {
			budget = expression.NewBudget()
		}
		changed := make([]string, len(facts))
		for i := range facts {
			changed[i] = facts[i].Entity
		}
		slices.Sort(changed)
		reached := aggregates.Reached(before, d.State, slices.Compact(changed))
		if err := reshape(d, reached, facts, budget); err != nil {
			return err
		}
		if err := derive(d, reached, facts, budget); err != nil {
			return err
		}
	}
}

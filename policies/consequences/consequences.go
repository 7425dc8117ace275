// Package consequences adds to an act the facts that follow from its own: what
// classes hand down, and the derived values whose inputs it has changed.
package consequences

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/fault"
	"github.com/pentimento/pentimento/policies/expression"
)

// maxRounds bounds how often derived values may set one another off through shared components.
const maxRounds = 100

// Settle finishes an act that began from the state before. It costs next to nothing where there is nothing to follow.
func Settle(d *aggregates.Draft, before aggregates.State) error {
	inherit(d)
	var budget *expression.Budget
	for round, done := 0, 0; done < len(d.Facts()); round++ {
		facts := d.Facts()[done:]
		done += len(facts)
		if !d.Derives() && !slices.ContainsFunc(facts, func(f events.Fact) bool { return f.Slot.Aspect == events.AspectFormula }) {
			return nil
		}
		if round == maxRounds {
			return fault.Refuse("%s of %s derives from itself, in a cycle through a shared component: break it", facts[0].Slot.Path(), facts[0].Entity)
		}
		if budget == nil {
			budget = expression.NewBudget()
		}
		if err := derive(d, before, facts, budget); err != nil {
			return err
		}
	}
	return nil
}

// Package consequences adds to an act the facts that follow from its own: what
// classes hand down, the links between parts that rest on one another,
// and the shapes and derived values whose inputs it has changed.
package consequences

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/protocols"
)

// maxRounds bounds how often derived values may set one another off through shared components.
const maxRounds = 100

// Settle follows the facts that it has not followed yet. It costs next to nothing where nothing comes of them.
func Settle(d *aggregates.Draft) error { return settle(d, nil) }

// Refresh is like Settle, but also works out again all that some entities inherit and derive, whose cells may have come from different states.
func Refresh(d *aggregates.Draft, ids []string) error {
	var again []events.Fact
	for _, id := range ids {
		for _, cell := range d.Entity(id).Layers() {
			if fact := (events.Fact{Entity: id, Slot: cell.Slot, Origin: cell.Origin}); cell.Aspect == events.AspectExists || cell.Aspect == events.AspectFormula || isExtent(fact) {
				again = append(again, fact)
			}
		}
	}
	return settle(d, again)
}

// settle follows some facts as if they were new, along with those that are.
func settle(d *aggregates.Draft, again []events.Fact) error {
	var budget *expression.Budget
	for round := 0; ; round++ {
		before, facts := d.Unsettled()
		if round == 0 && again != nil {
			facts = slices.Concat(facts, again)
		}
		if len(facts) == 0 {
			return nil
		}
		if round == maxRounds {
			return fault.Refuse("%s of %s derives from itself, in a cycle through a shared component: break it", facts[0].Slot.Path(), facts[0].Entity)
		}
		// Links and what classes hand down are followed in this very round, or a value would be derived from half of them.
		if err := linkBearings(d, before, facts); err != nil {
			return err
		}
		facts = withUnsettled(d, facts)
		inherit(d, before, facts)
		facts = withUnsettled(d, facts)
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
		reached := aggregates.Reached(before, d.State, sortedSet(changed))
		if err := reshape(d, reached, facts, budget); err != nil {
			return err
		}
		if err := derive(d, reached, facts, budget); err != nil {
			return err
		}
	}
}

func withUnsettled(d *aggregates.Draft, facts []events.Fact) []events.Fact {
	_, more := d.Unsettled()
	return append(slices.Clip(facts), more...)
}

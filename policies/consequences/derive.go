package consequences

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// A derived is one attribute that has a formula.
type derived struct {
	entity string
	slot   events.Slot // of the attribute
}

func derivedAt(entity string, slot events.Slot) derived {
	slot.Aspect = events.AspectAttribute
	return derived{entity, slot}
}

func (v derived) String() string { return v.slot.Path() + " of " + v.entity }

func (v derived) path() aggregates.Path { return aggregates.AttributePath(&v.slot) }

// A round derives each value that may have changed once, after those that it reads.
type round struct {
	*aggregates.Draft
	budget  *expression.Budget
	fresh   map[derived]bool // its formula is new
	pending map[derived]bool
	order   []derived
	open    []derived // being derived, the outermost first

	// A value that is pending only because it reads others that are is left alone, unless one of those changes.
	inputs  map[derived][]derived
	changed map[derived]bool

	// By entity. They are searched once for each value, and an entity may have thousands.
	readings, formulas map[string][]pathed

	lost map[aggregates.Reading]bool // the values that have gone. Of what classes derive from those, no more need be said.
}

func derive(d *aggregates.Draft, reached []string, facts []events.Fact, budget *expression.Budget) error {
	r := &round{
		Draft: d, budget: budget, fresh: map[derived]bool{}, pending: map[derived]bool{},
		inputs: map[derived][]derived{}, changed: map[derived]bool{}, lost: map[aggregates.Reading]bool{},
		readings: map[string][]pathed{}, formulas: map[string][]pathed{},
	}
	for i := range facts {
		fact := &facts[i]
		if v := derivedAt(fact.Entity, fact.Slot); fact.Slot.Aspect == events.AspectFormula {
			r.fresh[v] = fact.Origin == 0 && fact.Op != events.Clear
			r.add(v)
		}
	}
	for _, id := range reached {
		for v, grounds := range r.readers(id) {
			if !r.pending[v] && r.hasShifted(grounds, id) {
				r.add(v)
			}
		}
	}
	// Whatever reads a value that may change may change too.
	for i := 0; i < len(r.order); i++ { //nolint:intrange // order grows meanwhile
		r.addReadersOf(r.order[i])
	}
	for _, v := range r.order {
		if err := r.ensure(v); err != nil {
			return err
		}
	}
	return nil
}

func (r *round) add(v derived) {
	if !r.pending[v] {
		r.pending[v], r.order = true, append(r.order, v)
	}
}

// staysTheSame reports whether a pending value need not be worked out, as nothing that it has read comes out otherwise.
func (r *round) staysTheSame(v derived) (bool, error) {
	inputs := r.inputs[v]
	delete(r.inputs, v) // it is asked only once
	for _, input := range inputs {
		err := r.ensure(input)
		if errors.As(err, new(cycle)) { // by the way that it used to read, which it may no longer take
			return false, nil
		}
		if err != nil || r.changed[input] {
			return false, err
		}
	}
	return inputs != nil, nil
}

// maxChain bounds how many derived values may wait on one another at once.
const maxChain = 10_000

// A cycle is an error that no reader may swallow.
type cycle struct{ error }

func (c cycle) Unwrap() error { return c.error }

func (r *round) ensure(v derived) error {
	if i := slices.Index(r.open, v); i >= 0 {
		var names []string
		for _, link := range append(r.open[i:], v) {
			names = append(names, link.String())
		}
		return cycle{fault.Refuse("derived values form a cycle: %s; give one of them a plain value", strings.Join(names, " → "))}
	}
	formula := r.Entity(v.entity).Formula(v.slot)
	if !r.pending[v] || formula == nil {
		return nil
	}
	if same, err := r.staysTheSame(v); same || err != nil || !r.pending[v] {
		delete(r.pending, v)
		return err
	}
	if len(r.open) == maxChain {
		return cycle{fault.Refuse("%s ends a chain of more than %d derived values: shorten it", v, maxChain)}
	}
	r.open = append(r.open, v)
	value, readings, err := r.evaluate(v, formula)
	r.open = r.open[:len(r.open)-1]

	// A new formula must work. An old one must not stand in the way of other people's acts, nor a class's of its entities.
	loop, isCycle := errors.AsType[cycle](err)
	had := r.Entity(v.entity).Value(v.slot)
	switch {
	case isCycle:
		return loop
	case errors.Is(err, expression.ErrTooCostly) || err != nil && r.fresh[v] && formula.Source == "":
		return fmt.Errorf("%s: %w", v, err)
	case err != nil && !had.IsNull() && (formula.Source == "" || !r.readsLost(readings)):
		r.Warnf("%s has no value until this is mended: %v", v, err)
	}
	delete(r.pending, v)
	if err != nil && !had.IsNull() {
		r.lost[aggregates.Reading{Entity: v.entity, Path: v.path()}] = true
	}
	r.Derive(v.entity, formula, value)
	r.changed[v] = r.fresh[v] || !value.Identical(had)
	r.Rest(v.entity, aggregates.GroundsAt(v.slot), readings)
	return nil
}

func (r *round) readsLost(readings []aggregates.Reading) bool {
	return slices.ContainsFunc(readings, func(read aggregates.Reading) bool { return r.lost[read] })
}

func (r *round) evaluate(v derived, formula *aggregates.Cell) (events.Value, []aggregates.Reading, error) {
	var stopped error // kept here, since not every reading has a way to fail
	reader := &reading.Reader{State: &r.State, Budget: r.budget}
	reader.Before = func(read aggregates.Reading) (expression.Term, bool, error) {
		e := r.Entity(read.Entity)
		for _, input := range r.formulasOf(read.Entity) {
			if stopped == nil && read.Path.Covers(input.path) && e.Holds(input.value.slot.Alternative, read.As) {
				stopped = r.ensure(input.value)
			}
		}
		return expression.Term{}, false, stopped
	}
	compiled, err := expression.Compile(formula.Value.Text())
	if err != nil {
		return events.Value{}, nil, err
	}
	var value events.Value
	t, err := compiled.Eval(reader.Entity(v.entity, v.slot.Alternative), r.budget)
	if err == nil {
		value, err = t.Given()
	}
	if err = cmp.Or(stopped, err); err != nil {
		value = events.Value{}
	}
	if unmeasured := reader.Unmeasured(); err == nil && unmeasured != nil {
		r.Warnf("%s is worked out without a quantity: %v", v, unmeasured)
	}
	return value, reader.Readings(), err
}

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
}

func derive(d *aggregates.Draft, reached []string, facts []events.Fact, budget *expression.Budget) error {
	r := &round{Draft: d, budget: budget, fresh: map[derived]bool{}, pending: map[derived]bool{}}
	for i := range facts {
		fact := &facts[i]
		if v := derivedAt(fact.Entity, fact.Slot); fact.Slot.Aspect == events.AspectFormula {
			r.fresh[v] = fact.Origin == 0 && fact.Op != events.Clear
			r.add(v)
		}
	}
	for _, id := range reached {
		r.addReaders(id, d.Shifted)
	}
	// Whatever reads a value that may change may change too.
	for i := 0; i < len(r.order); i++ { //nolint:intrange // order grows meanwhile
		v, path := r.order[i], r.order[i].path()
		r.addReaders(v.entity, func(grounds *aggregates.Cell) bool {
			return slices.ContainsFunc(grounds.Readings(), func(read aggregates.Reading) bool { return read.Entity == v.entity && read.Path.Covers(path) })
		})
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

func (r *round) addReaders(id string, concerned func(grounds *aggregates.Cell) bool) {
	for _, reader := range r.Deriving(id) {
		for grounds := range r.Entity(reader).Cells(events.AspectGrounds) {
			if v := derivedAt(reader, grounds.Slot); grounds.Name != "" && !aggregates.IsShape(&v.slot, aggregates.ShapeCells) && !r.pending[v] && concerned(grounds) {
				r.add(v)
			}
		}
	}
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
	if len(r.open) == maxChain {
		return cycle{fault.Refuse("%s ends a chain of more than %d derived values: shorten it", v, maxChain)}
	}
	r.open = append(r.open, v)
	value, readings, err := r.evaluate(v, formula)
	r.open = r.open[:len(r.open)-1]
	delete(r.pending, v)

	// A new formula must work. An old one must not stand in the way of other people's acts, nor a class's of its entities.
	loop, isCycle := errors.AsType[cycle](err)
	switch had := !r.Entity(v.entity).Value(v.slot).IsNull(); {
	case isCycle:
		return loop
	case errors.Is(err, expression.ErrTooCostly) || err != nil && r.fresh[v] && formula.Source == "":
		return fmt.Errorf("%s: %w", v, err)
	case err != nil && had:
		r.Warnf("%s has no value until this is mended: %v", v, err)
	}
	r.Derive(v.entity, formula, value)
	r.Rest(v.entity, aggregates.GroundsAt(v.slot), readings)
	return nil
}

func (r *round) evaluate(v derived, formula *aggregates.Cell) (events.Value, []aggregates.Reading, error) {
	var stopped error // kept here, since not every reading has a way to fail
	reader := &reading.Reader{State: &r.State, Budget: r.budget}
	reader.Before = func(read aggregates.Reading) (expression.Term, bool, error) {
		e := r.Entity(read.Entity)
		for cell := range e.Cells(events.AspectFormula) {
			if input := derivedAt(read.Entity, cell.Slot); stopped == nil && read.Path.Covers(input.path()) && e.Holds(cell.Alternative, read.As) {
				stopped = r.ensure(input)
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

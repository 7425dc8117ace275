package checks

import (
	"errors"
	"iter"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// condition judges a true-or-false expression.
func (r *run) condition(c knowledge.Condition) Result {
	formula := sourceOf(c)
	compiled, err := expression.Compile(formula)
	if err != nil {
		return failed("it cannot be checked: %v", err)
	}
	holds, err := compiled.Test(r.seen, r.seen.Budget)
	missing, isMissing := errors.AsType[*expression.Missing](err)
	switch {
	case isMissing && (r.seen.Unmeasured() != nil || !r.isFalse(compiled)):
		return unchecked("%v", missing)
	case !isMissing && err != nil:
		return failed("it cannot be checked: %v", err)
	case err == nil && holds:
		return r.unlessStale(held("%s", formula), r.ownCells(r.seen.Readings())...)
	}
	return failed("%s", c.Refutation(r.seen, r.seen.Budget))
}

// isFalse takes a missing value as unequal to any other, so that a condition which asks for one value fails without it.
func (r *run) isFalse(condition *expression.Expression) bool {
	t, err := condition.Eval(r.seen, r.seen.Budget)
	return err == nil && t.Value.Equal(events.Bool(false))
}

// derived judges an attribute by its formula. The cell is nil if that gives no value.
func (r *run) derived(formula string, cell *aggregates.Cell) Result {
	holds := events.Record(map[string]events.Value{knowledge.ExpressionField: events.Text(formula)})
	result := r.condition(knowledge.Condition{Holds: knowledge.Formula{Value: holds}})
	if result.Verdict == Held && cell != nil {
		return r.unlessStale(result, cell)
	}
	return result
}

// conditionOf returns the formula of an attribute that is true or false, or has no value. Otherwise it returns "".
func conditionOf(e *aggregates.Entity, attribute events.Slot, cell *aggregates.Cell) string {
	if cell == nil {
		for slot, formula := range valueless(e) {
			if aggregates.AttributePath(&slot) == aggregates.AttributePath(&attribute) {
				return formula.Value.Text()
			}
		}
		return ""
	}
	if formula := e.Formula(cell.Slot); formula != nil && cell.Value.Kind() == events.KindBool {
		return formula.Value.Text()
	}
	return ""
}

// valueless yields the attributes whose formulas give nothing, as when an input has gone, each with its formula.
// Those that a person has dropped are left out.
func valueless(e *aggregates.Entity) iter.Seq2[events.Slot, *aggregates.Cell] {
	return func(yield func(events.Slot, *aggregates.Cell) bool) {
		for formula := range e.Cells(events.AspectFormula) {
			slot := formula.Slot
			slot.Aspect = events.AspectAttribute
			if e.Holds(slot.Alternative, "") && e.Attribute(slot, "") == nil && e.Layer(slot, "") == nil && !yield(slot, formula) {
				return
			}
		}
	}
}

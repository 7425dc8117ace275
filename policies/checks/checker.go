package checks

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/internal/overrides"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/design"
)

// A Result is what one check comes to in one state.
type Result struct {
	Verdict Verdict
	Message string

	// Read is what it looked at, beside its entity's own cells and the grounds of their values.
	// A reading with no path stands for all of another entity.
	Read []aggregates.Reading
}

// A Checker runs checks in one state. It is for one goroutine.
type Checker struct {
	state   aggregates.State
	current func(id string) bool
	shifted map[*aggregates.Cell]bool // of evaluations' grounds, which all the members of a frame share
	uses    map[string][]use          // by entity
}

// NewChecker returns a Checker of a state.
func NewChecker(s aggregates.State) *Checker {
	return &Checker{state: s, current: s.CurrentFunc(), shifted: map[*aggregates.Cell]bool{}, uses: map[string][]use{}}
}

// A run is one check under way.
type run struct {
	*Checker
	e    *aggregates.Entity
	seen *reading.Entity
}

// Run runs a check that [List] has given for the checker's state.
func (c *Checker) Run(check Check) Result {
	reader := &reading.Reader{State: &c.state, Budget: expression.NewBudget()}
	r := &run{c, c.state.Entity(check.Entity), reader.Entity(check.Entity, "")}
	result := r.judge(check)
	if unmeasured := reader.Unmeasured(); unmeasured != nil && result.Verdict == Held { // a total or a default has passed over it
		result = unchecked("%v", unmeasured)
	}
	if r.e.HasLeftAFile() && result.Verdict != Failed {
		result = unchecked("%s has left its file", check.Entity)
	}
	result.Read = append(result.Read, reader.Readings()...)
	return result
}

func held(format string, args ...any) Result {
	return Result{Verdict: Held, Message: fmt.Sprintf(format, args...)}
}

func failed(format string, args ...any) Result {
	return Result{Verdict: Failed, Message: fmt.Sprintf(format, args...)}
}

func unchecked(format string, args ...any) Result {
	return Result{Verdict: Unchecked, Message: fmt.Sprintf(format, args...)}
}

func (r *run) judge(check Check) Result {
	parts := check.Rule.Parts()
	if check.Kind == Constraint {
		for _, constraint := range constraintsOf(r.state, r.e, parts[0]) {
			if ruleOf(parts[0], constraint) == check.Rule {
				return r.condition(constraint)
			}
		}
	}
	slot, _ := aggregates.AttributeAt(parts)
	cell := r.e.Attribute(slot, "")
	if formula := conditionOf(r.e, slot, cell); formula != "" {
		return r.derived(formula, cell)
	}
	switch {
	case cell == nil:
		return unchecked("there is no such %s", check.Kind)
	case check.Kind == Requirement:
		return r.requirement(cell)
	case design.Fails(cell):
		return failed("it is %s", figure.Text(cell.Value))
	case !design.Passes(cell):
		return unchecked("it is %q, which says neither pass nor fail", cell.Value)
	default:
		return r.unlessStale(held("it is %s", figure.Text(cell.Value)), cell)
	}
}

// ownCells returns the attributes of the entity itself that are among some readings.
func (r *run) ownCells(readings []aggregates.Reading) (cells []*aggregates.Cell) {
	for _, read := range readings {
		slot, ok := aggregates.AttributeAt(read.Path.Parts())
		if cell := r.e.Attribute(slot, ""); ok && read.Entity == r.e.ID() && cell != nil {
			cells = append(cells, cell)
		}
	}
	return cells
}

// unlessStale lets a check hold only if the values that it went by can still be relied on.
func (r *run) unlessStale(result Result, cells ...*aggregates.Cell) Result {
	for _, cell := range cells {
		switch rival := r.rivalOf(cell); {
		case rival != nil:
			here, there := figure.Apart(cell.Value, rival.Value)
			return unchecked("%s is %s in the model %s, and %s in %s", cell.Path(), here, cell.Source, there, rival.Source)
		case r.isStale(cell):
			return unchecked("its %s of %s is that of an earlier design", cell.Name, figure.Text(cell.Value))
		case evaluators.IsPartial(r.e, cell):
			return unchecked("%s is %s so far, and lacks a part", cell.Path(), figure.Text(cell.Value))
		}
	}
	return result
}

// rivalOf returns another value that a later import has given in place of an imported one, and that does not show. It may be nil.
func (r *run) rivalOf(cell *aggregates.Cell) *aggregates.Cell {
	if !cell.IsImported() {
		return nil
	}
	for _, source := range r.e.Sources() {
		if other := r.e.Layer(cell.Slot, source); other != nil && other.Origin > cell.Origin && !areAlike(other.Value, cell.Value) {
			return other
		}
	}
	return nil
}

func (r *run) isStale(cell *aggregates.Cell) bool {
	if cell.Alternative != "" && slices.Contains(r.e.Maker(cell.Alternative).Wrote, aggregates.AttributePath(&cell.Slot)) {
		return overrides.HasOldResults(r.state, r.e, cell.Alternative)
	}
	component := r.e.Cell(aggregates.ComponentOf(&cell.Slot))
	if cell.Unit != events.Evaluation || component == nil {
		return false
	}
	grounds := r.state.GroundsOfEvaluation(r.e, component)
	if _, known := r.shifted[grounds]; !known {
		r.shifted[grounds] = r.state.Shifted(grounds)
	}
	return r.shifted[grounds]
}

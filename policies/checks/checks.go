// Package checks finds the requirements that a design does not meet, and the constraints that it breaks.
package checks

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/design"
)

// A Kind says what is wrong.
type Kind string

// The kinds.
const (
	Requirement Kind = "requirement"
	Constraint  Kind = "constraint"
	Evaluation  Kind = "evaluation"
)

// A Finding is one thing that is wrong.
type Finding struct {
	Entity  string `json:"entity"`
	Kind    Kind   `json:"kind"`
	Path    string `json:"path,omitempty"`  // of the requirement or the evaluation
	Class   string `json:"class,omitempty"` // whose constraint it is
	Message string `json:"message"`
}

// Subject names what was checked: a path, or a class's constraint.
func (f Finding) Subject() string {
	if f.Kind == Constraint {
		return "constraint of " + f.Class
	}
	return f.Path
}

// A Report is what checking an entity comes to.
type Report struct {
	Findings []Finding
	Waiting  []Finding // what was passed over, since the values to check are not there
}

// Of checks an entity's design as it stands.
func Of(s aggregates.State, e *aggregates.Entity) (r Report) {
	seen := (&reading.Reader{State: &s, Budget: expression.NewBudget()}).Entity(e.ID(), "")
	for cell := range e.Attributes("") {
		if design.Fails(cell) {
			r.fail(Finding{Entity: e.ID(), Kind: Evaluation, Path: cell.Path()}, "it is "+cell.Value.String())
		}
		if cell.Unit == events.Function {
			r.checkRequirement(seen, e, cell)
		}
	}
	for _, class := range s.Lineage(e.Classes()...) {
		for _, constraint := range knowledge.Conditions(s.Definition(aggregates.KindClass, class).Field("constraints")) {
			r.checkConstraint(seen, class, constraint)
		}
	}
	return r
}

func (r *Report) fail(f Finding, message string) {
	f.Message = message
	r.Findings = append(r.Findings, f)
}

func (r *Report) wait(f Finding, message string) {
	f.Message = message
	r.Waiting = append(r.Waiting, f)
}

func (r *Report) checkConstraint(e *reading.Entity, class string, constraint knowledge.Condition) {
	f, holds := Finding{Entity: e.ID, Kind: Constraint, Class: class}, false
	t, err := constraint.Holds.Eval(e, e.Budget)
	if err == nil {
		holds, err = t.Bool()
	}
	switch missing, isMissing := errors.AsType[*expression.Missing](err); {
	case isMissing:
		r.wait(f, missing.Error())
	case err != nil:
		r.fail(f, "it cannot be checked: "+err.Error())
	case !holds:
		r.fail(f, constraint.Refutation(e, e.Budget))
	}
}

func (r *Report) checkRequirement(seen *reading.Entity, e *aggregates.Entity, required *aggregates.Cell) {
	f, limit := Finding{Entity: e.ID(), Kind: Requirement, Path: required.Path()}, required.Value
	if formula := e.Formula(required.Slot); formula != nil && limit.Equal(events.Bool(false)) {
		if compiled, err := expression.Compile(formula.Value.Text()); err == nil {
			r.fail(f, compiled.Refutation(seen, seen.Budget))
			return
		}
	}
	bound, name, _ := strings.Cut(strings.Replace(required.Name, "-", "_", 1), "_")
	sign, ok := map[string]int{"max": 1, "min": -1}[bound]
	if !ok || name == "" {
		return
	}
	var unlike string // a value of that name which cannot be compared with the limit
	compared := false
	compare := func(what string, value events.Value) {
		if !areComparable(value, limit) {
			unlike = fmt.Sprintf("it cannot be checked: %s is %.60q, and the limit %.60q", what, value, limit)
		} else if compared = true; expression.Compare(value.Number(), limit.Number()) == sign {
			r.fail(f, fmt.Sprintf("%s is %s, and must be at %s %s", what, value, map[int]string{1: "most", -1: "least"}[sign], limit))
		}
	}
	for cell := range e.Attributes("") {
		if cell.Unit != events.Function && cell.Name == name {
			compare(cell.Path(), cell.Value)
		}
	}
	if !compared && seen.State.Knowledge(aggregates.KindEvaluator, name) != nil {
		if score, err := evaluators.Score(name, seen); err == nil && !score.IsNull() {
			compare("its "+name, score)
		}
	}
	switch {
	case compared:
	case unlike != "":
		r.fail(f, unlike)
	default:
		r.wait(f, fmt.Sprintf("%s has no %s", e.ID(), name))
	}
}

// areComparable lets a bare number stand for any quantity in SI.
func areComparable(a, b events.Value) bool {
	has, wants := a.Quantity().Dimension, b.Quantity().Dimension
	return a.Kind() == events.KindNumber && b.Kind() == events.KindNumber && (has == wants || has.IsZero() || wants.IsZero())
}

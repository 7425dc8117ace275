// Package checks tests a design against its requirements, the constraints of its classes, and the verdicts of its evaluations.
package checks

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/design"
)

// A Kind says what is checked.
type Kind string

// The kinds.
const (
	Requirement Kind = "requirement"
	Constraint  Kind = "constraint"
	Evaluation  Kind = "evaluation"
)

// A Verdict is what a check comes to.
type Verdict string

// The verdicts.
const (
	Held      Verdict = "held"
	Failed    Verdict = "failed"
	Unchecked Verdict = "unchecked" // what it needs is missing or stale
)

// A Finding is one thing that was checked, and what was found.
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
	Findings []Finding // what fails
	Waiting  []Finding // what is unchecked
}

// Of checks an entity's design as it stands.
func Of(s aggregates.State, e *aggregates.Entity) (r Report) {
	checker := NewChecker(s)
	for _, check := range List(s, e) {
		switch result := checker.Run(check); result.Verdict {
		case Failed:
			r.Findings = append(r.Findings, check.Finding(result.Message))
		case Unchecked:
			r.Waiting = append(r.Waiting, check.Finding(result.Message))
		}
	}
	return r
}

// A Check is one thing to test of one entity. It names the same thing in every state.
type Check struct {
	Entity string
	Kind   Kind
	Rule   aggregates.Path // an attribute's, or a class and the expression of one of its constraints
}

// Finding returns the check with a message.
func (c Check) Finding(message string) Finding {
	if c.Kind == Constraint {
		return Finding{Entity: c.Entity, Kind: c.Kind, Class: c.Rule.Parts()[0], Message: message}
	}
	return Finding{Entity: c.Entity, Kind: c.Kind, Path: c.Rule.String(), Message: message}
}

// List returns the checks of an entity's design as it stands.
func List(s aggregates.State, e *aggregates.Entity) (all []Check) {
	add := func(cell *aggregates.Cell) {
		switch {
		case cell.Unit == events.Function:
			all = append(all, Check{e.ID(), Requirement, aggregates.AttributePath(&cell.Slot)})
		case design.IsVerdict(cell):
			all = append(all, Check{e.ID(), Evaluation, aggregates.AttributePath(&cell.Slot)})
		}
	}
	for cell := range e.Attributes("") {
		add(cell)
	}
	for slot, formula := range valueless(e) {
		add(formula.Moved(slot, formula.Source))
	}
	for _, class := range s.Lineage(e.Classes()...) {
		for _, constraint := range constraintsOf(s, e, class) {
			if check := (Check{e.ID(), Constraint, ruleOf(class, constraint)}); !slices.Contains(all, check) {
				all = append(all, check)
			}
		}
	}
	return all
}

func constraintsOf(s aggregates.State, e *aggregates.Entity, class string) (all []knowledge.Condition) {
	for _, rule := range knowledge.ClassRules(s, e, class) {
		all = append(all, knowledge.Conditions(rule.Field("constraints"))...)
	}
	return all
}

func ruleOf(class string, constraint knowledge.Condition) aggregates.Path {
	return aggregates.PathOf(class, sourceOf(constraint))
}

func sourceOf(constraint knowledge.Condition) string {
	return cmp.Or(constraint.Holds.Source(), constraint.Holds.String())
}

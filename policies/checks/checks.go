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

// Of returns what is wrong with an entity's design as it stands.
func Of(s aggregates.State, e *aggregates.Entity) (findings []Finding) {
	seen := (&reading.Reader{State: &s, Budget: expression.NewBudget()}).Entity(e.ID(), "")
	for cell := range e.Attributes("") {
		if design.Fails(cell) {
			findings = append(findings, Finding{Entity: e.ID(), Kind: Evaluation, Path: cell.Path(), Message: "it is " + cell.Value.String()})
		}
		if cell.Unit == events.Function {
			for _, message := range unmet(seen, e, cell) {
				findings = append(findings, Finding{Entity: e.ID(), Kind: Requirement, Path: cell.Path(), Message: message})
			}
		}
	}
	for _, class := range s.Lineage(e.Classes()...) {
		for _, constraint := range knowledge.Conditions(s.Definition(aggregates.KindClass, class).Field("constraints")) {
			if message := broken(seen, constraint); message != "" {
				findings = append(findings, Finding{Entity: e.ID(), Kind: Constraint, Class: class, Message: message})
			}
		}
	}
	return findings
}

// broken passes over a constraint whose values are not there yet.
func broken(e *reading.Entity, constraint knowledge.Condition) string {
	holds := false
	t, err := constraint.Holds.Eval(e, e.Budget)
	if err == nil {
		holds, err = t.Bool()
	}
	switch {
	case holds || errors.As(err, new(*expression.Missing)):
		return ""
	case err != nil:
		return "it cannot be checked: " + err.Error()
	}
	return constraint.Refutation(e, e.Budget)
}

func unmet(seen *reading.Entity, e *aggregates.Entity, required *aggregates.Cell) (messages []string) {
	if formula := e.Formula(required.Slot); formula != nil && required.Value.Equal(events.Bool(false)) {
		if compiled, err := expression.Compile(formula.Value.Text()); err == nil {
			return []string{compiled.Refutation(seen, seen.Budget)}
		}
	}
	bound, name, _ := strings.Cut(strings.Replace(required.Name, "-", "_", 1), "_")
	sign, ok := map[string]int{"max": 1, "min": -1}[bound]
	if !ok || required.Value.Kind() != events.KindNumber {
		return nil
	}
	found := false
	compare := func(what string, value events.Value) {
		has, wants := value.Quantity().Dimension, required.Value.Quantity().Dimension
		if value.Kind() != events.KindNumber || has != wants && !has.IsZero() && !wants.IsZero() {
			return
		}
		if found = true; expression.Compare(value.Number(), required.Value.Number()) == sign {
			messages = append(messages, fmt.Sprintf("%s is %s, and must be at %s %s", what, value, map[int]string{1: "most", -1: "least"}[sign], required.Value))
		}
	}
	for cell := range e.Attributes("") {
		if cell.Unit != events.Function && cell.Name == name {
			compare(cell.Path(), cell.Value)
		}
	}
	if !found && seen.State.Knowledge(aggregates.KindEvaluator, name) != nil {
		if score, err := evaluators.Score(name, seen); err == nil {
			compare("its "+name, score)
		}
	}
	return messages
}

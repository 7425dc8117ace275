// Package knowledge reads the definitions that a project has learnt, and checks new ones.
//
// A definition is a record with the fields that docs/knowledge.md gives. Within
// one, an expression is a record whose only field, "=", holds its text.
package knowledge

import (
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/expression"
)

// ExpressionField is the field that makes a record an expression.
const ExpressionField = rules.ExpressionField

// A Formula is a value, or an expression that gives one. The zero Formula gives null.
type Formula struct{ events.Value }

// Source returns the text of the expression, or "" for a plain value.
func (f Formula) Source() string { return f.Field(ExpressionField).Text() }

// Eval returns the value.
func (f Formula) Eval(scope expression.Object, budget *expression.Budget) (expression.Term, error) {
	if f.Source() == "" {
		return expression.Constant(f.Value), nil
	}
	compiled, err := expression.Compile(f.Source())
	if err != nil {
		return expression.Term{}, err
	}
	return compiled.Eval(scope, budget)
}

// Refutation says that the formula, a condition, is false, and with what numbers.
func (f Formula) Refutation(scope expression.Object, budget *expression.Budget) string {
	compiled, err := expression.Compile(f.Source())
	if err != nil {
		return "its condition is false"
	}
	return compiled.Refutation(scope, budget)
}

// IsRange tells the two ends of a range from a list of the values that are allowed.
func IsRange(items []events.Value) bool {
	return len(items) == 2 && !slices.ContainsFunc(items, func(item events.Value) bool {
		return item.Kind() == events.KindText || item.Kind() == events.KindBool
	})
}

// A Condition is an expression that must hold, and what to say if it does not.
type Condition struct {
	Holds Formula
	Else  string
}

// Refutation says why a condition that is false is so.
func (c Condition) Refutation(scope expression.Object, budget *expression.Budget) string {
	if c.Else == "" {
		return c.Holds.Refutation(scope, budget)
	}
	return c.Else + ": " + c.Holds.Refutation(scope, budget)
}

// Conditions reads a list of conditions.
func Conditions(list events.Value) (conditions []Condition) {
	for _, item := range list.Items() {
		conditions = append(conditions, Condition{Formula{item.Field("holds")}, item.Field("else").Text()})
	}
	return conditions
}

// Texts reads a list of names.
func Texts(list events.Value) (texts []string) {
	for _, item := range list.Items() {
		texts = append(texts, item.Text())
	}
	return texts
}

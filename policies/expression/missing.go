package expression

import (
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
)

// Test evaluates a condition for a verdict. [Expression.Eval] takes a missing value as unequal to any other, which proves nothing.
// Here it is a [Missing] error, unless the condition compares it with nil or "", or gives it a default. Blank text counts as missing.
func (e *Expression) Test(scope Object, budget *Budget) (bool, error) {
	return (&walk{Expression: e, scope: scope, budget: budget, strict: true}).truth(e.root)
}

// IsBlank reports whether a value is text with nothing in it, as an imported property with no value is.
func IsBlank(v events.Value) bool {
	return v.Kind() == events.KindText && strings.TrimSpace(v.Text()) == ""
}

// applyStrictly applies an operator only to values that are there, unless it asks whether one is.
func applyStrictly(n *ast.BinaryNode, a, b Term) (Term, error) {
	asks := n.Operator == "==" || n.Operator == "!=" || n.Operator == "in"
	switch {
	case asks && (a.Value.IsNull() && isWrittenEmpty(n.Right) || b.Value.IsNull() && isWrittenEmpty(n.Left)):
		return Of(events.Bool(n.Operator != "!=")), nil
	case a.Value.IsNull() && !isWrittenEmpty(n.Left):
		return Term{}, a.isNot(n.Left.String())
	case b.Value.IsNull() && !isWrittenEmpty(n.Right):
		return Term{}, b.isNot(n.Right.String())
	}
	return apply(n.Operator, a, b)
}

// isWrittenEmpty reports whether a node is nil, an empty text, or a list with one of those.
func isWrittenEmpty(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.NilNode:
		return true
	case *ast.StringNode:
		return n.Value == ""
	case *ast.ArrayNode:
		return slices.ContainsFunc(n.Nodes, isWrittenEmpty)
	}
	return false
}

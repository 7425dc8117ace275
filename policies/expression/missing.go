package expression

import (
	"errors"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
)

// Lacks returns a missing or blank value on which the outcome of a condition depends, or nil. [Expression.Eval]
// takes such a value as unequal to any other, which proves nothing. A condition that compares it with nil, or gives it a default, lacks nothing.
func (e *Expression) Lacks(scope Object, budget *Budget) *Missing {
	_, err := (&walk{Expression: e, scope: scope, budget: budget, strict: true}).eval(e.root)
	missing, _ := errors.AsType[*Missing](err)
	return missing
}

// needOperands refuses an operand that is missing or blank, unless the operator asks whether it is.
func needOperands(n *ast.BinaryNode, a, b Term) error {
	if isWrittenEmpty(n.Left) || isWrittenEmpty(n.Right) {
		return nil
	}
	if err := needOperand(n.Left, a); err != nil {
		return err
	}
	return needOperand(n.Right, b)
}

func needOperand(node ast.Node, t Term) error {
	if t.Value.IsNull() || t.Value.Equal(events.Text("")) {
		return Term{absent: t.absent}.isNot(node.String())
	}
	return nil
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

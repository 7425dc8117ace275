package expression

import (
	"fmt"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
)

// Refutation says that a condition is false and, where it compares two things, what they came to.
func (e *Expression) Refutation(scope Object, budget *Budget) string {
	w := &walk{Expression: e, scope: scope, budget: budget}
	if sides := w.sides(e.root); sides != "" {
		return fmt.Sprintf("%s is false (%s)", e.text, sides)
	}
	return e.text + " is false"
}

var opposites = map[string]string{"<": "≥", "<=": ">", ">": "≤", ">=": "<", "==": "≠", "!=": "="}

// sides returns the comparisons that make a false condition so.
func (w *walk) sides(node ast.Node) string {
	n, ok := node.(*ast.BinaryNode)
	if !ok {
		return ""
	}
	if slices.Contains([]string{"and", "&&", "or", "||"}, n.Operator) {
		var failed []string
		for _, side := range [...]ast.Node{n.Left, n.Right} {
			if holds, err := w.truth(side); err == nil && !holds {
				failed = append(failed, w.sides(side))
			}
		}
		return strings.Join(slices.DeleteFunc(failed, func(text string) bool { return text == "" }), ", ")
	}
	a, errA := w.eval(n.Left)
	b, errB := w.eval(n.Right)
	if opposites[n.Operator] == "" || errA != nil || errB != nil {
		return ""
	}
	a, b = a.Settled(), b.Settled()
	left, right := figure.Apart(shownLike(a.Value, b.Value), shownLike(b.Value, a.Value))
	return fmt.Sprintf("%s %s %s", left, opposites[n.Operator], right)
}

// shownLike gives a bare number the unit of what it is compared with, and a word to what is not there.
func shownLike(v, other events.Value) events.Value {
	if v.IsNull() || IsBlank(v) {
		return events.Text("nothing")
	}
	if q := other.Quantity(); v.Kind() == events.KindNumber && v.Quantity().Dimension.IsZero() && !q.Dimension.IsZero() {
		return events.Quantity(v.Number(), q.Dimension, q.Unit)
	}
	return v
}

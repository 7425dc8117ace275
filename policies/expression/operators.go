package expression

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

func (w *walk) unary(n *ast.UnaryNode) (Term, error) {
	if n.Operator == "not" || n.Operator == "!" {
		holds, err := w.truth(n.Node)
		return Of(events.Bool(!holds)), err
	}
	t, err := w.eval(n.Node)
	if err != nil {
		return Term{}, err
	}
	return arithmetic(n.Operator, Term{Value: events.Number(0), literal: true}, t)
}

func (w *walk) binary(n *ast.BinaryNode) (Term, error) {
	switch n.Operator {
	case "and", "&&", "or", "||":
		holds, err := w.logical(n)
		return Of(events.Bool(holds)), err
	}
	a, err := w.eval(n.Left)
	if err != nil || n.Operator == "??" && (!a.Value.IsNull() || !a.Settled().Value.IsNull()) {
		return a, err
	}
	b, err := w.eval(n.Right)
	switch {
	case err != nil || n.Operator == "??":
		return b, err
	case n.Operator == "..":
		return w.span(a, b)
	}
	for _, operand := range [...]Term{a, b} {
		if kind := operand.Value.Kind(); kind == events.KindList || kind == events.KindRecord || kind == events.KindText {
			if err := w.weigh(operand, events.MaxValueDepth); err != nil {
				return Term{}, err
			}
		}
	}
	if w.strict {
		return applyStrictly(n, a.Settled(), b.Settled())
	}
	return apply(n.Operator, a.Settled(), b.Settled())
}

func (w *walk) logical(n *ast.BinaryNode) (bool, error) {
	decides := n.Operator == "or" || n.Operator == "||"
	left, err := w.truth(n.Left)
	if err == nil && left == decides || err != nil && !w.strict {
		return left, err
	}
	right, errRight := w.truth(n.Right)
	if errRight == nil && right == decides {
		return right, nil // whatever the left lacks
	}
	return right, cmp.Or(err, errRight)
}

var textTests = map[string]func(s, part string) bool{"contains": strings.Contains, "startsWith": strings.HasPrefix, "endsWith": strings.HasSuffix}

func apply(operator string, a, b Term) (Term, error) {
	switch operator {
	case "==", "!=":
		return Of(events.Bool(equal(a.Value, b.Value) == (operator == "=="))), nil
	case "<", "<=", ">", ">=":
		order, err := compare(a, b)
		return Of(events.Bool(order == 0 && len(operator) == 2 || order < 0 && operator[0] == '<' || order > 0 && operator[0] == '>')), err
	case "in":
		if b.Value.Kind() == events.KindRecord {
			return Of(events.Bool(!b.Value.Field(a.Value.Text()).IsNull())), nil
		}
		_, err := b.as(events.KindList, "a list")
		return Of(events.Bool(slices.ContainsFunc(b.Value.Items(), func(item events.Value) bool { return equal(a.Value, item) }))), err
	case "contains", "startsWith", "endsWith":
		text, errA := a.Text()
		part, errB := b.Text()
		return Of(events.Bool(textTests[operator](text, part))), cmp.Or(errA, errB)
	case "matches":
		return Term{}, fault.Refuse("matches is not part of the language: use contains, startsWith or endsWith")
	case "+":
		if a.Value.Kind() == events.KindText {
			more, err := b.Text()
			return Of(events.Text(a.Value.Text() + more)), err
		}
	}
	return arithmetic(operator, a, b)
}

// tolerance is the relative difference within which numbers are equal: far above the
// noise of unit conversions and of a few operations, and far below anything that is built.
const tolerance = 1e-12

// Compare orders two numbers, taking those that differ only by rounding as equal.
func Compare(a, b float64) int {
	if math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return cmp.Compare(a, b)
}

func equal(a, b events.Value) bool {
	if a.Kind() == events.KindNumber && b.Kind() == events.KindNumber {
		return Compare(a.Number(), b.Number()) == 0
	}
	return a.Equal(b)
}

func compare(a, b Term) (int, error) {
	if a.Value.Kind() == events.KindText {
		other, err := b.Text()
		return strings.Compare(a.Value.Text(), other), err
	}
	x, errA := a.Number()
	y, errB := b.Number()
	return Compare(x, y), cmp.Or(errA, errB)
}

func (w *walk) span(a, b Term) (Term, error) {
	from, errA := a.Number()
	to, errB := b.Number()
	length := int(max(0, min(math.Floor(to-from)+1, MaxSteps/itemSteps+1)))
	if err := cmp.Or(errA, errB, w.budget.Spend(itemSteps*length)); err != nil {
		return Term{}, err
	}
	items := make([]events.Value, length)
	for i := range items {
		items[i] = events.Number(from + float64(i))
	}
	return Of(events.List(items...)), nil
}

func finite(f float64) error {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return fault.Refuse("the result is no number: look for a division by zero, or the root of a negative number")
	}
	return nil
}

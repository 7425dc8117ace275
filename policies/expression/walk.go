package expression

import (
	"cmp"
	"math"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/header"
)

// A walk is one evaluation.
type walk struct {
	*Expression
	scope  Object
	budget *Budget
	bound  []binding // by let, and # by the functions over lists; the innermost last
	strict bool      // see [Expression.Test]
}

type binding struct {
	name string
	term Term
}

// itemSteps is what it costs to put an item in a list, which bounds memory as well as time.
const itemSteps = 16

func (w *walk) eval(node ast.Node) (Term, error) {
	err := w.budget.Spend(1)
	if err != nil {
		return Term{}, err
	}
	t, err := w.visit(node)
	if err != nil {
		return Term{}, w.errorAt(node.Location().From, err)
	}
	return t, nil
}

func (w *walk) visit(node ast.Node) (Term, error) {
	switch n := node.(type) {
	case *ast.NilNode:
		return Term{}, nil
	case *ast.IntegerNode:
		return Term{Value: events.Number(float64(n.Value)), literal: true}, nil
	case *ast.FloatNode:
		return Term{Value: events.Number(n.Value), literal: true}, nil
	case *ast.BoolNode:
		return Of(events.Bool(n.Value)), nil
	case *ast.StringNode:
		return Of(events.Text(n.Value)), nil
	case *ast.IdentifierNode:
		return w.lookup(n.Value)
	case *ast.PointerNode:
		return w.lookup("#" + n.Name)
	case *ast.ChainNode:
		return w.eval(n.Node)
	case *ast.PredicateNode:
		return w.eval(n.Node)
	case *ast.MemberNode:
		t, err := w.member(n)
		if w.strict && IsBlank(t.Value) {
			t = Named(n.String(), events.Value{})
		}
		return t, err
	case *ast.UnaryNode:
		return w.unary(n)
	case *ast.BinaryNode:
		return w.binary(n)
	case *ast.BuiltinNode:
		return w.call(n.Name, n.Arguments)
	case *ast.CallNode:
		return w.invoke(n)
	case *ast.ConditionalNode:
		holds, err := w.truth(n.Cond)
		if err != nil {
			return Term{}, err
		} else if holds {
			return w.eval(n.Exp1)
		}
		return w.eval(n.Exp2)
	case *ast.VariableDeclaratorNode:
		value, err := w.eval(n.Value)
		if err != nil {
			return Term{}, err
		}
		return w.with(n.Name, value, n.Expr)
	case *ast.ArrayNode:
		items, err := w.each(n.Nodes)
		if err != nil {
			return Term{}, err
		}
		return w.list(items)
	case *ast.MapNode:
		return w.record(n)
	}
	return Term{}, fault.Refuse("this form is not part of the language")
}

func (w *walk) each(nodes []ast.Node) (terms []Term, err error) {
	terms = make([]Term, len(nodes))
	for i := 0; i < len(nodes) && err == nil; i++ {
		terms[i], err = w.eval(nodes[i])
	}
	return terms, err
}

// list pays for a list by all that it holds, since a list of lists can be far larger than the work of making it.
func (w *walk) list(items []Term) (Term, error) {
	t := ListOf(items)
	return t, w.weigh(t, events.MaxValueDepth)
}

func (w *walk) weigh(t Term, depth int) error {
	if depth < 0 {
		return fault.Refuse("lists nest more than %d deep", events.MaxValueDepth)
	}
	err := w.budget.Spend(itemSteps + len(t.Value.Text())/8)
	for i := 0; i < len(t.items) && err == nil; i++ {
		err = w.weigh(t.items[i], depth-1)
	}
	for i := 0; i < len(t.Value.Items()) && err == nil; i++ {
		err = w.weigh(Of(t.Value.Items()[i]), depth-1)
	}
	return err
}

func (w *walk) weighAll(terms ...Term) (err error) {
	for i := 0; i < len(terms) && err == nil; i++ {
		err = w.weigh(terms[i], events.MaxValueDepth)
	}
	return err
}

func (w *walk) truth(node ast.Node) (bool, error) {
	t, err := w.eval(node)
	if err != nil {
		return false, err
	}
	return t.Bool()
}

func (w *walk) with(name string, t Term, body ast.Node) (Term, error) {
	w.bound = append(w.bound, binding{name, t})
	defer func() { w.bound = w.bound[:len(w.bound)-1] }()
	return w.eval(body)
}

func (w *walk) lookup(name string) (Term, error) {
	for _, b := range slices.Backward(w.bound) {
		if b.name == name {
			return b.term, nil
		}
	}
	switch t, ok, err := w.scope.Member(name); {
	case ok || err != nil:
		return t, err
	case name == "pi":
		return Of(events.Number(math.Pi)), nil
	}
	return Term{}, fault.Refuse("there is no name %q here", name)
}

func (w *walk) member(n *ast.MemberNode) (Term, error) {
	pair, err := w.each([]ast.Node{n.Node, n.Property})
	if err != nil {
		return Term{}, err
	}
	of, key := pair[0], pair[1]
	if of.Object == nil && of.Value.IsNull() {
		return of, nil
	}
	if of.Value.Kind() == events.KindList {
		return itemAt(of, key)
	}
	name, err := key.Text()
	_, isWritten := n.Property.(*ast.StringNode) // a key that is worked out is data, and must match exactly
	switch {
	case err != nil:
		return Term{}, err
	case of.Value.Kind() == events.KindRecord && isWritten:
		return Named(name, header.Cell(of.Value, name)), nil
	case of.Value.Kind() == events.KindRecord:
		return Named(name, of.Value.Field(name)), nil
	case of.Object == nil:
		return Term{}, fault.Refuse("%.60q has no %s", of.Value, name)
	}
	t, ok, err := of.Object.Member(name)
	if !ok && err == nil {
		err = fault.Refuse("%.60q has no %s%s", of.Settled().Value, name, hint(of.Object, name))
	}
	return t, err
}

func hint(o Object, name string) string {
	if lister, ok := o.(interface{ Names() []string }); ok {
		return suggest.Hint(name, slices.Values(lister.Names()))
	}
	return ""
}

// itemAt counts from 0, or back from the end if index is negative.
func itemAt(list, index Term) (Term, error) {
	at, err := index.Number()
	length := float64(max(len(list.items), len(list.Value.Items())))
	if at < 0 {
		at += length
	}
	switch {
	case err != nil:
		return Term{}, fault.Refuse("a list has only numbered items: use map to read something of each")
	case at < 0 || at >= length || at != math.Trunc(at):
		return Named("that item", events.Value{}), nil
	case list.items != nil:
		return list.items[int(at)], nil
	}
	return Of(list.Value.Items()[int(at)]), nil
}

func (w *walk) invoke(n *ast.CallNode) (Term, error) {
	switch callee := n.Callee.(type) {
	case *ast.IdentifierNode:
		return w.call(callee.Value, n.Arguments)
	case *ast.MemberNode:
		terms, err := w.each(append([]ast.Node{callee.Node, callee.Property}, n.Arguments...))
		if err != nil {
			return Term{}, err
		}
		if terms[0].Object == nil {
			return Term{}, terms[0].isNot("an entity")
		}
		return method(terms[0].Object, terms[1].Value.Text(), terms[2:])
	}
	return Term{}, fault.Refuse("only a function can be called")
}

func (w *walk) call(name string, nodes []ast.Node) (Term, error) {
	if over, ok := overLists[name]; ok {
		return w.overList(name, over, nodes)
	}
	args, err := w.each(nodes)
	if err != nil {
		return Term{}, err
	}
	if function, ok := functions[name]; ok {
		if len(args) == 0 {
			return Term{}, fault.Refuse("%s needs something to work on", name)
		}
		if len(args) > 1 && !slices.Contains(variadic, name) {
			return Term{}, fault.Refuse("%s takes one argument%s", name, argumentHints[name])
		}
		if err := w.weighAll(args...); err != nil {
			return Term{}, err
		}
		t, err := function(args)
		return t, cmp.Or(err, w.weighAll(t))
	}
	return method(w.scope, name, args)
}

func method(of Object, name string, args []Term) (Term, error) {
	t, ok, err := of.Call(name, args)
	if !ok && err == nil {
		err = fault.Refuse("there is no function %q%s", name, suggest.Hint(name, slices.Values(builtinNames)))
	}
	return t, err
}

func (w *walk) record(n *ast.MapNode) (Term, error) {
	fields := map[string]events.Value{}
	for _, node := range n.Pairs {
		pair, _ := node.(*ast.PairNode)
		terms, err := w.each([]ast.Node{pair.Key, pair.Value})
		if err = cmp.Or(err, w.weighAll(terms...)); err != nil {
			return Term{}, err
		}
		fields[terms[0].Settled().Value.String()] = terms[1].Settled().Value
	}
	t := Of(events.Record(fields))
	return t, w.weigh(t, events.MaxValueDepth)
}

package expression

import (
	"cmp"
	"slices"

	"github.com/expr-lang/expr/ast"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// An overList is a function of a list and of what an expression gives for each item.
type overList struct {
	tests  bool  // the expression must be true or false
	stopAt *bool // the outcome after which no more items matter
	result func(items, outcomes []Term) (Term, error)
}

var overLists = map[string]overList{
	"all":    {true, new(false), tally(func(passed, tested int) events.Value { return events.Bool(passed == tested) })},
	"any":    {true, new(true), tally(func(passed, _ int) events.Value { return events.Bool(passed > 0) })},
	"none":   {true, new(true), tally(func(passed, _ int) events.Value { return events.Bool(passed == 0) })},
	"count":  {true, nil, tally(func(passed, _ int) events.Value { return events.Number(float64(passed)) })},
	"filter": {true, nil, func(items, outcomes []Term) (Term, error) { return ListOf(passing(items, outcomes)), nil }},
	"find":   {true, new(true), func(items, outcomes []Term) (Term, error) { return end(ListOf(passing(items, outcomes)), 0) }},
	"map":    {false, nil, func(_, outcomes []Term) (Term, error) { return ListOf(outcomes), nil }},
	"sum":    {false, nil, sum},
	"sortBy": {false, nil, sortBy},
}

func (w *walk) overList(name string, over overList, nodes []ast.Node) (Term, error) {
	if len(nodes) == 0 || len(nodes) > 2 {
		return Term{}, fault.Refuse("%s takes a list, and an expression in which # is an item", name)
	}
	list, err := w.eval(nodes[0])
	if err != nil {
		return Term{}, err
	}
	items, err := list.Items()
	if err = cmp.Or(err, w.budget.Spend(len(items))); err != nil {
		return Term{}, err
	}
	var outcomes []Term
	if over.stopAt == nil {
		outcomes = make([]Term, 0, len(items))
	}
	for _, outcome := range items {
		if len(nodes) == 2 {
			outcome, err = w.with("#", outcome, nodes[1])
		}
		if over.tests && err == nil {
			_, err = outcome.Bool()
		} else if kind := outcome.Value.Kind(); err == nil && (kind == events.KindList || kind == events.KindText) {
			err = w.weighAll(outcome)
		}
		if err != nil {
			return Term{}, err
		}
		if outcomes = append(outcomes, outcome); over.stopAt != nil && outcome.Value.Bool() == *over.stopAt {
			break
		}
	}
	t, err := over.result(items, outcomes)
	return t, cmp.Or(err, w.weigh(t, events.MaxValueDepth))
}

func passing(items, outcomes []Term) (passed []Term) {
	for i, outcome := range outcomes {
		if outcome.Value.Bool() {
			passed = append(passed, items[i])
		}
	}
	return passed
}

func tally(of func(passed, tested int) events.Value) func(items, outcomes []Term) (Term, error) {
	return func(items, outcomes []Term) (Term, error) {
		return Of(of(len(passing(items, outcomes)), len(outcomes))), nil
	}
}

func sum(_, outcomes []Term) (Term, error) {
	if len(outcomes) == 0 {
		return like(0), nil
	}
	return summary(total)(outcomes)
}

func sortBy(items, keys []Term) (_ Term, err error) {
	order := make([]int, len(items))
	for i := range order {
		order[i], keys[i] = i, keys[i].Settled()
	}
	slices.SortStableFunc(order, func(a, b int) int {
		sign, bad := compare(keys[a], keys[b])
		err = cmp.Or(err, bad)
		return sign
	})
	sorted := make([]Term, len(items))
	for i, at := range order {
		sorted[i] = items[at]
	}
	return ListOf(sorted), err
}

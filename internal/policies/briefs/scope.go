package briefs

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// maxSteps bounds the work on one figure, which is done again for every case. One that takes more is left out.
const maxSteps = 20_000

// evaluate returns what a formula gives for a brief, or null.
func evaluate(formula knowledge.Formula, lets map[string]knowledge.Formula, requirement func(path string) events.Value) events.Value {
	budget := new(expression.Budget)
	budget.Grant(maxSteps)
	t, err := formula.Eval(&scope{lets: lets, requirement: requirement, budget: budget}, budget)
	if err != nil {
		return events.Value{}
	}
	value, err := t.Given()
	if err != nil {
		return events.Value{}
	}
	return value
}

// surroundings are what an entity has about it when it stands alone.
var surroundings = map[string]expression.Term{
	"related": expression.ListOf(nil), "related_by": expression.ListOf(nil), "parts": expression.ListOf(nil), "wholes": expression.ListOf(nil),
	"whole": {}, "shape": {},
}

func isSurrounding(name string) bool {
	_, ok := surroundings[name]
	return ok
}

// A scope has a brief and a technology's named values, and nothing of any design. Its members are scopes too, on the way to a requirement.
type scope struct {
	lets        map[string]knowledge.Formula
	requirement func(path string) events.Value
	budget      *expression.Budget
	path        []string
}

func (s *scope) Member(name string) (expression.Term, bool, error) {
	if formula, ok := s.lets[name]; ok && s.path == nil {
		t, err := formula.Eval(s, s.budget)
		return t, true, err
	}
	if t, ok := surroundings[name]; ok && s.path == nil {
		return t, true, nil
	}
	if name == context && s.path == nil {
		return expression.Term{Object: s}, true, nil
	}
	longer := *s
	longer.path = append(slices.Clip(s.path), name)
	if len(longer.path) < requirementParts {
		return expression.Term{Object: &longer}, true, nil
	}
	return expression.Of(s.requirement(strings.Join(longer.path, "."))), true, nil
}

func (s *scope) Call(name string, _ []expression.Term) (expression.Term, bool, error) {
	t, ok := surroundings[name]
	return t, ok && s.path == nil, nil
}

func (*scope) Settled() expression.Term { return expression.Term{} }

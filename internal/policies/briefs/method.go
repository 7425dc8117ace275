// Package briefs reads technologies for what they make of a brief, so that cases can be compared by that.
package briefs

import (
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/cases"
)

// MethodOf returns the requirements that some technologies design by, and the figures that they work out from requirements alone.
//
// A figure is a value of let that needs nothing but requirements, and that something else uses: a result, a pick, a range or a condition.
// It is worked out as if the entity stood alone, so a factor for what a beam supports does not hide its load.
// A requirement that goes only into figures counts through those, so 4 m under 2.5 kPa is the load of 2.5 m under 4 kPa.
func MethodOf(s aggregates.State, technologies []string) cases.Method {
	m := cases.Method{Read: map[string]events.Value{}}
	for _, name := range technologies {
		r := &reader{Method: &m, lets: map[string]knowledge.Formula{}, inputs: map[string][]string{}, met: map[string]bool{}}
		r.read(s, name)
	}
	slices.Sort(m.Tested)
	m.Tested = slices.DeleteFunc(slices.Compact(m.Tested), func(path string) bool {
		_, isRead := m.Read[path]
		return isRead || slices.ContainsFunc(m.Figures, func(f cases.Figure) bool { return slices.Contains(f.From, path) })
	})
	return m
}

// A reader adds one technology to a method.
type reader struct {
	*cases.Method
	lets    map[string]knowledge.Formula // its own, and those of the technologies above it
	inputs  map[string][]string          // of each let that needs only requirements
	met     map[string]bool              // the lets that have been followed
	testing bool                         // its results have been followed, and now its ranges and conditions are
}

// demand names what a technology's governs measures.
const demand = "demand"

func (r *reader) read(s aggregates.State, name string) {
	var ancestry []knowledge.Technology
	for _, name := range slices.Backward(s.Ancestry(name)) {
		t := knowledge.Find(s, name)
		ancestry = append(ancestry, t)
		for name, value := range t.Field("let").Fields() {
			r.lets[name] = knowledge.Formula{Value: value}
		}
		for name := range t.Field("pick").Fields() {
			delete(r.lets, name)
		}
	}
	r.findInputs()
	t := ancestry[len(ancestry)-1]
	for _, formula := range rules.Expressions(t.Field("pick"), t.Field("refine"), t.Field("evaluate"), events.List(t.Parts()...)) {
		r.follow(knowledge.Formula{Value: formula})
	}
	governs := knowledge.Formula{Value: t.Field("governs")}
	if from, ok := r.inputsOf(governs); ok && len(from) > 1 && len(pathsOf(governs)) > 1 {
		r.addFigure(demand, governs, from)
	}
	r.testing = true
	for _, t := range ancestry {
		for name := range t.Field("within").Fields() {
			r.use(strings.Split(name, "."), knowledge.Formula{})
		}
		for _, formula := range rules.Expressions(t.Field("within"), t.Field("when")) {
			r.follow(knowledge.Formula{Value: formula})
		}
	}
}

// findInputs goes round until no more lets are found to need only requirements. Those in a cycle never are.
func (r *reader) findInputs() {
	for found := true; found; {
		found = false
		for name, formula := range r.lets {
			if _, known := r.inputs[name]; known {
				continue
			}
			if from, ok := r.inputsOf(formula); ok {
				r.inputs[name] = from
				found = true
			}
		}
	}
}

// inputsOf returns the requirements that a formula is worked out from, if it needs nothing else.
func (r *reader) inputsOf(formula knowledge.Formula) (from []string, ok bool) {
	all := map[string]bool{}
	for _, path := range pathsOf(formula) {
		inputs, isLet := r.inputs[path[0]]
		switch {
		case isLet:
			for _, input := range inputs {
				all[input] = true
			}
		case path[0] != context && requirementAt(path) != "":
			all[requirementAt(path)] = true
		case r.lets[path[0]].IsNull() && isSurrounding(path[0]):
		default:
			return nil, false
		}
	}
	return slices.Sorted(maps.Keys(all)), true
}

// follow takes in all that a formula uses.
func (r *reader) follow(formula knowledge.Formula) {
	for _, path := range pathsOf(formula) {
		r.use(path, formula)
	}
}

func (r *reader) use(path []string, in knowledge.Formula) {
	switch requirement := requirementAt(path); {
	case requirement == "":
		r.followLet(path[0])
	case r.testing:
		r.Tested = append(r.Tested, requirement)
	case r.Read[requirement].IsNull():
		r.Read[requirement] = standIn(in, requirement)
	}
}

func (r *reader) followLet(name string) {
	formula, ok := r.lets[name]
	if !ok || r.met[name] {
		return
	}
	r.met[name] = true
	if from := r.inputs[name]; len(from) > 1 {
		r.addFigure(name, formula, from)
		return
	}
	r.follow(formula)
}

func (r *reader) addFigure(name string, formula knowledge.Formula, from []string) {
	if slices.ContainsFunc(r.Figures, func(f cases.Figure) bool { return f.Name == name }) {
		return
	}
	lets := r.lets
	r.Figures = append(r.Figures, cases.Figure{Name: name, From: from, Work: func(requirement func(string) events.Value) events.Value {
		return evaluate(formula, lets, requirement)
	}})
}

// standIn returns the default of a formula that hands a requirement on, such as function.loading.dead ?? 1500. For any other it returns null.
func standIn(formula knowledge.Formula, requirement string) events.Value {
	if slices.ContainsFunc(pathsOf(formula), func(path []string) bool { return requirementAt(path) != requirement }) {
		return events.Value{}
	}
	given := func(v events.Value) events.Value {
		return evaluate(formula, nil, func(string) events.Value { return v })
	}
	for _, probe := range [...]float64{0.00137, 7919.5} { // no rounding, limit or factor leaves both as they are
		if given(events.Number(probe)).Number() != probe {
			return events.Value{}
		}
	}
	return given(events.Value{})
}

// context is the name by which a formula also looks in the wholes above its entity.
const context = "context"

// requirementAt returns the path of the requirement that some names lead to, or "".
func requirementAt(path []string) string {
	if path[0] == context {
		path = path[1:]
	}
	if len(path) != requirementParts || path[0] != events.Function.String() {
		return ""
	}
	return strings.Join(path, ".")
}

// requirementParts are its unit, its component and its name.
const requirementParts = 3

func pathsOf(formula knowledge.Formula) [][]string {
	if formula.Source() == "" {
		return nil
	}
	compiled, err := expression.Compile(formula.Source())
	if err != nil {
		return nil // nor could it have designed anything
	}
	return compiled.Paths()
}

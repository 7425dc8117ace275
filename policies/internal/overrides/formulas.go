package overrides

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// A technology is a definition, read for which of its results have terms in common.
type technology struct {
	knowledge.Technology
	state aggregates.State
}

// An output is one attribute that a technology gives an entity, or a kind of its parts.
type output struct {
	part, path string
	name       string
	formula    knowledge.Formula
}

var (
	// reference matches a formula that only hands a value on, perhaps in another unit.
	reference = regexp.MustCompile(`^\s*(\w+)(?:\.(\w+))?(\.\w+)?(?:\s+as\s+\S+)?\s*$`)
	// term matches the quoted texts, numbers and dotted names of a formula.
	term = regexp.MustCompile(`'[^']*'|"[^"]*"|[\d.]+(?:e[-+]?\d+)?|[\pL_][\pL\w.]*`)
)

// relate reports whether another result followed from the value that an override replaces, and fills in how.
// The part is the kind that holds it, or "".
func (t *technology) relate(o *Override, part string) bool {
	outputs := t.outputs()
	i := slices.IndexFunc(outputs, func(out output) bool { return out.part == part && out.path == o.Slot.Path() })
	formula := outputs[i].formula
	others := slices.Delete(outputs, i, i+1)
	if formula.Source() == "" {
		return t.repeats(others, formula.Value)
	}
	match := reference.FindStringSubmatch(formula.Source())
	if match == nil {
		return false
	}
	name, field := match[1], match[2]
	switch isRow := !t.local("pick", name).IsNull(); {
	case name == events.Design.String() && match[3] != "":
		name += "." + field + match[3]
		o.Name = name
	case !isRow && t.local("let", name).IsNull():
		return false
	case match[3] == "" && isRow == (field != ""):
		o.Name = name
		o.Field = field
	}
	return t.uses(others, func(word string) bool { return word == name || strings.HasPrefix(word, name+".") })
}

// repeats reports whether results are named after a constant, or worked out from the same text or number.
func (t *technology) repeats(outputs []output, constant events.Value) bool {
	named := slices.ContainsFunc(outputs, func(out output) bool { return out.name == constant.Text() })
	return named || t.uses(outputs, func(word string) bool {
		if constant.Kind() == events.KindNumber {
			number, err := strconv.ParseFloat(word, 64)
			return err == nil && expression.Compare(number, constant.Number()) == 0
		}
		return word == "'"+constant.Text()+"'" || word == `"`+constant.Text()+`"`
	})
}

// uses reports whether a term is in the formulas of some outputs, or in the named values that they use.
func (t *technology) uses(outputs []output, wanted func(word string) bool) bool {
	var queue []knowledge.Formula
	for _, out := range outputs {
		queue = append(queue, out.formula)
	}
	followed := map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, word := range term.FindAllString(queue[0].Source(), -1) {
			if wanted(word) {
				return true
			}
			if name, _, _ := strings.Cut(word, "."); !followed[name] {
				followed[name] = true
				queue = append(queue, knowledge.Formula{Value: t.local("let", name)})
			}
		}
	}
	return false
}

// local returns the definition of a named value or a row, in the technology or the nearest above it.
func (t *technology) local(field, name string) events.Value {
	for _, above := range t.state.Ancestry(t.Name) {
		if definition := knowledge.Find(t.state, above).Field(field).Field(name); !definition.IsNull() {
			return definition
		}
	}
	return events.Value{}
}

func (t *technology) outputs() (all []output) {
	add := func(part string, unit events.Unit, components events.Value) {
		for component, attributes := range components.Fields() {
			for name, formula := range attributes.Fields() {
				slot := events.Slot{Unit: unit, Component: component, Name: name}
				all = append(all, output{part, slot.Path(), name, knowledge.Formula{Value: formula}})
			}
		}
	}
	add("", events.Design, t.Field("refine"))
	add("", events.Evaluation, t.Field("evaluate"))
	for _, kind := range t.Parts() {
		part := kind.Field("part").Text()
		add(part, events.Design, kind.Field("refine"))
		add(part, events.Function, kind.Field("require"))
		all = append(all, output{part: part, path: "count", formula: knowledge.Formula{Value: kind.Field("count")}})
	}
	return all
}

// tests returns the formulas by which the technology judges a design.
func (t *technology) tests() []output {
	all := slices.DeleteFunc(t.outputs(), func(out output) bool { return !strings.HasPrefix(out.path, events.Evaluation.String()) })
	for _, condition := range knowledge.Conditions(t.Field("when")) {
		all = append(all, output{formula: condition.Holds})
	}
	return all
}

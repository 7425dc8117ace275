package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/design"
)

// A Rule is a technology as it stood when it was applied.
type Rule struct {
	Number     int           `json:"number"`
	Technology string        `json:"technology"`
	About      string        `json:"about"`
	Learnt     design.Stamp  `json:"learnt"`
	Relearnt   *design.Stamp `json:"relearnt,omitempty"` // if it has changed since
	Clauses    []Clause      `json:"clauses"`
}

// A Clause is one field of a rule, in words.
type Clause struct {
	Heading string   `json:"heading"`
	Lines   []string `json:"lines"`
}

// Anchor returns the id of its place in the page.
func (r *Rule) Anchor() string { return fmt.Sprint("rule-", r.Number) }

// headings go in the order of reading. A field that has none follows under its own name.
var headings = [][2]string{
	{"for", "Applies to"}, {"parent", "A kind of"}, {"within", "Only within"}, {"when", "Only when"}, {"let", "Works out"}, {"pick", "Picks"}, {"refine", "Sets"},
	{"elaborate", "Adds parts"}, {"decompose", "Divides into"}, {"evaluate", "Evaluates"}, {"governs", "Governed by"}, {"each", "For each member"},
	{"shares", "Shares in a group"}, {"source", "Source"},
}

// rule returns a technology as a state has it, the same for all decisions that used that version, or nil.
func (a *auditor) rule(then aggregates.State, technology string) *Rule {
	cell := then.Knowledge(aggregates.KindTechnology, technology)
	if cell == nil {
		return nil
	}
	if i := slices.IndexFunc(a.Rules, func(r *Rule) bool { return r.Technology == technology && r.Learnt.Seq == cell.Origin }); i >= 0 {
		return a.Rules[i]
	}
	definition := cell.Value.Field("definition")
	rule := &Rule{Number: len(a.Rules) + 1, Technology: technology, About: definition.Field("about").Text(), Learnt: design.StampOf(a.h.Timeline(), cell.Origin)}
	if now := a.final.Knowledge(aggregates.KindTechnology, technology); now != nil && !now.Value.Field("definition").Equal(definition) {
		rule.Relearnt = new(design.StampOf(a.h.Timeline(), now.Origin))
	}
	rest := definition.With("about", events.Value{})
	for _, h := range headings {
		if field := rest.Field(h[0]); !field.IsNull() {
			rule.Clauses, rest = append(rule.Clauses, Clause{h[1], clause(h[0], field)}), rest.With(h[0], events.Value{})
		}
	}
	for name, field := range rest.Fields() {
		rule.Clauses = append(rule.Clauses, Clause{name, spelt("", field)})
	}
	a.Rules = append(a.Rules, rule)
	return rule
}

func clause(name string, field events.Value) (texts []string) {
	switch name {
	case "within":
		for path, bounds := range field.Fields() {
			texts = append(texts, path+" "+inRange(bounds))
		}
	case "when":
		for _, condition := range knowledge.Conditions(field) {
			text := inline(condition.Holds.Value)
			if condition.Else != "" {
				text += " (or else: " + condition.Else + ")"
			}
			texts = append(texts, text)
		}
	case "elaborate", "decompose":
		for _, part := range field.Items() {
			texts = append(texts, ofPart(part)...)
		}
	default:
		return spelt("", field)
	}
	return texts
}

// ofPart gives a line to the part itself, and one to each of its place, its requirements and its design.
func ofPart(part events.Value) []string {
	name := inline(part.Field("part"))
	var plain, texts []string
	for field, value := range part.With("part", events.Value{}).Fields() {
		if isNested(value) {
			texts = append(texts, name+", "+field+": "+strings.Join(spelt("", value), "; "))
		} else {
			plain = append(plain, spelt(field, value)...)
		}
	}
	return append([]string{name + ": " + strings.Join(plain, "; ")}, texts...)
}

func isNested(v events.Value) bool {
	return v.Kind() == events.KindRecord && (knowledge.Formula{Value: v}).Source() == ""
}

func inRange(bounds events.Value) string {
	items := bounds.Items()
	if len(items) == 0 {
		return "is " + inline(bounds)
	}
	open := func(v events.Value) bool { return v.IsNull() || v.Text() == "none" }
	switch {
	case len(items) != 2 || slices.ContainsFunc(items, func(v events.Value) bool { return v.Kind() == events.KindText && !open(v) }):
		return "is one of " + inline(bounds)
	case open(items[0]):
		return "is at most " + inline(items[1])
	case open(items[1]):
		return "is at least " + inline(items[0])
	}
	return "is from " + inline(items[0]) + " to " + inline(items[1])
}

// spelt returns a line for each value within v, after its path.
func spelt(path string, v events.Value) (texts []string) {
	if isNested(v) {
		for name, field := range v.Fields() {
			texts = append(texts, spelt(strings.TrimPrefix(path+"."+name, "."), field)...)
		}
		return texts
	}
	if path == "" {
		return []string{inline(v)}
	}
	return []string{path + " = " + inline(v)}
}

func inline(v events.Value) string {
	if source := (knowledge.Formula{Value: v}).Source(); source != "" {
		return source
	}
	switch v.Kind() {
	case events.KindRecord:
		return "{" + strings.Join(spelt("", v), ", ") + "}"
	case events.KindList:
		var words []string
		for _, item := range v.Items() {
			words = append(words, inline(item))
		}
		return strings.Join(words, ", ")
	}
	return v.String()
}

package acts

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/protocols"
	"github.com/pentimento/pentimento/policies/rooms"
)

// A rule reads one part of a definition, and gives it the form that package knowledge expects.
type rule func(l *lesson, what string, n *document.Node) (events.Value, error)

// The language of docs/knowledge.md.
var (
	components = mapOf(mapOf(formula))
	conditions = listOf(shorthand("holds", record(fields{"holds": condition, "else": prose}, "holds")))

	partRule = record(fields{
		"part": word, "count": formula, "classes": wordList, "require": components, "refine": components,
		"relate": mapOf(wordList), "next": word, "place": extentOf(orExpression, 0), "group": oneOf("identical", "similar", "typical", "none"),
		"let": mapOf(formula), "rests_at": formula, "bears_at": formula,
	}, "part")

	linkedRule = checked(hasOneRelation, record(fields{
		"related": word, "related_by": word, "to": wordList, "function": components, "design": components, "constraints": conditions,
	}))

	roleRule = record(fields{
		"role": identifier, "value": word, "object": word, "unique": flag, "optional": flag, "positive": flag,
		"one_of": wordList, "differs_from": word, "path": word, "derived": flag, "aliases": listOf(identifier), "frees": flag,
	}, "role")

	grammar = map[aggregates.Kind]rule{
		aggregates.KindClass: record(fields{
			"is": wordList, "about": prose, "source": prose, "behaviour": prose, "function": components, "design": components,
			"constraints": conditions, "linked": listOf(linkedRule), "examples": listOf(example),
		}),
		aggregates.KindTechnology: record(fields{
			"parent": word, "for": wordList, "about": prose, "source": prose,
			"within": mapOf(allowed), "when": conditions, "let": mapOf(formula),
			"pick":   mapOf(record(fields{"from": formula, "where": listOf(condition), "least": formula, "free": wordList}, "from")),
			"refine": components, "evaluate": components, "elaborate": listOf(partRule), "decompose": listOf(partRule),
			"governs": formula, "each": wordList, "accepts": wordList,
			"shares": mapOf(mapOf(shorthand("take", record(fields{"take": oneOf("greatest", "least"), "from": word, "by": word})))),
		}),
		aggregates.KindCatalogue: catalogue,
		aggregates.KindEvaluator: checked(rooms.CheckCriteria, record(fields{
			"about": prose, "source": prose, "own": formula, "for": wordList, "combine": oneOf(evaluators.Sum, evaluators.Max, evaluators.Stack),
			"let": mapOf(formula), "aspects": mapOf(formula), "whole": formula, "needs": conditions,
			"criteria": listOf(record(fields{
				"aspect": word, "for": wordList, "when": condition, "holds": condition, "else": prose, "weight": formula, "source": prose,
			}, "aspect", "holds", "else")),
		})),
		aggregates.KindView: record(fields{"about": prose, "classes": wordList, "components": listOf(shown), "hide": listOf(shown)}),
		aggregates.KindProtocol: checked(protocols.CheckDefinition, record(fields{
			"about": prose, "source": prose, "counts": listOf(record(fields{"column": word, "of": word}, "column", "of")),
			"objects": listOf(record(fields{
				"name": word, "about": prose, "is": word, "class": wordList, "table": identifier, "shape": wordList, "catalogued": flag, "optional": flag,
				"in": oneOf("function", "design", "evaluation"), "has": listOf(roleRule),
			}, "name")),
		}, "objects")),
	}
)

type fields map[string]rule

// Other spellings of fields.
var synonyms = map[string]string{"behavior": "behaviour", "description": "about", "center": "centre", "attributes": "design"}

func record(known fields, required ...string) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if n.Kind != document.Map && n.Kind != document.Null {
			return events.Value{}, l.in.At(n).Refuse("%s must be a map of fields, not %s", what, n.Kind)
		}
		values := map[string]events.Value{}
		for _, given := range n.Fields {
			name, place := strings.ToLower(form.Word(given.Key)), fault.Place{File: l.in.File, Line: given.Line}
			name = cmp.Or(synonyms[name], name)
			switch _, twice := values[name]; {
			case known[name] == nil:
				return events.Value{}, place.Refuse("%s has no field %q%s", what, given.Key, suggest.Choice(name, slices.Sorted(maps.Keys(known))))
			case twice:
				return events.Value{}, place.Refuse("%s has %s twice: keep one", what, name)
			case given.Value.Kind == document.Null:
				continue
			}
			var err error
			if values[name], err = known[name](l, name, given.Value); err != nil {
				return events.Value{}, place.Wrap(err)
			}
			l.note(name, given.Line)
		}
		for _, name := range required {
			if values[name].IsNull() {
				return events.Value{}, l.in.At(n).Refuse("%s needs %s", what, name)
			}
		}
		return events.Record(values), nil
	}
}

func hasOneRelation(entry events.Value) error {
	if entry.Field("related").IsNull() == entry.Field("related_by").IsNull() {
		return fault.Refuse("an entry of linked needs either related or related_by, with the name of a relation")
	}
	return nil
}

// checked adds a test of the whole to a rule.
func checked(check func(events.Value) error, whole rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		value, err := whole(l, what, n)
		if err != nil {
			return value, err
		}
		return value, l.in.At(n).Wrap(check(value))
	}
}

// shorthand lets a lone value stand for a record with that one field.
func shorthand(name string, whole rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if n.Kind != document.Map {
			n = &document.Node{Kind: document.Map, Line: n.Line, Fields: []document.Field{{Key: name, Line: n.Line, Value: n}}}
		}
		return whole(l, what, n)
	}
}

func mapOf(item rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if n.Kind != document.Map {
			return events.Value{}, l.in.At(n).Refuse("%s must be a map such as {name: ...}, not %s", what, n.Kind)
		}
		values := map[string]events.Value{}
		for _, given := range n.Fields {
			name := form.Word(given.Key)
			err := aggregates.CheckName("a name in "+what, name)
			if err == nil && given.Value.Kind != document.Null {
				values[name], err = item(l, name, given.Value)
			}
			if err != nil {
				return events.Value{}, fault.Place{File: l.in.File, Line: given.Line}.Wrap(err)
			}
		}
		return events.Record(values), nil
	}
}

// listOf takes a lone item for a list of one.
func listOf(item rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		nodes := n.Items
		if n.Kind != document.List {
			nodes = []*document.Node{n}
		}
		values := make([]events.Value, len(nodes))
		for i, node := range nodes {
			var err error
			if values[i], err = item(l, "an item of "+what, node); err != nil {
				return events.Value{}, l.in.At(node).Wrap(err)
			}
		}
		return events.List(values...), nil
	}
}

func prose(_ *lesson, what string, n *document.Node) (events.Value, error) {
	if n.Kind == document.List || n.Kind == document.Map {
		return events.Value{}, fault.Refuse("%s must be text, not %s; text with brackets or a colon needs quotes", what, n.Kind)
	}
	return events.Text(form.Word(n.Text)), checkText(what, n.Text)
}

func word(l *lesson, what string, n *document.Node) (events.Value, error) {
	text, err := prose(l, what, n)
	l.note(text.Text(), n.Line)
	return text, cmp.Or(err, aggregates.CheckName(what, text.Text()))
}

var wordList = listOf(word)

// shown reads what a view shows or hides: a unit, a component, or UNIT.COMPONENT.
func shown(l *lesson, what string, n *document.Node) (events.Value, error) {
	if unit, _, dotted := strings.Cut(n.Text, "."); dotted && aggregates.UnitNamed(unit) == 0 {
		if hint := suggest.Hint(unit, slices.Values([]string{"function", "design", "evaluation"})); hint != "" {
			return events.Value{}, fault.Refuse("there is no unit %q%s", unit, hint)
		}
	}
	return word(l, what, n)
}

// An identifier can name a file, a sheet of a workbook and an IGES table.
var isIdentifier = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)

func identifier(l *lesson, what string, n *document.Node) (events.Value, error) {
	if !isIdentifier.MatchString(n.Text) || what == "table" && len(n.Text) > 31 {
		return events.Value{}, fault.Refuse("%s cannot be %q: use small letters, digits and _, and at most 31 for a table", what, n.Text)
	}
	return word(l, what, n)
}

func flag(_ *lesson, what string, n *document.Node) (events.Value, error) {
	if n.Kind != document.Bool {
		return events.Value{}, fault.Refuse("%s must be true or false, not %q", what, n.Text)
	}
	return events.Bool(n.Bool), nil
}

func oneOf(choices ...string) rule {
	return func(_ *lesson, what string, n *document.Node) (events.Value, error) {
		text := strings.ToLower(form.Word(n.Text))
		if !slices.Contains(choices, text) {
			return events.Value{}, fault.Refuse("%s cannot be %q%s", what, n.Text, suggest.Choice(text, choices))
		}
		return events.Text(text), nil
	}
}

var startsWithPath = regexp.MustCompile(`^(?:function|design|evaluation)\.\w+\.\w`)

func formula(l *lesson, _ string, n *document.Node) (events.Value, error) {
	if n.Kind == document.Text && startsWithPath.MatchString(n.Text) {
		return events.Value{}, fault.Refuse("%q would be plain text: begin an expression with =, or write {text: ...}", n.Text)
	}
	var given literal
	if err := given.Bind(l.in, n); err != nil || given.formula == "" {
		l.files = append(l.files, given.files...)
		return given.value, err
	}
	l.note(given.formula, n.Line)
	return events.Record(map[string]events.Value{knowledge.ExpressionField: events.Text(given.formula)}), nil
}

// condition takes an expression with or without its =, since plain text would mean nothing.
func condition(l *lesson, what string, n *document.Node) (events.Value, error) {
	if n.Kind != document.Text && n.Kind != document.Bool {
		return events.Value{}, fault.Refuse(`%s must be an expression in quotes, such as "= function.loading.span <= 6", not %s`, what, n.Kind)
	}
	return formula(l, what, &document.Node{Kind: document.Text, Line: n.Line, Text: "= " + strings.TrimPrefix(strings.TrimSpace(n.Text), "=")})
}

func allowed(l *lesson, what string, n *document.Node) (events.Value, error) {
	list, err := listOf(formula)(l, what, n)
	items := list.Items()
	switch {
	case err != nil:
		return list, err
	case !knowledge.IsRange(items):
		if len(items) == 0 || slices.ContainsFunc(items, func(v events.Value) bool { return v.Kind() != events.KindText && v.Kind() != events.KindBool }) {
			err = fault.Refuse("%s needs a range such as [3 m, 6 m], with null for an open end, or a list of the texts that are allowed", what)
		}
	case items[0].Kind() != events.KindNumber || items[1].Kind() != events.KindNumber:
	case items[0].Quantity().Dimension != items[1].Quantity().Dimension && !items[0].Quantity().Dimension.IsZero() && !items[1].Quantity().Dimension.IsZero():
		err = fault.Refuse("the ends of %s, %s and %s, differ in dimension: correct a unit", what, items[0], items[1])
	case expression.Compare(items[0].Number(), items[1].Number()) > 0:
		err = fault.Refuse("%s runs from %s down to %s: put the lower end first", what, items[0], items[1])
	}
	return list, err
}

func example(l *lesson, what string, n *document.Node) (events.Value, error) {
	return shorthand("file", formula)(l, what, n)
}

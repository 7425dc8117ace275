package questions

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/design"
)

type listKnowledge struct {
	Kind string `json:"kind" form:"arg" doc:"class, technology, catalogue, evaluator or view"`
	Name string `json:"name" form:"arg" doc:"one definition, to show in full"`
	when
}

// A Learnt is one definition.
type Learnt struct {
	Kind       aggregates.Kind `json:"kind"`
	Name       string          `json:"name"`
	Version    string          `json:"version"`
	Learnt     design.Stamp    `json:"learnt"`
	Definition events.Value    `json:"definition"`
}

// Knowledge is definitions, in the order of learning.
type Knowledge []Learnt

var knowledgeKinds = []string{
	string(aggregates.KindClass), string(aggregates.KindTechnology), string(aggregates.KindCatalogue), string(aggregates.KindEvaluator), string(aggregates.KindView), string(aggregates.KindProtocol),
}

func (q *listKnowledge) ask(ctx context.Context, s *Scope) (Knowledge, error) {
	m, err := s.at(ctx, q.At)
	if err != nil {
		return nil, err
	}
	if q.Kind != "" && !slices.Contains(knowledgeKinds, q.Kind) {
		return nil, fault.Refuse("there is no knowledge of the kind %q%s", q.Kind, suggest.Choice(q.Kind, knowledgeKinds))
	}
	all := Knowledge{}
	for _, kind := range knowledgeKinds {
		for _, cell := range knowledge.InOrderLearnt(m.State, aggregates.Kind(kind)) {
			if (q.Kind == "" || q.Kind == kind) && (q.Name == "" || q.Name == cell.Name) {
				all = append(all, Learnt{
					aggregates.Kind(kind), cell.Name, cell.Value.Field("version").Text(), design.StampOf(m.history.Timeline(), cell.Origin), cell.Value.Field("definition"),
				})
			}
		}
	}
	if q.Name != "" && len(all) == 0 {
		return nil, fault.New(fault.NotFound, "there is no %s %q%s", q.Kind, q.Name, suggest.Hint(q.Name, slices.Values(m.KnownNames(aggregates.Kind(q.Kind)))))
	}
	return all, nil
}

// Text writes one definition in full, or several as their hierarchies.
func (k Knowledge) Text(p *page.Page) {
	switch len(k) {
	case 0:
		p.Linef("Nothing has been learnt.")
	case 1:
		p.Linef("%s %s, learnt by %s", k[0].Kind, k[0].Name, signed(k[0].Learnt))
		p.Indented(func() { writeDefinition(p, k[0].Definition) })
	default:
		for _, kind := range knowledgeKinds {
			if some := slices.DeleteFunc(slices.Clone(k), func(l Learnt) bool { return string(l.Kind) != kind }); len(some) > 0 {
				p.Section(kind, func() { some.writeBeneath(p, "") })
			}
		}
	}
}

// writeBeneath writes each definition under its first parent.
func (k Knowledge) writeBeneath(p *page.Page, parent string) {
	for _, l := range k {
		if cmp.Or(append(knowledge.Texts(l.Definition.Field("is")), l.Definition.Field("parent").Text())...) != parent {
			continue
		}
		line := l.Name
		if about := cmp.Or(l.Definition.Field("about").Text(), l.Definition.Field("behaviour").Text()); about != "" {
			line += ": " + brief(events.Text(about))
		}
		p.Linef("%s", line)
		p.Indented(func() { k.writeBeneath(p, l.Name) })
	}
}

// writeDefinition writes a definition much as it was given.
func writeDefinition(p *page.Page, definition events.Value) {
	for name, field := range definition.Fields() {
		switch text, flat := inline(field); {
		case flat:
			p.Linef("%s: %s", name, text)
		case name == "rows":
			p.Table(rowsAsTable(field.Items()))
		default:
			p.Linef("%s:", name)
			p.Indented(func() {
				if field.Kind() == events.KindRecord {
					writeDefinition(p, field)
					return
				}
				for _, item := range field.Items() {
					text, _ := inline(item)
					p.Linef("- %s", text)
				}
			})
		}
	}
}

// inline writes a value on one line, and says whether it belongs on one.
func inline(v events.Value) (text string, flat bool) {
	if source := (knowledge.Formula{Value: v}).Source(); source != "" {
		return "= " + source, true
	}
	var words []string
	switch v.Kind() {
	case events.KindRecord:
		for name, field := range v.Fields() {
			text, _ := inline(field)
			words = append(words, name+": "+text)
		}
		return "{" + strings.Join(words, ", ") + "}", false
	case events.KindList:
		flat = true
		for _, item := range v.Items() {
			text, short := inline(item)
			words, flat = append(words, text), flat && short
		}
		return "[" + strings.Join(words, ", ") + "]", flat
	}
	return fmt.Sprint(v), true
}

func rowsAsTable(rows []events.Value) [][]string {
	columns := map[string]bool{}
	for _, row := range rows {
		for name := range row.Fields() {
			columns[name] = true
		}
	}
	delete(columns, "name")
	table := [][]string{append([]string{"name"}, slices.Sorted(maps.Keys(columns))...)}
	for _, row := range rows {
		var cells []string
		for _, name := range table[0] {
			cells = append(cells, orNothing(row.Field(name)))
		}
		table = append(table, cells)
	}
	return table
}

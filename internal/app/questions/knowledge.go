package questions

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/design"
)

type listKnowledge struct {
	Kind string `json:"kind" form:"arg" doc:"class, technology, catalogue, evaluator or view"`
	Name string `json:"name" form:"arg" doc:"one definition, to show in full"`
	ask.When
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

func (q *listKnowledge) answer(ctx context.Context, s *ask.Scope) (Knowledge, error) {
	m, err := s.At(ctx, q.At)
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
					aggregates.Kind(kind), cell.Name, cell.Value.Field("version").Text(), design.StampOf(m.History.Timeline(), cell.Origin), cell.Value.Field("definition"),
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
		p.Linef("%s %s, learnt by %s", k[0].Kind, k[0].Name, words.Signed(k[0].Learnt))
		p.Indented(func() { words.WriteDefinition(p, k[0].Definition) })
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
			line += ": " + words.Brief(events.Text(about))
		}
		p.Linef("%s", line)
		p.Indented(func() { k.writeBeneath(p, l.Name) })
	}
}

package panels

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/stale"
)

type profile struct {
	ask.Subject
	Path        string `json:"path" doc:"a value or a component whose story is told, in place of the entity's"`
	Alternative string `json:"alternative" doc:"answer as if this alternative were committed, if the entity has it"`
}

// A Profile is what show, why, stale and log tell of an entity. To be absent from a state is no error here.
type Profile struct {
	design.Label
	Exists      bool   `json:"exists"`
	Alternative string `json:"alternative,omitempty"` // that is supposed

	Detail      *design.Detail          `json:"detail,omitempty" doc:"with its three units left empty: their values are in attributes"`
	Attributes  [][]Attribute           `json:"attributes" doc:"of each of the detail's components"`
	Story       *rationale.Story        `json:"story,omitempty" doc:"with the entities of acts and the values of alternatives left empty; absent if there has never been such an entity or path"`
	Definitions map[string]string       `json:"definitions"` // of the story's rules, as text
	Stale       questions.Stale         `json:"stale"`       // its own, and the commitments that it depends on
	Acts        []Deed                  `json:"acts"`        // the latest that were about it, newest first
	EarlierActs int                     `json:"earlier_acts"`
	Labels      map[string]design.Label `json:"labels"`
}

// An Attribute is a named value of a component.
type Attribute struct {
	Name      string       `json:"name"`
	Value     events.Value `json:"value"`
	Inherited bool         `json:"inherited,omitempty"`
}

// A Deed is an act in a few words.
type Deed struct {
	design.Stamp
	Act  string `json:"act"`
	Gist string `json:"gist"`
	Why  string `json:"why"`
}

func (q *profile) answer(ctx context.Context, s *ask.Scope) (*Profile, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	answer := &Profile{
		Label: design.Label{ID: q.Entity}, Attributes: [][]Attribute{}, Definitions: map[string]string{},
		Stale: questions.Stale{}, Acts: []Deed{}, Labels: map[string]design.Label{},
	}
	e, err := ask.FindEver(m.State, q.Entity)
	if err != nil {
		return answer, unlessAbsent(err)
	}
	supposed, _ := e.Find(aggregates.Address{Name: q.Alternative}) // at this act it may not have been proposed yet
	answer.Label = design.LabelOf(e)
	answer.Exists = e.Exists()
	answer.Alternative = supposed.Name()
	if e.Exists() && q.Path == "" {
		answer.describe(m, m.Detail(m.History.Timeline(), e, supposed))
	}
	story, err := rationale.Why(ctx, m.History, m.Design, e, q.Path, supposed)
	if err != nil {
		return answer, unlessAbsent(err)
	}
	answer.tell(m, story)
	entries, err := s.Stale(ctx, m.History, m.State)
	if err != nil {
		return nil, err
	}
	answer.Stale = append(answer.Stale, slices.DeleteFunc(entries, func(entry stale.Entry) bool {
		if entry.Entity == e.ID() && (q.Path == "" || entry.Path != "" && strings.HasPrefix(q.Path+".", entry.Path+".")) {
			return false
		}
		return entry.Kind != stale.Commitment || !slices.ContainsFunc(story.Alternatives, func(a rationale.Alternative) bool {
			return a.Entity == entry.Entity && a.Key == entry.Key
		})
	})...)
	if q.Path != "" {
		return answer, nil
	}
	return answer, answer.listActs(ctx, m, e)
}

func unlessAbsent(err error) error {
	if fault.CodeOf(err) == fault.NotFound {
		return nil
	}
	return err
}

func (p *Profile) label(m *ask.Moment, ids ...string) {
	for _, id := range ids {
		p.Labels[id] = design.LabelOf(m.Entity(id))
	}
}

func (p *Profile) describe(m *ask.Moment, detail design.Detail) {
	detail.Function = design.Unit{}
	detail.Design = design.Unit{}
	detail.Evaluation = map[string]design.Unit{}
	p.Detail = &detail
	for _, c := range detail.Components {
		attributes := []Attribute{}
		for _, cell := range c.Cells {
			if !aggregates.IsShape(&cell.Slot, aggregates.ShapeCells) {
				attributes = append(attributes, Attribute{cell.Name, cell.Value, cell.Source == aggregates.Inherited})
			}
		}
		p.Attributes = append(p.Attributes, attributes)
	}
	for _, ids := range slices.Concat([][]string{detail.PartOf, detail.Parts}, slices.Collect(maps.Values(detail.Relations)), slices.Collect(maps.Values(detail.RelatedBy))) {
		p.label(m, ids...)
	}
}

// tell takes a story, less what is bulky and explains nothing: tables of results, and all else that its acts touched.
func (p *Profile) tell(m *ask.Moment, story *rationale.Story) {
	p.Story = story
	p.Label = story.Entity
	story.Evaluations = slices.DeleteFunc(story.Evaluations, func(g rationale.Ground) bool { return isTabular(g.Path, g.Value) })
	for i := range story.Alternatives {
		story.Alternatives[i].Values = map[string]events.Value{}
		p.label(m, story.Alternatives[i].Entity)
	}
	for _, steps := range [][]rationale.Step{story.Acts, story.Earlier} {
		for i := range steps {
			steps[i].Entities = []string{}
		}
	}
	for _, ground := range slices.Concat(story.Requirements, story.Evaluations) {
		p.label(m, ground.Entity)
	}
	for _, rule := range story.Rules {
		var text strings.Builder
		words.WriteDefinition(page.New(&text), rule.Definition)
		p.Definitions[rule.Technology] = text.String()
	}
}

// isTabular reports whether a value is a table of results.
func isTabular(path string, v events.Value) bool {
	return strings.HasPrefix(path, "evaluation.") && v.IsMatrix()
}

func (p *Profile) listActs(ctx context.Context, m *ask.Moment, e *aggregates.Entity) error {
	const most = 20
	seqs, err := projections.Acts(ctx, m.History, e)
	if err != nil {
		return err
	}
	p.EarlierActs = max(0, len(seqs)-most)
	// An import is slow to read again, and its gist would be of the whole file.
	steps := slices.Concat(p.Story.Acts, p.Story.Earlier)
	unread := []uint64{}
	for _, seq := range seqs[p.EarlierActs:] {
		if i := slices.IndexFunc(steps, func(s rationale.Step) bool { return s.Seq == seq && actkind.Of(s.Act).Imports }); i >= 0 {
			p.Acts = append(p.Acts, deedOf(&steps[i]))
		} else {
			unread = append(unread, seq)
		}
	}
	err = m.History.Acts(ctx, unread, func(act *events.Act) error {
		p.Acts = append(p.Acts, Deed{design.StampOf(m.History.Timeline(), act.Seq), act.Kind, words.Gist(act), act.Why})
		return nil
	})
	slices.SortFunc(p.Acts, func(a, b Deed) int { return cmp.Compare(b.Seq, a.Seq) })
	return err
}

func deedOf(step *rationale.Step) Deed {
	return Deed{words.StampOf(&step.Summary), step.Act, words.StepGist(step), step.Why}
}

// Text tells the story.
func (p *Profile) Text(out *page.Page) {
	if p.Story == nil {
		out.Linef("There is no such thing in this state.")
		return
	}
	questions.Story{Story: p.Story}.Text(out)
}

package questions

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/rationale"
)

type why struct {
	ask.Subject
	Path string `json:"path" form:"arg" about:"path" doc:"a value or a component, such as design.plate.depth"`
	ask.Supposing
	All bool `json:"all" doc:"tell the whole story after the short answer; JSON always has it"`
}

// A Story tells how a value or an entity came to be.
type Story struct {
	*rationale.Story
	all bool
}

func (q *why) answer(ctx context.Context, s *ask.Scope) (Story, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return Story{}, err
	}
	e, err := ask.FindEver(m.State, q.Entity)
	if err != nil {
		return Story{}, err
	}
	supposed, err := q.Supposed(e)
	if err != nil {
		return Story{}, err
	}
	picked, _ := design.Beneath(m.Facets(e, supposed), q.Path)
	warnIfPartial(s, e, picked)
	story, err := rationale.Why(ctx, m.History, m.Design, e, q.Path, supposed)
	return Story{story, q.All}, err
}

// Text gives the short answer, and then the rest if that was asked for.
func (s Story) Text(p *page.Page) {
	p.Linef("%s", words.Called(s.Entity))
	switch {
	case s.Path != "" && s.Value.IsNull():
		p.Linef("has no %s now", s.Path)
	case s.Path != "":
		p.Linef("%s is %s", s.Path, words.Brief(s.Value))
	}
	if !s.Current {
		p.Linef("This is not in the current design.")
	}
	words.WriteShort(p, s.Story)
	if s.all {
		s.writeRest(p)
		return
	}
	s.writeChoices(p)
	p.Gap()
	p.Linef("Add --all for the whole story.")
}

func (s Story) writeChoices(p *page.Page) {
	const mostChoices, mostRivals = 3, 4
	choices := s.Short.Choices
	for _, c := range choices[:min(mostChoices, len(choices))] {
		shown := OptionsOf(append([]rationale.Alternative{c.Chosen}, c.Over[:min(mostRivals, len(c.Over))]...), nil)
		p.Section(shown.question(), func() {
			p.Table(shown.standings())
			if len(c.Over) > mostRivals {
				p.Linef("and %d more", len(c.Over)-mostRivals)
			}
		})
	}
	if len(choices) > mostChoices {
		p.Gap()
		p.Linef("It follows from %s above these.", page.Count(len(choices)-mostChoices, "more decision"))
	}
}

func (s Story) writeRest(p *page.Page) {
	words.WriteSteps(p, "What made it so", s.Credited())
	words.WriteRules(p, s.Story)
	words.WriteGrounds(p, fmt.Sprintf("Required at the time (act %d)", s.Settled), s.Requirements)
	for _, rivals := range OptionsOf(s.Alternatives, nil).byDecision() {
		p.Section(rivals.question(), func() { p.Table(rivals.standings()) })
	}
	words.WriteGrounds(p, fmt.Sprintf("Evaluations known at the time (act %d)", s.Settled), s.Evaluations)
	words.WriteSteps(p, "Earlier, and since replaced", s.Earlier)
}

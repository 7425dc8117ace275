package questions

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/rationale"
)

type why struct {
	ask.Subject
	Path string `json:"path" form:"arg" about:"path" doc:"a value or a component, such as design.plate.depth"`
	ask.Supposing
}

// A Story tells how a value or an entity came to be.
type Story struct{ *rationale.Story }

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
	story, err := rationale.Why(ctx, m.History, m.Design, e, q.Path, supposed)
	return Story{story}, err
}

// Text tells the story.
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
	words.WriteSteps(p, "What made it so", s.Acts)
	words.WriteRules(p, s.Story)
	words.WriteGrounds(p, fmt.Sprintf("Required at the time (act %d)", s.Settled), s.Requirements)
	for _, rivals := range OptionsOf(s.Alternatives, nil).byDecision() {
		p.Section(rivals.question(), func() { p.Table(rivals.standings()) })
	}
	words.WriteGrounds(p, fmt.Sprintf("Evaluations known at the time (act %d)", s.Settled), s.Evaluations)
	words.WriteSteps(p, "Earlier, and since replaced", s.Earlier)
}

package questions

import (
	"context"
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/rationale"
)

type why struct {
	subject
	Path string `json:"path" form:"arg" about:"path" doc:"a value or a component, such as design.plate.depth"`
	supposing
}

// A Story tells how a value or an entity came to be.
type Story struct{ *rationale.Story }

func (q *why) ask(ctx context.Context, s *Scope) (Story, error) {
	m, err := s.at(ctx, q.At)
	if err != nil {
		return Story{}, err
	}
	e, err := findEver(m.State, q.Entity)
	if err != nil {
		return Story{}, err
	}
	supposed, err := q.supposed(e)
	if err != nil {
		return Story{}, err
	}
	story, err := rationale.Why(ctx, m.history, m.Design, e, q.Path, supposed)
	return Story{story}, err
}

// Text tells the story.
func (s Story) Text(p *page.Page) {
	p.Linef("%s", called(s.Entity))
	switch {
	case s.Path != "" && s.Value.IsNull():
		p.Linef("has no %s now", s.Path)
	case s.Path != "":
		p.Linef("%s is %s", s.Path, brief(s.Value))
	}
	if !s.Current {
		p.Linef("This is not in the current design.")
	}
	writeSteps(p, "What made it so", s.Acts)
	s.writeRules(p)
	writeGrounds(p, fmt.Sprintf("Required at the time (act %d)", s.Settled), s.Requirements)
	for _, rivals := range optionsOf(s.Alternatives, nil).byDecision() {
		p.Section(rivals.question(), func() { p.Table(rivals.standings()) })
	}
	writeGrounds(p, fmt.Sprintf("Evaluations known at the time (act %d)", s.Settled), s.Evaluations)
	writeSteps(p, "Earlier, and since replaced", s.Earlier)
}

func (s Story) writeRules(p *page.Page) {
	if s.Case != nil {
		p.Gap()
		p.Linef("Adapted from the case %s/%s, committed there by act %d.", s.Case.Project, s.Case.Entity, s.Case.Seq)
	}
	if s.Inherited {
		p.Gap()
		p.Linef("It is handed down by a class.")
	}
	if s.Formula != "" {
		p.Section("Derived", func() { p.Linef("= %s", s.Formula) })
	}
	for _, rule := range s.Rules {
		heading := fmt.Sprintf("Technology %s, as learnt by %s", rule.Technology, signed(rule.Learnt))
		if rule.Relearnt {
			heading += "; it has changed since"
		}
		p.Section(heading, func() { writeDefinition(p, rule.Definition) })
	}
	var rows [][]string
	for _, read := range s.Read {
		now := ""
		if !read.Now.Equal(read.Value) {
			now = "NOW " + orNothing(read.Now)
		}
		rows = append(rows, []string{read.Entity, read.Path, brief(read.Value), now})
	}
	if rows != nil {
		p.Section("It rests on", func() { p.Table(rows) })
	}
}

func writeSteps(p *page.Page, heading string, steps []rationale.Step) {
	const mostChanges = 8
	if len(steps) == 0 {
		return
	}
	p.Section(heading, func() {
		for _, step := range steps {
			deed := step.Act
			if len(step.Roles) > 0 {
				deed = strings.Join(step.Roles, ", ") + " (" + step.Act + ")"
			}
			p.Linef("%s: %s", signed(stampOf(&step.Summary)), deed)
			p.Indented(func() {
				p.Quote(step.Why)
				writeChanges(p, step.Changes, mostChanges)
			})
		}
	})
}

func writeGrounds(p *page.Page, heading string, grounds []rationale.Ground) {
	if len(grounds) == 0 {
		return
	}
	var rows [][]string
	for _, g := range grounds {
		if g.Since == nil && strings.HasPrefix(g.Path, "evaluation.") && isTable(g.Value) {
			continue
		}
		since := ""
		switch {
		case g.Since == nil:
		case g.Since.Stamp == nil:
			since = "since dropped"
		default:
			since = fmt.Sprintf("NOW %s, by act %d, %s", brief(g.Since.Value), g.Since.Seq, g.Since.Author)
		}
		rows = append(rows, []string{g.Entity, g.Alternative, g.Path, brief(g.Value), fmt.Sprintf("act %d, %s", g.Seq, g.Author), since})
	}
	p.Section(heading, func() { p.Table(rows) })
}

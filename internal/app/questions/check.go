package questions

import (
	"cmp"
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/checks"
)

type check struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	ask.When
}

// Findings are what is wrong with the current design.
type Findings []checks.Finding

func (q *check) answer(ctx context.Context, s *ask.Scope) (Findings, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	among, err := m.Beneath(q.Entity)
	findings := Findings{}
	waiting := Findings{}
	for _, e := range m.Members() {
		if among(e.ID()) && ctx.Err() == nil {
			report := checks.Of(m.State, e)
			findings = append(findings, report.Findings...)
			waiting = append(waiting, report.Waiting...)
		}
	}
	const mostTold = 3
	for _, f := range waiting[:min(mostTold, len(waiting))] {
		s.Warn(fmt.Sprintf("%s is not checked: %s", f.Subject(), f.Message))
	}
	if len(waiting) > mostTold {
		s.Warn(fmt.Sprintf("%d more are not checked", len(waiting)-mostTold))
	}
	return findings, cmp.Or(err, ctx.Err())
}

// Text lists the findings.
func (f Findings) Text(p *page.Page) {
	if len(f) == 0 {
		p.Linef("No requirement is unmet, and no constraint is broken.")
	}
	var rows [][]string
	for _, finding := range f {
		rows = append(rows, []string{finding.Entity, finding.Subject(), finding.Message})
	}
	p.Table(rows)
}

// Err makes the command fail if there are any.
func (f Findings) Err() error {
	if len(f) == 0 {
		return nil
	}
	return fault.Refuse("the design fails %s", page.Count(len(f), "check"))
}

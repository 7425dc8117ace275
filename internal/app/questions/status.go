package questions

import (
	"context"
	"fmt"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections/views"
)

type status struct {
	ask.When
	Discipline string `json:"discipline" doc:"only the decisions of this discipline, and the requirements that it has set or sees"`
}

// A Status counts the findings of a state.
type Status struct {
	Held      int `json:"held"` // requirements, constraints and verdicts of evaluations, as the next two
	Failed    int `json:"failed"`
	Unchecked int `json:"unchecked"`
	Stale     int `json:"stale"`

	UncheckedDecisions int `json:"unchecked_decisions,omitempty" doc:"those that rest on no recorded value"`

	standing int
}

func (q *status) answer(ctx context.Context, s *ask.Scope) (*Status, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	if err := m.NeedViews(q.Discipline); err != nil {
		return nil, err
	}
	ledger, err := s.Ledger(ctx, m.History, m.Seq())
	if err != nil {
		return nil, err
	}
	count := ledger.Count
	if q.Discipline != "" {
		count = q.counter(m, ledger)
	}
	return &Status{
		Held:               count(findings.Check, checks.Held),
		Failed:             count(findings.Check, checks.Failed),
		Unchecked:          count(findings.Check, checks.Unchecked),
		Stale:              count(findings.Decision, checks.Failed),
		UncheckedDecisions: count(findings.Decision, checks.Unchecked),
		standing:           count(findings.Decision, checks.Held),
	}, nil
}

// counter counts the findings that are the discipline's affair.
func (q *status) counter(m *ask.Moment, ledger findings.Ledger) func(findings.Kind, checks.Verdict) int {
	view := views.Of(m.History.Timeline(), m.State, q.Discipline)
	return func(kind findings.Kind, verdict checks.Verdict) (n int) {
		for _, f := range ledger.Select(kind, verdict) {
			if f.Discipline == q.Discipline || kind == findings.Check && view.Sees(m.Entity(f.Entity)) {
				n++
			}
		}
		return n
	}
}

// Text gives the counts, and says where to look for more.
func (s *Status) Text(p *page.Page) {
	where := func(command string, amiss int) string {
		if amiss == 0 {
			return ""
		}
		return "see replay " + command
	}
	p.Table([][]string{
		{"Requirements", fmt.Sprintf("%d held, %d failed, %d unchecked", s.Held, s.Failed, s.Unchecked), where("check --strict", s.Failed+s.Unchecked)},
		{"Decisions", fmt.Sprintf("%d held, %d stale, %d unchecked", s.standing, s.Stale, s.UncheckedDecisions), where("stale", s.Stale+s.UncheckedDecisions)},
	})
}

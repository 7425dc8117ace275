package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/stale"
)

type listStale struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	ask.When
	Discipline string `json:"discipline" doc:"only what this discipline decided"`
}

// Stale is what rests on values that are no longer so.
type Stale []stale.Entry

// maxForecasts bounds the entries of one answer that are run again to see what they would give.
const maxForecasts = 200

func withForecasts(s Stale, state aggregates.State) Stale {
	for i := range s[:min(maxForecasts, len(s))] {
		if entry := &s[i]; entry.Kind == stale.Commitment && entry.Technology != "" && entry.Applies {
			entry.Would = technology.Forecast(state, entry.Entity, entry.Key)
		}
	}
	return s
}

// Decisions are what is stale, and a count of the rest. As JSON they are the list of what is stale.
type Decisions struct {
	Stale   Stale
	summary string
}

func (q *listStale) answer(ctx context.Context, s *ask.Scope) (*Decisions, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	among, err := m.Beneath(q.Entity)
	if err := cmp.Or(err, m.NeedViews(q.Discipline)); err != nil {
		return nil, err
	}
	wanted := func(id, discipline string) bool {
		return among(id) && (q.Discipline == "" || discipline == q.Discipline)
	}
	if q.Entity+q.Discipline == "" {
		wanted = nil
	}
	return judgeDecisions(ctx, s, m.History, m.State, wanted)
}

// judgeDecisions takes those that are wanted, or all if that is nil.
func judgeDecisions(ctx context.Context, s *ask.Scope, h *engine.History, state aggregates.State, wanted func(id, discipline string) bool) (*Decisions, error) {
	ledger, err := s.Ledger(ctx, h, state.Seq())
	if err != nil {
		return nil, err
	}
	entries, err := ledger.Stale(ctx, h, state)
	if err != nil {
		return nil, err
	}
	if wanted != nil {
		entries = slices.DeleteFunc(entries, func(entry stale.Entry) bool { return !wanted(entry.Entity, entry.Discipline) })
	}
	return &Decisions{withForecasts(entries, state), SumUpDecisions(ledger, wanted)}, nil
}

// SumUpDecisions says how many of the wanted decisions are stale, have held and are unchecked. If wanted is nil it takes all.
func SumUpDecisions(ledger findings.Ledger, wanted func(id, discipline string) bool) string {
	selected := func(verdict checks.Verdict) []*findings.Finding {
		return slices.DeleteFunc(ledger.Select(findings.Decision, verdict), func(f *findings.Finding) bool {
			return wanted != nil && !wanted(f.Entity, f.Discipline)
		})
	}
	count := func(verdict checks.Verdict) int {
		if wanted == nil {
			return ledger.Count(findings.Decision, verdict) // which lists none
		}
		return len(selected(verdict))
	}
	opening := "Nothing is stale."
	if failed := count(checks.Failed); failed > 0 {
		opening = fmt.Sprintf("%d stale,", failed)
	}
	var unchecked []string
	for _, f := range selected(checks.Unchecked) {
		unchecked = append(unchecked, f.Message+" of "+f.Entity)
	}
	closing := "none is unchecked"
	if len(unchecked) > 0 {
		closing = fmt.Sprintf("%d could not be checked, for want of any value to rest on: %s", len(unchecked), page.Some(unchecked, 2))
	}
	return fmt.Sprintf("%s %d held, and %s.", opening, count(checks.Held), closing)
}

// MarshalJSON writes what is stale.
func (d *Decisions) MarshalJSON() ([]byte, error) { return ask.Marshal(d.Stale) }

// Text lists what is stale, and counts the rest.
func (d *Decisions) Text(p *page.Page) {
	d.Stale.Text(p)
	p.Gap()
	p.Linef("%s", d.summary)
}

// Text lists the entries, those that say the same of several entities as one.
func (s Stale) Text(p *page.Page) {
	var bodies []string
	entities := map[string][]string{}
	for i := range s {
		var body strings.Builder
		words.WriteStale(page.New(&body), &s[i])
		if entities[body.String()] == nil {
			bodies = append(bodies, body.String())
		}
		entities[body.String()] = append(entities[body.String()], words.Called(design.Label{ID: s[i].Entity, Name: s[i].Name}))
	}
	for _, body := range bodies {
		p.Section(page.Some(entities[body], 1), func() {
			for line := range strings.Lines(body) {
				p.Linef("%s", strings.TrimSuffix(line, "\n"))
			}
		})
	}
}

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
	Stale     Stale
	held      int
	unchecked []string // each a choice and its entity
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
	if q.Entity+q.Discipline == "" {
		return judgeDecisions(ctx, s, m.History, m.State, nil)
	}
	wanted := func(id, discipline string) bool {
		return among(id) && (q.Discipline == "" || discipline == q.Discipline)
	}
	return judgeDecisions(ctx, s, m.History, m.State, wanted)
}

// judgeDecisions takes those that are wanted, or all if that is nil.
func judgeDecisions(ctx context.Context, s *ask.Scope, h *engine.History, state aggregates.State, wanted func(id, discipline string) bool) (*Decisions, error) {
	ledger, err := s.Ledger(ctx, h, state.Seq())
	if err != nil {
		return nil, err
	}
	d := new(Decisions)
	if wanted == nil {
		d.held = ledger.Count(findings.Decision, checks.Held)
		wanted = func(_, _ string) bool { return true }
	} else {
		d.held = len(slices.DeleteFunc(ledger.Select(findings.Decision, checks.Held), func(f *findings.Finding) bool { return !wanted(f.Entity, f.Discipline) }))
	}
	for _, f := range ledger.Select(findings.Decision, checks.Unchecked) {
		if wanted(f.Entity, f.Discipline) {
			d.unchecked = append(d.unchecked, f.Message+" of "+f.Entity)
		}
	}
	entries, err := s.Stale(ctx, h, state)
	entries = slices.DeleteFunc(entries, func(entry stale.Entry) bool { return !wanted(entry.Entity, entry.Discipline) })
	d.Stale = withForecasts(entries, state)
	return d, err
}

// MarshalJSON writes what is stale.
func (d *Decisions) MarshalJSON() ([]byte, error) { return ask.Marshal(d.Stale) }

// Text lists what is stale, and counts the rest.
func (d *Decisions) Text(p *page.Page) {
	d.Stale.Text(p)
	p.Gap()
	closing := fmt.Sprintf("%d stale, %d held, and ", len(d.Stale), d.held)
	if len(d.Stale) == 0 {
		closing = fmt.Sprintf("Nothing is stale. %d held, and ", d.held)
	}
	if len(d.unchecked) == 0 {
		p.Linef("%snone is unchecked.", closing)
		return
	}
	p.Linef("%s%d could not be checked, for want of any value to rest on: %s.", closing, len(d.unchecked), page.Some(d.unchecked, 2))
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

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
	stale     Stale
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
	wanted := func(id, discipline string) bool {
		return among(id) && (q.Discipline == "" || discipline == q.Discipline)
	}
	return judgeDecisions(ctx, s, m.History, m.State, wanted)
}

func judgeDecisions(ctx context.Context, s *ask.Scope, h *engine.History, state aggregates.State, wanted func(id, discipline string) bool) (*Decisions, error) {
	ledger, err := s.Ledger(ctx, h, state.Seq())
	if err != nil {
		return nil, err
	}
	d := new(Decisions)
	for _, f := range ledger.Select(findings.Decision, checks.Held, checks.Unchecked) {
		switch {
		case !wanted(f.Entity, f.Discipline):
		case f.Verdict == checks.Held:
			d.held++
		default:
			d.unchecked = append(d.unchecked, f.Message+" of "+f.Entity)
		}
	}
	entries, err := s.Stale(ctx, h, state)
	entries = slices.DeleteFunc(entries, func(entry stale.Entry) bool { return !wanted(entry.Entity, entry.Discipline) })
	d.stale = withForecasts(entries, state)
	return d, err
}

// MarshalJSON writes what is stale.
func (d *Decisions) MarshalJSON() ([]byte, error) { return ask.Marshal(d.stale) }

// Text lists what is stale, and counts the rest.
func (d *Decisions) Text(p *page.Page) {
	d.stale.Text(p)
	p.Gap()
	closing := fmt.Sprintf("%d stale, %d held, and ", len(d.stale), d.held)
	if len(d.stale) == 0 {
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

package questions

import (
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/technology"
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

func (q *listStale) answer(ctx context.Context, s *ask.Scope) (Stale, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	if err := s.CheckViews(m, q.Discipline); err != nil {
		return nil, err
	}
	among, err := m.Beneath(q.Entity)
	entries := slices.DeleteFunc(s.Stale(m.History, m.State), func(entry stale.Entry) bool {
		return !among(entry.Entity) || q.Discipline != "" && entry.Discipline != q.Discipline
	})
	return withForecasts(entries, m.State), err
}

// Text lists the entries, those that say the same of several entities as one.
func (s Stale) Text(p *page.Page) {
	if len(s) == 0 {
		p.Linef("Nothing is stale.")
	}
	var bodies []string
	entities := map[string][]string{}
	for i := range s {
		var body strings.Builder
		words.WriteStale(page.New(&body), &s[i])
		if entities[body.String()] == nil {
			bodies = append(bodies, body.String())
		}
		entities[body.String()] = append(entities[body.String()], s[i].Entity)
	}
	for _, body := range bodies {
		p.Section(page.Some(entities[body], 1), func() {
			for line := range strings.Lines(body) {
				p.Linef("%s", strings.TrimSuffix(line, "\n"))
			}
		})
	}
}

package questions

import (
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
)

type listStale struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	when
	Discipline string `json:"discipline" doc:"only what this discipline decided"`
}

// Stale is what rests on values that are no longer so.
type Stale []stale.Entry

func finder(h *engine.History) stale.Finder {
	return stale.Finder{Timeline: h.Timeline(), Objection: technology.Objection}
}

// StaleCaused returns what the way from one state of a history to another has made stale.
func StaleCaused(h *engine.History, before, after aggregates.State) Stale {
	return finder(h).Caused(before, after)
}

func (s *Scope) stale(h *engine.History, state aggregates.State) Stale {
	return finder(h).Among(state, s.Memory.staleIndex(s.Project.Name()).Suspects(state))
}

// maxForecasts bounds the entries of one answer that are run again to see what they would give.
const maxForecasts = 200

func (s Stale) withForecasts(state aggregates.State) Stale {
	for i := range s[:min(maxForecasts, len(s))] {
		if entry := &s[i]; entry.Kind == stale.Commitment && entry.Technology != "" && entry.Applies {
			entry.Would = technology.Forecast(state, entry.Entity, entry.Key)
		}
	}
	return s
}

func (q *listStale) ask(ctx context.Context, s *Scope) (Stale, error) {
	m, err := s.at(ctx, q.At)
	if err != nil {
		return nil, err
	}
	if err := s.checkViews(m, q.Discipline); err != nil {
		return nil, err
	}
	among, err := m.beneath(q.Entity)
	return slices.DeleteFunc(s.stale(m.history, m.State), func(entry stale.Entry) bool {
		return !among(entry.Entity) || q.Discipline != "" && entry.Discipline != q.Discipline
	}).withForecasts(m.State), err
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
		writeStale(page.New(&body), &s[i])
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

func writeStale(p *page.Page, entry *stale.Entry) {
	const mostChanges = 6
	switch entry.Kind {
	case stale.Commitment:
		p.Linef("%s, committed by %s, is stale", entry.Alternative, signed(entry.Stamp))
	case stale.Evaluation:
		p.Linef("%s, recorded by %s, is stale", strings.TrimSpace(entry.Path+" "+entry.Alternative), signed(entry.Stamp))
	case stale.Option:
		p.Linef("%s has become possible; it was ruled out by act %d: %s", entry.Alternative, entry.Seq, entry.Reason)
	}
	var rows [][]string
	for _, c := range entry.Changed[:min(mostChanges, len(entry.Changed))] {
		what, how := entry.Words(&c, orNothing)
		rows = append(rows, []string{what, how, signed(c.By)})
	}
	p.Indented(func() {
		if p.Table(rows); len(entry.Changed) > mostChanges {
			p.Linef("and %d more", len(entry.Changed)-mostChanges)
		}
	})
	if !entry.Applies {
		p.Linef("It no longer applies: %s.", entry.Reason)
	} else if entry.Kind == stale.Commitment && entry.Technology != "" {
		p.Linef("It still applies.")
		writeForecast(p, entry)
	}
	if len(entry.Possible) > 0 {
		p.Linef("Ruled out then, and possible now: %s.", strings.Join(entry.Possible, ", "))
	}
}

// writeForecast leaves out the requirements that are only handed on, unless there is nothing else.
func writeForecast(p *page.Page, entry *stale.Entry) {
	const most = 12
	would := slices.DeleteFunc(slices.Clone(entry.Would), func(r aggregates.Remark) bool {
		return strings.HasPrefix(r.What, "function.") || strings.HasPrefix(r.What, "evaluation.")
	})
	if len(would) == 0 {
		would = entry.Would
	}
	if len(would) == 0 {
		return
	}
	var rows [][]string
	for _, r := range would[:min(most, len(would))] {
		if r.Outcome == technology.Withdrawn {
			r.Detail = "withdrawn: " + r.Detail
		}
		rows = append(rows, []string{strings.TrimPrefix(r.Entity, entry.Entity), r.What, r.Detail})
	}
	p.Linef("Revisiting would change:")
	p.Indented(func() {
		if p.Table(rows); len(entry.Would) > len(rows) {
			p.Linef("and %d more", len(entry.Would)-len(rows))
		}
	})
}

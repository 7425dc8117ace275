package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/cases"
)

type findCases struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"the entity that needs a design"`
	ask.When
	Class      []string `json:"class" doc:"only cases of these classes, or of their subclasses"`
	Function   []string `json:"function" doc:"only cases that had all these function components to meet"`
	Component  []string `json:"component" doc:"only cases that hold these design components or classes of part, at any depth"`
	Technology []string `json:"technology" doc:"only cases that use these technologies or their children, at any depth"`
	Exclude    []string `json:"exclude" doc:"no cases that use these technologies or their children"`
	From       []string `json:"from" doc:"only cases of these projects"`
	Limit      int      `json:"limit" doc:"how many; 10 by default, and at most 1,000"`
}

// The number of cases in an answer.
const (
	usualCases = 10
	maxCases   = 1000
)

// A Recalled is a case that may serve.
type Recalled struct {
	cases.Match
	Design   []string `json:"design"` // its committed alternatives
	Warnings []string `json:"warnings"`
}

// Cases are ranked, the best first.
type Cases []Recalled

func (q *findCases) answer(ctx context.Context, s *ask.Scope) (Cases, error) {
	if q.Limit > maxCases {
		return nil, fault.Refuse("limit is at most %d: narrow the search instead", maxCases)
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	// Other projects may know other names.
	s.DoubtSpelling("class", m.KnownNames(aggregates.KindClass), q.Class...)
	s.DoubtSpelling("technology", m.KnownNames(aggregates.KindTechnology), slices.Concat(q.Technology, q.Exclude)...)
	query := &cases.Query{
		Limit: cmp.Or(q.Limit, usualCases), Project: s.Project.Name(), State: m.State,
		Classes: q.Class, Functions: q.Function, Components: q.Component, Technologies: q.Technology, Excluded: q.Exclude,
	}
	if q.Entity != "" {
		e, err := m.Find(q.Entity)
		if err != nil {
			return nil, err
		}
		query.Entity = e.ID()
	}
	if q.From != nil {
		query.Projects = slices.Compact(slices.Sorted(slices.Values(q.From)))
	} else if query.Projects, err = s.Projects(ctx); err != nil {
		return nil, err
	}
	for _, project := range query.Projects {
		h, err := s.History(ctx, project)
		if err == nil {
			err = s.Memory.Cases().Update(ctx, project, h)
		}
		if err != nil {
			return nil, err
		}
	}
	answer := Cases{}
	for _, match := range s.Memory.Cases().Rank(query) {
		// Another question may have brought the cases further than this one had read.
		h, err := s.History(ctx, match.Project)
		if err != nil {
			return nil, err
		}
		recalled, err := recall(ctx, h, match)
		if err != nil {
			return nil, err
		}
		answer = append(answer, recalled)
	}
	return answer, nil
}

func recall(ctx context.Context, h projections.History, match cases.Match) (Recalled, error) {
	if err := match.Trace(ctx, h); err != nil {
		return Recalled{}, err
	}
	state, err := match.State(ctx, h)
	if err != nil {
		return Recalled{}, err
	}
	warnings, err := match.Warnings(ctx, h)
	return Recalled{match, match.Design(state), warnings}, err
}

// Text lists the cases, each with the reasons for its score.
func (c Cases) Text(p *page.Page) {
	if len(c) == 0 {
		p.Linef("No case fits.")
	}
	for _, r := range c {
		heading := fmt.Sprintf("%.2f  %s/%s", r.Score, r.Project, r.Entity)
		if r.Until != 0 || r.Branch != "" {
			heading += fmt.Sprintf("@%d", r.At)
		}
		if len(r.Tags) == 1 {
			heading += " (" + r.Tags[0] + ")"
		} else if len(r.Tags) > 1 {
			heading += fmt.Sprintf(" (%s +%d)", r.Tags[0], len(r.Tags)-1)
		}
		if len(r.Design) > 0 {
			heading += " = " + strings.Join(r.Design, ", ")
		}
		p.Section(heading, func() {
			p.Table(words.FactorRows(r.Factors))
			for _, warning := range r.Warnings {
				p.Linef("! %s", warning)
			}
		})
	}
}

package questions

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/projections/design"
)

type check struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only this entity and its parts"`
	ask.When
	All    bool `json:"all" doc:"list every requirement, also those that have held or are unchecked"`
	Strict bool `json:"strict" doc:"also list what is unchecked, and fail if there is any"`
}

// A Finding is the verdict on one requirement, constraint or evaluation.
type Finding struct {
	checks.Finding
	Name       string         `json:"name"` // of what is checked
	EntityName string         `json:"entity_name,omitempty"`
	Verdict    checks.Verdict `json:"verdict" doc:"held, failed or unchecked"`
	Since      design.Cause   `json:"since"`
}

// Findings are those that were asked for, and a count of all. As JSON they are the list alone.
type Findings struct {
	list   []Finding
	counts map[checks.Verdict]int
	strict bool
}

func (q *check) answer(ctx context.Context, s *ask.Scope) (*Findings, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	among, err := m.Beneath(q.Entity)
	if err != nil {
		return nil, err
	}
	ledger, err := s.Ledger(ctx, m.History, m.Seq())
	if err != nil {
		return nil, err
	}
	answer := &Findings{list: []Finding{}, counts: map[checks.Verdict]int{}, strict: q.Strict}
	var listed, passedOver []*findings.Finding
	for _, f := range ledger.Select(findings.Check, checks.Held, checks.Failed, checks.Unchecked) {
		if !among(f.Entity) {
			continue
		}
		answer.counts[f.Verdict]++
		switch {
		case q.All || f.Verdict == checks.Failed || f.Verdict == checks.Unchecked && q.Strict:
			listed = append(listed, f)
		case f.Verdict == checks.Unchecked:
			passedOver = append(passedOver, f)
		}
	}
	warnOfUnchecked(s, passedOver)
	causes, err := findings.Causes(ctx, m.History, listed)
	for _, f := range listed {
		found := f.Check().Finding(f.Message)
		answer.list = append(answer.list, Finding{found, found.Subject(), m.Entity(f.Entity).Name(), f.Verdict, causes[f.Since]})
	}
	slices.SortStableFunc(answer.list, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Entity, b.Entity), cmp.Compare(slices.Index(kindsInOrder, a.Kind), slices.Index(kindsInOrder, b.Kind)))
	})
	return answer, err
}

var kindsInOrder = []checks.Kind{checks.Requirement, checks.Evaluation, checks.Constraint}

// warnOfUnchecked also reaches those who ask for JSON, which has no closing sentence.
func warnOfUnchecked(s *ask.Scope, unchecked []*findings.Finding) {
	const mostTold = 3
	for _, f := range unchecked[:min(mostTold, len(unchecked))] {
		s.Warn(fmt.Sprintf("%s is not checked: %s", f.Check().Finding("").Subject(), f.Message))
	}
	if len(unchecked) > mostTold {
		s.Warn(fmt.Sprintf("%d more are not checked", len(unchecked)-mostTold))
	}
}

// MarshalJSON writes the list.
func (f *Findings) MarshalJSON() ([]byte, error) { return ask.Marshal(f.list) }

// Text lists the findings, and counts all that there are.
func (f *Findings) Text(p *page.Page) {
	var rows [][]string
	for _, finding := range f.list {
		since := "since " + words.By(finding.Since.Stamp)
		if finding.Since.Why != "" {
			since += fmt.Sprintf(": “%.200s”", finding.Since.Why)
		}
		entity := words.Called(design.Label{ID: finding.Entity, Name: finding.EntityName})
		rows = append(rows, []string{string(finding.Verdict), entity, finding.Name, finding.Message, since})
	}
	p.Table(rows)
	p.Gap()
	held, failed, unchecked := f.counts[checks.Held], f.counts[checks.Failed], f.counts[checks.Unchecked]
	switch {
	case held+failed+unchecked == 0:
		p.Linef("No requirement is unmet, and no constraint is broken: there are none to check.")
	case failed+unchecked == 0:
		p.Linef("No requirement is unmet, and no constraint is broken. %d held, and none is unchecked.", held)
	case unchecked == 0:
		p.Linef("%d held, %d failed, and none is unchecked.", held, failed)
	default:
		p.Linef("%d held, %d failed, and %d could not be checked.", held, failed, unchecked)
	}
}

// Err makes the command fail if any check has, or is unchecked where that was not to be.
func (f *Findings) Err() error {
	switch failed, unchecked := f.counts[checks.Failed], f.counts[checks.Unchecked]; {
	case failed > 0:
		return fault.Refuse("the design fails %s", page.Count(failed, "check"))
	case unchecked > 0 && f.strict:
		return fault.Refuse("%s could not be made", page.Count(unchecked, "check"))
	}
	return nil
}

package words

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// WriteShort writes the short answer of a story: who made it so, when and why.
func WriteShort(p *page.Page, s *rationale.Story) {
	step := s.Step(s.Short.Act)
	if step == nil {
		return
	}
	p.Gap()
	brief := *step
	if len(step.Credits) > 0 && !slices.ContainsFunc(step.Changes, func(c diff.Change) bool { return !c.Before.IsNull() }) {
		brief.Changes = nil // first values say no more than the credit does
	}
	brief.Roles = chiefRoles(step)
	writeStep(p, &brief)
	if step.Why == "" && !LacksReason(step.Act, step.Why) { // or that has said so
		p.Indented(func() { p.Linef(noReason) })
	}
	for _, seq := range [...]uint64{s.Short.Merged, s.Short.Later} {
		if other := s.Step(seq); other != nil {
			p.Linef("Then %s: %s", SignedAct(&other.Summary), deedWords(&other.Summary, chiefRoles(other)))
			p.Indented(func() { WriteReason(p, other.Act, other.Why) })
		}
	}
	writeReuse(p, s)
}

// chiefRoles keeps what an act did to the thing itself, and to the nearest decision above it.
func chiefRoles(step *rationale.Step) []string {
	nearest := slices.IndexFunc(step.Credits, func(c rationale.Credit) bool { return c.Entity != "" })
	if nearest < 0 {
		return step.Roles
	}
	return step.Roles[:nearest+1]
}

func writeReuse(p *page.Page, s *rationale.Story) {
	r := s.Reuse
	if r == nil {
		return
	}
	heading := fmt.Sprintf("Adapted from the case %s/%s, committed there by act %d.", r.Case.Project, r.Case.Entity, r.Case.Seq)
	if s.Case == nil {
		heading = fmt.Sprintf("This did not come from the case %s/%s, which act %d reused.", r.Case.Project, r.Case.Entity, r.Act.Seq)
	}
	var rows [][]string
	for _, name := range slices.Backward(r.Kept) {
		rows = append(rows, []string{"from the case", name})
	}
	for _, left := range r.LeftOut {
		rows = append(rows, []string{left.Outcome, left.What, left.Detail})
	}
	for _, name := range slices.Backward(r.Afresh) {
		rows = append(rows, []string{"designed afresh", name})
	}
	p.Section(heading, func() { p.Table(rows) })
}

// Spread tells how an act went through a group.
func Spread(s *timeline.Spread) string {
	groups := "group " + s.Group
	if len(s.Further) > 0 {
		groups = "groups " + s.Group + ", " + page.Some(s.Further, 3)
	}
	return fmt.Sprintf("made on %s, and through the %s also on %s", s.From, groups, page.Some(s.To, 6))
}

// Reason returns what stands beside an alternative: its reason, and what has been overruled.
func Reason(a *rationale.Alternative) string {
	reason := a.Reason
	if a.GivenUp != nil && a.Status == aggregates.RuledOut {
		ended := *a.GivenUp
		ended.Ended.Why = cmp.Or(a.Reason, ended.Ended.Why)
		reason = ended.String()
	}
	if a.Overruled != "" {
		reason += " [overruled: " + a.Overruled + "]"
	}
	return reason
}

package impact

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/checks"
)

// compareVerdicts adds the requirements that now fail, and the decisions that have gone stale.
func (c *comparison) compareVerdicts() {
	for _, id := range c.after.Verdicts.Differing(c.before.Verdicts) {
		owner := ownership.DisciplineOf(c.timeline, c.after.State, c.after.Entity(id))
		for _, f := range c.newlyFailed(id, findings.Check) {
			i := Impact{Kind: Requirement, Entity: id, By: c.changedAmong(f), Discipline: cmp.Or(owner, f.Discipline), Since: f.Since, Finding: f}
			if f.Discipline != i.Discipline {
				i.AskedBy = f.Discipline
			}
			c.Impacts = append(c.Impacts, i)
		}
		for _, f := range c.newlyFailed(id, findings.Decision) {
			c.Impacts = append(c.Impacts, Impact{Kind: Stale, Entity: id, By: cmp.Or(f.By, id), Discipline: cmp.Or(f.Discipline, owner), Since: f.Since, Finding: f})
		}
	}
}

func (c *comparison) newlyFailed(id string, kind findings.Kind) (failed []*findings.Finding) {
	for _, f := range c.after.Verdicts.Of(id, kind) {
		if f.Verdict == checks.Failed && !hasFailed(c.before.Verdicts.Find(f.Key)) {
			failed = append(failed, f)
		}
	}
	return failed
}

func hasFailed(f *findings.Finding) bool { return f != nil && f.Verdict == checks.Failed }

// changedAmong returns the entity that a finding's cause was about: its own if it can be, or else one that it has read.
func (c *comparison) changedAmong(f *findings.Finding) string {
	for _, id := range slices.Concat([]string{f.Entity}, f.EntitiesRead()) {
		for seq := range c.after.Entity(id).Acts() {
			if seq == f.Since && id != "" {
				return id
			}
		}
	}
	return f.Entity
}

package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/rationale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// WriteRules tells where the subject of a story came from: a class, a formula or a technology, and what that read.
func WriteRules(p *page.Page, s *rationale.Story) {
	if s.Inherited {
		p.Gap()
		p.Linef("It is handed down by a class.")
	}
	if s.Formula != "" {
		p.Section("Derived", func() { p.Linef("= %s", s.Formula) })
	}
	for _, rule := range s.Rules {
		heading := fmt.Sprintf("Technology %s, as learnt by %s", rule.Technology, Signed(rule.Learnt))
		if rule.Relearnt {
			heading += "; it has changed since"
		}
		p.Section(heading, func() { WriteDefinition(p, rule.Definition) })
	}
	var rows [][]string
	for _, read := range s.Read {
		then, now := Brief(read.Value), ""
		if !read.Now.Equal(read.Value) {
			then, now = change.Pair(read.Value, read.Now, OrNothing)
			now = "NOW " + now
		}
		rows = append(rows, []string{read.Entity, read.Path, then, now})
	}
	if rows != nil {
		p.Section("It rests on", func() { p.Table(rows) })
	}
}

// WriteSteps writes the acts of a story under a heading, or nothing if there are none.
func WriteSteps(p *page.Page, heading string, steps []rationale.Step) {
	if len(steps) == 0 {
		return
	}
	p.Section(heading, func() {
		for i := range steps {
			writeStep(p, &steps[i])
		}
	})
}

func writeStep(p *page.Page, step *rationale.Step) {
	const mostChanges = 8
	p.Linef("%s: %s", SignedAct(&step.Summary), deedWords(&step.Summary, step.Roles))
	p.Indented(func() {
		WriteReason(p, step.Act, step.Why)
		if step.Spread != nil {
			p.Linef("%s", Spread(step.Spread))
		}
		switch {
		case step.OnlyMerges():
		case slices.ContainsFunc(step.Changes, func(c diff.Change) bool { return c.Path == components.WithdrawnPath && c.After.Bool() }):
			p.Linef("has left its file, and stays for the sake of people's work on it")
		default:
			WriteChanges(p, step.Changes, mostChanges)
		}
	})
}

func deedWords(act *timeline.Summary, roles []string) string {
	kind := act.Act + Codes(act.Revision, act.Status)
	if len(roles) == 0 {
		return kind
	}
	return strings.Join(roles, ", ") + " (" + kind + ")"
}

// WriteGrounds writes what was known when a thing was settled, and what has become of it since.
func WriteGrounds(p *page.Page, heading string, grounds []rationale.Ground) {
	if len(grounds) == 0 {
		return
	}
	var rows [][]string
	for _, g := range grounds {
		if g.Since == nil && strings.HasPrefix(g.Path, "evaluation.") && isTable(g.Value) {
			continue
		}
		then, since := Brief(g.Value), ""
		switch {
		case g.Since == nil:
		case g.Since.Stamp == nil:
			since = "since dropped"
		default:
			var now string
			then, now = change.Pair(g.Value, g.Since.Value, Brief)
			since = fmt.Sprintf("NOW %s, by %s", now, By(*g.Since.Stamp))
		}
		rows = append(rows, []string{g.Entity, g.Alternative, g.Path, then, By(g.Stamp), since})
	}
	p.Section(heading, func() { p.Table(rows) })
}

// StepGist says in a few words what a step did to its entity.
func StepGist(step *rationale.Step) string {
	deeds := slices.Clone(step.Roles)
	for i := range step.Changes {
		if step.Changes[i].Words != "" {
			deeds = append(deeds, step.Changes[i].Words)
		}
	}
	if len(deeds) == 0 {
		return "changed " + page.Count(len(step.Changes), "value")
	}
	return page.Some(deeds, 3)
}

package changereport

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/projections/timeline"
)

// head says which states are compared, and which issues of the models those hold.
func (r *Report) head(scope *Scope, sources []string) {
	t := r.compared.timeline
	r.Title = title(t, scope)
	r.period = "From " + dated(t, r.From) + " to " + dated(t, r.To)
	if scope.Source != "" {
		r.period += ". Only the model " + scope.Source
	}
	for _, source := range sources {
		was, is := issueIn(t, scope.Before, source), issueIn(t, scope.After, source)
		if was.Seq != is.Seq {
			r.Models = append(r.Models, fmt.Sprintf("%s: %s → %s", source, issueWords(&was), issueWords(&is)))
		}
		if was.Seq != 0 && is.Seq != 0 && !scope.Before.Alignment(source).Equal(scope.After.Alignment(source)) {
			r.Notes = append(r.Notes, fmt.Sprintf("The model %s was realigned, which moves all that is in it.", source))
		}
	}
	switch gained, lost := t.Apart(r.To, r.From); {
	case lost > 0 && gained == 0:
		r.Notes = append(r.Notes, "This report runs backwards, from a later state to an earlier one.")
	case lost > 0:
		r.Notes = append(r.Notes, "The two states are on different branches. Work that only the first has shows as undone.")
	}
}

func title(t *timeline.Timeline, scope *Scope) string {
	was, _ := t.Issue(scope.Before.Seq())
	is, _ := t.Issue(scope.After.Seq())
	areNumbers := scope.From == fmt.Sprint(was.Seq) && scope.To == fmt.Sprint(is.Seq)
	switch {
	case was.Seq == 0 || was.Source != is.Source:
	case was.Revision != "" && is.Revision != "":
		return fmt.Sprintf("%s %s → %s", is.Source, was.Revision, is.Revision)
	case areNumbers && day(t, was.Seq) != day(t, is.Seq):
		return fmt.Sprintf("%s %s → %s", is.Source, cmp.Or(was.Revision, day(t, was.Seq)), cmp.Or(is.Revision, day(t, is.Seq)))
	}
	return stateName(t, scope.Before.Seq(), scope.From) + " → " + stateName(t, scope.After.Seq(), scope.To)
}

func stateName(t *timeline.Timeline, seq uint64, ref string) string {
	_, isTag := t.Tags()[ref]
	_, isBranch := t.Head(ref)
	issue, _ := t.Issue(seq)
	switch {
	case isTag:
		return ref
	case issue.Revision != "":
		return issue.Source + " " + issue.Revision
	case isBranch:
		return ref
	case seq == 0:
		return "nothing"
	}
	return fmt.Sprint("act ", seq)
}

func dated(t *timeline.Timeline, seq uint64) string {
	if seq == 0 {
		return "the empty project"
	}
	return fmt.Sprintf("%s (act %d)", day(t, seq), seq)
}

func day(t *timeline.Timeline, seq uint64) string { return t.Date(seq).Format(time.DateOnly) }

// issueIn returns the issue of a source that a state holds, or the zero Issue. After a revert that is not the last one.
func issueIn(t *timeline.Timeline, s aggregates.State, source string) timeline.Issue {
	file := s.SourceFile(source)
	for issue := range t.Issues(s.Seq()) {
		if issue.Source == source && !file.IsNull() && issue.Digest == file.File().Digest {
			return issue
		}
	}
	return timeline.Issue{}
}

func issueWords(issue *timeline.Issue) string {
	if issue.Seq == 0 {
		return "not issued"
	}
	words := cmp.Or(issue.Revision, fmt.Sprintf("%s of act %d", issue.File, issue.Seq))
	if issue.Status != "" {
		words += " (" + issue.Status + ")"
	}
	return words
}

// A tally is how many elements have changed in one way.
type tally struct {
	Count int
	Words string
}

var tallyWords = map[kind]string{openings: "with changed openings", retyped: "of another type", rehoused: "listed elsewhere", properties: "with changed properties"}

func tallies(lines []*ElementLine) (all []tally) {
	for _, k := range kinds {
		t := tally{Words: cmp.Or(tallyWords[k], string(k))}
		for _, line := range lines {
			if line.is(k) {
				t.Count++
			}
		}
		if t.Count > 0 {
			all = append(all, t)
		}
	}
	return all
}

func summary(lines []*ElementLine) string {
	if len(lines) == 0 {
		return "Nothing has changed in any element."
	}
	var parts []string
	for _, t := range tallies(lines) {
		parts = append(parts, fmt.Sprintf("%d %s", t.Count, t.Words))
	}
	return fmt.Sprintf("%s changed: %s.", page.Count(len(lines), "element"), strings.Join(parts, ", "))
}

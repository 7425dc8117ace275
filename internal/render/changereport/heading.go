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
	r.period = "From " + dated(t, r.From) + " to " + dated(t, r.To)
	if scope.Source != "" {
		r.period += ". Only the model " + scope.Source
	}
	var reissued [][2]timeline.Issue
	for _, source := range sources {
		was, is := issueIn(t, scope.Before, source), issueIn(t, scope.After, source)
		if was.Seq != is.Seq {
			reissued = append(reissued, [2]timeline.Issue{was, is})
			r.Models = append(r.Models, fmt.Sprintf("%s: %s → %s", source, issueWords(&was), issueWords(&is)))
		}
		if was.Seq != 0 && is.Seq != 0 && !scope.Before.Alignment(source).Equal(scope.After.Alignment(source)) {
			r.Notes = append(r.Notes, fmt.Sprintf("The model %s was realigned, which moves all that is in it.", source))
		}
	}
	r.Title = title(t, scope, reissued)
	switch gained, lost := t.Apart(r.To, r.From); {
	case lost > 0 && gained == 0:
		r.Notes = append(r.Notes, "This report runs backwards, from a later state to an earlier one.")
	case lost > 0:
		r.Notes = append(r.Notes, "The two states are on different branches. Work that only the first has shows as undone.")
	}
}

// title names the states as they were asked for or, where those were acts, by the one model that was issued again or by their dates.
func title(t *timeline.Timeline, scope *Scope, reissued [][2]timeline.Issue) string {
	from, to := scope.Before.Seq(), scope.After.Seq()
	was, is := givenName(t, from, scope.From), givenName(t, to, scope.To)
	first, _ := t.Issue(from)
	last, _ := t.Issue(to)
	if was+is == "" && len(reissued) == 1 && reissued[0][1].Seq == to {
		first = reissued[0][0]
	}
	isOneModel := first.Revision != "" && last.Revision != "" && first.Source == last.Source
	switch {
	case isOneModel && (was+is == "" || scope.From == first.Ref() && scope.To == last.Ref()):
		return fmt.Sprintf("%s %s → %s", last.Source, first.Revision, last.Revision)
	case from == 0 && to > 0:
		return "nothing → " + cmp.Or(is, day(t, to))
	case from > 0 && to > 0 && day(t, from) != day(t, to):
		return cmp.Or(was, day(t, from)) + " → " + cmp.Or(is, day(t, to))
	}
	return cmp.Or(was, fmt.Sprint("act ", from)) + " → " + cmp.Or(is, fmt.Sprint("act ", to))
}

// givenName returns the tag, branch or revision that a ref is, or "".
func givenName(t *timeline.Timeline, seq uint64, ref string) string {
	_, isTag := t.Tags()[ref]
	_, isBranch := t.Head(ref)
	if isTag || isBranch {
		return ref
	}
	if issue, _ := t.Issue(seq); issue.Revision != "" && issue.Ref() == ref {
		return issue.Source + " " + issue.Revision
	}
	return ""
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
	all := tallies(lines)
	if len(all) == 1 {
		return page.Count(len(lines), "element") + " " + all[0].Words + "."
	}
	var parts []string
	for _, t := range all {
		parts = append(parts, fmt.Sprintf("%d %s", t.Count, t.Words))
	}
	return fmt.Sprintf("%s changed: %s.", page.Count(len(lines), "element"), strings.Join(parts, ", "))
}

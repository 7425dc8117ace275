package timeline

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// RevisionMark stands between the source and the code in a reference such as structure@P03.
const RevisionMark = "@"

// An Issue is an import of a source's file.
type Issue struct {
	Seq   uint64
	Since uint64 // the issue that brought this very file, which is an earlier one if the source had it already

	Source           string
	Revision, Status string // "" if none was given
	Why              string
	File             string // its name
	Digest           events.Digest
	Recorded         time.Time // by the engine's clock, to the millisecond
}

// Ref returns the issue's name as a reference, or "" if it has no revision code.
func (i *Issue) Ref() string {
	if i.Revision == "" {
		return ""
	}
	return i.Source + RevisionMark + i.Revision
}

// IssueOf returns the issue that an act is, if it is one. An import of results alone is none.
func IssueOf(act *events.Act) (issue Issue, ok bool) {
	if !actkind.Of(act.Kind).Imports {
		return issue, false
	}
	for i := range act.Facts {
		switch fact := &act.Facts[i]; {
		case fact.Slot.Aspect == events.AspectSource && fact.Source == "":
			file := fact.Value.File()
			issue = Issue{Seq: act.Seq, Since: cmp.Or(fact.Origin, act.Seq), Source: fact.Slot.Name, Why: act.Why, File: file.Name, Digest: file.Digest}
		case fact.Slot.Aspect == events.AspectIssue:
			issue.Revision = fact.Value.Field("revision").Text()
			issue.Status = fact.Value.Field("status").Text()
		}
	}
	issue.Recorded = recordedOf(act)
	return issue, issue.Seq != 0
}

func recordedOf(act *events.Act) time.Time { return time.UnixMilli(act.Recorded.UnixMilli()).UTC() }

func (t *Timeline) noteIssue(act *events.Act) {
	if issue, ok := IssueOf(act); ok {
		t.issues = append(t.issues, issue)
	} else if issue, ok := t.repeatedBy(act); ok {
		issue.Seq = act.Seq
		issue.Why = act.Why
		issue.Recorded = recordedOf(act)
		t.issues = append(t.issues, issue)
	}
	if act.Kind != actkind.Pick {
		return
	}
	if picked, ok := t.Issue(Summarize(act).Of); ok {
		t.picks = append(t.picks, join{act.Seq, picked.Seq})
	}
}

// repeatedBy returns the issue whose file an import of the first release brought again. Such an act was stored with nothing in it,
// so that is known only if its discipline had one source, and nothing has taken that to another file since.
func (t *Timeline) repeatedBy(act *events.Act) (last Issue, ok bool) {
	if !actkind.Of(act.Kind).Imports || len(act.Facts)+len(act.Entities) > 0 {
		return last, false
	}
	for issue := range t.Issues(act.Seq) {
		switch {
		case t.Signature(issue.Seq).Discipline != act.Discipline:
		case !ok:
			last, ok = issue, true
		case issue.Source != last.Source:
			return last, false
		}
	}
	for seq := range t.Lineage(act.Seq) {
		kind := t.Signature(seq).Kind
		if seq <= last.Seq || actkind.Of(kind).Merges || kind == actkind.Backtrack {
			return last, ok && seq == last.Seq
		}
		if other, _ := t.Issue(seq); other.Source == last.Source {
			break
		}
	}
	return last, false
}

// Issue returns the issue that the act of a number is, if it is one.
func (t *Timeline) Issue(seq uint64) (Issue, bool) {
	i, ok := slices.BinarySearchFunc(t.issues, seq, func(issue Issue, seq uint64) int { return cmp.Compare(issue.Seq, seq) })
	if !ok {
		return Issue{}, false
	}
	return t.issues[i], true
}

// Issues yields, newest first, the issues that have led to an act: on its own branch, through merges, or by being picked.
// One that has been reverted is still among them.
func (t *Timeline) Issues(head uint64) iter.Seq[Issue] {
	return func(yield func(Issue) bool) {
		issues, picks := t.issues, t.picks
		isPicked := map[uint64]bool{}
		// passTo yields the issues from a number on that count, and reports whether there is more to do.
		passTo := func(seq uint64) bool {
			for ; len(picks) > 0 && picks[len(picks)-1].seq >= seq; picks = picks[:len(picks)-1] {
				if pick := picks[len(picks)-1]; pick.seq == seq {
					isPicked[pick.merged] = true
				}
			}
			for ; len(issues) > 0 && issues[len(issues)-1].Seq >= seq; issues = issues[:len(issues)-1] {
				issue := issues[len(issues)-1]
				if (issue.Seq == seq || isPicked[issue.Seq]) && !yield(issue) {
					return false
				}
			}
			return len(issues) > 0
		}
		for seq := range t.Ancestry(head) {
			if !passTo(seq) {
				return
			}
		}
		passTo(0)
	}
}

// MayHaveIssuedAfter reports whether an act after a given one may have added to the [Timeline.Issues] of some branch.
func (t *Timeline) MayHaveIssuedAfter(seq uint64) bool {
	hasLater := func(joins []join) bool { return len(joins) > 0 && joins[len(joins)-1].seq > seq }
	return len(t.issues) > 0 && t.issues[len(t.issues)-1].Seq > seq || hasLater(t.joins) || hasLater(t.picks)
}

// Revisions returns, oldest first and once each, the references that name issues on any branch.
func (t *Timeline) Revisions() (refs []string) {
	isListed := map[string]bool{"": true}
	for i := range t.issues {
		if ref := t.issues[i].Ref(); !isListed[ref] {
			isListed[ref] = true
			refs = append(refs, ref)
		}
	}
	return refs
}

// resolveRevision never gives a fixed point: the code may be used again, or a tag be given that name.
func (t *Timeline) resolveRevision(ref string, head uint64) (Point, error) {
	at := func(issue Issue) (Point, error) {
		return Point{Seq: issue.Seq, Branch: t.Signature(issue.Seq).Branch}, nil
	}
	for issue := range t.Issues(head) {
		if issue.Ref() == ref {
			return at(issue)
		}
	}
	for _, issue := range slices.Backward(t.issues) {
		if issue.Ref() == ref {
			return at(issue)
		}
	}
	return Point{}, t.noSuchRevision(ref)
}

func (t *Timeline) noSuchRevision(ref string) error {
	const mostListed = 30
	source, code := splitRef(ref)
	var sources, codes []string
	for i := range t.issues {
		sources = append(sources, t.issues[i].Source)
	}
	for _, known := range t.Revisions() {
		if of, code := splitRef(known); of == source {
			codes = append(codes, code)
		}
	}
	slices.Sort(sources)
	sources = slices.Compact(sources)
	switch {
	case !slices.Contains(sources, source):
		return fault.New(fault.NotFound, "%q is no tag or branch, and there is no source %q%s", ref, source, suggest.Choice(source, sources))
	case len(codes) == 0:
		return fault.New(fault.NotFound, "the source %q has no revision %q: none of its issues has a code, so name one by its act, which replay models lists", source, code)
	case len(codes) > mostListed:
		codes = append([]string{"…"}, codes[len(codes)-mostListed:]...)
	}
	return fault.New(fault.NotFound, "the source %q has no revision %q: it has %s", source, code, strings.Join(codes, ", "))
}

// splitRef splits at the last mark, since a source's name may hold one and a code may not.
func splitRef(ref string) (source, code string) {
	i := strings.LastIndex(ref, RevisionMark)
	return ref[:i], ref[i+len(RevisionMark):]
}

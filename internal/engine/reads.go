package engine

import (
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections/timeline"
)

// reads are what a script has learnt of a history that later acts could change. The past cannot change, and so is not among them.
// A nil *reads records nothing.
type reads struct {
	last     uint64 // the act that the script follows
	branches []*branchReads
	names    []string // references, whether or not they meant anything
	ids      idFinder
	issues   bool   // any other import, merge or pick is a change
	all      bool   // any other act is a change
	check    func() // see [aggregates.ReadSet]
}

// branchReads are what was read of the latest state of one branch. Reads through a draft are kept apart from others,
// since to compare two states counts as reading all of them unless they have one set.
type branchReads struct {
	branch        string
	drafts, other aggregates.ReadSet
}

func (r *reads) of(branch string) *branchReads {
	for _, b := range r.branches {
		if b.branch == branch {
			return b
		}
	}
	b := &branchReads{branch: branch}
	b.drafts.Check = r.check
	b.other.Check = r.check
	r.branches = append(r.branches, b)
	return b
}

// watchBase records what is read of the state on which an act of a branch is decided.
func (r *reads) watchBase(s aggregates.State, branch string) aggregates.State {
	if r == nil {
		return s
	}
	return s.WithReadSet(&r.of(branch).drafts)
}

// watch records what is read of any other state, unless that is of the past.
func (r *reads) watch(s aggregates.State, t *timeline.Timeline) aggregates.State {
	if r == nil || s.Seq() == 0 {
		return s
	}
	branch := t.Signature(s.Seq()).Branch
	if head, _ := t.Head(branch); s.Seq() <= r.last && s.Seq() != head {
		return s
	}
	return s.WithReadSet(&r.of(branch).other)
}

func (r *reads) addName(name string) {
	if r != nil && !r.all && name != "" {
		r.names = append(r.names, name)
	}
}

// addAct records that the script names an act. If that is one of its own, it depends on the numbers that they get.
func (r *reads) addAct(seq uint64) {
	if r != nil && seq > r.last {
		r.all = true
	}
}

func (r *reads) addIssues() {
	if r != nil {
		r.issues = true
	}
}

func (r *reads) addRef(ref, branch string, found timeline.Point) {
	if strings.Contains(ref, timeline.RevisionMark) {
		r.addIssues()
	}
	r.addAct(found.Seq)
	r.addName(ref)
	if !found.Fixed && (ref == "" || ref != found.Branch) { // the head of the branch, or a date on it
		r.addName(branch)
	}
}

// differ reports whether any of them may read differently in one history and in another that holds it.
func (r *reads) differ(ctx context.Context, from, to *History) bool {
	if from.head == to.head {
		return false
	}
	nameDiffers := func(name string) bool {
		was, errWas := from.resolve(name, "")
		is, errIs := to.resolve(name, "")
		return was.Seq != is.Seq || (errWas == nil) != (errIs == nil)
	}
	branchDiffers := func(b *branchReads) bool { return b.differ(ctx, from, to) }
	return r.all || r.ids.wouldFind(to.ids[len(from.ids):]) || r.issues && to.timeline.MayHaveIssuedAfter(from.timeline.Len()) ||
		slices.ContainsFunc(r.names, nameDiffers) || slices.ContainsFunc(r.branches, branchDiffers)
}

func (b *branchReads) differ(ctx context.Context, from, to *History) bool {
	was, wasThere := from.timeline.Head(b.branch)
	is, isThere := to.timeline.Head(b.branch)
	if wasThere != isThere || b.drafts.HasNumber() || b.other.HasNumber() {
		return true
	}
	if was == is {
		return false
	}
	before, errBefore := from.StateAt(ctx, was)
	after, errAfter := to.StateAt(ctx, is)
	return errBefore != nil || errAfter != nil || b.drafts.Differs(before, after) || b.other.Differs(before, after)
}

// standsOn reports whether the script's answer holds on another history.
func (d *decided) standsOn(ctx context.Context, h *History) bool {
	if !h.holds(d.base) {
		return false
	}
	// A refusal changes nothing, so it may be given as of its own time, if no other engine can have been ahead of that.
	if d.refusal != nil && (!h.project.options.Shared || len(d.base.pending) == 0) {
		return true
	}
	return !d.reads.differ(ctx, d.base, h)
}

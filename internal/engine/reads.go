package engine

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections/timeline"
)

// reads are what a script has learnt of a history that later acts could change. The past cannot change, and so is not among them.
// A nil *reads records nothing.
type reads struct {
	last     uint64 // the act that the script follows
	states   aggregates.ReadSet
	branches []string // on which it read those states
	names    []string // references, whether or not they meant anything
	ids      idFinder
	all      bool // any other act is a change
}

func newReads(h *History) *reads { return &reads{last: h.timeline.Len()} }

// watch records what is read of a state.
func (r *reads) watch(s aggregates.State) aggregates.State {
	if r == nil {
		return s
	}
	return s.WithReadSet(&r.states)
}

// watchOwn is watch for a state that the script has made. Any other is of the past.
func (r *reads) watchOwn(s aggregates.State) aggregates.State {
	if r == nil || s.Seq() <= r.last {
		return s
	}
	return r.watch(s)
}

func (r *reads) addBranch(branch string) {
	if r != nil && !slices.Contains(r.branches, branch) {
		r.branches = append(r.branches, branch)
	}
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

func (r *reads) addRef(ref, branch string, found timeline.Point) {
	r.addAct(found.Seq)
	r.addName(ref)
	if !found.Fixed && (ref == "" || ref != found.Branch) { // the head of the branch, or a date on it
		r.addName(branch)
	}
}

func (r *reads) idFinder() *idFinder {
	if r == nil {
		return new(idFinder)
	}
	return &r.ids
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
	branchDiffers := func(branch string) bool {
		was, wasThere := from.timeline.Head(branch)
		is, isThere := to.timeline.Head(branch)
		if was == is || wasThere != isThere {
			return wasThere != isThere
		}
		before, errBefore := from.StateAt(ctx, was)
		after, errAfter := to.StateAt(ctx, is)
		return errBefore != nil || errAfter != nil || r.states.Differs(before, after)
	}
	return r.all || r.states.HasNumber() || r.ids.wouldFind(to.ids[len(from.ids):]) ||
		slices.ContainsFunc(r.names, nameDiffers) || slices.ContainsFunc(r.branches, branchDiffers)
}

// standsOn reports whether the script would be decided in the same way on another history.
func (d *decided) standsOn(ctx context.Context, h *History) bool {
	return h.holds(d.base) && !d.reads.differ(ctx, d.base, h)
}

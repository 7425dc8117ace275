package aggregates_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A fork is a random history on two branches, with the merges between them.
type fork struct {
	t        *rapid.T
	timeline timeline.Timeline
	states   []aggregates.State
}

var branches = []string{timeline.Main, "side"}

func (f *fork) head(branch string) aggregates.State {
	seq, _ := f.timeline.Head(branch)
	return f.states[seq]
}

func (f *fork) try(branch string, decide func(*aggregates.Draft) error) {
	act := events.Act{Seq: f.timeline.Len() + 1, Branch: branch}
	if d := f.head(branch).Draft(act.Seq); decide(d) == nil {
		f.states = append(f.states, d.Finish(&act))
		must(f.t, f.timeline.Append(&act))
	}
}

func (f *fork) work(branch string, most int) {
	kinds := append(slices.Sorted(maps.Keys(byHand)), sources[0], "create", "refine", "propose", "commit")
	for range rapid.IntRange(most/3, most).Draw(f.t, "acts") {
		f.try(branch, func(d *aggregates.Draft) (err error) {
			m, kind := mover{f.t, d}, rapid.SampledFrom(kinds).Draw(f.t, "kind")
			switch options := slices.ContainsFunc(d.Entities(), func(e *aggregates.Entity) bool { return len(e.Alternatives()) > 0 }); {
			case kind == sources[0]:
				return d.Supply(kind, events.File{}, m.file())
			case len(d.Entities()) == 0:
				kind = "create"
			case !options && slices.Contains([]string{"elaborate", "explore", "commit", "reject"}, kind):
				kind = "propose"
			}
			return byHand[kind](m)
		})
	}
}

func (f *fork) ancestor(seqs []uint64) aggregates.State {
	if len(seqs) < 2 {
		return f.states[append(seqs, 0)[0]]
	}
	state, err := merge.Ancestor(f.ancestor(f.timeline.Bases(seqs[:1], seqs[1:])), f.states[seqs[0]], f.ancestor(seqs[1:]))
	must(f.t, err)
	return state
}

func (f *fork) merged(d *aggregates.Draft, ours, theirs aggregates.State, take merge.Side) []merge.Conflict {
	d.Mark(events.AspectMerge, "other", theirs.Seq())
	base := f.ancestor(f.timeline.Bases([]uint64{ours.Seq()}, []uint64{theirs.Seq()}))
	conflicts, err := merge.Into(d, &merge.Request{Base: base, Theirs: theirs, Name: "other", Otherwise: take})
	must(f.t, err)
	checkInvariants(f.t, d.State)
	return conflicts
}

func (f *fork) preview(ours, theirs aggregates.State, take merge.Side) (aggregates.State, []merge.Conflict) {
	d := ours.Draft(f.timeline.Len() + 1)
	conflicts := f.merged(d, ours, theirs, take)
	return d.State, conflicts
}

func (f *fork) merge(into string, theirs aggregates.State) {
	take, ours := rapid.SampledFrom([]merge.Side{merge.Ours, merge.Theirs, merge.Both}).Draw(f.t, "take"), f.head(into)
	f.try(into, func(d *aggregates.Draft) error { f.merged(d, ours, theirs, take); return nil })
}

// randomFork returns two branches that have worked apart, and may have merged one way, the other, or crosswise.
func randomFork(t *rapid.T) *fork {
	f := &fork{t: t, states: []aggregates.State{{}}}
	f.work(timeline.Main, 24)
	f.try(timeline.Main, func(d *aggregates.Draft) error { d.Mark(events.AspectBranch, "side", f.timeline.Len()); return nil })
	for round := rapid.IntRange(0, 3).Draw(t, "rounds"); ; round-- {
		f.work(branches[0], 6)
		if f.work(branches[1], 6); round == 0 {
			return f
		}
		heads := []aggregates.State{f.head(branches[0]), f.head(branches[1])}
		for i, branch := range branches {
			if rapid.Bool().Draw(t, "merge") {
				f.merge(branch, heads[1-i])
			}
		}
	}
}

func TestAMergeWithoutConflictsIsTheSameInBothDirections(t *testing.T) {
	clean := 0
	rapid.Check(t, func(t *rapid.T) {
		f := randomFork(t)
		one, conflicts := f.preview(f.head(branches[0]), f.head(branches[1]), "")
		other, conflictsBack := f.preview(f.head(branches[1]), f.head(branches[0]), "")
		if (conflicts == nil) != (conflictsBack == nil) {
			t.Fatalf("one way has the conflicts %v, and the other %v", conflicts, conflictsBack)
		}
		if conflicts != nil {
			return
		}
		if clean++; design.Of(one).Digest() != design.Of(other).Digest() {
			t.Fatalf("the two ways differ: %q", bruteDiff(one, other))
		}
	})
	if clean < 20 {
		t.Errorf("only %d merges had no conflict", clean)
	}
}

func TestMergingAgainChangesNothingAndBringsNothingBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := randomFork(t)
		f.merge(timeline.Main, f.head("side"))
		if left := f.head(timeline.Main).Entities(); len(left) > 0 {
			f.try(timeline.Main, func(d *aggregates.Draft) error { d.Remove(rapid.SampledFrom(left).Draw(t, "removed").ID()); return nil })
		}
		// The side moves on, so that the merge has work to do.
		f.try("side", func(d *aggregates.Draft) error { return d.Create("new", "", nil) })
		before := f.head(timeline.Main)
		after, conflicts := f.preview(before, f.head("side"), "")
		if changed := aggregates.Differing(before, after); conflicts != nil || !slices.Equal(changed, []string{"new"}) {
			t.Fatalf("merging again changed %q, with the conflicts %v", changed, conflicts)
		}
	})
}

func TestMergingIntoABranchThatHasNotMovedGivesTheirDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := randomFork(t)
		f.merge(timeline.Main, f.head("side"))
		f.work(timeline.Main, 6)
		theirs := f.head(timeline.Main)
		if after, conflicts := f.preview(f.head("side"), theirs, ""); conflicts != nil || design.Of(after).Digest() != design.Of(theirs).Digest() {
			t.Fatalf("it differs by %q, with the conflicts %v", bruteDiff(theirs, after), conflicts)
		}
	})
}

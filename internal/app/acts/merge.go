package acts

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/merge"
)

// resolving holds the answers to conflicts.
type resolving struct {
	Resolve []resolution `json:"resolve,omitempty" doc:"the answers to conflicts, each {entity, path, take}"`
	Take    string       `json:"take,omitempty" doc:"the answer to all other conflicts: ours, theirs or both"`
}

type resolution struct {
	Entity      string `json:"entity,omitempty" doc:"as the conflict gives it; none for knowledge and planes"`
	Path        string `json:"path,omitempty" doc:"as the conflict gives it; none for all of the entity's"`
	Alternative string `json:"alternative,omitempty" doc:"as the conflict gives it, where the path is not enough"`
	Take        string `json:"take" form:"required" doc:"ours, theirs or both"`
}

func sideOf(take string) (merge.Side, error) {
	sides := []string{string(merge.Ours), string(merge.Theirs), string(merge.Both)}
	if take = strings.ToLower(take); take != "" && !slices.Contains(sides, take) {
		return "", fault.Refuse("take cannot be %q%s", take, suggest.Choice(take, sides))
	}
	return merge.Side(take), nil
}

// prepare refuses a misspelt side even if there turns out to be nothing to merge.
func (a *resolving) prepare(*Reader, *engine.Request) error {
	_, err := sideOf(a.Take)
	for _, r := range a.Resolve {
		_, bad := sideOf(r.Take)
		err = cmp.Or(err, bad)
	}
	return err
}

// bring merges the way from one state to another into the act's branch.
func (a *resolving) bring(ctx context.Context, d *engine.Decision, name string, base, theirs aggregates.State) (err error) {
	request := &merge.Request{Base: base, Theirs: theirs, Name: name, Mesh: storedMeshes(ctx, d.History)}
	if request.Otherwise, err = sideOf(a.Take); err != nil {
		return err
	}
	for _, r := range a.Resolve {
		take, err := sideOf(r.Take)
		if err != nil {
			return err
		}
		for _, s := range [...]aggregates.State{d.State, theirs} {
			if e, err := s.Find(r.Entity); err == nil && !base.Entity(r.Entity).Exists() {
				r.Entity = e.ID()
			}
		}
		request.Resolutions = append(request.Resolutions, merge.Resolution{Entity: r.Entity, Path: r.Path, Alternative: r.Alternative, Take: take})
	}
	conflicts, err := merge.Into(d.Draft, request)
	if len(conflicts) > 0 {
		return refuseOver(ctx, d, conflicts)
	}
	return err
}

// A Merge is the act that merges one branch into another.
type Merge struct {
	From string `json:"from,omitempty" form:"arg,required" about:"ref" doc:"the branch, or any state, to merge into the act's branch"`
	resolving
}

// Decide refuses with [*fault.Conflicts] if any is left open.
func (a *Merge) Decide(ctx context.Context, d *engine.Decision) error {
	t := d.History.Timeline()
	ours, err := d.History.Resolve("", d.Request.Branch)
	if err != nil {
		return err
	}
	theirs, err := d.Resolve(a.From, d.Request.Branch)
	switch {
	case err != nil:
		return err
	case a.From == ours.Branch:
		return fault.Refuse("%s cannot be merged into itself: name another branch, or give the act one", a.From)
	}
	bases := t.Bases([]uint64{ours.Seq}, []uint64{theirs.Seq})
	d.Mark(events.AspectMerge, a.From, theirs.Seq)
	if theirs.Seq == 0 || slices.Contains(bases, theirs.Seq) {
		d.Warnf("%s has all of %s already", ours.Branch, a.From)
		return nil
	}
	base, err := ancestor(ctx, d.History, bases)
	if err != nil {
		return err
	}
	state, err := d.History.StateAt(ctx, theirs.Seq)
	if err != nil {
		return err
	}
	return a.bring(ctx, d, a.From, base, state)
}

// ancestor returns the state after one act, or several merged into one.
func ancestor(ctx context.Context, h *engine.History, seqs []uint64) (aggregates.State, error) {
	if len(seqs) < 2 {
		return h.StateAt(ctx, cmp.Or(seqs...))
	}
	var states [3]aggregates.State
	for i, seqs := range [...][]uint64{h.Timeline().Bases(seqs[:1], seqs[1:]), seqs[:1], seqs[1:]} {
		var err error
		if states[i], err = ancestor(ctx, h, seqs); err != nil {
			return aggregates.State{}, err
		}
	}
	return merge.Ancestor(states[0], states[1], states[2])
}

// A pastAct is one act, to be undone or done again.
type pastAct struct {
	Of string `json:"of,omitempty" form:"arg,required" about:"ref" doc:"the act: its number, or a tag or branch that is at it"`
	resolving
}

// around returns the states on either side of the act.
func (a *pastAct) around(ctx context.Context, d *engine.Decision) (before, after aggregates.State, err error) {
	point, err := d.Resolve(a.Of, d.Request.Branch)
	if err == nil && point.Seq == 0 {
		err = fault.Refuse("%s is before the first act: name an act", a.Of)
	}
	if err == nil {
		before, err = d.History.StateAt(ctx, d.History.Timeline().Parent(point.Seq))
	}
	if err == nil {
		after, err = d.History.StateAt(ctx, point.Seq)
		d.Mark(events.AspectMerge, "", point.Seq)
	}
	return before, after, err
}

type revert struct{ pastAct }

func (a *revert) Decide(ctx context.Context, d *engine.Decision) error {
	before, after, err := a.around(ctx, d)
	if err != nil {
		return err
	}
	head, _ := d.History.Resolve("", d.Request.Branch)
	if !slices.Contains(d.History.Timeline().Bases([]uint64{head.Seq}, []uint64{after.Seq()}), after.Seq()) {
		return fault.Refuse("act %d has not led to %s: revert it on its own branch, %s", after.Seq(), head.Branch, d.History.Timeline().Signature(after.Seq()).Branch)
	}
	undone := after.Draft(d.Seq())
	undone.Restore(before)
	return a.bring(ctx, d, fmt.Sprintf("before-%d", after.Seq()), after, undone.Snapshot())
}

type pick struct{ pastAct }

func (a *pick) Decide(ctx context.Context, d *engine.Decision) error {
	before, after, err := a.around(ctx, d)
	if err != nil {
		return err
	}
	return a.bring(ctx, d, fmt.Sprintf("act-%d", after.Seq()), before, after)
}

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
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/timeline"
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

// bring merges a course into the act's branch.
func (a *resolving) bring(ctx context.Context, d *engine.Decision, name string, c course) error {
	stored := &storedModels{history: d.History}
	frame, err := a.frameAfter(ctx, stored, c)
	if err != nil {
		return err
	}
	base, ours, theirs, err := c.sides(stored.inFrame(ctx, frame), d.History.Timeline())
	if err != nil {
		return err
	}
	before := d.Snapshot()
	if len(frame) > 0 {
		d.Become(ours)
	}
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
	stored.finish(d)
	var conflicts []merge.Conflict
	if c.kind == actkind.Backtrack {
		conflicts, err = merge.Back(ctx, d.Draft, d.History, c.ours, c.part, request)
	} else {
		conflicts, err = merge.Into(d.Draft, request)
	}
	if len(conflicts) > 0 {
		return refuseOver(ctx, d, conflicts)
	}
	if err == nil {
		noteFrame(d, before, frame)
	}
	return err
}

// A Merge is the act that merges one branch into another.
type Merge struct {
	From string `json:"from,omitempty" form:"arg,required" about:"ref" doc:"the branch, or any state, to merge into the act's branch"`
	resolving
}

// Before has the engine read files again, where the two sides have read them differently.
func (a *Merge) Before(ctx context.Context, request *engine.Request, h *engine.History, s aggregates.State) ([]engine.Request, error) {
	return a.before(ctx, request, h, s, a.From, merge.Part{})
}

// Decide refuses with [*fault.Conflicts] if any is left open.
func (a *Merge) Decide(ctx context.Context, d *engine.Decision) error {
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
	d.Mark(events.AspectMerge, a.From, theirs.Seq)
	if theirs.Seq == 0 || hasLedTo(d.History.Timeline(), theirs.Seq, ours.Seq) {
		d.Warnf("%s has all of %s already", ours.Branch, a.From)
		return nil
	}
	return a.bring(ctx, d, a.From, course{kind: actkind.Merge, seq: d.Seq(), ours: ours.Seq, of: theirs.Seq})
}

func hasLedTo(t *timeline.Timeline, earlier, later uint64) bool {
	return slices.Contains(t.Bases([]uint64{later}, []uint64{earlier}), earlier)
}

// A pastAct is one act, to be undone or done again.
type pastAct struct {
	Of string `json:"of,omitempty" form:"arg,required" about:"ref" doc:"the act: its number, or a tag or branch that is at it"`
	resolving
}

func (a *pastAct) Before(ctx context.Context, request *engine.Request, h *engine.History, s aggregates.State) ([]engine.Request, error) {
	return a.before(ctx, request, h, s, a.Of, merge.Part{})
}

// course finds the act, and marks it as the one that this brings.
func (a *pastAct) course(d *engine.Decision, kind string) (course, error) {
	head, err := d.History.Resolve("", d.Request.Branch)
	if err != nil {
		return course{}, err
	}
	point, err := d.Resolve(a.Of, d.Request.Branch)
	if err != nil {
		return course{}, err
	}
	if point.Seq == 0 {
		return course{}, fault.Refuse("%s is before the first act: name an act", a.Of)
	}
	d.Mark(events.AspectMerge, "", point.Seq)
	return course{kind: kind, seq: d.Seq(), ours: head.Seq, of: point.Seq}, nil
}

type revert struct{ pastAct }

func (a *revert) Decide(ctx context.Context, d *engine.Decision) error {
	c, err := a.course(d, actkind.Revert)
	if err != nil {
		return err
	}
	if t := d.History.Timeline(); !hasLedTo(t, c.of, c.ours) {
		return fault.Refuse("act %d has not led to %s: revert it on its own branch, %s", c.of, cmp.Or(d.Request.Branch, timeline.Main), t.Signature(c.of).Branch)
	}
	return a.bring(ctx, d, fmt.Sprintf("before-%d", c.of), c)
}

type pick struct{ pastAct }

func (a *pick) Decide(ctx context.Context, d *engine.Decision) error {
	c, err := a.course(d, actkind.Pick)
	if err != nil {
		return err
	}
	return a.bring(ctx, d, fmt.Sprintf("act-%d", c.of), c)
}

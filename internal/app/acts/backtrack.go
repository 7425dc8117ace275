package acts

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/timeline"
)

type backtrack struct {
	Entity   string `json:"entity,omitempty" form:"arg" about:"entity" doc:"the entity whose commitment is withdrawn or, with to, that goes back with its parts"`
	Group    string `json:"group,omitempty" doc:"every member of this group, in place of one entity"`
	Decision string `json:"decision,omitempty" form:"arg" doc:"the decision to withdraw, where the entity has several"`
	Under    string `json:"under,omitempty" doc:"an alternative above it, where its name is not enough"`
	To       string `json:"to,omitempty" about:"ref" doc:"the earlier state to go back to; alone, it takes the whole branch back"`
	WorkOf   string `json:"work_of,omitempty" doc:"with to, the discipline whose values and decisions go back"`
	resolving
}

// Merges reports whether a request is worked out as a merge is.
func Merges(request *engine.Request) bool {
	a, isBacktrack := request.Decider.(*backtrack)
	return actkind.Of(request.Kind).Merges || isBacktrack && a.isInPart()
}

func (a *backtrack) isInPart() bool { return a.To != "" && a.Entity+a.Group+a.WorkOf != "" }

// check refuses fields that make none of the act's forms.
func (a *backtrack) check() error {
	switch hasSubject := a.Entity+a.Group != ""; {
	case hasSubject && a.WorkOf != "":
		return fault.Refuse("backtrack takes back either an entity or the work of a discipline: give entity or work_of, and not both")
	case a.WorkOf != "" && a.To == "":
		return fault.Refuse("work_of needs to: name the earlier state, by an act's number, a tag or a date")
	case !hasSubject && a.To == "":
		return fault.Refuse("backtrack needs either entity and decision, to withdraw one commitment, or to, to return to an earlier state")
	case a.To != "" && a.Decision+a.Under != "":
		return fault.Refuse("backtrack needs either entity and decision, to withdraw one commitment, or to, to return to an earlier state: with to, an entity goes back with all its decisions")
	case a.Entity != "" && a.Group != "":
		return fault.Refuse("backtrack takes entity or group: give one of them")
	case !a.isInPart() && (a.Take != "" || len(a.Resolve) > 0):
		return fault.Refuse("only going back in part can meet conflicts: drop take and resolve, or give to with entity or work_of")
	}
	return nil
}

// Before has the engine read files again, where the earlier state has them from an older reader.
func (a *backtrack) Before(ctx context.Context, request *engine.Request, h *engine.History, s aggregates.State) ([]engine.Request, error) {
	if !a.isInPart() {
		return nil, nil
	}
	return a.before(ctx, request, h, s, a.To, merge.Part{Discipline: a.WorkOf})
}

func (a *backtrack) Decide(ctx context.Context, d *engine.Decision) error {
	if err := a.check(); err != nil {
		return err
	}
	if a.To == "" {
		return (&subject{a.Entity, a.Group}).each(d, designIn(a.Decision), func(id string) error {
			return d.Backtrack(id, aggregates.Address{Decision: a.Decision, Under: a.Under})
		})
	}
	point, err := d.Resolve(a.To, d.Request.Branch)
	if err != nil {
		return err
	}
	earlier, err := d.History.StateAt(ctx, point.Seq)
	if err != nil {
		return err
	}
	if !a.isInPart() {
		d.Restore(earlier)
		return nil
	}
	return a.goBackInPart(ctx, d, earlier)
}

func (a *backtrack) goBackInPart(ctx context.Context, d *engine.Decision, earlier aggregates.State) error {
	head, err := d.History.Resolve("", d.Request.Branch)
	if err != nil {
		return err
	}
	c := course{kind: actkind.Backtrack, seq: d.Seq(), ours: head.Seq, of: earlier.Seq(), part: merge.Part{Discipline: a.WorkOf}}
	if a.WorkOf != "" {
		err = checkHasWorked(d.History.Timeline(), a.WorkOf, c.ours, c.of)
	} else {
		c.part.Entities, err = a.findEntities(d.State, earlier)
	}
	if err != nil {
		return err
	}
	before := d.Snapshot()
	d.MarkReturn(a.WorkOf, c.of)
	for _, id := range c.part.Entities {
		d.Lead(id)
	}
	if err := a.bring(ctx, d, fmt.Sprintf("act-%d", c.of), c); err != nil {
		return err
	}
	if len(aggregates.Differing(before, d.State)) == 0 {
		d.Warnf("there was nothing to take back since act %d", c.of)
	}
	return nil
}

// findEntities returns those that the act names, which the earlier state must have.
func (a *backtrack) findEntities(now, earlier aggregates.State) ([]string, error) {
	if a.Group != "" {
		members, err := earlier.FindGroup(a.Group)
		if err != nil {
			return nil, fmt.Errorf("at act %d %w", earlier.Seq(), err)
		}
		return members, nil
	}
	e, errNow := now.Find(a.Entity)
	if errNow == nil && earlier.Entity(e.ID()).Exists() {
		return []string{e.ID()}, nil
	}
	then, errThen := earlier.Find(a.Entity)
	switch {
	case errThen == nil:
		return []string{then.ID()}, nil
	case errNow == nil && earlier.Entity(e.ID()).Changed() == 0:
		made := e.Cell(events.Slot{Aspect: events.AspectExists}).Origin
		return nil, fault.New(fault.NotFound, "the state after act %d has no entity %q, which act %d made: go back to a state that has it, or remove it", earlier.Seq(), a.Entity, made)
	case errNow == nil || earlier.Entity(a.Entity).Changed() != 0 || now.Entity(a.Entity).Changed() != 0:
		return nil, fault.New(fault.NotFound, "the state after act %d has no entity %q: go back to a state that has it, which replay log shows for that entity", earlier.Seq(), a.Entity)
	}
	return nil, errNow
}

// checkHasWorked refuses a discipline of which no act has led to either of two states.
func checkHasWorked(t *timeline.Timeline, discipline string, seqs ...uint64) error {
	known := map[string]bool{}
	for seq := range t.Ancestry(seqs...) {
		by := t.Signature(seq)
		if actkind.IsUpkeep(by.Kind) {
			continue
		}
		if by.Discipline == discipline {
			return nil
		}
		known[by.Discipline] = true
	}
	return fault.New(fault.NotFound, "no act of the discipline %q has led to this branch%s", discipline, suggest.Choice(discipline, slices.Sorted(maps.Keys(known))))
}

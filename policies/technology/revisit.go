package technology

import (
	"errors"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/evaluators"
)

// A review goes down from an entity, and runs again what has lost its grounds.
type review struct {
	*Designer
	keep  bool // a person has looked, and what there is stays as it is
	again bool // an earlier pass has reported what stays open
	seen  map[string]bool
}

// Revisit runs again the stale decisions and evaluations of an entity and its parts. A commitment whose
// technology no longer applies is withdrawn. Those made by hand cannot be run: the entity's own are taken
// as looked at and kept, and those of its parts stay stale. With keep, all are taken so, and no value changes.
func (d *Designer) Revisit(id string, keep bool) error {
	ids := []string{id}
	d.revisited[id] = true
	for pass := range maxPasses {
		before := d.Snapshot()
		r := &review{Designer: d, keep: keep, again: pass > 0, seen: map[string]bool{}}
		for _, id := range ids {
			r.seen[id] = true
			if err := r.entity(id, 0, true); err != nil {
				return err
			}
		}
		changed := len(aggregates.Differing(before, d.State)) > 0
		// Those that must have the same design read one another, so the last to be revisited goes over them all.
		members := d.fellows(id)
		if pass == 0 && len(members) > 1 && !slices.ContainsFunc(members, func(id string) bool { return !d.revisited[id] }) {
			ids = members
		} else if !changed {
			return nil
		}
	}
	d.Warnf("decisions in %s still change one another after %d passes: look for two that each rest on the other", id, maxPasses)
	return nil
}

// maxPasses bounds how often a revisit goes round, as one decision may rest on another that comes after it.
const maxPasses = 8

// Forecast returns what would change if one commitment, and all beneath it, were run again.
func Forecast(s aggregates.State, id string, a events.Alternative) []aggregates.Remark {
	r := &review{Designer: New(s.Draft(s.Seq() + 1)), seen: map[string]bool{id: true}}
	err := r.commitment(id, a, 0)
	if err == nil && r.Entity(id).Commitment(a) != nil {
		err = r.beneath(id, a, 0)
	}
	if err != nil {
		return []aggregates.Remark{{Entity: id, Outcome: Open, What: a.Name(), Detail: err.Error()}}
	}
	return slices.DeleteFunc(r.Report(), func(remark aggregates.Remark) bool { return remark.Outcome != Changed && remark.Outcome != Withdrawn })
}

func (r *review) entity(id string, depth int, named bool) error {
	if err := checkDepth(id, depth); err != nil {
		return err
	}
	if err := r.beneath(id, "", depth); err != nil {
		return err
	}
	if err := r.retest(id); err != nil {
		return err
	}
	if err := r.settle(); err != nil {
		return err
	}
	for grounds := range r.Entity(id).Cells(events.AspectGrounds) {
		if grounds.Name == "" && r.Entity(id).Matters(grounds) && r.Shifted(grounds) && !r.leaves(id, grounds.Slot) {
			if err := r.renew(id, grounds, named || r.keep); err != nil {
				return err
			}
		}
	}
	r.reaffirm(id, named || r.keep)
	return nil
}

// reaffirm deals with the commitments of an entity that has itself changed beneath them.
func (r *review) reaffirm(id string, lookedAt bool) {
	if r.HadChanged == nil || r.again {
		return
	}
	e := r.Entity(id)
	for _, a := range e.Alternatives() {
		stated := e.Cell(aggregates.StatedGroundsOf(a))
		told := stated != nil && stated.Seq == r.Seq() || r.Shifted(stated)
		switch {
		case !e.Holds(a, "") || told || !r.HadChanged(id, a) || r.leaves(id, aggregates.StatedGroundsOf(a)):
		case lookedAt:
			r.Reaffirm(id, a)
			r.remark(id, Kept, a.Name(), "")
		default:
			r.remark(id, Open, a.Name(), stillStale)
		}
	}
}

const stillStale = "made by hand, and still stale: revisit it by name"

// leaves reports whether some stale grounds are a tool's or another discipline's to renew, and says so once.
func (r *review) leaves(id string, grounds events.Slot) bool {
	reason := r.reasonToLeave(id, grounds)
	if reason == "" {
		return false
	}
	left := [2]string{id, nameOfGrounds(grounds)}
	if !r.left[left] {
		r.left[left] = true
		r.remark(id, Open, left[1], reason)
	}
	return true
}

func (r *review) reasonToLeave(id string, grounds events.Slot) string {
	if r.Entity(id).IsComputed(grounds) {
		return "is computed, and stays stale until its tool writes it again"
	}
	if r.OtherOwner == nil {
		return ""
	}
	if owner := r.OtherOwner(id, grounds); owner != "" {
		return "belongs to " + owner + ", and is still stale"
	}
	return ""
}

// nameOfGrounds names the alternative or the evaluation that rests on some grounds.
func nameOfGrounds(grounds events.Slot) string {
	if grounds.Unit == events.Evaluation {
		component := aggregates.ComponentOf(&grounds)
		return component.Path()
	}
	return grounds.Alternative.Name()
}

// beneath reviews the commitments and the parts that an alternative holds.
func (r *review) beneath(id string, under events.Alternative, depth int) error {
	for _, a := range r.Entity(id).Alternatives() {
		if a.Parent() != under || r.Entity(id).Commitment(a) == nil {
			continue
		}
		if err := r.commitment(id, a, depth); err != nil {
			return err
		}
		if r.Entity(id).Commitment(a) != nil {
			if err := r.beneath(id, a, depth); err != nil {
				return err
			}
		}
	}
	for _, part := range partsIn(r.State, id, under) {
		if !r.seen[part.ID()] {
			r.seen[part.ID()] = true
			if err := r.entity(part.ID(), depth+1, false); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *review) commitment(id string, a events.Alternative, depth int) error {
	grounds := r.Entity(id).Cell(aggregates.GroundsOf(a))
	// An override that the results cannot follow was told of in the first pass.
	if !r.outdated(id, a) || r.again && !r.Shifted(grounds) || r.leaves(id, aggregates.GroundsOf(a)) {
		return nil
	}
	standing, _ := r.Entity(id).Standing(a)
	t := r.team(id, a)
	reason, err := t.try()
	if err != nil {
		return err
	}
	switch {
	case reason == "" || reason == standing.Overruled || r.keep:
	case r.failsOnlyByHand(id, a):
		r.warnOfChoice(id, a, reason)
	default:
		r.remark(id, Withdrawn, a.Name(), reason)
		_, err := r.test(id, a)
		return err
	}
	standing.Overruled = reason
	r.Judge(id, a, standing)
	if r.keep {
		r.markKept(id, a)
		r.Rest(id, grounds.Slot, slices.Concat(grounds.Readings(), r.groundsOf(t, true)))
		r.remark(id, Kept, a.Name(), reason)
		return nil
	}
	return r.rerun(t, depth)
}

func (r *review) rerun(t *team, depth int) error {
	id, a := t.self.ID, t.self.As
	had, undo := partsIn(r.State, id, a), r.Savepoint()
	changed, err := r.run(t)
	if stuck, ok := errors.AsType[unfinishable](err); ok {
		undo()
		reason, _ := reasonIn(stuck)
		r.remark(id, Withdrawn, a.Name(), reason)
		r.Judge(id, a, aggregates.Standing{Status: aggregates.RuledOut, Technology: t.Name, Reason: reason})
		r.Rest(id, aggregates.GroundsOf(a), t.reader.Readings())
		return nil
	} else if err != nil {
		return err
	}
	switch {
	case len(Overrides(r.State, id, a)) > 0:
		r.remark(id, Open, a.Name(), "its results do not follow what was set by hand")
	case !changed:
		r.remark(id, Kept, a.Name(), "it gives the same")
	}
	return r.designLikeSiblings(id, a, had, depth)
}

// designLikeSiblings gives each part that a run has added the decisions of an older one of its kind.
func (r *review) designLikeSiblings(id string, a events.Alternative, had []*aggregates.Entity, depth int) error {
	models, old := map[string]string{}, map[string]bool{}
	for _, part := range slices.Backward(had) {
		models[part.Maker("").Part], old[part.ID()] = part.ID(), true
	}
	for _, part := range partsIn(r.State, id, a) {
		if model := r.Entity(models[part.Maker("").Part]); !old[part.ID()] && model.Exists() {
			copying := newAdaptation(r.Designer, Case{State: r.Snapshot()})
			copying.quiet = true
			if err := copying.entity(model, part.ID(), depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// renew deals with the grounds that no technology read: a person's, or an evaluator's.
func (r *review) renew(id string, grounds *aggregates.Cell, lookedAt bool) error {
	e, a := r.Entity(id), grounds.Alternative
	what, component := nameOfGrounds(grounds.Slot), aggregates.ComponentOf(&grounds.Slot)
	switch evaluator := e.Value(component).Field("technology").Text(); {
	case grounds.Slot == aggregates.GroundsOf(a):
	case evaluator == grounds.Component && r.Knowledge(aggregates.KindEvaluator, evaluator) != nil && !r.keep:
		total := component
		total.Aspect, total.Name = events.AspectAttribute, evaluators.Total
		undo := r.Savepoint()
		if err := evaluators.Record(r.Draft, evaluator, id, a, grounds.Condition); err != nil {
			if undo(); !r.again {
				r.remark(id, Open, what, err.Error())
			}
		} else if before, after := e.Value(total), r.Entity(id).Value(total); before.Equal(after) {
			r.remark(id, Kept, what, "it gives the same")
		} else {
			r.remark(id, Changed, total.Path(), change(before, after))
		}
	case evaluator == grounds.Component && r.Knowledge(aggregates.KindProtocol, evaluator) != nil && !r.keep:
		if !r.again {
			r.remark(id, Open, what, "its results are of an earlier design: evaluate it again")
		}
	case lookedAt:
		r.Rest(id, grounds.Slot, grounds.Readings())
		r.remark(id, Kept, what, "")
	case !r.again:
		r.remark(id, Open, what, stillStale)
	}
	return nil
}

package service

import (
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/projections/timeline"
)

// sign puts a token's name on each request, and holds a token that is bound to a discipline to that.
func sign(caller access.Token, script *engine.Script) error {
	for i := range script.Requests {
		r := &script.Requests[i]
		if r.RecordedBy = caller.Name; caller.Discipline != "" && r.Discipline != caller.Discipline {
			return r.Place.Wrap(fault.New(fault.Forbidden, "token %q acts for %s, not for %s", caller.Name, caller.Discipline, r.Discipline))
		}
	}
	if caller.Discipline != "" {
		script.Guard = func(t *timeline.Timeline, before, after aggregates.State, act *events.Act) error {
			return (&guard{caller, t, before, after}).check(act)
		}
	}
	return nil
}

// A guard keeps an act off what other disciplines have designed. A component belongs to the discipline
// that made it, a commitment to the one that committed it, a plane to the one that last set it, and an imported model to the one that last imported it.
type guard struct {
	caller        access.Token
	timeline      *timeline.Timeline
	before, after aggregates.State
}

func (g *guard) check(act *events.Act) error {
	imports := false
	if len(act.Facts) > 0 && act.Facts[0].Slot.Aspect == events.AspectMerge && act.Facts[0].Slot.Name != "" {
		act = g.contested(act)
	}
	for i := range act.Facts {
		fact := &act.Facts[i]
		slot, e := fact.Slot, g.before.Entity(fact.Entity)
		var err error
		switch {
		case slot.Aspect == events.AspectSource:
			imports, err = true, g.owns(e.Cell(slot), "the imported model "+slot.Name)
		case slot.Aspect == events.AspectPlan && slot.Name == "":
			err = g.owns(e.Cell(slot), "the place of "+e.ID()+" in its plan")
		case slot.Aspect == events.AspectPlane:
			err = g.owns(e.Cell(slot), "the plane "+slot.Name)
		case slot.Aspect == events.AspectCommitment:
			err = g.owns(e.Cell(slot), "decision "+slot.Name+" of "+e.ID())
		case slot.Unit != events.Design || fact.Source != "" || slot.Aspect == events.AspectGrounds || g.isDerived(e.ID(), slot):
		default:
			slot.Target = ""
			err = g.ownsComponent(e, &slot)
		}
		if err != nil {
			return err
		}
	}
	if imports { // which write to a layer of their own
		return nil
	}
	for _, id := range act.Entities {
		if err := g.checkShown(g.before.Entity(id), g.after.Entity(id)); err != nil {
			return err
		}
	}
	return nil
}

// contested returns the part of a merge that its author has settled, which has a note. The rest was allowed on its own branch.
func (g *guard) contested(merge *events.Act) *events.Act {
	settled := func(id string) bool {
		return g.after.Entity(id).Cell(events.Slot{Aspect: events.AspectNote, Name: strconv.FormatUint(merge.Seq, 10)}) != nil
	}
	return &events.Act{
		Entities: slices.DeleteFunc(slices.Clone(merge.Entities), func(id string) bool { return !settled(id) }),
		Facts:    slices.DeleteFunc(slices.Clone(merge.Facts), func(f events.Fact) bool { return !settled(f.Entity) }),
	}
}

// checkShown catches a value that is not changed itself, but covered or taken out of the design.
func (g *guard) checkShown(was, is *aggregates.Entity) error {
	for cell := range was.Attributes("") {
		if cell.Unit != events.Design || !was.Exists() || cell.Source == aggregates.Computed || is.Exists() && g.isDerived(was.ID(), cell.Slot) && is.Attribute(cell.Slot, "") == is.Cell(cell.Slot) {
			continue
		}
		if now := is.Attribute(cell.Slot, ""); now == nil || !is.Exists() || !now.Value.Equal(cell.Value) {
			if err := g.ownsComponent(was, &cell.Slot); err != nil {
				return err
			}
		}
	}
	return nil
}

// isDerived reports whether an attribute only follows its inputs, as its owner has asked.
func (g *guard) isDerived(id string, slot events.Slot) bool {
	return slot.Aspect == events.AspectAttribute && g.before.Entity(id).Formula(slot) != nil && g.after.Entity(id).Formula(slot) != nil
}

func (g *guard) ownsComponent(e *aggregates.Entity, within *events.Slot) error {
	component := aggregates.ComponentOf(within)
	return g.owns(e.Cell(component), component.Path()+" of "+e.ID())
}

func (g *guard) owns(cell *aggregates.Cell, what string) error {
	if cell == nil || cell.Source == aggregates.Inherited || cell.Source == aggregates.Computed {
		return nil
	}
	if owner := g.timeline.Signature(cell.Origin).Discipline; owner != g.caller.Discipline {
		return fault.New(fault.Forbidden, "%s belongs to %s (act %d), and token %q acts for %s: ask them, or state what you need with require",
			what, owner, cell.Origin, g.caller.Name, g.caller.Discipline)
	}
	return nil
}

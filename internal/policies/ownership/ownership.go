// Package ownership says whose each part of a design is, and whether an act keeps off the work of other disciplines.
//
// A design component belongs to the discipline that made it, and a commitment to the one that committed it.
// A plane, or a place in a plan, belongs to the one that last set it, and an imported model to the one that last imported it.
// Requirements and evaluations belong to nobody, nor does what the engine works out.
package ownership

import (
	"slices"
	"strconv"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Violation is a change to something that belongs to another discipline.
type Violation struct {
	What  string // in words, such as "design.plate of slab"
	Owner string // a discipline
	Since uint64 // the act that made it theirs
}

// Check returns the first thing that an act changes and its discipline does not own, or nil.
// The timeline holds the acts before it, and the states are those on either side of it.
func Check(t *timeline.Timeline, before, after aggregates.State, act *events.Act) *Violation {
	c := &checker{timeline: t, before: before, after: after, discipline: act.Discipline}
	if act.Kind == actkind.Merge {
		act = c.contested(act)
	}
	for i := range act.Facts {
		if v := c.checkFact(&act.Facts[i]); v != nil {
			return v
		}
	}
	if changesSource(act) { // a source writes to a layer of its own
		return nil
	}
	for _, id := range act.Entities {
		if v := c.checkShown(before.Entity(id), after.Entity(id)); v != nil {
			return v
		}
	}
	return nil
}

type checker struct {
	timeline      *timeline.Timeline
	before, after aggregates.State
	discipline    string
}

// changesSource goes by the facts and not by the kind, since an act that reverts an import changes its source too.
func changesSource(act *events.Act) bool {
	return slices.ContainsFunc(act.Facts, func(f events.Fact) bool { return f.Slot.Aspect == events.AspectSource })
}

// contested returns the part of a merge that its author has settled, which has a note. The rest was allowed on its own branch.
func (c *checker) contested(merge *events.Act) *events.Act {
	note := events.Slot{Aspect: events.AspectNote, Name: strconv.FormatUint(merge.Seq, 10)}
	uncontested := func(id string) bool { return c.after.Entity(id).Cell(note) == nil }
	return &events.Act{
		Entities: slices.DeleteFunc(slices.Clone(merge.Entities), uncontested),
		Facts:    slices.DeleteFunc(slices.Clone(merge.Facts), func(f events.Fact) bool { return uncontested(f.Entity) }),
	}
}

func (c *checker) checkFact(fact *events.Fact) *Violation {
	slot := fact.Slot
	e := c.before.Entity(fact.Entity)
	switch {
	case slot.Aspect == events.AspectSource:
		return c.checkCell(e.Cell(slot), "the imported model "+slot.Name)
	case slot.Aspect == events.AspectPlan && slot.Name == "":
		return c.checkCell(e.Cell(slot), "the place of "+e.ID()+" in its plan")
	case slot.Aspect == events.AspectPlane:
		return c.checkCell(e.Cell(slot), "the plane "+slot.Name)
	case slot.Aspect == events.AspectCommitment:
		return c.checkCell(e.Cell(slot), "decision "+slot.Name+" of "+e.ID())
	case slot.Unit != events.Design || fact.Source != "" || slot.Aspect == events.AspectGrounds || c.isDerived(e.ID(), slot):
		return nil
	}
	slot.Target = ""
	return c.checkComponent(e, &slot)
}

// checkShown catches a value that is not changed itself, but covered or taken out of the design.
func (c *checker) checkShown(was, is *aggregates.Entity) *Violation {
	if !was.Exists() {
		return nil
	}
	for cell := range was.Attributes("") {
		if cell.Unit != events.Design || cell.Source == aggregates.Computed || c.stillShows(is, cell) {
			continue
		}
		if v := c.checkComponent(was, &cell.Slot); v != nil {
			return v
		}
	}
	return nil
}

// stillShows reports whether an entity shows the value that a cell had, or what that cell's formula now gives.
func (c *checker) stillShows(e *aggregates.Entity, was *aggregates.Cell) bool {
	if !e.Exists() {
		return false
	}
	shown := e.Attribute(was.Slot, "")
	if c.isDerived(e.ID(), was.Slot) && shown == e.Cell(was.Slot) {
		return true
	}
	return shown != nil && shown.Value.Equal(was.Value)
}

// isDerived reports whether an attribute only follows its inputs, as its owner has asked.
func (c *checker) isDerived(id string, slot events.Slot) bool {
	return slot.Aspect == events.AspectAttribute && c.before.Entity(id).Formula(slot) != nil && c.after.Entity(id).Formula(slot) != nil
}

func (c *checker) checkComponent(e *aggregates.Entity, within *events.Slot) *Violation {
	component := aggregates.ComponentOf(within)
	return c.checkCell(e.Cell(component), component.Path()+" of "+e.ID())
}

func (c *checker) checkCell(cell *aggregates.Cell, what string) *Violation {
	if cell == nil || cell.Source == aggregates.Inherited || cell.Source == aggregates.Computed {
		return nil
	}
	owner := c.timeline.Signature(cell.Origin).Discipline
	if owner == c.discipline {
		return nil
	}
	return &Violation{What: what, Owner: owner, Since: cell.Origin}
}

// Package ownership says whose each part of a design is, and whether an act keeps off the work of other disciplines.
//
// It goes by an act's effect, and not by its kind: whatever was another's before the act must be there after it,
// with the same owner, and must still show. titles.go says what is whose.
package ownership

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Violation is a change to something that belongs to another discipline.
type Violation struct {
	What  string // in words, such as "design.plate of slab"
	Owner string // a discipline
	Since uint64 // the act that made it theirs
}

// Refusal returns the error for a token that is bound to a discipline. The kind is that of its act.
func (v *Violation) Refusal(token, discipline, kind string) error {
	mend := "ask them"
	if kind == actkind.Refine {
		mend += ", or state what you need in a requirement of your own"
	}
	return fault.New(fault.Forbidden, "%s belongs to %s (act %d), and token %q acts for %s: %s", v.What, v.Owner, v.Since, token, discipline, mend)
}

// CheckRevisit returns what keeps a discipline from renewing some of an entity's grounds, or nil.
func CheckRevisit(t *timeline.Timeline, discipline string, e *aggregates.Entity, grounds events.Slot) *Violation {
	return (&checker{timeline: t, discipline: discipline}).violation(titleToGrounds(e, grounds))
}

// Check returns the first thing that an act changes and its discipline does not own, or nil.
// The history holds the acts before it, and the states are those on either side of it.
//
// A merge has two sides, and must leave what is another's on both. But what one side had as it was
// when they parted, the other was free to change: that was judged on its own branch.
func Check(ctx context.Context, h projections.History, before, after aggregates.State, act *events.Act) (*Violation, error) {
	ours := &checker{timeline: h.Timeline(), discipline: act.Discipline, before: before, after: after}
	merged := timeline.Summarize(act).Of
	if merged == 0 || act.Facts[0].Slot.Name == "" {
		return ours.check(act.Entities), nil
	}
	other, err := h.StateAt(ctx, merged)
	if err != nil {
		return nil, err
	}
	for _, seq := range h.Timeline().Bases([]uint64{before.Seq()}, []uint64{merged}) {
		base, err := h.StateAt(ctx, seq)
		if err != nil {
			return nil, err
		}
		ours.bases = append(ours.bases, base)
	}
	ours.isMerge = true
	theirs := *ours
	theirs.before = other
	theirs.isMergedSide = true
	return cmp.Or(ours.check(act.Entities), theirs.check(aggregates.Differing(other, after))), nil
}

// A checker compares the state after an act with one that it was made from.
type checker struct {
	timeline      *timeline.Timeline
	discipline    string
	before, after aggregates.State

	// Of a merge.
	isMerge      bool
	isMergedSide bool // before is the branch that is brought in
	bases        []aggregates.State
}

func (c *checker) check(ids []string) *Violation {
	for _, id := range append([]string{""}, ids...) {
		if v := c.checkCells(c.before.Entity(id), c.after.Entity(id)); v != nil {
			return v
		}
	}
	return cmp.Or(c.checkShown(ids), c.checkKnowledge())
}

// checkCells looks at each cell that an entity has lost or gained, or has with another value or from another act.
// It names a value if one is lost, as that says more than a class or a link does.
func (c *checker) checkCells(was, is *aggregates.Entity) (first *Violation) {
	if len(was.Layers()) == 0 {
		return nil
	}
	for _, cell := range slices.Concat(was.Layers(), is.Layers()) {
		old, now := was.Layer(cell.Slot, cell.Source), is.Layer(cell.Slot, cell.Source)
		if old.Same(now) || c.followsFromOthers(was.ID(), cell) {
			continue
		}
		title := titleTo(c.before, was, cell)
		if old == nil && cell.Source == aggregates.Inherited && !c.isMerge {
			title = titleTo(c.before, was, cell.Moved(cell.Slot, "")) // a class may hand a new value down only where one could be set by hand
		}
		switch v := c.violation(title); {
		case v == nil || c.isMergedFairly(was.ID(), title, old, now):
		case cell.Unit != 0:
			return v
		case first == nil:
			first = v
		}
	}
	return first
}

// followsFromOthers reports whether a cell changes only because something else does.
func (c *checker) followsFromOthers(id string, cell *aggregates.Cell) bool {
	isLink := cell.Aspect == events.AspectWhole || cell.Aspect == events.AspectRelation
	return c.isDerived(id, cell.Slot) || isLink && !c.after.Entity(cell.Target).Exists() || c.isExempt(id, cell)
}

// isDerived reports whether an attribute only follows its inputs, as its owner has asked.
func (c *checker) isDerived(id string, slot events.Slot) bool {
	if slot.Aspect != events.AspectAttribute {
		return false
	}
	was, is := c.before.Entity(id).Formula(slot), c.after.Entity(id).Formula(slot)
	return was != nil && is != nil && was.Value.Equal(is.Value)
}

// isMergedFairly reports whether a merge changes a cell only as its owner's work on the other side does. Either cell may be nil.
func (c *checker) isMergedFairly(id string, t title, old, now *aggregates.Cell) bool {
	if !c.isMerge {
		return false
	}
	owner := c.disciplineOf(t.cell)
	byOwner := now != nil && c.disciplineOf(now) == owner
	switch {
	case byOwner && (old == nil || old.Value.Equal(now.Value)):
		return true
	case now != nil && c.disciplineOf(now) == c.discipline && !c.isMergedSide:
		return false
	}
	cell := cmp.Or(old, now)
	return slices.ContainsFunc(c.bases, func(base aggregates.State) bool {
		e := base.Entity(id)
		then := titleTo(base, e, cell).cell
		return e.Layer(cell.Slot, cell.Source).Same(old) && then != nil && c.disciplineOf(then) == owner
	})
}

func (c *checker) disciplineOf(cell *aggregates.Cell) string {
	if cell.Origin > c.timeline.Len() {
		return c.discipline
	}
	return c.timeline.Signature(cell.Origin).Discipline
}

// violation returns nil for what is nobody's, or the act's own.
func (c *checker) violation(t title) *Violation {
	if t.cell == nil || c.disciplineOf(t.cell) == c.discipline {
		return nil
	}
	return &Violation{What: t.what, Owner: c.disciplineOf(t.cell), Since: t.cell.Origin}
}

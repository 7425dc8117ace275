package aggregates

import (
	"slices"

	"github.com/pentimento/pentimento/events"
)

// Restore returns the design to an earlier state. No alternative is thrown
// away: what has since been added to alternatives that the earlier design did
// not hold stays, outside the current design, and so do notes.
func (d *Draft) Restore(earlier State) {
	r := restoration{now: d.State, earlier: earlier, kept: map[string]bool{}}
	var facts []events.Fact
	for _, id := range Differing(r.now, earlier) {
		now, then := r.now.Entity(id), earlier.Entity(id)
		for _, cell := range now.cells {
			if then.layer(&cell.Slot, cell.Source) == nil && !r.keeps(id, cell) {
				facts = append(facts, cell.clearing(id))
			}
		}
		for _, cell := range then.cells {
			if has := now.layer(&cell.Slot, cell.Source); has == nil || !sameCell(has, cell) && !onlyExplored(cell, has) {
				facts = append(facts, cell.fact(id))
			}
		}
	}
	d.record(facts...)
}

func onlyExplored(then, now *Cell) bool {
	return then.Aspect == events.AspectAlternative && then.Value.Field("status").Text() == string(Candidate) &&
		now.Value.Identical(then.Value.With("status", events.Text(string(Explored))))
}

type restoration struct {
	now, earlier State
	kept         map[string]bool // answers of survives
}

// keeps reports whether a cell that the earlier state lacks stays all the same.
func (r *restoration) keeps(id string, cell *Cell) bool {
	then := r.earlier.Entity(id)
	if then.Exists() {
		switch cell.Aspect {
		case events.AspectNote, events.AspectAlternative:
			return true
		case events.AspectCommitment, events.AspectWhole:
			return false
		case events.AspectPlan:
			return cell.Name != "" && !then.Holds(cell.Alternative, "") && !r.movedInto(Layout{id, cell.Alternative})
		}
		return !then.Holds(cell.Alternative, "") && (cell.Target == "" || r.survives(cell.Target))
	}
	switch {
	case !r.survives(id):
		return false
	case cell.Aspect == events.AspectWhole:
		return r.setsAside(cell)
	case cell.Aspect == events.AspectShare:
		return false // the others return to earlier values
	}
	return cell.Target == "" || r.survives(cell.Target)
}

// survives reports whether an entity exists afterwards: it did then, or an alternative that stays holds it.
func (r *restoration) survives(id string) bool {
	if then := r.earlier.Entity(id); len(then.cells) > 0 || id == "" {
		return then.Exists()
	}
	answer, ok := r.kept[id]
	if !ok {
		r.kept[id] = false
		if el := r.now.Entity(id).Element(); el.Level != "" && (r.earlier.hasFiled(byPlan, el.key()) || r.movedInto(el.Layout)) {
			return false // the older walls of its layout go back, and it would not fit them
		}
		now := r.now.Entity(id) // if a person has removed it, a source's links remain
		for cell := range now.Cells(events.AspectWhole) {
			answer = answer || now.Exists() && r.setsAside(cell)
		}
		r.kept[id] = answer
	}
	return answer
}

// setsAside reports whether a new entity's link to a whole will hold it outside the earlier design.
func (r *restoration) setsAside(link *Cell) bool {
	if whole := r.earlier.Entity(link.Target); whole.Exists() {
		return !whole.Holds(link.Alternative, "")
	}
	return r.survives(link.Target)
}

// movedInto reports whether a layout has taken over elements that were there before it.
func (r *restoration) movedInto(layout Layout) bool {
	return slices.ContainsFunc(r.now.filed(byPlan, layout.key()), func(id string) bool { return r.earlier.Entity(id).Exists() })
}

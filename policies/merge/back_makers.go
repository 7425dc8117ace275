package merge

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// isOfItsDecision reports whether a technology filled or emptied a place under a commitment of the discipline's.
// It returns false for ok if people had a hand in the place, or no commitment stands over it. The cell is what we have there, or else had.
func (w *work) isOfItsDecision(id string, p place, cell *aggregates.Cell) (isOwn, ok bool) {
	then, now := w.earlier.Entity(id), w.ours.Entity(id)
	holder := p.slot.Alternative
	switch p.slot.Aspect {
	case events.AspectAttribute, events.AspectComponent, events.AspectGrounds, events.AspectMaker:
		if p.slot.Unit == events.Evaluation || p.slot.Condition != "" {
			return false, false
		}
		if p.slot.Aspect == events.AspectAttribute && (then.IsTakenOver(p.slot) || now.IsTakenOver(p.slot)) {
			return false, false
		}
	case events.AspectCommitment, events.AspectAlternative:
		if then.Exists() && now.Exists() || !w.deedOn(id, cell).byRule {
			return false, false
		}
		holder = ""
	default:
		if !w.deedOn(id, cell).byRule {
			return false, false
		}
		holder = ""
	}
	commitment := w.commitmentOver(id, holder)
	return commitment != nil && w.isBy(commitment.Origin), commitment != nil
}

// commitmentOver returns the commitment to the technology that fills an alternative of an entity, or that made the entity itself, or nil.
// That of the earlier state comes first. What is decided on a part that a technology has since made counts as decided with that part.
func (w *work) commitmentOver(id string, a events.Alternative) *aggregates.Cell {
	then, now := w.earlier.Entity(id), w.ours.Entity(id)
	if a == "" {
		for _, e := range [...]*aggregates.Entity{then, now} {
			for link := range e.Cells(events.AspectWhole) {
				if e.Maker("").Technology != "" && link.Alternative != "" {
					return w.commitmentOver(link.Target, link.Alternative)
				}
			}
		}
		return nil
	}
	if then.Maker(a).Technology == "" && now.Maker(a).Technology == "" {
		return nil
	}
	commitment := cmp.Or(then.Commitment(a), now.Commitment(a))
	if commitment != nil && !then.Exists() && w.deedOn(id, commitment).byRule {
		return cmp.Or(w.commitmentOver(id, ""), commitment)
	}
	return commitment
}

// mendMakers has each technology's record claim just the values that are its own, now that some are from the earlier state and some are ours.
func (w *work) mendMakers(id string) {
	then, now := w.earlier.Entity(id), w.ours.Entity(id)
	e := w.past.Entity(id)
	for record := range e.Cells(events.AspectMaker) {
		a := record.Alternative
		maker := e.Maker(a)
		wrote := slices.Clone(maker.Wrote)
		for _, path := range slices.Concat(then.Maker(a).Wrote, now.Maker(a).Wrote) {
			slot, isAttribute := aggregates.AttributeAt(path.Parts())
			slot.Alternative = a
			p := place{slot: slot}
			isThen, isNow := p.in(e).author().Same(p.in(then).author()), p.in(e).author().Same(p.in(now).author())
			if !isAttribute || isThen == isNow {
				continue
			}
			from := then
			if isNow {
				from = now
			}
			switch isClaimed := slices.Contains(from.Maker(a).Wrote, path); {
			case !isClaimed:
				wrote = slices.DeleteFunc(wrote, func(other aggregates.Path) bool { return other == path })
			case !slices.Contains(wrote, path):
				wrote = append(wrote, path)
			}
		}
		if !slices.Equal(wrote, maker.Wrote) {
			maker.Wrote = wrote
			w.past.SetMaker(id, a, maker)
		}
	}
}

package imports

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/policies/consequences"
)

// A Rereading is a source's layer as its stored files gave it, and as they give it in another frame or to another reader.
type Rereading struct {
	Source  Source // as it is to be
	Was, Is aggregates.State
}

// Move gives a draft the difference. Where the draft no longer holds what the files gave, it stays as it is.
func (r *Rereading) Move(d *aggregates.Draft) {
	for _, id := range aggregates.Differing(r.Was, r.Is) {
		d.Correct(r.Source.Name, r.Was.Entity(id), r.Is.Entity(id))
	}
	r.Source.Note(d)
}

// Correct is like [Rereading.Move], where no one has changed the design. Whatever rested on
// the old values rests on the new ones, unless it was worked out from a number that was wrong.
func (r *Rereading) Correct(d *aggregates.Draft) error {
	before := d.Snapshot()
	r.Move(d)
	if err := consequences.Settle(d); err != nil {
		return err
	}
	carryGrounds(d, before)
	return nil
}

// carryGrounds gives the grounds that held before a rereading the values that they have after it.
func carryGrounds(d *aggregates.Draft, before aggregates.State) {
	after := d.Snapshot()
	var resting []string
	for _, id := range aggregates.Reached(before, after, aggregates.Differing(before, after)) {
		resting = append(resting, after.Resting(id)...)
	}
	slices.Sort(resting)
	for _, id := range slices.Compact(resting) {
		for grounds := range after.Entity(id).Cells(events.AspectGrounds) {
			if grounds.Name != "" || !after.Shifted(grounds) || before.Shifted(grounds) {
				continue
			}
			isStated := grounds.Slot == aggregates.StatedGroundsOf(grounds.Alternative)
			if !isStated && slices.ContainsFunc(after.Shifts(grounds), wasWrong) {
				continue
			}
			// Resting anew would count as having looked at the decision again.
			scratch := after.Draft(d.Seq())
			scratch.Rest(id, grounds.Slot, grounds.Readings())
			d.Transplant(id, nil, grounds.Holding(scratch.Entity(id).Value(grounds.Slot)))
		}
	}
}

// wasWrong reports whether a number was out by more than a thousandth.
func wasWrong(shift aggregates.Shift) bool {
	then, now := shift.Then.Number(), shift.Now.Number()
	return shift.Then.Kind() == events.KindNumber && math.Abs(now-then) > 1e-3*math.Abs(then)
}

// HasOneLayer reports whether the source says the same in two states.
func (source *Source) HasOneLayer(a, b aggregates.State) bool {
	return source.agrees(a, b, func(c *aggregates.Cell) bool { return c.Aspect != events.AspectSource && c.Aspect != events.AspectNote })
}

// HasOneGeometry is like [Source.HasOneLayer], for places and shapes alone.
func (source *Source) HasOneGeometry(a, b aggregates.State) bool {
	return source.agrees(a, b, func(c *aggregates.Cell) bool { return c.Unit == events.Design && components.IsGeometry(c.Component) })
}

func (source *Source) agrees(a, b aggregates.State, counts func(*aggregates.Cell) bool) bool {
	lacks := func(one, other *aggregates.Entity) bool {
		return slices.ContainsFunc(one.Layers(), func(c *aggregates.Cell) bool {
			if c.Source != source.Name || !counts(c) {
				return false
			}
			same := other.Layer(c.Slot, c.Source)
			return same == nil || !same.Value.Equal(c.Value)
		})
	}
	return !slices.ContainsFunc(aggregates.Differing(a, b), func(id string) bool {
		return lacks(a.Entity(id), b.Entity(id)) || lacks(b.Entity(id), a.Entity(id))
	})
}

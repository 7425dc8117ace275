package imports

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/policies/consequences"
)

// Move makes a source's layer hold what its stored file gives in another frame, or to another reader. AsRead holds
// just what that file gave before. Where the draft differs from that, as after a merge or a revert, it stays as it is.
func (r *Revision) Move(d *aggregates.Draft, asRead aggregates.State) error {
	again := asRead.Draft(d.Seq())
	if err := r.Record(again); err != nil {
		return err
	}
	for _, warning := range again.Warnings() {
		if !slices.Contains(r.Model.Warnings, warning) { // which are of the file, and were given when it came in
			d.Warnf("%s", warning)
		}
	}
	for _, remark := range again.Report() {
		d.Remark(remark)
	}
	read := again.Snapshot()
	for _, id := range aggregates.Differing(asRead, read) {
		d.Correct(asRead.Entity(id), read.Entity(id))
	}
	return nil
}

// Reread is like [Revision.Move], for the engine's own act. Whatever rested on the old values
// rests on the new ones, unless it was worked out from a number that was wrong.
func (r *Revision) Reread(d *aggregates.Draft, asRead aggregates.State) error {
	before := d.Snapshot()
	if err := r.Move(d, asRead); err != nil {
		return err
	}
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

// IsAsRead reports whether a source's shapes are as they are in a state that holds just what its file gives.
// After a merge or a revert they may not be, and then reading the file again would not move them all.
func (source *Source) IsAsRead(now, read aggregates.State) bool {
	isPlace := func(c *aggregates.Cell) bool {
		return c.Source == source.Name && c.Unit == events.Design && components.IsGeometry(c.Component)
	}
	lacks := func(a, b *aggregates.Entity) bool {
		return slices.ContainsFunc(a.Layers(), func(c *aggregates.Cell) bool {
			other := b.Layer(c.Slot, c.Source)
			return isPlace(c) && (other == nil || !other.Value.Equal(c.Value))
		})
	}
	return !slices.ContainsFunc(aggregates.Differing(read, now), func(id string) bool {
		return lacks(read.Entity(id), now.Entity(id)) || lacks(now.Entity(id), read.Entity(id))
	})
}

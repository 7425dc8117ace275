package engine

import (
	"context"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

// A keptAct is a large pending act, with all that spares a rebase, which holds the write lock, going through its facts.
type keptAct struct {
	act           events.Act
	unmoved       int           // how many of its first facts no renumbering changes
	marks         []events.Fact // those about the project itself, which are all that the timeline reads
	before, after aggregates.State
}

const (
	manyFacts = 1000 // make an act large
	maxKept   = 4    // in one script, since each takes four times its stored size
)

// keep is for an act of a script that follows act last.
func keep(act *events.Act, last uint64, before, after aggregates.State) keptAct {
	kept := keptAct{act: *act, unmoved: renumber.Unmoved(act.Facts, last), before: before, after: after}
	for i := range act.Facts {
		if act.Facts[i].Entity == "" {
			kept.marks = append(kept.marks, act.Facts[i])
		}
	}
	return kept
}

// A rebaser adds the acts of a script to a later history than they were decided on.
type rebaser struct {
	from, to *History
	shift    renumber.Shift
	decoder  events.Decoder
}

// rebase returns the script as it would be decided on a history on which it stands, without deciding it. It spoils d.
func (d *decided) rebase(ctx context.Context, h *History) (*decided, error) {
	last := d.base.timeline.Len()
	if h.timeline.Len() == last {
		return d, nil
	}
	r := &rebaser{from: d.after, to: h.next(), shift: renumber.Shift{After: last, By: h.timeline.Len() - last}}
	for i, stored := range d.after.pendingAfter(last) {
		var err error
		seq := last + uint64(i) + 1
		if k := slices.IndexFunc(d.kept, func(k keptAct) bool { return k.act.Seq == seq }); k >= 0 {
			err = r.addKept(ctx, d.kept[k], stored)
		} else {
			err = r.add(ctx, stored)
		}
		if err != nil {
			return nil, err
		}
	}
	rebased := &decided{base: h, after: r.to, receipt: d.receipt, refusal: d.refusal, reads: d.reads}
	rebased.receipt.First = r.shift.Act(d.receipt.First)
	rebased.receipt.Last = r.shift.Act(d.receipt.Last)
	rebased.receipt.found = r.shift.Act(d.receipt.found)
	rebased.receipt.Before = h.timeline.Len()
	return rebased, nil
}

func (r *rebaser) add(ctx context.Context, stored []byte) error {
	act, err := r.decoder.Decode(stored)
	if err != nil {
		return err
	}
	now, err := r.now(ctx, act)
	if err != nil {
		return err
	}
	footprint := r.from.places.footprint(act.Seq)
	r.move(act, 0, now)
	if err := r.to.push(act, footprint, act.Encode()); err != nil {
		return err
	}
	before, err := r.to.StateAt(ctx, r.to.timeline.Parent(act.Seq))
	if err != nil {
		return err
	}
	replay := before.Replay()
	replay.Apply(act)
	r.to.keepState(before, replay.State())
	return nil
}

// addKept overwrites the stored bytes, since fresh memory of that size takes longer to get than all the rest.
func (r *rebaser) addKept(ctx context.Context, kept keptAct, stored []byte) error {
	act := &kept.act
	now, err := r.now(ctx, act)
	if err != nil {
		return err
	}
	parent, ok := r.to.timeline.Head(act.Branch)
	if !ok { // it makes its own branch
		parent = kept.before.Seq()
	}
	before, err := r.to.StateAt(ctx, parent)
	if err != nil {
		return err
	}
	var after aggregates.State
	waitForState := parallel.Go(func() { after = kept.after.Rebased(kept.before, before, r.shift.After, r.shift.By) })

	footprint := r.from.places.footprint(act.Seq)
	stored = act.Amend(stored, kept.unmoved, func() { r.move(act, kept.unmoved, now) })
	outline := *act
	outline.Facts = kept.marks
	err = r.to.push(&outline, footprint, stored)

	waitForState()
	if err != nil {
		return err
	}
	r.to.keepState(before, after)
	return nil
}

// now returns the time at which an act is recorded after all. It is taken again so that dates stay in order.
func (r *rebaser) now(ctx context.Context, act *events.Act) (time.Time, error) {
	now, _, err := r.to.now(ctx, hasOwnDate(act))
	return now, err
}

// move makes an act the next one, and renumbers its facts from a given one on.
func (r *rebaser) move(act *events.Act, from int, now time.Time) {
	if !hasOwnDate(act) {
		act.Date = now.UTC()
	}
	act.Recorded = now
	act.Seq = r.shift.Act(act.Seq)
	act.Prev = r.to.head
	for i := from; i < len(act.Facts); i++ {
		r.shift.Fact(&act.Facts[i])
	}
}

package engine

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

// A keptAct is a large pending act, with all that spares a rebase, which holds the write lock, going through its facts.
type keptAct struct {
	act           events.Act
	unmoved       int           // how many of its first facts no renumbering changes
	marks         []events.Fact // those that name an act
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
		if act.Facts[i].Slot.Aspect.NamesAnAct() {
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
	kept := slices.Clone(d.kept)
	for i, stored := range d.after.pendingAfter(last) {
		var err error
		seq := last + uint64(i) + 1
		if k := slices.IndexFunc(d.kept, func(k keptAct) bool { return k.act.Seq == seq }); k >= 0 {
			err = r.addKept(ctx, &kept[k], stored)
		} else {
			err = r.add(ctx, stored)
		}
		if err != nil {
			return nil, err
		}
	}
	rebased := &decided{base: h, after: r.to, receipt: d.receipt, refusal: d.refusal, reads: d.reads, kept: kept}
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
	if err := r.push(ctx, act, stored, 0, act.Facts); err != nil {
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

// addKept makes the state on another core while the act is hashed. It leaves kept ready for another rebase.
func (r *rebaser) addKept(ctx context.Context, kept *keptAct, stored []byte) error {
	parent, ok := r.to.timeline.Head(kept.act.Branch)
	if !ok { // it makes its own branch
		parent = kept.before.Seq()
	}
	before, err := r.to.StateAt(ctx, parent)
	if err != nil {
		return err
	}
	wait := parallel.Go(func() { kept.after = kept.after.Rebased(kept.before, before, r.shift.After, r.shift.By) })
	err = r.push(ctx, &kept.act, stored, kept.unmoved, kept.marks)
	wait()
	if err != nil {
		return err
	}
	kept.before = before
	r.to.keepState(kept.before, kept.after)
	return nil
}

// push renumbers an act, and has it recorded now, so that dates stay in order. Marks are at least its facts that name an act.
func (r *rebaser) push(ctx context.Context, act *events.Act, stored []byte, unmoved int, marks []events.Fact) error {
	hasDate := !act.Date.Equal(act.Recorded)
	now, _, err := r.to.now(ctx, hasDate)
	if err != nil {
		return err
	}
	footprint := r.from.places.footprint(act.Seq)
	stored = act.Amend(stored, unmoved, func() {
		act.Seq = r.shift.Act(act.Seq)
		act.Prev = r.to.head
		act.Recorded = now
		if !hasDate {
			act.Date = now.UTC()
		}
		for i := unmoved; i < len(act.Facts); i++ {
			r.shift.Fact(&act.Facts[i])
		}
	})
	outline := *act
	outline.Facts = marks
	return r.to.push(&outline, footprint, stored)
}

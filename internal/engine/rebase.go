package engine

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/renumber"
)

// A keptAct is a large pending act with the states on either side, which spare a rebase decoding it and applying its facts.
type keptAct struct {
	*events.Act
	before, after aggregates.State
}

const (
	manyFacts = 1000 // make an act large
	maxKept   = 4    // in one script, since each takes four times its stored size
)

// rebase returns the script as it would be decided on a history on which it stands, without deciding it. It spoils d.
func (d *decided) rebase(ctx context.Context, h *History) (*decided, error) {
	last := d.base.timeline.Len()
	if h.timeline.Len() == last {
		return d, nil
	}
	shift := renumber.Shift{After: last, By: h.timeline.Len() - last}
	next := h.next()
	var decoder events.Decoder
	for i, stored := range d.after.pendingAfter(last) {
		seq := last + uint64(i) + 1
		var err error
		if k := slices.IndexFunc(d.kept, func(k keptAct) bool { return k.Seq == seq }); k >= 0 {
			err = next.rebaseKept(ctx, d.kept[k], shift)
		} else {
			err = next.rebaseStored(ctx, &decoder, stored, shift)
		}
		if err != nil {
			return nil, err
		}
	}
	rebased := &decided{base: h, after: next, receipt: d.receipt, refusal: d.refusal, reads: d.reads, kept: next.kept}
	next.kept = nil
	rebased.receipt.First = shift.Act(d.receipt.First)
	rebased.receipt.Last = shift.Act(d.receipt.Last)
	rebased.receipt.found = shift.Act(d.receipt.found)
	rebased.receipt.Before = h.timeline.Len()
	return rebased, nil
}

func (h *History) rebaseStored(ctx context.Context, decoder *events.Decoder, stored []byte, shift renumber.Shift) error {
	act, err := decoder.Decode(stored)
	if err != nil {
		return err
	}
	if err := h.pushShifted(ctx, act, shift); err != nil {
		return err
	}
	before, err := h.StateAt(ctx, h.timeline.Parent(act.Seq))
	if err != nil {
		return err
	}
	replay := before.Replay()
	replay.Apply(act)
	h.keep(act, before, replay.State())
	return nil
}

// rebaseKept makes the state on another core while the act is encoded.
func (h *History) rebaseKept(ctx context.Context, kept keptAct, shift renumber.Shift) error {
	parent, ok := h.timeline.Head(kept.Branch)
	if !ok { // it makes its own branch
		parent = kept.before.Seq()
	}
	before, err := h.StateAt(ctx, parent)
	if err != nil {
		return err
	}
	var after aggregates.State
	wait := parallel.Go(func() { after = kept.after.Rebased(kept.before, before, shift.After, shift.By) })
	act := *kept.Act
	err = h.pushShifted(ctx, &act, shift)
	wait()
	if err == nil {
		h.keep(&act, before, after)
	}
	return err
}

// pushShifted adds an act that was decided under another number. It is recorded now, so that dates stay in order.
func (h *History) pushShifted(ctx context.Context, act *events.Act, shift renumber.Shift) error {
	hasDate := !act.Date.Equal(act.Recorded)
	now, _, err := h.now(ctx, hasDate)
	if err != nil {
		return err
	}
	act.Recorded = now
	if !hasDate {
		act.Date = now.UTC()
	}
	act.Seq = shift.Act(act.Seq)
	act.Prev = h.head
	for i := range act.Facts {
		shift.Fact(&act.Facts[i])
	}
	return h.push(act)
}

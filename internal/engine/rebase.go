package engine

import (
	"context"
	"strconv"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/asread"
)

// A shift gives a script's acts their new numbers.
type shift struct {
	after, by uint64
}

func (s shift) of(seq uint64) uint64 {
	if seq <= s.after {
		return seq
	}
	return seq + s.by
}

// rebase returns the script as it would be decided on a history on which it stands, without deciding it. It spoils d.
func (d *decided) rebase(ctx context.Context, h *History) (*decided, error) {
	last := d.base.timeline.Len()
	if h.timeline.Len() == last {
		return d, nil
	}
	s := shift{after: last, by: h.timeline.Len() - last}
	next := h.next()
	var decoder events.Decoder
	decoded := d.decoded
	for i, stored := range d.after.pendingAfter(last) {
		var act *events.Act
		var err error
		if len(decoded) > 0 && decoded[0].Seq == last+uint64(i)+1 {
			act, decoded = decoded[0], decoded[1:]
		} else if act, err = decoder.Decode(stored); err != nil {
			return nil, err
		}
		if err := next.pushShifted(ctx, act, s); err != nil {
			return nil, err
		}
	}
	rebased := *d
	rebased.base = h
	rebased.after = next
	rebased.receipt.First = s.of(d.receipt.First)
	rebased.receipt.Last = s.of(d.receipt.Last)
	rebased.receipt.found = s.of(d.receipt.found)
	rebased.receipt.Before = h.timeline.Len()
	return &rebased, nil
}

// pushShifted adds an act that was decided under another number. It is recorded now, so that dates stay in order.
func (h *History) pushShifted(ctx context.Context, act *events.Act, s shift) error {
	hasDate := !act.Date.Equal(act.Recorded)
	now, _, err := h.now(ctx, hasDate)
	if err != nil {
		return err
	}
	act.Recorded = now
	if !hasDate {
		act.Date = now.UTC()
	}
	act.Seq = s.of(act.Seq)
	act.Prev = h.head
	for i := range act.Facts {
		s.apply(&act.Facts[i])
	}
	if _, err := h.push(act); err != nil {
		return err
	}
	base, err := h.StateAt(ctx, h.timeline.Parent(act.Seq))
	if err != nil {
		return err
	}
	replay := base.Replay()
	replay.Apply(act)
	h.keepState(base, replay.State())
	return nil
}

// apply renumbers the acts that a fact names. Any other way to name one of its script's own counts as a read: see [Decider].
func (s shift) apply(fact *events.Fact) {
	fact.Origin = s.of(fact.Origin)
	switch {
	case fact.Slot.Aspect == events.AspectNote:
		if seq, err := strconv.ParseUint(fact.Slot.Name, 10, 64); err == nil {
			fact.Slot.Name = strconv.FormatUint(s.of(seq), 10)
		}
	case fact.Slot == asread.Slot(fact.Source) && !fact.Value.IsNull():
		fact.Value = asread.Renumbered(fact.Value, s.of)
	}
}

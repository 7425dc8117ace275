package engine

import (
	"context"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// maxMessageGap is how many unwanted messages are read rather than asking again after them.
const maxMessageGap = 16

// Acts calls each with the acts of the given numbers, which ascend.
func (h *History) Acts(ctx context.Context, seqs []uint64, each func(*events.Act) error) error {
	var decoder events.Decoder
	for {
		at, large := h.project.large.first(h, seqs)
		err := h.Stored(ctx, seqs[:at], func(stored []byte) error {
			act, err := decoder.Decode(stored)
			if err != nil {
				return err
			}
			if h.project.options.Resident {
				h.project.large.keep(act, stored)
			}
			return each(act)
		})
		if err != nil || large.Act == nil {
			return err
		}
		if err := each(large.Act); err != nil {
			return err
		}
		seqs = seqs[at+1:]
	}
}

// Act returns one act.
func (h *History) Act(ctx context.Context, seq uint64) (act *events.Act, err error) {
	err = h.Acts(ctx, []uint64{seq}, func(a *events.Act) error { act = a; return nil })
	return act, err
}

// Stored is like [History.Acts], but gives the stored bytes.
func (h *History) Stored(ctx context.Context, seqs []uint64, each func([]byte) error) error {
	for len(seqs) > 0 {
		if seq := seqs[0]; seq == 0 || seqs[len(seqs)-1] > h.timeline.Len() {
			return fault.New(fault.NotFound, "the acts are numbered from 1 to %d", h.timeline.Len())
		} else if seq > h.position.Seq {
			if err := each(h.pending[seq-h.position.Seq-1]); err != nil {
				return err
			}
			seqs = seqs[1:]
			continue
		}
		n := 1
		for n < len(seqs) && seqs[n] <= h.position.Seq && h.messages.of(seqs[n])-h.messages.of(seqs[n-1]) <= maxMessageGap {
			n++
		}
		if err := h.readRun(ctx, seqs[:n], each); err != nil {
			return err
		}
		seqs = seqs[n:]
	}
	return nil
}

func (h *History) readRun(ctx context.Context, seqs []uint64, each func([]byte) error) error {
	first, last := h.messages.of(seqs[0]), h.messages.of(seqs[len(seqs)-1])
	take := func(entry journal.Entry) error {
		if len(seqs) == 0 || entry.Seq != seqs[0] || h.messages.of(entry.Seq) != entry.Message || h.places.check(entry.Seq) != checkOf(entry.Hash) {
			return nil
		}
		seqs = seqs[1:]
		return each(entry.Bytes)
	}
	found := func() bool { return len(seqs) == 0 }
	err := h.project.log.ReadMessages(ctx, first, last, take)
	if err == nil && !found() {
		err = h.project.log.SearchReplicas(ctx, h.messages.of(seqs[0]), last, take, found)
	}
	if err != nil || found() {
		return err
	}
	damage := &events.Damage{Seq: seqs[0], Reason: "it is no longer in the stream as it was stored; replay verify finds the first bad act"}
	h.project.log.MarkDamaged(damage)
	return damage
}

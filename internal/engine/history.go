package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A History is a project's log up to some act: a [projections.History].
type History struct {
	project  *Project
	timeline *timeline.Timeline
	places   places
	ids      []namedAct
	head     events.Digest // of the last act
	bytes    uint64        // of all acts
	position journal.Position
	damage   *events.Damage
	latest   []aggregates.State // of the branches most recently worked on

	// What has been decided and is not stored yet.
	pending [][]byte // the acts after position
	marks   []mark
	blobs   []blob

	rehearsed bool // nothing pending will be stored
}

func (p *Project) emptyHistory() *History {
	return &History{project: p, timeline: new(timeline.Timeline)}
}

// next returns a History to extend. Of several only the newest may be used, as they share their tails.
func (h *History) next() *History {
	next := *h
	next.timeline, next.latest = h.timeline.Continue(), slices.Clone(h.latest)
	return &next
}

// fork is like next, but the result stays good for ever.
func (h *History) fork() *History {
	fork := h.next()
	fork.timeline, fork.places, fork.ids = h.timeline.Fork(), slices.Clip(h.places), slices.Clip(h.ids)
	return fork
}

// add indexes the next act.
func (h *History) add(act *events.Act, entry journal.Entry) error {
	if err := h.timeline.Append(act); err != nil {
		return err
	}
	h.places = h.places.with(entry.Message, checkOf(entry.Hash), footprintOf(act))
	h.head, h.bytes = entry.Hash, h.bytes+uint64(len(entry.Bytes))
	if act.ID != "" {
		h.ids = append(h.ids, namedAct{keyOf(act.ID), halfOf(act.Intent), act.Seq})
	}
	return nil
}

// Project returns the project that this is a history of.
func (h *History) Project() *Project { return h.project }

// Timeline returns the index of the acts.
func (h *History) Timeline() *timeline.Timeline { return h.timeline }

// Head returns the hash of the last act.
func (h *History) Head() events.Digest { return h.head }

// Fingerprint returns the start of an act's hash.
func (h *History) Fingerprint(seq uint64) uint64 { return h.places.check(seq) }

// LastStored returns the last act that is in the log. Any after it are still to be stored, or are those of a dry run.
func (h *History) LastStored() uint64 { return h.position.Seq }

// Damage returns the [*events.Damage] at which this History ends, or nil if it is whole.
func (h *History) Damage() error {
	if h.damage == nil {
		return nil
	}
	return h.damage
}

// Resolve is [timeline.Timeline.Resolve], but refuses what damage may have changed the meaning of.
func (h *History) Resolve(ref, branch string) (timeline.Point, error) {
	point, err := h.timeline.Resolve(ref, cmp.Or(branch, timeline.Main))
	switch {
	case h.damage == nil || err == nil && point.Fixed:
		return point, err
	case h.damage.Seq == 1:
		return point, h.damage
	}
	return point, fmt.Errorf("%w; the acts up to %d can still be read, by number", h.damage, h.timeline.Len())
}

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
		for n < len(seqs) && seqs[n] <= h.position.Seq && h.places.message(seqs[n])-h.places.message(seqs[n-1]) <= maxMessageGap {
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
	first, last := h.places.message(seqs[0]), h.places.message(seqs[len(seqs)-1])
	err := h.project.journal.ReadMessages(ctx, first, last, func(entry journal.Entry) error {
		if len(seqs) == 0 || entry.Seq != seqs[0] || h.places.message(entry.Seq) != entry.Message || h.places.check(entry.Seq) != checkOf(entry.Hash) {
			return nil
		}
		seqs = seqs[1:]
		return each(entry.Bytes)
	})
	if err != nil || len(seqs) == 0 {
		return err
	}
	damage := &events.Damage{Seq: seqs[0], Reason: "it is no longer in the stream as it was stored; replay verify finds the first bad act"}
	h.project.journal.MarkDamaged(damage)
	return damage
}

package engine

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// catchUp returns h with the acts that the journal holds after it. It replays
// the branches whose states are at hand as it goes; the others wait until asked for.
func (h *History) catchUp(ctx context.Context) (*History, error) {
	next := h.next()
	runs := map[string]*run{}
	var decoder events.Decoder
	steps := &conveyor{applied: make(chan []step, 4)}
	defer steps.stop()
	position, err := h.project.log.ReadAfter(ctx, h.position, func(entry journal.Entry) error {
		act := steps.blank()
		if err := next.read(&decoder, entry, act); err != nil {
			return err
		}
		r, ok := runs[act.Branch]
		if !ok {
			if state, ok := next.atHand(next.timeline.Parent(act.Seq)); ok {
				r = h.project.runFrom(state)
				r.sparse = !h.project.options.Resident // a command seldom asks for more than a state or two
			}
			runs[act.Branch] = r
		}
		if r != nil {
			steps.add(step{r, act, checkOf(entry.Hash)})
		}
		return nil
	})
	steps.finish()
	if damage, ok := errors.AsType[*events.Damage](err); ok {
		next.damage, err = damage, nil
		h.project.log.MarkDamaged(damage)
	} else {
		next.position = position
	}
	for _, r := range runs {
		if r != nil {
			next.keepLatest(r.from, r.State())
		}
	}
	return next, err
}

// read adds the next stored act.
func (h *History) read(decoder *events.Decoder, entry journal.Entry, act *events.Act) error {
	err := decoder.DecodeInto(act, entry.Bytes)
	if err == nil {
		err = h.add(act, footprintOf(act), entry)
	}
	if err != nil {
		return &events.Damage{Seq: entry.Seq, Reason: err.Error()}
	}
	h.position.Seq = act.Seq
	h.messages = h.messages.with(entry.Message)
	return nil
}

package engine

import (
	"context"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Hash returns the hash of an act. That of act 0 is zeros.
func (h *History) Hash(ctx context.Context, seq uint64) (hash events.Digest, err error) {
	switch seq {
	case 0:
		return events.Digest{}, nil
	case h.timeline.Len():
		return h.head, nil
	}
	if _, large := h.project.large.first(h, []uint64{seq}); large.Act != nil {
		return large.hash, nil
	}
	err = h.Stored(ctx, []uint64{seq}, func(stored []byte) error {
		hash = events.Sum(stored)
		return nil
	})
	return hash, err
}

// HashedActs is like [History.Acts], and also gives each act's hash. It reads every one from the log.
func (h *History) HashedActs(ctx context.Context, seqs []uint64, each func(*events.Act, events.Digest) error) error {
	var decoder events.Decoder
	return h.Stored(ctx, seqs, func(stored []byte) error {
		act, err := decoder.Decode(stored)
		if err != nil {
			return err
		}
		return each(act, events.Sum(stored))
	})
}

// CheckPlace returns a conflict unless the history has an act of that number and, if one is given, of that hash.
// A backup that is restored gives its numbers out again. Mend tells the caller how to start again.
func (h *History) CheckPlace(ctx context.Context, seq uint64, hash, mend string) error {
	const cause = "this is not the history that you knew, as after a restore from an older backup"
	if last := h.timeline.Len(); seq > last {
		if h.damage != nil {
			return h.damage
		}
		return fault.New(fault.Conflict, "there is no act %d, and the last is %d: %s; %s", seq, last, cause, mend)
	}
	if hash == "" {
		return nil
	}
	own, err := h.Hash(ctx, seq)
	switch hash = strings.ToLower(hash); {
	case err != nil || hash == own.String():
		return err
	case strings.HasPrefix(own.String(), hash):
		return fault.New(fault.Usage, "the hash of act %d is cut short: give all its %d digits", seq, len(own.String()))
	}
	return fault.New(fault.Conflict, "act %d has another hash, %s: %s; %s", seq, own, cause, mend)
}

package engine

import (
	"context"
	"errors"
	"time"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// errOvertaken means that a script has to wait for the reservation: what it read has changed, or it would change what another has reserved.
var errOvertaken = errors.New("overtaken")

var errContended = fault.New(fault.Conflict, "other engines kept writing first, and nothing was stored: try again")

// A write is one call of Submit.
type write struct {
	project *Project
	script  *Script
	decided *decided // nil until it is
	retries retries

	locked   bool // it holds the write lock
	reserved bool // it holds the reservation
}

// mayRetry reports whether the failure of its batch lets the script try again. A refusal had nothing in it, and only rested on it.
func (w *write) mayRetry(failure error) bool {
	return errors.Is(failure, journal.ErrBehind) || w.decided.refusal != nil && fault.CodeOf(failure) != fault.Damaged
}

// enqueue puts the script in the next batch. Unless other engines write too, that takes three tries at most:
// one that holds nobody up, one that reserves what the first read, and one that reserves everything.
func (w *write) enqueue(ctx context.Context) (ticket, error) {
	defer w.unreserve()
	for try := 1; ; try++ {
		t, err := w.try(ctx)
		if !errors.Is(err, errOvertaken) {
			return t, err
		}
		if try >= 3 {
			if err := w.retries.pause(ctx, errContended); err != nil {
				return ticket{}, err
			}
		}
		if err := w.reserve(ctx); err != nil {
			return ticket{}, err
		}
	}
}

// try decides the script, unless an earlier decision still stands, and adds it to the next batch.
func (w *write) try(ctx context.Context) (ticket, error) {
	defer w.unlock()
	tip, err := w.lock(ctx)
	if err != nil {
		return ticket{}, err
	}
	if w.decided == nil || !w.decided.standsOn(ctx, tip) {
		if err := w.decide(ctx, tip); err != nil {
			return ticket{}, err
		}
	}
	if !w.locked {
		if tip, err = w.lock(ctx); err != nil {
			return ticket{}, err
		}
		if !w.decided.standsOn(ctx, tip) {
			return ticket{}, errOvertaken
		}
	}
	if w.isHeldBack(ctx) {
		return ticket{}, errOvertaken
	}
	if w.decided, err = w.decided.rebase(ctx, tip); err != nil {
		return ticket{}, err
	}
	if err := ctx.Err(); err != nil {
		return ticket{}, err
	}
	return w.project.enqueue(w.decided), nil
}

const (
	// maxLockTime is how long a script may be decided under the write lock. Nearly all take a hundredth of that.
	maxLockTime = 5 * time.Millisecond

	// copyTime is added for each act of a history whose arrays must be copied. Or the next writer would begin a copy too, and the next.
	copyTime = 100 * time.Nanosecond
)

// decide begins under the write lock. If the script takes long, or has files to store, it lets the lock go.
func (w *write) decide(ctx context.Context, tip *History) error {
	limit := maxLockTime
	if tip.isTailTaken() {
		limit += time.Duration(tip.timeline.Len()) * copyTime
	}
	w.withExpiry(limit, func() { w.decided = tip.decide(ctx, w.script) })
	if err := ctx.Err(); err != nil || len(w.decided.blobs) == 0 {
		return err
	}
	w.unlock()
	if err := tip.checkWritable(); err != nil {
		return err
	}
	return w.decided.putBlobs(ctx)
}

// withExpiry has a timer release the write lock, unless some work ends first.
func (w *write) withExpiry(limit time.Duration, work func()) {
	expiry := time.AfterFunc(limit, w.project.writeLock.release)
	defer func() { w.locked = expiry.Stop() }()
	work()
}

// lock takes the write lock, and returns the history to decide on.
func (w *write) lock(ctx context.Context) (*History, error) {
	if err := w.project.writeLock.acquire(ctx); err != nil {
		return nil, err
	}
	w.locked = true
	return w.project.tip(ctx)
}

func (w *write) unlock() {
	if w.locked {
		w.locked = false
		w.project.writeLock.release()
	}
}

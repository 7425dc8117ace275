package engine

import (
	"context"
	"sync/atomic"
)

// A reservation lets a slow script end while others keep writing. Until its holder is in a batch,
// the scripts that would change what it read wait for the reservation in their turn. All others go ahead.
type reservation struct {
	lock  lock
	reads atomic.Pointer[reads] // nil while nothing is reserved
}

// reserve reserves what the script last read. If that was reserved already it has not been enough, so it reserves everything.
func (w *write) reserve(ctx context.Context) error {
	r := &w.project.reservation
	if w.reserved {
		r.reads.Store(&reads{all: true})
		return nil
	}
	if err := r.lock.acquire(ctx); err != nil {
		return err
	}
	w.reserved = true
	r.reads.Store(w.decided.reads)
	return nil
}

func (w *write) unreserve() {
	if !w.reserved {
		return
	}
	r := &w.project.reservation
	w.reserved = false
	r.reads.Store(nil)
	r.lock.release()
}

// isHeldBack reports whether the decided script would change what another has reserved.
func (w *write) isHeldBack(ctx context.Context) bool {
	theirs := w.project.reservation.reads.Load()
	return theirs != nil && !w.reserved && theirs.differ(ctx, w.decided.base, w.decided.after)
}

package engine

import "context"

// A lock is a mutex that a waiter can give up on. Waiters get it in the order in which they came.
type lock chan struct{}

func newLock() lock { return make(lock, 1) }

func (l lock) acquire(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case l <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// release may be called from any goroutine.
func (l lock) release() { <-l }

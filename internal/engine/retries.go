package engine

import (
	"context"
	"math/rand/v2"
	"time"
)

// retryTimeout is how long a write keeps trying against other engines or an absent server.
const retryTimeout = 30 * time.Second

// retries spaces out the tries that follow a failure.
type retries struct {
	first time.Time // of the failures
	count int
}

// pause waits for the next try. It returns the failure instead once the retry timeout has passed, or the context's error.
func (r *retries) pause(ctx context.Context, failure error) error {
	if r.count == 0 {
		r.first = time.Now()
	}
	if time.Since(r.first) > retryTimeout {
		return failure
	}
	longest := time.Millisecond << min(r.count, 8)
	r.count++
	select {
	case <-time.After(rand.N(longest)):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

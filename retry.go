package pentimento

import (
	"context"
	"errors"
	"time"

	"github.com/pentimento/pentimento/internal/edge/remote"
)

const (
	retryTimeout = 15 * time.Second // from the first failure
	firstPause   = 50 * time.Millisecond
	maxPause     = 2 * time.Second
)

// retry calls try until it succeeds, fails for good, or has failed for too long.
func retry(ctx context.Context, try func() error) error {
	err := try()
	began := time.Now()
	for pause := firstPause; remote.IsPassing(err) && time.Since(began) < retryTimeout; pause = min(2*pause, maxPause) {
		select {
		case <-ctx.Done():
			return errors.Join(ctx.Err(), err)
		case <-time.After(pause):
			err = try()
		}
	}
	return err
}

package broker

import (
	"context"
	"sync"
	"time"
)

// checkInterval is how soon trouble is noticed while nothing is written.
const checkInterval = time.Second

// watch runs a check again and again, until the broker is closed.
func (b *Broker) watch(check func(context.Context)) {
	ctx, cancel := context.WithCancel(context.Background())
	var watching sync.WaitGroup
	watching.Go(func() {
		for ctx.Err() == nil {
			select {
			case <-time.After(checkInterval):
				check(ctx)
			case <-ctx.Done():
			}
		}
	})
	b.stopWatching = func() {
		cancel()
		watching.Wait()
	}
}

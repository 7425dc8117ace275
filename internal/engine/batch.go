package engine

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// A batch is scripts that share a sync, each decided on top of the one before.
// One that was refused, or only repeats acts, is in a batch too: its answer holds only if what it was decided on is stored.
type batch struct {
	base  events.Digest // the hash of the act that it follows
	after *History

	done   chan struct{} // closed once the rest is set
	stored *History
	err    error // [journal.ErrBehind] if its scripts may try again
}

// lastWait is how long a caller that has given up still waits for its batch. Most syncs take a thousandth of that.
const lastWait = time.Second

// wait returns the history that holds the batch.
func (b *batch) wait(ctx context.Context) (*History, error) {
	select {
	case <-b.done:
		return b.stored, b.err
	case <-ctx.Done():
	}
	select {
	case <-b.done:
		return b.stored, b.err
	case <-time.After(lastWait):
		return nil, unknown(context.Cause(ctx))
	}
}

// A pipeline has one batch being stored, and the next being decided on top of it.
type pipeline struct {
	mu      sync.Mutex
	storing *batch // nil if it is idle
	next    *batch // may be nil

	ctx     context.Context // of storing, which no caller's giving up may stop
	stop    context.CancelFunc
	storers sync.WaitGroup
}

// tip returns the history to decide on: the stored acts, and those that are on their way. The caller holds the write lock.
func (p *Project) tip(ctx context.Context) (*History, error) {
	if h := p.pipeline.last(); h != nil && len(h.pending) > 0 {
		return h, nil
	}
	h, err := p.History(ctx)
	if err != nil {
		return nil, err
	}
	return h, h.checkWritable()
}

// last returns the history that the batches lead to, or nil if there are none.
func (pl *pipeline) last() *History {
	pl.mu.Lock()
	defer pl.mu.Unlock()
	if b := cmp.Or(pl.next, pl.storing); b != nil {
		return b.after
	}
	return nil
}

// enqueue adds a script that was decided on the tip to the next batch, and returns that. The caller holds the write lock.
func (p *Project) enqueue(d *decided) *batch {
	if len(d.after.pending) == 0 {
		b := &batch{stored: d.after, done: make(chan struct{})}
		close(b.done)
		return b
	}
	d.isShared = true
	pl := &p.pipeline
	pl.mu.Lock()
	defer pl.mu.Unlock()
	if pl.next == nil {
		pl.next = &batch{base: d.base.head, done: make(chan struct{})}
	}
	b := pl.next
	b.after = d.after
	if pl.storing == nil {
		pl.storing = b
		pl.next = nil
		pl.storers.Go(func() { p.storeFrom(b) })
	}
	return b
}

// storeFrom stores batches until there is no next one.
func (p *Project) storeFrom(b *batch) {
	for b != nil {
		b.stored, b.err = p.storeSafely(p.pipeline.ctx, b)
		next := p.pipeline.advance(b)
		close(b.done)
		b = next
	}
}

// advance returns the batch to store after b, or nil. If b has failed, so has the one that was decided on top of it.
func (pl *pipeline) advance(b *batch) *batch {
	pl.mu.Lock()
	defer pl.mu.Unlock()
	next := pl.next
	switch {
	case next == nil:
	case b.err == nil:
		next.after = next.after.storedUpTo(b.stored)
	default:
		next.err = journal.ErrBehind
		close(next.done)
		next = nil
	}
	pl.storing = next
	pl.next = nil
	return next
}

// close gives up on the batches whose callers have.
func (pl *pipeline) close() {
	pl.stop()
	pl.storers.Wait()
}

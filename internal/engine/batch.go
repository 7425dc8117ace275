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

// A pipeline has one batch being stored, and the next being decided on top of it.
type pipeline struct {
	mu      sync.Mutex
	storing *batch // nil if it is idle
	next    *batch // may be nil

	ctx     context.Context // of the storers, which no caller's giving up may stop
	stop    context.CancelFunc
	storers sync.WaitGroup
}

// tip returns the history to decide on: the stored acts, and those that are on their way. The caller holds the write lock.
func (p *Project) tip(ctx context.Context) (*History, error) {
	if h := p.pipeline.last(); h != nil && len(h.pending) > 0 {
		return h, nil
	}
	h, err := p.History(ctx)
	if err == nil && h.damage != nil {
		return nil, p.refuseWrites(h.damage)
	}
	return h, err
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

// A ticket is a script's place in a batch.
type ticket struct {
	*batch
	leads bool // the pipeline was idle, so the batch has this script alone, and its caller must store it
}

// enqueue adds a script that was decided on the tip to the next batch. The caller holds the write lock, and must then await the ticket.
func (p *Project) enqueue(d *decided) ticket {
	if len(d.after.pending) == 0 {
		b := &batch{stored: d.after, err: d.after.checkWritable(), done: make(chan struct{})}
		close(b.done)
		return ticket{batch: b}
	}
	d.kept = nil // others may read its bytes from now on, which a rebase of those would overwrite
	pl := &p.pipeline
	pl.mu.Lock()
	defer pl.mu.Unlock()
	b := pl.next
	if b == nil {
		b = &batch{base: d.base.head, done: make(chan struct{})}
	}
	b.after = d.after
	if pl.storing == nil {
		pl.storing = b
		return ticket{batch: b, leads: true}
	}
	pl.next = b
	return ticket{batch: b}
}

// lastWait is how long a caller that has given up still waits for its batch. Most syncs take a thousandth of that.
const lastWait = time.Second

// await returns the history that holds a batch.
func (p *Project) await(ctx context.Context, t ticket) (*History, error) {
	if t.leads {
		p.lead(ctx, t.batch)
		return t.stored, t.err
	}
	select {
	case <-t.done:
		return t.stored, t.err
	case <-ctx.Done():
	}
	select {
	case <-t.done:
		return t.stored, t.err
	case <-time.After(lastWait):
		return nil, unknown(context.Cause(ctx))
	}
}

// lead stores a caller's own batch, which saves a lone writer a tenth of its time. Any that follow get a goroutine.
func (p *Project) lead(ctx context.Context, b *batch) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(lastWait, cancel) })()
	next := p.finish(longer, b)
	if next == nil {
		return
	}
	p.pipeline.storers.Go(func() {
		for next != nil {
			next = p.finish(p.pipeline.ctx, next)
		}
	})
}

// finish stores a batch, answers it, and returns the next or nil.
func (p *Project) finish(ctx context.Context, b *batch) (next *batch) {
	b.stored, b.err = p.storeSafely(ctx, b)
	next = p.pipeline.advance(b)
	close(b.done)
	return next
}

// advance returns the batch to store after b, or nil. The one that was decided on top of b fails if b has,
// or if b was found in the log with another engine's acts after it.
func (pl *pipeline) advance(b *batch) *batch {
	pl.mu.Lock()
	defer pl.mu.Unlock()
	next := pl.next
	switch {
	case next == nil:
	case b.err == nil && b.stored.head == next.base:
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

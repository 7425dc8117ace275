package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// A Project is one log and what is known of it. It is safe for concurrent use.
type Project struct {
	name    string
	journal *journal.Journal
	options *Options
	current atomic.Pointer[History] // nil until first read
	used    atomic.Int64            // see Idle
	memory  memoryCache
	disk    *diskCache // may be nil
	large   largeActs

	replaying sync.Mutex // held through a long replay

	// Whoever has put a token in turn may extend the current History, and use ids.
	turn chan struct{}
	ids  idIndex

	mu       sync.Mutex
	waiting  []*submission
	advanced chan struct{} // nil until someone waits
}

// Name returns the project's name.
func (p *Project) Name() string { return p.name }

// History returns the project's history as it stands. If the log is damaged
// that is the part before the damage: see [History.Damage].
func (p *Project) History(ctx context.Context) (*History, error) {
	if p.use(); !p.options.Shared {
		if h := p.current.Load(); h != nil {
			return h, nil
		}
	}
	if err := p.takeTurn(ctx); err != nil {
		return nil, err
	}
	defer p.endTurn()
	return p.refresh(ctx, false)
}

// Known is like History, but asks no shared store whether another engine has written since, and so takes no lock.
func (p *Project) Known(ctx context.Context) (*History, error) {
	if h := p.current.Load(); h != nil {
		p.use()
		return h, nil
	}
	return p.History(ctx)
}

// Blob returns the content of an attachment or an imported file.
func (p *Project) Blob(ctx context.Context, digest events.Digest) ([]byte, error) {
	return p.journal.Blob(ctx, digest)
}

func (p *Project) takeTurn(ctx context.Context) error {
	select {
	case p.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *Project) endTurn() { <-p.turn }

// refresh returns the current History, having caught up with the journal if
// that may be ahead, or if the caller knows it to be. The caller has the turn.
func (p *Project) refresh(ctx context.Context, behind bool) (*History, error) {
	h := p.current.Load()
	if h != nil && (h.damage != nil || !behind && !p.options.Shared) {
		return h, nil
	}
	var err error
	if h == nil {
		if h, err = p.resume(ctx); err != nil {
			return nil, err
		}
	}
	if h, err = h.catchUp(ctx); err != nil {
		return nil, err
	}
	p.publish(h)
	return h, nil
}

// publish makes a history the current one, and tells those who wait if it is longer.
func (p *Project) publish(h *History) {
	old := p.current.Swap(h)
	if h.timeline.Len() == 0 || old != nil && old.timeline.Len() == h.timeline.Len() {
		return
	}
	p.mu.Lock()
	if p.advanced != nil {
		close(p.advanced)
		p.advanced = nil
	}
	p.mu.Unlock()
	if p.options.Advanced != nil {
		p.options.Advanced(p)
	}
}

// Advanced returns a channel that is closed when this engine next learns of new acts. Take it before reading the history.
func (p *Project) Advanced() <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.advanced == nil {
		p.advanced = make(chan struct{})
	}
	return p.advanced
}

// resume returns the history as far as the saved index has it, if that index
// belongs to this log, and otherwise an empty one.
func (p *Project) resume(ctx context.Context) (*History, error) {
	h := p.emptyHistory()
	if p.journal.Damage() != nil || !p.disk.loadIndex(h) {
		return p.emptyHistory(), nil
	}
	switch holds, err := p.journal.Holds(ctx, h.position); {
	case err != nil && !errors.As(err, new(*events.Damage)):
		return nil, err
	case !holds:
		p.disk.indexed.Store(0)
		return p.emptyHistory(), nil
	}
	return h, nil
}

func (p *Project) saveIndex() {
	if h := p.current.Load(); h != nil && h.damage == nil && h.bytes-p.disk.indexedBytes() >= p.options.spacing.indexBytes {
		p.disk.saveIndex(h)
	}
}

func (p *Project) close() error {
	p.saveIndex()
	p.disk.wait()
	return p.journal.Close()
}

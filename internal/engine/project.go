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
	memory  memoryCache
	disk    *diskCache // may be nil

	// Whoever has put a token in turn may extend the current History, and use ids.
	turn chan struct{}
	ids  idIndex

	mu      sync.Mutex
	waiting []*submission
}

// Name returns the project's name.
func (p *Project) Name() string { return p.name }

// History returns the project's history as it stands. If the log is damaged
// that is the part before the damage: see [History.Damage].
func (p *Project) History(ctx context.Context) (*History, error) {
	if h := p.current.Load(); h != nil && !p.options.Shared {
		return h, nil
	}
	if err := p.takeTurn(ctx); err != nil {
		return nil, err
	}
	defer p.endTurn()
	return p.refresh(ctx, false)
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
	p.current.Store(h)
	return h, nil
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

func (p *Project) close() error {
	if h := p.current.Load(); h != nil && h.damage == nil && h.bytes-p.disk.indexedBytes() >= p.options.spacing.indexBytes {
		p.disk.saveIndex(h)
	}
	p.disk.wait()
	return p.journal.Close()
}

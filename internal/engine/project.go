package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/safename"
)

// A Project is one log and what is known of it. It is safe for concurrent use.
type Project struct {
	name    string
	log     Log
	blobs   blobStore
	options *Options
	current atomic.Pointer[History]       // of the stored acts; nil until first read
	doubted atomic.Pointer[events.Digest] // the act after which a batch may yet turn up
	used    atomic.Int64                  // see Idle
	memory  memoryCache
	disk    *diskCache // may be nil
	large   largeActs

	replaying lock // held through a long replay

	// Whoever takes several of these locks takes them in this order.
	reservation reservation
	writeLock   lock // held to add to the next batch
	logLock     lock // held to append to the log or catch up with it, and so to change current

	pipeline pipeline

	mu       sync.Mutex
	advanced chan struct{} // nil until someone waits
}

func newProject(name string, log Log, blobs blobStore, options *Options) *Project {
	p := &Project{name: name, log: log, blobs: blobs, options: options}
	p.replaying = newLock()
	p.writeLock = newLock()
	p.logLock = newLock()
	p.reservation.lock = newLock()
	p.pipeline.ctx, p.pipeline.stop = context.WithCancel(context.Background())
	p.used.Store(math.MinInt64 / 2) // never
	p.memory.spacing = options.spacing
	if options.CacheDir != "" {
		p.disk = &diskCache{dir: filepath.Join(options.CacheDir, safename.Encode(name)), warn: options.Warn}
	}
	return p
}

// Name returns the project's name.
func (p *Project) Name() string { return p.name }

// History returns the project's history as it stands. If the log is damaged
// that is the part before the damage: see [History.Damage].
func (p *Project) History(ctx context.Context) (*History, error) {
	p.use()
	if h := p.current.Load(); h != nil && !p.mayBeAhead(h) {
		return h, nil
	}
	if err := p.logLock.acquire(ctx); err != nil {
		return nil, err
	}
	defer p.logLock.release()
	h := p.current.Load()
	return p.refresh(ctx, h != nil && p.mayBeAhead(h))
}

// mayBeAhead reports whether the log may have acts after those of the current history.
func (p *Project) mayBeAhead(current *History) bool {
	doubted := p.doubted.Load()
	return p.options.Shared || doubted != nil && *doubted == current.head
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
	return p.blobs.Blob(ctx, digest)
}

func (p *Project) refuseWrites(damage *events.Damage) error {
	return fmt.Errorf("%w; project %q takes no writes until replay verify passes", damage, p.name)
}

// refresh returns the current History, having caught up with the log if it is told to or has none. The caller holds the log lock.
func (p *Project) refresh(ctx context.Context, catchUp bool) (*History, error) {
	h := p.current.Load()
	if h != nil && (h.damage != nil || !catchUp) {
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
	if p.log.Damage() != nil || !p.disk.loadIndex(h) {
		return p.emptyHistory(), nil
	}
	switch holds, err := p.log.Holds(ctx, h.position); {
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
	p.pipeline.close()
	p.saveIndex()
	p.disk.wait()
	return p.log.Close()
}

package engine

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Resident returns the histories that are in memory.
func (e *Engine) Resident() (histories []*History) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(e.projects)) {
		if h := e.projects[name].current.Load(); h != nil && h.timeline.Len() > 0 {
			histories = append(histories, h)
		}
	}
	return histories
}

// Exists reports whether a project has acts.
func (e *Engine) Exists(ctx context.Context, name string) (bool, error) {
	e.mu.Lock()
	p := e.projects[name]
	e.mu.Unlock()
	if p != nil {
		if h := p.current.Load(); h != nil && h.timeline.Len() > 0 {
			return true, nil
		}
	}
	names, err := e.Projects(ctx)
	return slices.Contains(names, name), err
}

// Idle returns how long it is since the project was last read or written.
func (p *Project) Idle() time.Duration { return time.Since(started) - time.Duration(p.used.Load()) }

// started lets times be kept as durations, which no jump of the clock disturbs.
var started = time.Now()

func (p *Project) use() { p.used.Store(int64(time.Since(started))) }

// Damaged reports whether the project is marked as damaged.
func (p *Project) Damaged() bool { return p.log.Damage() != nil }

// Shed lets go of all that the project holds in memory. Its next use reads it again.
func (p *Project) Shed(ctx context.Context) error {
	return p.drop(ctx, func() error { p.saveIndex(); return nil })
}

// Rebuild throws away the project's checkpoints and index, and reads its log afresh.
func (p *Project) Rebuild(ctx context.Context) (*History, error) {
	if err := p.drop(ctx, p.disk.clear); err != nil {
		return nil, err
	}
	return p.History(ctx)
}

func (p *Project) drop(ctx context.Context, first func() error) error {
	if err := p.logLock.acquire(ctx); err != nil {
		return err
	}
	defer p.logLock.release()
	err := first()
	p.current.Store(nil)
	p.memory.clear()
	p.large.clear()
	return err
}

// PutBlob stores a file for acts that are about to be adopted.
func (p *Project) PutBlob(ctx context.Context, data []byte, like events.Digest) error {
	_, err := p.blobs.PutBlob(ctx, data, like)
	return err
}

// Adopt stores, whole or not at all, the acts of another log in a project that has none.
// Once it has begun to store them, ending ctx does not stop it, so that the caller knows which it was.
func (p *Project) Adopt(ctx context.Context, acts [][]byte) error {
	err := p.drop(ctx, func() error {
		h, err := p.refresh(ctx, true)
		if err != nil {
			return err
		}
		if err := h.checkWritable(); err != nil {
			return err
		}
		if h.timeline.Len() > 0 {
			return fault.Refuse("project %q has acts already: name another", p.name)
		}
		_, _, err = p.log.Append(context.WithoutCancel(ctx), h.position, acts)
		return err
	})
	if err != nil {
		return err
	}
	if _, err := p.History(ctx); ctx.Err() == nil {
		return err
	}
	return nil
}

package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Script is requests that are stored all together or not at all.
type Script struct {
	Requests []Request
	Progress func(done, total int64) // may be nil

	// Guard, if set, may refuse each act once its facts are known. The history is that up to the act before.
	Guard func(ctx context.Context, h *History, before, after aggregates.State, act *events.Act) error
}

// ErrUnknown is wrapped by the error of a script that may have been stored, or may yet be.
var ErrUnknown = errors.New("the acts may or may not have been stored: look at the log, or give them ids and retry")

// unknown does not wrap its cause, which a caller might take to mean that nothing was stored.
func unknown(cause error) error { return fmt.Errorf("%w: %s", ErrUnknown, cause.Error()) }

// Submit decides a script and stores it. A nil error means that it is synced to disk.
//
// Ending ctx stops a script that is not yet in a batch. One that is can no longer be taken back,
// so Submit waits a little longer to learn what became of it.
func (p *Project) Submit(ctx context.Context, script *Script) (_ Receipt, err error) {
	defer fault.Contain(&err, p.options.Warn)
	if _, err := p.Known(ctx); err != nil { // the first reading of the log may be long
		return Receipt{}, err
	}
	w := &write{project: p, script: script}
	for {
		t, err := w.enqueue(ctx)
		if err != nil {
			return Receipt{}, err
		}
		stored, err := p.await(ctx, t)
		if err == nil {
			return w.decided.answer(stored)
		}
		if !w.mayRetry(err) {
			return Receipt{}, err
		}
		if err := w.retries.pause(ctx, errContended); err != nil {
			return Receipt{}, err
		}
	}
}

// DryRun decides a script and stores nothing. The receipt's History holds the acts all the same. It takes no lock.
func (p *Project) DryRun(ctx context.Context, script *Script) (_ Receipt, err error) {
	defer fault.Contain(&err, p.options.Warn)
	h, err := p.Known(ctx)
	if err != nil {
		return Receipt{}, err
	}
	h = h.fork()
	if p.mayBeAhead(h) && h.damage == nil {
		if h, err = h.catchUp(ctx); err != nil {
			return Receipt{}, err
		}
	}
	if err := h.checkWritable(); err != nil {
		return Receipt{}, err
	}
	h.isDryRun = true
	d := h.decide(ctx, script)
	d.after.blobs = d.blobs
	return d.answer(d.after)
}

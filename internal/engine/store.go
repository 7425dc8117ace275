package engine

import (
	"context"
	"errors"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// storeSafely is store, but takes a panic for a failure.
func (p *Project) storeSafely(ctx context.Context, b *batch) (h *History, err error) {
	bug := func() (bug error) {
		defer fault.Contain(&bug, p.options.Warn)
		h, err = p.store(ctx, b)
		return nil
	}()
	if bug != nil {
		return nil, p.leaveInDoubt(b, bug)
	}
	return h, err
}

// store appends a batch to the log, and returns the history that holds it.
// After a conflict or a timeout it catches up, looks for the batch, and sends it again if its place is still free.
func (p *Project) store(ctx context.Context, b *batch) (*History, error) {
	if err := p.logLock.acquire(ctx); err != nil {
		return nil, err
	}
	defer p.logLock.release()

	var unanswered error // from then on, the batch may turn up in the log
	var retries retries
	catchUp := p.options.Shared && b.after.head == b.base // with nothing to append, no guard would tell
	for {
		h, err := p.tryStore(ctx, b, catchUp, unanswered != nil)
		switch {
		case err == nil:
			return h, nil
		case errors.Is(err, errPlaceTaken):
			return nil, journal.ErrBehind
		case errors.Is(err, journal.ErrUnanswered):
			unanswered = err
		case unanswered == nil && !errors.Is(err, journal.ErrBehind):
			return nil, err
		}
		err = retries.pause(ctx, err)
		if err != nil && unanswered != nil {
			return nil, p.leaveInDoubt(b, unanswered)
		}
		if err != nil {
			return nil, err
		}
		catchUp = true
	}
}

// leaveInDoubt has readers look for a batch in the log, until that or another has taken its place.
func (p *Project) leaveInDoubt(b *batch, cause error) error {
	p.doubted.Store(new(b.base)) // a copy, which lets the batch go
	return unknown(cause)
}

// errPlaceTaken means that the log does not end where a batch begins, which can then never be stored.
var errPlaceTaken = errors.New("the batch has lost its place")

func (p *Project) tryStore(ctx context.Context, b *batch, catchUp, wasSent bool) (*History, error) {
	h, err := p.refresh(ctx, catchUp)
	switch {
	case err != nil:
		return nil, err
	case wasSent && h.holds(b.after):
		return h, nil
	case h.damage != nil:
		return nil, p.refuseWrites(h.damage)
	case h.head != b.base:
		return nil, errPlaceTaken
	case h.head == b.after.head:
		return h, nil
	}
	return p.append(ctx, h, b.after)
}

// append stores the acts that a history has after the current one, and publishes it.
func (p *Project) append(ctx context.Context, current, decided *History) (*History, error) {
	position, messages, err := p.log.Append(ctx, current.position, decided.pendingAfter(current.position.Seq))
	if damage, ok := errors.AsType[*events.Damage](err); ok {
		return nil, p.refuseWrites(damage)
	}
	if err != nil {
		return nil, err
	}
	stored := *decided
	stored.position = position
	stored.messages = current.messages
	for _, message := range messages {
		stored.messages = stored.messages.with(message)
	}
	stored.pending = nil
	stored.marks = nil
	marks := decided.marksAfter(current.position.Seq)
	for _, m := range marks {
		// Of a long script's checkpoints, save only as many as suit the log that it leaves.
		p.checkpoint(m, stored.places.check(m.state.Seq()), marks[len(marks)-1].state.Work())
	}
	p.publish(&stored)
	return &stored, nil
}

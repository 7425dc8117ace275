package engine

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
)

// A Script is requests that are stored all together or not at all.
type Script struct {
	Requests []Request
	Progress func(done, total int64) // may be nil

	// Guard, if set, may refuse each act once its facts are known. The history is that up to the act before.
	Guard func(ctx context.Context, h *History, before, after aggregates.State, act *events.Act) error
}

type submission struct {
	ctx    context.Context
	script *Script
	done   chan struct{} // closed once the answer is final
	answer
}

type answer struct {
	receipt Receipt
	err     error
}

// Submit decides a script and stores it. A nil error means that it is synced to
// disk. Scripts that arrive during one sync share the next. Ending ctx stops a
// script that is not yet being stored.
func (p *Project) Submit(ctx context.Context, script *Script) (Receipt, error) {
	p.use()
	s := &submission{ctx: ctx, script: script, done: make(chan struct{})}
	p.mu.Lock()
	p.waiting = append(p.waiting, s)
	p.mu.Unlock()

	select {
	case <-s.done:
	case p.turn <- struct{}{}:
		// The batch holds others' scripts too, which one caller's giving up must not stop.
		p.commit(context.WithoutCancel(ctx), p.takeWaiting())
	}
	return s.receipt, s.err
}

func (p *Project) takeWaiting() []*submission {
	p.mu.Lock()
	defer p.mu.Unlock()
	batch := p.waiting
	p.waiting = nil
	return batch
}

// Rehearse decides a script and stores nothing. The receipt's History holds the acts all the same.
func (p *Project) Rehearse(ctx context.Context, script *Script) (Receipt, error) {
	if err := p.takeTurn(ctx); err != nil {
		return Receipt{}, err
	}
	defer p.endTurn()
	h, err := p.writable(ctx, false)
	if err != nil {
		return Receipt{}, err
	}
	h = h.fork()
	h.rehearsed = true
	after, receipt, err := h.decide(ctx, script)
	receipt.After = after
	return receipt, err
}

func (p *Project) writable(ctx context.Context, behind bool) (*History, error) {
	h, err := p.refresh(ctx, behind)
	if err != nil {
		return nil, err
	}
	damage := h.damage
	if damage == nil {
		damage = p.journal.Damage()
	}
	if damage != nil {
		return nil, fmt.Errorf("%w; project %q takes no writes until replay verify passes", damage, p.name)
	}
	return h, nil
}

// commit answers a batch and ends the turn.
func (p *Project) commit(ctx context.Context, batch []*submission) {
	defer p.endTurn()
	if len(batch) == 0 {
		return
	}
	answers, after, err := p.store(ctx, &batch)
	for i, s := range batch {
		if s.err = err; err == nil {
			s.answer = answers[i]
			s.receipt.After = after
		}
		close(s.done)
	}
}

// An attempt is a batch as it was once decided.
type attempt struct {
	answers []answer
	last    uint64
	check   uint64
}

// patience is how long a batch keeps trying against other engines or an absent server.
const patience = 30 * time.Second

// maxLateRounds is how often a batch takes in the scripts that came while it was being decided.
// Without that, busy writers fall into two groups that take turns, and each pays for a sync.
const maxLateRounds = 8

// store may add to the batch.
func (p *Project) store(ctx context.Context, batch *[]*submission) ([]answer, *History, error) {
	var unsure []attempt // any of these may yet turn out to have been stored
	began := time.Now()
	for try := 0; ; try++ {
		h, err := p.writable(ctx, try > 0)
		if err == nil {
			if i := slices.IndexFunc(unsure, h.holds); i >= 0 {
				return unsure[i].answers, h, nil
			}
			var answers []answer
			answers, h = h.decideAll(nil, *batch)
			for round := 0; try == 0 && round < maxLateRounds; round++ {
				late := p.takeWaiting()
				if len(late) == 0 {
					break
				}
				*batch = append(*batch, late...)
				answers, h = h.decideAll(answers, late)
			}
			if len(h.pending) == 0 {
				return answers, h, nil
			}
			tried := attempt{answers, h.timeline.Len(), checkOf(h.head)}
			if err = h.append(ctx); err == nil {
				p.publish(h)
				return answers, h, nil
			}
			if errors.Is(err, journal.ErrUnanswered) {
				unsure = append(unsure, tried)
			}
		}
		if again := errors.Is(err, journal.ErrBehind) || len(unsure) > 0; !again || time.Since(began) > patience {
			if len(unsure) > 0 {
				p.current.Store(nil)
				err = fmt.Errorf("the acts may or may not have been stored: look at the log, or give them ids and retry: %w", err)
			}
			return nil, nil, err
		}
		time.Sleep(rand.N(time.Millisecond << min(try, 8)))
	}
}

func (h *History) holds(a attempt) bool {
	return a.last <= h.timeline.Len() && h.places.check(a.last) == a.check
}

// decideAll appends an answer for each script.
func (h *History) decideAll(answers []answer, batch []*submission) ([]answer, *History) {
	answers = slices.Grow(answers, len(batch))
	for _, s := range batch {
		next, receipt, err := h.decide(s.ctx, s.script)
		if answers = append(answers, answer{receipt, err}); err == nil {
			h = next
		}
	}
	return answers, h
}

// append stores what is pending.
func (h *History) append(ctx context.Context) error {
	if err := h.putBlobs(ctx); err != nil {
		return err
	}
	position, messages, err := h.project.journal.Append(ctx, h.position, h.pending)
	if err != nil {
		return err
	}
	for i, message := range messages {
		h.places.setMessage(h.position.Seq+uint64(i)+1, message)
	}
	h.position = position
	for _, m := range h.marks {
		// Of a long script's checkpoints, save only as many as suit the log that it leaves.
		h.project.checkpoint(m, h.places.check(m.state.Seq()), h.marks[len(h.marks)-1].state.Work())
	}
	h.pending, h.marks, h.blobs = nil, nil, nil
	return nil
}

package journal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/leader"
	"github.com/pentimento/pentimento/internal/base/parallel"
)

var (
	// ErrBehind means that the log has moved on, and nothing was stored.
	ErrBehind = fault.New(fault.Conflict, "another writer has added to the log")
	// ErrUnanswered means that no answer came: the acts may be stored or not.
	ErrUnanswered = errors.New("NATS did not say whether the acts were stored")
)

// How a writer treats the unfinished script of another.
const (
	scriptPoll      = 20 * time.Millisecond
	scriptStall     = time.Second      // without growth for so long, it is given up for dead
	scriptAbandoned = 10 * time.Second // the same by the server's clock, which needs no wait
	maxScriptWait   = 30 * time.Second
)

// Append stores acts, all or none, if at is still the end of the log. They
// must continue the chain from at. It returns the new end and, for each act,
// the message that holds it; by then the server has acknowledged them.
//
// The error is, or wraps, [ErrBehind], [ErrUnanswered] or the [events.Damage]
// that the project is marked with. After any other, nothing was stored,
// unless it tells of a disk that failed at the very end.
func (j *Journal) Append(ctx context.Context, at Position, acts [][]byte) (next Position, messages []uint64, err error) {
	if damage := j.Damage(); damage != nil {
		return at, nil, damage
	}
	if len(acts) == 0 {
		return at, nil, nil
	}
	if next, err = follow(at, acts); err != nil {
		return at, nil, err
	}
	if err := j.prepare(ctx, at); err != nil {
		return at, nil, err
	}
	next, messages, err = j.write(ctx, at, next, acts)
	if err == nil {
		j.head.advance(next)
	}
	return next, messages, err
}

// write stores a script after at. It completes next, which has the number and hash of its last act.
func (j *Journal) write(ctx context.Context, at, next Position, acts [][]byte) (_ Position, messages []uint64, err error) {
	frames, err := j.split(ctx, at.Seq+1, acts, next.Hash)
	if err != nil {
		return at, nil, err
	}
	next.Script, next.Frame = at.Message+1, at.Message+uint64(len(frames))
	next.Message = next.Frame

	// Each frame waits for the one before. Sent ahead, a frame could pass its
	// guard on the strength of another writer's message.
	messages = make([]uint64, 0, len(acts))
	for i, f := range frames {
		seq := next.Script + uint64(i)
		f.begin, f.end, f.follows = next.Script, next.Frame, at.Script
		if err := j.publish(ctx, seq, f); err != nil {
			return at, nil, err
		}
		for range f.count {
			messages = append(messages, seq)
		}
	}
	return next, messages, nil
}

// follow returns the number and hash of the last of acts. A break in their
// chain is the caller's bug, and once stored would be damage for good.
func follow(at Position, acts [][]byte) (Position, error) {
	if (at.Seq == 0) != (at.Script == 0) {
		return at, errors.New("journal: Append needs a Position that the journal returned")
	}
	for _, act := range acts {
		seq, prev, hash, err := peekAndSum(act)
		if err != nil {
			return at, fmt.Errorf("journal: what should be act %d: %w", at.Seq+1, err)
		}
		if seq != at.Seq+1 || prev != at.Hash {
			return at, fmt.Errorf("journal: act %d, after %s, does not follow act %d, %s", seq, prev, at.Seq, at.Hash)
		}
		at.Seq, at.Hash = seq, hash
	}
	return at, nil
}

// peekAndSum uses two cores for a large act, since each goes through all of it while later acts wait.
func peekAndSum(act []byte) (seq uint64, prev, hash events.Digest, err error) {
	if len(act) <= maxInlineBytes {
		seq, prev, err = events.Peek(act)
		return seq, prev, events.Sum(act), err
	}
	sum := new(events.Digest)
	wait := parallel.Go(func() { *sum = events.Sum(act) })
	seq, prev, err = events.Peek(act)
	wait()
	return seq, prev, *sum, err
}

// prepare returns nil if a script may begin after at.
func (j *Journal) prepare(ctx context.Context, at Position) error {
	// The server's guard would pass if the stream had lost its tail.
	if head := j.head.get(); at.Seq < head.Seq || at.Message < at.Frame {
		return ErrBehind
	}
	if !j.checked.Load() {
		if _, err := j.lastMessage(ctx, true); err != nil {
			return err
		}
	}
	if at.Message > at.Frame {
		return j.giveWay(ctx, at.Message)
	}
	return nil
}

// giveWay lets the unfinished script that has reached message seen go on for
// as long as it grows; otherwise a stream of small writes would starve a large
// one. It returns nil if the script is dead, and [ErrBehind] if it grew.
func (j *Journal) giveWay(ctx context.Context, seen uint64) error {
	var (
		reader  frameReader
		outcome error
		start   = time.Now()
		grew    = start
	)
	for time.Since(start) < maxScriptWait {
		m, err := j.log.askLeader(ctx, leader.Get{LastFor: j.subject})
		if m == nil {
			return err
		}
		if m.Seq != seen {
			seen, grew, outcome = m.Seq, time.Now(), ErrBehind
		}
		if f, err := reader.frame(message{m.Seq, m.Data}); err != nil || f.end == m.Seq {
			return ErrBehind
		}
		if time.Since(grew) > scriptStall || outcome == nil && time.Since(m.Time) > scriptAbandoned {
			break
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(scriptPoll):
		}
	}
	return outcome
}

// split deals acts into frames, and stores as blobs those too large for one. Last is the hash of the last.
func (j *Journal) split(ctx context.Context, first uint64, acts [][]byte, last events.Digest) ([]frame, error) {
	inline := j.payloadLimit(maxInlineBytes)
	target := min(inline, targetFrameBytes)
	var frames []frame
	for len(acts) > 0 {
		f := frame{first: first}
		if size := len(acts[0]); size > inline {
			digest := last
			if len(acts) > 1 {
				_, digest, _ = events.Peek(acts[1]) // follow has checked it
			}
			if err := j.putBlob(ctx, digest, acts[0], events.Digest{}); err != nil {
				return nil, fmt.Errorf("act %d: %w", first, err)
			}
			f.count, f.form, f.body = 1, formCited, digest[:]
		} else {
			n := 1
			for ; n < min(len(acts), maxFrameActs) && size+len(acts[n]) <= target; n++ {
				size += len(acts[n])
			}
			f.fill(acts[:n], size)
		}
		frames, acts, first = append(frames, f), acts[f.count:], first+f.count
	}
	return frames, nil
}

// payloadLimit returns want, or less if the server's messages are smaller.
func (j *Journal) payloadLimit(want int) int {
	return min(want, max(int(j.store.js.Conn().MaxPayload())-frameSlack, frameSlack))
}

// publish stores f as message seq, or not at all.
func (j *Journal) publish(ctx context.Context, seq uint64, f frame) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// In a cluster, silence is most likely a leader that has died. If it is only slow, the writer finds its acts later.
	timeout := min(replyTimeout, 3*leader.AnswerWait(j.store.js))
	failure, err := j.store.writing(ctx, j.log.stream, timeout, func(ctx context.Context) error {
		_, err := j.store.js.Publish(ctx, j.subject, f.encode(), jetstream.WithExpectLastSequence(seq-1), jetstream.WithRetryAttempts(0))
		return err
	})
	switch {
	case failure != nil && err != nil && seq == f.end: // it may have been only the sync that failed
		return fmt.Errorf("%w; then look at the log, which may yet hold these acts", failure)
	case failure != nil || err == nil:
		return failure
	}
	_, answered := errors.AsType[*jetstream.APIError](err)
	switch {
	case leader.IsConflict(err):
		return ErrBehind
	case answered && !leader.Passes(err), errors.Is(err, nats.ErrMaxPayload):
		return fmt.Errorf("stream %s refused the acts: %w", j.log.stream, err)
	}
	j.checked.Store(false)
	return fmt.Errorf("%w: %w", ErrUnanswered, err)
}

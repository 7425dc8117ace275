package journal

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/events"
)

// ReadAfter hands each the committed acts after from, in order, up to where
// the stream's leader says the log now ends. It stops at each's first error.
// Whatever the error, the Position is that of the last act each accepted.
//
// On damage, every act before the first bad one has been handed over, the
// error is an [*events.Damage], and the project is marked with it. So test a
// Position from a cache with [Journal.Holds] first: one that the log does not
// hold counts as damage here.
func (j *Journal) ReadAfter(ctx context.Context, from Position, each func(Entry) error) (Position, error) {
	if from.Seq == 0 { // a read of everything should answer to all that other processes know
		if err := j.head.load(); err != nil {
			return from, err
		}
	}
	// The head is taken before the end, so that it cannot lead.
	head := j.head.get()
	last, err := j.lastMessage(ctx, head.Seq > 0 || from.Seq > 0)
	if err != nil {
		return from, err
	}
	s, err := j.scanAll(ctx, scan{log: j.log, each: each, head: head, last: last, done: from})
	if err == nil {
		j.head.advance(s.done)
	} else if s.hasFound(err) {
		j.MarkDamaged(s.damage)
	}
	return s.done, err
}

// scanAll runs a scan. Where that meets damage it goes on with other replicas, each of which may be good for another stretch.
func (j *Journal) scanAll(ctx context.Context, start scan) (s scan, err error) {
	start.journal = j
	read := func(log source) (isDamage bool, err error) {
		s = start
		s.log = log
		s.tip = s.done
		err = s.run(ctx)
		start.done = s.done
		return s.hasFound(err), err
	}
	isDamage, err := read(start.log)
	for isDamage {
		from := s.done.Seq
		err = j.retryOnReplicas(ctx, j.log, err, read)
		isDamage = s.hasFound(err) && s.done.Seq > from
	}
	return s, err
}

// Holds reports whether the stream has the very act that pos names, where pos
// says. It does not look at the acts before.
func (j *Journal) Holds(ctx context.Context, pos Position) (bool, error) {
	if pos.Seq == 0 {
		return true, nil
	}
	if _, err := j.lastMessage(ctx, j.head.get().Seq > 0); err != nil {
		return false, err
	}
	held := false
	err := j.log.walk(ctx, pos.Frame, pos.Frame, func(m message) error {
		var reader frameReader
		f, err := reader.frame(m)
		if err != nil || !f.holds(pos.Seq) {
			return onlyNewer(err)
		}
		if f.form == formCited { // a blob's digest is its act's hash
			held = events.Digest(f.body) == pos.Hash
		} else if acts, err := reader.acts(f); err == nil {
			held = events.Sum(acts[pos.Seq-f.first]) == pos.Hash
		}
		return nil
	})
	return held, err
}

// ReadMessages hands each the acts in messages first to last. It checks no
// chain, includes void acts and passes over what is lost or unreadable: the
// caller must know which hashes to expect.
func (j *Journal) ReadMessages(ctx context.Context, first, last uint64, each func(Entry) error) error {
	return j.readMessages(ctx, j.log, first, last, each)
}

// SearchReplicas is for a caller of [Journal.ReadMessages] that lacks some acts. It hands each the same messages from one
// replica after another, until found returns true. If it never does, those acts are lost, and the error is nil.
func (j *Journal) SearchReplicas(ctx context.Context, first, last uint64, each func(Entry) error, found func() bool) error {
	err := j.retryOnReplicas(ctx, j.log, errNotFound, func(log source) (isDamage bool, err error) {
		err = j.readMessages(ctx, log, first, last, each)
		if err != nil || found() {
			return false, err
		}
		return true, errNotFound
	})
	if errors.Is(err, errNotFound) {
		return nil
	}
	return err
}

var errNotFound = errors.New("some acts are not as they were stored")

func (j *Journal) readMessages(ctx context.Context, log source, first, last uint64, each func(Entry) error) error {
	var reader frameReader
	return log.walk(ctx, first, last, func(m message) error {
		f, err := reader.frame(m)
		if err != nil {
			return onlyNewer(err)
		}
		acts, err := j.unpack(ctx, &reader, f)
		if errors.Is(err, errUnreadable) {
			return nil
		} else if err != nil {
			return err
		}
		for i, act := range acts {
			if err := each(Entry{Seq: f.first + uint64(i), Message: m.seq, Hash: events.Sum(act), Bytes: act}); err != nil {
				return err
			}
		}
		return nil
	})
}

// errUnreadable tells bad bytes from a failure to fetch them.
var errUnreadable = errors.New("is unreadable")

// unpack returns the acts of f, from wherever they are.
func (j *Journal) unpack(ctx context.Context, reader *frameReader, f frame) ([][]byte, error) {
	if f.form != formCited {
		acts, err := reader.acts(f)
		if err != nil {
			return nil, fmt.Errorf("%w: %w", errUnreadable, err)
		}
		return acts, nil
	}
	act, err := j.Blob(ctx, events.Digest(f.body))
	if isLost(err) {
		return nil, fmt.Errorf("%w: %w", errUnreadable, err)
	}
	return [][]byte{act}, err
}

// onlyNewer returns err if it tells of a newer format, which unlike other
// bytes that do not decode is no sign of damage.
func onlyNewer(err error) error {
	if _, newer := errors.AsType[*events.VersionError](err); newer {
		return err
	}
	return nil
}

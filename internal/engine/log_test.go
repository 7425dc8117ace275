package engine_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/engine"
)

// A memoryLog keeps the contract of [engine.Log] with a slice. Each Append is one message.
type memoryLog struct {
	mu      sync.Mutex
	entries []journal.Entry
	damage  *events.Damage
}

func positionOf(entries []journal.Entry) journal.Position {
	if len(entries) == 0 {
		return journal.Position{}
	}
	last := entries[len(entries)-1]
	return journal.Position{Seq: last.Seq, Hash: last.Hash, Message: last.Message, Frame: last.Message, Script: last.Message}
}

func (l *memoryLog) all() []journal.Entry {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.entries
}

func (l *memoryLog) Append(_ context.Context, at journal.Position, acts [][]byte) (journal.Position, []uint64, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.damage != nil {
		return at, nil, l.damage
	}
	if at != positionOf(l.entries) {
		return at, nil, journal.ErrBehind
	}
	entries := slices.Clip(l.entries)
	for _, act := range acts {
		end := positionOf(entries)
		if seq, prev, err := events.Peek(act); err != nil || seq != end.Seq+1 || prev != end.Hash {
			return at, nil, errors.New("the acts break the chain")
		}
		entries = append(entries, journal.Entry{Seq: end.Seq + 1, Message: at.Message + 1, Hash: events.Sum(act), Bytes: slices.Clone(act)})
	}
	l.entries = entries
	return positionOf(entries), slices.Repeat([]uint64{at.Message + 1}, len(acts)), nil
}

func (l *memoryLog) ReadAfter(_ context.Context, from journal.Position, each func(journal.Entry) error) (journal.Position, error) {
	entries := l.all()
	for i := from.Seq; i < uint64(len(entries)); i++ {
		if err := each(entries[i]); err != nil {
			return positionOf(entries[:i]), err
		}
	}
	return positionOf(entries), nil
}

func (l *memoryLog) ReadMessages(_ context.Context, first, last uint64, each func(journal.Entry) error) error {
	for _, entry := range l.all() {
		if entry.Message < first || entry.Message > last {
			continue
		}
		if err := each(entry); err != nil {
			return err
		}
	}
	return nil
}

func (l *memoryLog) SearchReplicas(context.Context, uint64, uint64, func(journal.Entry) error, func() bool) error {
	return nil
}

// AcceptLoss finds none, since memory loses nothing.
func (l *memoryLog) AcceptLoss(context.Context, func(journal.Entry) error, func(journal.Position) ([]byte, error)) error {
	return nil
}

func (l *memoryLog) Holds(_ context.Context, at journal.Position) (bool, error) {
	entries := l.all()
	return at.Seq <= uint64(len(entries)) && positionOf(entries[:at.Seq]).Hash == at.Hash, nil
}

func (l *memoryLog) Damage() *events.Damage {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.damage
}

func (l *memoryLog) MarkDamaged(damage *events.Damage) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.damage = damage
}

func (l *memoryLog) ClearDamage() { l.MarkDamaged(nil) }
func (l *memoryLog) Close() error { return nil }

// subjects returns the entity that each act is chiefly about.
func (l *memoryLog) subjects() (ids []string) {
	for _, entry := range l.all() {
		ids = append(ids, append(must(new(events.Decoder).Decode(entry.Bytes)).Entities, "")[0])
	}
	return ids
}

// chain returns acts that follow a position.
func chain(at journal.Position, n int) (acts [][]byte) {
	for range n {
		stored := (&events.Act{Seq: at.Seq + 1, Prev: at.Hash, Branch: "main"}).Encode()
		acts = append(acts, stored)
		at = journal.Position{Seq: at.Seq + 1, Hash: events.Sum(stored)}
	}
	return acts
}

// What is learnt of the loop on a memoryLog holds on NATS only if the two keep one contract.
func TestBothLogsKeepTheContract(t *testing.T) {
	onNATS := must(must(journal.NewStore(newRig(t).nats.Conn(), journal.Options{})).Journal("p"))
	defer onNATS.Close()
	for name, log := range map[string]engine.Log{"in memory": new(memoryLog), "on NATS": onNATS} {
		t.Run(name, func(t *testing.T) {
			var start journal.Position
			first := chain(start, 2)
			middle, _, err := log.Append(ctx, start, first)
			same(t, "appending", nil, err)
			_, _, err = log.Append(ctx, start, first)
			same(t, "the same acts again", true, errors.Is(err, journal.ErrBehind))
			_, _, err = log.Append(ctx, middle, first)
			same(t, "acts that break the chain are refused", true, err != nil && !errors.Is(err, journal.ErrBehind))
			end, messages, err := log.Append(ctx, middle, chain(middle, 3))
			same(t, "appending more", nil, err)

			var seqs, in []uint64
			note := func(entry journal.Entry) error {
				seqs, in = append(seqs, entry.Seq), append(in, entry.Message)
				return nil
			}
			same(t, "the end", end, must(log.ReadAfter(ctx, middle, note)))
			same(t, "their messages", messages, in)
			same(t, "reading by message", nil, log.ReadMessages(ctx, middle.Frame, middle.Frame, note))
			same(t, "the acts read", []uint64{3, 4, 5, 1, 2}, seqs)

			other := middle
			other.Hash[0]++
			same(t, "what it holds", []bool{true, false}, []bool{must(log.Holds(ctx, middle)), must(log.Holds(ctx, other))})

			log.MarkDamaged(&events.Damage{Seq: 2})
			_, _, err = log.Append(ctx, end, chain(end, 1))
			same(t, "appending after damage is refused", true, errors.As(err, new(*events.Damage)))
			log.ClearDamage()
			_, _, err = log.Append(ctx, end, chain(end, 1))
			same(t, "appending once it is cleared", nil, err)
		})
	}
}

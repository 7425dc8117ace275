package journal

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/leader"
)

// shortAdvice ends the reason of damage that [Journal.AcceptLoss] mends.
const shortAdvice = "Its end is lost, or the data folder was copied while in use, so that heads/ is newer than the log. " +
	"Use the original or a backup; or an owner goes on without the lost acts, with engine accept-loss"

// AcceptLoss lets a log go on that is whole but for its end: it stops short of its head, or has other acts there.
// It then hands each all the acts, appends the one that record returns, and only then moves the head and clears the mark.
//
// Record is told the head, which may be before the loss. It is not called if nothing is lost.
// Any other damage is returned, and nothing is changed.
func (j *Journal) AcceptLoss(ctx context.Context, each func(Entry) error, record func(head Position) ([]byte, error)) error {
	_, err := j.ReadAfter(ctx, Position{}, func(Entry) error { return nil })
	if _, isDamage := errors.AsType[*events.Damage](err); !isDamage {
		return err
	}
	head := j.head.get()
	stream, err := leader.OpenStream(ctx, j.store.js, j.log.stream)
	if err != nil {
		return fmt.Errorf("opening stream %s: %w", j.log.stream, explain(err))
	}
	log := j.log
	if stream.CachedInfo().Config.Replicas > 1 { // since this scan takes a missing end for no damage
		log.union = &union{}
	}
	holdsHead := head.Seq == 0
	s, err := j.scanAll(ctx, scan{log: log, last: stream.CachedInfo().State.LastSeq, mayEndShort: true, each: func(entry Entry) error {
		holdsHead = holdsHead || entry.Hash == head.Hash
		return each(entry)
	}})
	if err != nil {
		return err
	}
	if s.log.union != nil && s.log.union.unread != nil {
		return fmt.Errorf("the end of stream %s may be on a server that cannot be read: %w", j.log.stream, s.log.union.unread)
	}
	if holdsHead && s.gap == "" {
		return nil // it has been mended meanwhile
	}
	act, err := record(head)
	if err != nil {
		return err
	}
	next, err := follow(s.done, [][]byte{act})
	if err != nil {
		return err
	}
	if next, _, err = j.write(ctx, s.done, next, [][]byte{act}); err != nil {
		return err
	}
	if err := j.head.replace(next); err != nil {
		return err
	}
	j.ClearDamage()
	return nil
}

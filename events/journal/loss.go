package journal

import "context"

// shortAdvice ends the reason of damage that [Journal.AcceptLoss] mends.
const shortAdvice = "Its end is lost, or the data folder was copied while in use, so that heads/ is newer than the log. " +
	"Use the original or a backup; or an owner goes on without the lost acts, with engine accept-loss"

// AcceptLoss lets a log go on that is whole but for its end: it stops short of its head, or has other acts there.
// It hands each all the acts, appends the one that record returns, and only then moves the head and clears the mark.
//
// Record is told the head, which may be before the loss. It is not called if nothing is lost.
// Any other damage is returned, and nothing is changed.
func (j *Journal) AcceptLoss(ctx context.Context, each func(Entry) error, record func(head Position) ([]byte, error)) error {
	if err := j.head.load(); err != nil {
		return err
	}
	head := j.head.get()
	last, err := j.lastMessage(ctx, head.Seq > 0)
	if err != nil {
		return err
	}
	holdsHead := head.Seq == 0
	s, err := j.scanAll(ctx, scan{last: last, mayEndShort: true, each: func(entry Entry) error {
		holdsHead = holdsHead || entry.Hash == head.Hash
		return each(entry)
	}})
	if err != nil || holdsHead && s.gap == "" {
		return err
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

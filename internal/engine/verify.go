package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/model/actkind"
)

// A Verdict says how much of a log checks out.
type Verdict struct {
	Acts   uint64
	Head   events.Digest // the hash of the last of them
	Files  int
	Losses []uint64 // those of them that accept the loss of others
}

// Verify reads the whole log, trusting no cache, and every file that it cites.
// If the error is a [*events.Damage] the verdict is of the acts before it. A log
// that passes takes writes again.
func (p *Project) Verify(ctx context.Context, progress func(acts uint64)) (Verdict, error) {
	h := p.emptyHistory()
	checked := map[events.Digest]bool{}
	var decoder events.Decoder
	var verdict Verdict
	var lostFile error
	_, err := p.log.ReadAfter(ctx, journal.Position{}, func(entry journal.Entry) error {
		act := new(events.Act)
		err := h.read(&decoder, entry, act)
		if err != nil || lostFile != nil {
			return err
		}
		for i := range act.Facts {
			for _, file := range act.Facts[i].Value.Files() {
				if !checked[file.Digest] && lostFile == nil {
					checked[file.Digest], lostFile = true, p.checkFile(ctx, act.Seq, file)
				}
			}
		}
		if lostFile == nil {
			if act.Kind == actkind.AcceptLoss {
				verdict.Losses = append(verdict.Losses, act.Seq)
			}
			verdict = Verdict{act.Seq, entry.Hash, len(checked), verdict.Losses}
			progress(act.Seq)
		}
		return nil
	})
	if damage, ok := errors.AsType[*events.Damage](err); ok {
		p.log.MarkDamaged(damage)
	} else if err == nil && p.log.Damage() != nil {
		p.log.ClearDamage()
		err = p.forget(ctx)
	}
	// A lost file stops no writes: attaching it again is what mends it.
	return verdict, cmp.Or(lostFile, err)
}

func (p *Project) checkFile(ctx context.Context, seq uint64, file events.File) error {
	_, err := p.blobs.Blob(ctx, file.Digest)
	if errors.Is(err, journal.ErrBlobDamaged) || errors.Is(err, journal.ErrBlobMissing) {
		return &events.Damage{Seq: seq, Reason: fmt.Sprintf("its file %s cannot be read (%v); attaching or importing the same file again mends that", file.Name, err)}
	}
	return err
}

// forget makes the next use of the project read the journal afresh.
func (p *Project) forget(ctx context.Context) error {
	if err := p.logLock.acquire(ctx); err != nil {
		return err
	}
	defer p.logLock.release()
	p.current.Store(nil)
	return nil
}

package watch

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// maxHoldUps is how often a file on which the project fails keeps the later ones waiting, so that issues stay in order.
const maxHoldUps = 3

// importAll handles some files. It stops at an error that is not the fault of one of them.
func (w *Watcher) importAll(ctx context.Context, ready []intake.File, now time.Time) error {
	register, err := w.Project.Register(ctx)
	if err != nil {
		return err
	}
	ready = slices.DeleteFunc(ready, func(f intake.File) bool { return w.passOver(register, w.files[f.Path], now) })
	if warnings := intake.Order(ready); w.failures == 0 {
		w.Warn(warnings...)
	}
	for _, f := range ready {
		e := w.files[f.Path]
		if w.passOver(register, e, now) { // as a copy of one before it
			continue
		}
		last := register.Last()
		isStored, err := w.importOne(ctx, e, last, now)
		if err != nil {
			return err
		}
		if !isStored {
			continue
		}
		register, err = w.Project.Register(ctx)
		if err != nil {
			return err
		}
		w.Warn(register.OutOfOrder(last, w.atHand())...)
	}
	return nil
}

// passOver reports whether the register has a file, which is then handled.
func (w *Watcher) passOver(register intake.Register, e *entry, now time.Time) bool {
	f := e.file
	isSeenChanging := e.isNew || e.handled.Path != ""
	if isSeenChanging {
		f.Modified = now // whatever time the copy gave it
	}
	standing := register.Find(&f, w.Codes)
	switch {
	case standing.Seq == 0:
		return false
	case standing.Doubt != "":
		w.Warn(standing.Doubt)
	case isSeenChanging:
		w.Note(fmt.Sprintf("Nothing new: %s is the file of act %d.", f.Path, standing.Seq))
	}
	e.markHandled()
	return true
}

// importOne imports a file, or reports why it cannot be. The register ends with the issue of the number last.
func (w *Watcher) importOne(ctx context.Context, e *entry, last uint64, now time.Time) (isStored bool, err error) {
	data, err := w.Read(e.file.Path)
	if err != nil || events.Sum(data) != e.file.Digest {
		e.restart(now)
		return false, nil
	}
	err = w.Project.Import(ctx, e.file.Path, data, idOf(&e.file, last))
	switch code := fault.CodeOf(err); {
	case err == nil:
		e.markHandled()
		return true, nil
	case ctx.Err() != nil:
		return false, err
	case code == fault.Refused || code == fault.NotFound || code == fault.Forbidden || code == fault.TooLarge:
		w.report(e, err)
		e.markHandled()
		return false, nil
	}
	e.failures++
	if e.failures >= maxHoldUps {
		e.resume = now.Add(time.Minute)
	}
	return false, fmt.Errorf("%s: %w", e.file.Path, err)
}

// report tells of a refusal, but only once of a file that goes on growing and has no end yet.
func (w *Watcher) report(e *entry, refusal error) {
	isStillGrowing := !e.isWhole && e.isCutOff && e.size >= e.cutOffSize
	if !isStillGrowing {
		w.Warn(fmt.Sprintf("%s is not imported, and is tried again when it changes: %v", filepath.Base(e.file.Path), refusal))
	}
}

// idOf names an import, so that it is recorded once even if an answer is lost or two watchers see the file.
func idOf(f *intake.File, last uint64) string {
	return fmt.Sprintf("watch:%.16s:%d", f.Digest.String(), last)
}

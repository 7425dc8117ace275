// Package watch imports the models that are saved into a folder. It keeps nothing on disk:
// what has come in is known from the project's register, so a restart neither misses nor repeats a file.
package watch

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Project is where the models go.
type Project interface {
	Register(ctx context.Context) (intake.Register, error)
	// Import records a file, and tells people what that did. The id is the same for another try at the same import.
	Import(ctx context.Context, path string, data []byte, id string) error
}

// A Watcher watches one folder. It is for one goroutine.
type Watcher struct {
	Folder  string
	Project Project
	Codes   intake.Codes // those that Project gives to each import
	Read    func(path string) ([]byte, error)
	Warn    func(texts ...string)
	Note    func(text string) // hears of a file that needs no import

	Settle time.Duration // for which a file must be unchanged
	Poll   time.Duration // between two looks at the folder

	files      map[string]*entry
	hasLooked  bool
	folderGone bool
	failures   int       // in a row, of the project
	resume     time.Time // before which the project is not tried again
}

// Check refuses what would keep the watcher from ever importing a file.
func (w *Watcher) Check(ctx context.Context) error {
	if info, err := os.Stat(w.Folder); err == nil && !info.IsDir() {
		return fault.Refuse("%s is a file: name the folder that it is saved into", w.Folder)
	}
	folder, err := intake.List(w.Folder)
	if err != nil {
		return err
	}
	w.Warn(folder.LeftOut()...)
	if _, err := w.Project.Register(ctx); isLasting(err) {
		return err
	}
	return nil
}

// Run watches until the context ends, which is no error, or until the project refuses in a way that waiting cannot mend.
func (w *Watcher) Run(ctx context.Context) error {
	// Network drives and synced folders send no events, so the folder is polled whether or not these come.
	var changes <-chan fsnotify.Event
	var lost <-chan error
	events, err := fsnotify.NewWatcher()
	if err == nil {
		defer events.Close()
		changes = events.Events
		lost = events.Errors
	}
	next := time.NewTimer(0)
	defer next.Stop()
	var due time.Time
	for {
		select {
		case <-ctx.Done():
			return nil
		case <-lost: //nolint:errcheck // polling finds what the lost events told of
		case change := <-changes:
			w.hear(change, time.Now())
			if time.Until(due) > soon {
				due = time.Now().Add(soon)
				next.Reset(soon)
			}
		case <-next.C:
			if events != nil && len(events.WatchList()) == 0 {
				_ = events.Add(w.Folder) // as at first, so also after the folder has been away
			}
			if err := w.step(ctx, time.Now()); err != nil && ctx.Err() == nil {
				return err
			}
			wait := w.pause()
			due = time.Now().Add(wait)
			next.Reset(wait)
		}
	}
}

// soon is the time to the next look while a file is changing, so that a burst of events makes one look.
const soon = 200 * time.Millisecond

func (w *Watcher) pause() time.Duration {
	for _, e := range w.files {
		if time.Since(e.changed) <= w.Settle+soon {
			return min(soon, w.Poll)
		}
	}
	return w.Poll
}

// hear takes a file as changed even if its size and time are as they were, as they may be after a copy that keeps times.
func (w *Watcher) hear(change fsnotify.Event, now time.Time) {
	if e := w.files[filepath.Clean(change.Name)]; e != nil && change.Has(fsnotify.Write|fsnotify.Create) {
		e.restart(now)
	}
}

// step looks at the folder once, and imports what is ready.
func (w *Watcher) step(ctx context.Context, now time.Time) error {
	ready := w.look(now)
	if len(ready) == 0 || now.Before(w.resume) || w.isWorthWaiting(ready, now) {
		return nil
	}
	err := w.importAll(ctx, ready, now)
	switch {
	case err == nil:
		w.failures = 0
		return nil
	case isLasting(err) || ctx.Err() != nil:
		return err
	case w.failures == 0:
		w.Warn(err.Error() + "; trying again until it works")
	}
	w.resume = now.Add(backoff(w.failures))
	w.failures++
	return nil
}

// gathering is how long files that are ready wait for others that came with them, so that all can be put in order.
const gathering = 400 * time.Millisecond

func (w *Watcher) isWorthWaiting(ready []intake.File, now time.Time) bool {
	for _, f := range ready {
		if now.Sub(w.files[f.Path].changed) >= w.Settle+gathering {
			return false
		}
	}
	for _, e := range w.files {
		if now.Sub(e.changed) < w.Settle {
			return true
		}
	}
	return false
}

func backoff(failures int) time.Duration { return min(time.Second<<min(failures, 5), 10*time.Second) }

// isLasting reports whether an error would be the same for every file, until someone starts the watcher in another way.
func isLasting(err error) bool {
	code := fault.CodeOf(err)
	return code == fault.Usage || code == fault.Unauthenticated || code == fault.Forbidden || code == fault.Damaged
}

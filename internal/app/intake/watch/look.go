package watch

import (
	"io/fs"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/formats/step"
)

// patience is how much longer a file that lacks its end, or cannot be read, is waited for before anything is said of it.
const patience = 3 * time.Second

// An entry is what is known of one file.
type entry struct {
	size     int64
	modified time.Time
	changed  time.Time // when it was last seen to change

	file    intake.File // as it was last read
	isRead  bool        // since it changed
	isWhole bool        // when it was read

	handled      intake.File // as it was when it was last imported, passed over or refused
	isNew        bool        // it came or changed while the watcher ran
	isCutOff     bool        // that lacked its end
	cutOffSize   int64       // its size then
	isUnreadable bool        // that has been reported
	failures     int         // of the project, on this file
	resume       time.Time   // before which it is not tried again
}

func (e *entry) restart(now time.Time) {
	e.changed = now
	e.isRead = false
	e.failures = 0
	e.resume = time.Time{}
}

// markHandled keeps the file from being ready until its content changes.
func (e *entry) markHandled() {
	e.handled = e.file
	e.isCutOff = !e.isWhole
	e.cutOffSize = e.size
}

func (e *entry) isAsSeen(info fs.FileInfo) bool {
	return info.Size() == e.size && info.ModTime().Equal(e.modified)
}

// look notes what has changed in the folder, and returns the files that are ready to be handled, in the order of their names.
func (w *Watcher) look(now time.Time) (ready []intake.File) {
	folder, err := intake.List(w.Folder)
	if err != nil && !w.folderGone {
		w.Warn(err.Error() + "; waiting for it")
	}
	w.folderGone = err != nil
	if err != nil {
		return nil
	}
	last := w.files
	w.files = make(map[string]*entry, len(folder.Models))
	for _, path := range folder.Models {
		e := last[path]
		if e == nil {
			e = &entry{changed: now, isNew: w.hasLooked}
		}
		w.files[path] = e
		if w.isReady(path, e, now) {
			ready = append(ready, e.file)
		}
	}
	w.hasLooked = true
	return ready
}

func (w *Watcher) isReady(path string, e *entry, now time.Time) bool {
	if info, err := os.Stat(path); err == nil && !e.isAsSeen(info) {
		e.size = info.Size()
		e.modified = info.ModTime()
		e.restart(now)
	}
	quiet := now.Sub(e.changed)
	if quiet < w.Settle {
		return false
	}
	// A copy may set a file's size first and its time last, so one without an end is looked at again though neither has changed.
	if !e.isRead || !e.isWhole {
		isWhole := seemsWhole(path, e.size)
		isOverdue := quiet >= w.Settle+patience
		if !isWhole && !isOverdue {
			return false
		}
		if (isWhole || !e.isRead) && !w.read(path, e, isWhole, isOverdue) {
			return false
		}
	}
	return e.file.Digest != e.handled.Digest && !now.Before(e.resume)
}

func seemsWhole(path string, size int64) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return step.SeemsWhole(file, size)
}

// read reports whether the file could be read. On Windows it cannot while another program writes it.
func (w *Watcher) read(path string, e *entry, isWhole, isOverdue bool) bool {
	data, err := w.Read(path)
	if err != nil {
		if isOverdue && !e.isUnreadable {
			e.isUnreadable = true
			w.Warn(err.Error())
		}
		return false
	}
	e.file = intake.Describe(path, data, e.modified)
	e.isRead = true
	e.isWhole = isWhole
	e.isUnreadable = false
	return true
}

// atHand returns the files of the folder, as they were last read.
func (w *Watcher) atHand() (files []intake.File) {
	for _, path := range slices.Sorted(maps.Keys(w.files)) {
		files = append(files, w.files[path].file)
	}
	return files
}

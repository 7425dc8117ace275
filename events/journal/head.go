package journal

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/pentimento/pentimento/internal/base/atomicfile"
	"github.com/pentimento/pentimento/internal/base/packed"
)

const (
	headSuffix = ".head"
	headLock   = "lock"
	headFields = 5

	// headDelay is how long the file may lag, and so how much of a lost tail
	// could go unnoticed after a crash.
	headDelay = time.Second

	headLockPoll = time.Millisecond
	headLockWait = 10 * time.Second
)

// A head is the furthest that a log is known to have reached. A hash chain
// cannot show that its own end is missing; this can.
type head struct {
	path string // "" to keep no file
	warn func(format string, args ...any)

	mu    sync.Mutex
	at    Position
	dirty bool        // the file lags at
	timer *time.Timer // set while a flush is due

	file sync.Mutex // held to read or write the file, which never holds up advance
}

func (h *head) get() Position {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.at
}

// advance notes that the stream has committed the act at to.
func (h *head) advance(to Position) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if to.Seq > h.at.Seq {
		h.at = to
		h.flushSoonLocked()
	}
}

func (h *head) flushSoonLocked() {
	h.dirty = h.path != ""
	if h.dirty && h.timer == nil {
		h.timer = time.AfterFunc(headDelay, func() {
			if err := h.flush(); err != nil {
				h.warn("%v", err)
			}
		})
	}
}

// load takes in the file, if that is further on.
func (h *head) load() error {
	if h.path == "" {
		return nil
	}
	h.file.Lock()
	defer h.file.Unlock()
	kept, err := readHead(h.path)
	damaged := errors.Is(err, atomicfile.ErrDamaged)
	if damaged {
		h.warn("the head file %s is damaged, so a lost tail could go unnoticed; it will be rebuilt from the log", h.path)
		err = h.remove()
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	if kept.Seq > h.at.Seq {
		h.at = kept
	} else if kept.Seq < h.at.Seq {
		h.flushSoonLocked()
	}
	return err
}

// remove deletes a damaged file, unless another process has mended it.
func (h *head) remove() error {
	return h.locked(func() error {
		if _, err := readHead(h.path); errors.Is(err, atomicfile.ErrDamaged) {
			return os.Remove(h.path)
		}
		return nil
	})
}

// flush brings the file up to date, and never moves it back.
func (h *head) flush() error {
	h.file.Lock()
	defer h.file.Unlock()
	h.mu.Lock()
	at, dirty := h.at, h.dirty
	if h.timer != nil {
		h.timer.Stop()
	}
	h.dirty, h.timer = false, nil
	h.mu.Unlock()
	if !dirty {
		return nil
	}
	err := h.locked(func() error {
		kept, err := readHead(h.path)
		if kept.Seq >= at.Seq || err != nil && !errors.Is(err, atomicfile.ErrDamaged) {
			return err
		}
		return atomicfile.WriteChecked(h.path, encodeHead(at), true)
	})
	if err != nil {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.dirty = true
		return fmt.Errorf("keeping the head of the log: %w", err)
	}
	return nil
}

// replace moves the head, even back.
func (h *head) replace(to Position) error {
	h.file.Lock()
	defer h.file.Unlock()
	h.mu.Lock()
	h.at = to
	h.mu.Unlock()
	if h.path == "" {
		return nil
	}
	return h.locked(func() error { return atomicfile.WriteChecked(h.path, encodeHead(to), true) })
}

// locked runs do while no other process changes a head in the folder.
func (h *head) locked(do func() error) error {
	dir := filepath.Dir(h.path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), headLockWait)
	defer cancel()
	lock := flock.New(filepath.Join(dir, headLock))
	if _, err := lock.TryLockContext(ctx, headLockPoll); err != nil {
		return fmt.Errorf("locking %s: %w", lock.Path(), err)
	}
	return errors.Join(do(), lock.Unlock())
}

func encodeHead(at Position) []byte {
	w := packed.NewWriter(64)
	w.Array(headFields)
	w.Uint(layoutVersion)
	w.Uint(at.Seq)
	w.Bytes(at.Hash[:])
	w.Uint(at.Frame)
	w.Uint(at.Script)
	return w.Data()
}

// readHead returns the zero Position if there is no file.
func readHead(path string) (Position, error) {
	var at Position
	err := readRecord(path, headFields, func(in *packed.Reader) {
		at.Seq = in.Uint()
		in.Fixed(at.Hash[:])
		at.Frame, at.Script = in.Uint(), in.Uint()
	})
	if err != nil {
		return Position{}, err
	}
	return at, nil
}

// readRecord calls decode on the fields after the version in a checked file,
// if the file exists.
func readRecord(path string, fields int, decode func(*packed.Reader)) error {
	data, err := atomicfile.ReadChecked(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var in packed.Reader
	if err := onlyNewer(beginVersioned(&in, data, fields)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if decode(&in); in.Err() != nil {
		return fmt.Errorf("%s: %w: %w", path, atomicfile.ErrDamaged, in.Err())
	}
	return nil
}

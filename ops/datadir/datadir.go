// Package datadir gives one process at a time the use of a data folder.
//
// NATS does not lock its store: two servers on one folder both acknowledge
// writes, and one's are lost. So the lock is taken before NATS starts. It is
// an operating system lock, which ends with its process however that ends.
package datadir

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

const (
	lockFile = "lock"

	// Waiters poll less often the further back they are, to leave the processor to the holder.
	pollInterval    = 2 * time.Millisecond
	maxPollInterval = 100 * time.Millisecond
)

// A Folder is a data folder that this process holds.
type Folder struct {
	dir    string
	lock   *flock.Flock
	opened *os.File // the folder itself
	anchor string
}

// Lock makes the folder if need be, for its owner's eyes only, and takes it
// in the name of holder, a command such as "engine import". Those who wait get
// it in the order in which they came. If an engine serves the folder, or any one
// process keeps it for longer than wait, the error is a [*BusyError].
func Lock(ctx context.Context, dir, holder string, wait time.Duration) (*Folder, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, unusable(dir, err)
	}
	lock, err := acquire(ctx, dir, wait)
	if err != nil {
		return nil, err
	}
	opened, err := os.Open(dir)
	if err != nil {
		return nil, errors.Join(unusable(dir, err), lock.Unlock())
	}
	folder := &Folder{dir, lock, opened, anchorOf(opened)}
	folder.Withdraw()
	// On a full disk it is still possible to read, and to back up.
	if err := writeHolder(dir, holder); err != nil && !errors.Is(err, syscall.ENOSPC) {
		return nil, errors.Join(unusable(dir, err), folder.Close())
	}
	return folder, nil
}

// acquire waits in the queue until it has the lock.
func acquire(ctx context.Context, dir string, wait time.Duration) (*flock.Flock, error) {
	// Opening for writing finds a read-only folder now, and not halfway
	// through the start of NATS.
	lock := flock.New(filepath.Join(dir, lockFile), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	ticket := newTicket(dir)
	defer ticket.drop()
	var handover, deadline time.Time
	for {
		if Served(dir) != nil {
			return nil, &BusyError{Dir: dir, Holder: readHolder(dir), Served: true}
		}
		if latest := heldSince(dir); deadline.IsZero() || !latest.Equal(handover) {
			handover = latest
			deadline = time.Now().Add(wait)
		}
		ahead := ticket.ahead()
		expired := !time.Now().Before(deadline)
		if ahead == 0 || expired {
			taken, err := lock.TryLock()
			switch {
			case err != nil:
				return nil, unusable(dir, err)
			case taken:
				return lock, nil
			case expired:
				return nil, &BusyError{Dir: dir, Holder: readHolder(dir)}
			}
		}
		ticket.renew()
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(min(time.Duration(1+ahead)*pollInterval, maxPollInterval)):
		}
	}
}

// Path returns the path of the folder, or of something in it.
func (f *Folder) Path(elem ...string) string {
	return filepath.Join(f.dir, filepath.Join(elem...))
}

// Close lets the folder go. Closing again does nothing.
func (f *Folder) Close() error {
	if !f.lock.Locked() {
		return nil
	}
	f.remove(holderFile) // if it stays, the next holder replaces it
	return errors.Join(f.lock.Unlock(), f.opened.Close())
}

// remove tries to delete a file of this folder, and never one of another that has taken its place.
func (f *Folder) remove(name string) {
	if leadsTo(f.anchor, f.opened) {
		_ = os.Remove(filepath.Join(f.anchor, name))
	}
}

func unusable(dir string, err error) error {
	switch {
	case errors.Is(err, syscall.ENOTDIR), errors.Is(err, fs.ErrExist):
		return fmt.Errorf("a file is in the way of the data folder %s; move it, or name another folder with --data: %w", dir, err)
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		return fmt.Errorf("the data folder %s is read-only, and even reading needs to write there; allow writing, or work on a copy: %w", dir, err)
	case errors.Is(err, syscall.ENOSPC):
		return fmt.Errorf("the disk of the data folder %s is full; free some space: %w", dir, err)
	}
	return fmt.Errorf("cannot use the data folder %s: %w", dir, err)
}

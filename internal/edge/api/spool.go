package api

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A spool keeps large requests on disk while they arrive, so that a slow one holds no memory that others wait for.
// It counts the bytes that have come, and not those that are announced. It is safe for concurrent use.
type spool struct {
	dir   string
	limit int64 // of all its files together

	mu    sync.Mutex
	size  int64
	files map[*spoolFile]struct{}
}

// A spoolFile is the body of one request.
type spoolFile struct {
	spool  *spool
	file   *os.File
	token  string // the id of the one that sends it
	began  time.Time
	cancel context.CancelCauseFunc // ends the request
	size   int64                   // changed by its writer alone, with the spool locked
}

var errSpoolFull = fault.New(fault.Busy, "the engine has no room for more uploads, and has dropped this one: send it again, with fewer at a time")

// newSpool deletes what a killed engine has left in dir.
func newSpool(dir string, limit int64) *spool {
	_ = os.RemoveAll(dir) // the first upload tells of a folder that cannot be written
	return &spool{dir: dir, limit: limit, files: map[*spoolFile]struct{}{}}
}

// create returns an empty file, which the caller must remove. If the spool needs the room first, it cancels the request.
func (s *spool) create(token string, cancel context.CancelCauseFunc) (*spoolFile, error) {
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return nil, err
	}
	file, err := os.CreateTemp(s.dir, "")
	if err != nil {
		return nil, err
	}
	f := &spoolFile{spool: s, file: file, token: token, began: time.Now(), cancel: cancel}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files[f] = struct{}{}
	return f, nil
}

// reserve counts more bytes for a file. It makes room by dropping files, perhaps that very one: to wait for room could be to wait for each other.
func (s *spool) reserve(f *spoolFile, bytes int64) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.holdsLocked(f) {
		if s.size+bytes <= s.limit {
			s.size += bytes
			f.size += bytes
			return nil
		}
		victim := s.victimLocked()
		victim.cancel(errSpoolFull)
		s.removeLocked(victim)
	}
	return errSpoolFull
}

// victimLocked returns, of the token that holds most, the file that has held most for longest.
func (s *spool) victimLocked() (victim *spoolFile) {
	held := map[string]int64{}
	for f := range s.files {
		held[f.token] += f.size
	}
	now := time.Now()
	cost := func(f *spoolFile) float64 { return float64(f.size) * now.Sub(f.began).Seconds() }
	for f := range s.files {
		if victim == nil || held[f.token] > held[victim.token] || held[f.token] == held[victim.token] && cost(f) > cost(victim) {
			victim = f
		}
	}
	return victim
}

func (s *spool) holdsLocked(f *spoolFile) bool {
	_, ok := s.files[f]
	return ok
}

func (s *spool) removeLocked(f *spoolFile) {
	if !s.holdsLocked(f) {
		return
	}
	delete(s.files, f)
	s.size -= f.size
	_ = f.file.Close()           // nothing in it is wanted
	_ = os.Remove(f.file.Name()) // one that stays goes at the next start
}

func (f *spoolFile) Write(data []byte) (int, error) {
	if err := f.spool.reserve(f, int64(len(data))); err != nil {
		return 0, err
	}
	return f.file.Write(data)
}

// reader returns one for all that has been written.
func (f *spoolFile) reader() io.Reader { return io.NewSectionReader(f.file, 0, f.size) }

func (f *spoolFile) remove() {
	f.spool.mu.Lock()
	defer f.spool.mu.Unlock()
	f.spool.removeLocked(f)
}

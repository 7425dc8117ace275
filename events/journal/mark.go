package journal

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/atomicfile"
	"github.com/pentimento/pentimento/internal/base/packed"
)

const (
	markSuffix = ".damaged"
	markFields = 3
)

// A mark remembers damage, so that a process which starts from a cache and
// never meets the bad act still refuses to write after it.
type mark struct {
	path string // "" to keep no file
	warn func(format string, args ...any)

	mu      sync.Mutex
	unsaved *events.Damage // what no file holds
	isClear bool           // there is no file, and nobody else could make one
}

// Damage returns what the project is marked with, by any process, or nil.
func (j *Journal) Damage() *events.Damage {
	j.mark.mu.Lock()
	defer j.mark.mu.Unlock()
	if j.mark.isClear {
		return nil
	}
	damage, err := j.mark.readLocked()
	j.mark.isClear = j.store.opts.Alone && damage == nil && err == nil
	if err != nil { // which act was bad is forgotten, but not that one was
		return &events.Damage{Seq: j.head.get().Seq + 1, Reason: fmt.Sprintf("damage was found earlier, and its record is unreadable: %v", err)}
	}
	return damage
}

// MarkDamaged stops all writes to the project until [Journal.ClearDamage]. Of
// two marks, that of the earlier act stays.
func (j *Journal) MarkDamaged(damage *events.Damage) {
	m := j.mark
	m.mu.Lock()
	defer m.mu.Unlock()
	if old, err := m.readLocked(); damage == nil || err == nil && old != nil && old.Seq <= damage.Seq {
		return
	}
	m.unsaved = damage
	m.isClear = false
	if m.path == "" {
		return
	}
	w := packed.NewWriter(len(damage.Reason) + 16)
	w.Array(markFields)
	w.Uint(layoutVersion)
	w.Uint(damage.Seq)
	w.Text(damage.Reason)
	if err := atomicfile.WriteChecked(m.path, w.Data(), true); err != nil {
		m.warn("the damage could not be recorded: %v", err)
		return
	}
	m.unsaved = nil
}

// ClearDamage removes the mark. Call it once a read from the start has passed.
func (j *Journal) ClearDamage() {
	m := j.mark
	m.mu.Lock()
	defer m.mu.Unlock()
	m.unsaved = nil
	if m.path == "" {
		return
	}
	if err := os.Remove(m.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		m.warn("the mark of damage stays: %v", err)
	}
}

func (m *mark) readLocked() (damage *events.Damage, err error) {
	if m.unsaved != nil || m.path == "" {
		return m.unsaved, nil
	}
	err = readRecord(m.path, markFields, func(in *packed.Reader) {
		damage = &events.Damage{Seq: in.Uint(), Reason: in.Text()}
	})
	return damage, err
}

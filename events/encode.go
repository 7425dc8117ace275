package events

import (
	"bytes"
	"fmt"
	"slices"
	"sync"

	"github.com/pentimento/pentimento/internal/base/packed"
)

// FormatVersion is the newest format of acts that this build reads. It writes each act in the oldest that can hold it.
const FormatVersion = 2

// MaxActBytes bounds the stored size of one act.
const MaxActBytes = 1 << 30

// The lengths of the stored arrays.
const (
	actFields  = 16
	factFields = 6
	slotFields = 7
)

var writers = sync.Pool{New: func() any { return packed.NewWriter(1024) }}

// Encode returns the act's stored bytes. It panics if a fact is about an
// entity that [Act.Entities] does not list.
func (a *Act) Encode() []byte {
	if len(a.Facts) > manyFacts {
		w := packed.NewWriter(a.likelySize())
		a.write(w)
		return w.Data()
	}
	w := writers.Get().(*packed.Writer)
	defer writers.Put(w)
	w.Reset()
	a.write(w)
	return bytes.Clone(w.Data())
}

// An act of many facts gets a buffer of its own, which need not grow or be copied.
const manyFacts = 1000

// likelySize judges by a sample of the facts, and adds an eighth to be safe.
func (a *Act) likelySize() int {
	const (
		step         = 31
		maxFactBytes = 4096 // one that is larger says little of the others
	)
	w := writers.Get().(*packed.Writer)
	defer writers.Put(w)
	size := 0
	for i := 0; i < len(a.Facts); i += step {
		w.Reset()
		writeFact(w, len(a.Entities), &a.Facts[i])
		size += step * min(len(w.Data()), maxFactBytes)
	}
	for _, id := range a.Entities {
		size += len(id)
	}
	return size + size/8
}

// Amend changes an act whose stored bytes are given, and returns what [Act.Encode] then would. It may overwrite those bytes.
// The change must leave the entities and the aspects as they are, and the first n facts, which it does not look at.
func (a *Act) Amend(stored []byte, n int, change func()) []byte {
	if 2*n < len(a.Facts) { // the others are encoded twice
		change()
		return a.Encode()
	}
	oldStart, oldEnd := a.around(n)
	change()
	start, end := a.around(n)
	stored = append(stored[:len(stored)-len(oldEnd)], end...)
	return slices.Replace(stored, headerAt, headerAt+len(oldStart), start...)
}

// headerAt is where the header begins, after the length of the array and the version.
const headerAt = 3 + 1

// around returns the stored bytes of the header, and of the facts after the first n.
func (a *Act) around(n int) (start, end []byte) {
	w := packed.NewWriter(1024)
	a.writeHeader(w)
	size := len(w.Data())
	a.writeFacts(w, a.Facts[n:])
	return w.Data()[:size], w.Data()[size:]
}

func (a *Act) write(w *packed.Writer) {
	w.Array(actFields)
	w.Uint(a.version())
	a.writeHeader(w)
	a.writeFacts(w, a.Facts)
}

func (a *Act) writeHeader(w *packed.Writer) {
	_, zone := a.Date.Zone()
	if !isZone(int64(zone)) {
		zone = 0
	}
	w.Uint(a.Seq)
	w.Bytes(a.Prev[:])
	w.Text(a.ID)
	if a.ID == "" {
		w.Nil()
	} else {
		w.Bytes(a.Intent[:])
	}
	w.Text(a.Kind)
	w.Text(a.Branch)
	w.Text(a.Author)
	w.Text(a.Discipline)
	w.Int(a.Date.UnixMicro())
	w.Int(int64(zone))
	w.Text(a.Why)
	w.Int(a.Recorded.UnixMicro())
	w.Text(a.RecordedBy)
	w.Array(len(a.Entities))
	for _, id := range a.Entities {
		w.Text(id)
	}
	w.Array(len(a.Facts))
}

func (a *Act) writeFacts(w *packed.Writer, facts []Fact) {
	numberOf, number := a.entityNumbers(), 0
	for i := range facts {
		fact := &facts[i]
		if i == 0 || fact.Entity != facts[i-1].Entity {
			number = numberOf(fact.Entity)
		}
		if number == 0 && fact.Entity != "" {
			panic(fmt.Sprintf("act %d has a fact about %q and does not list it", a.Seq, fact.Entity))
		}
		writeFact(w, number, fact)
	}
}

func (a *Act) version() uint64 {
	version := uint64(1)
	for i := range a.Facts {
		version = max(version, a.Facts[i].Slot.Aspect.version())
	}
	return version
}

// isZone reports whether RFC 3339, and so JSON, can show an offset from UTC.
func isZone(seconds int64) bool {
	const day = 24 * 60 * 60
	return -day < seconds && seconds < day
}

// entityNumbers counts the act's entities from 1, leaving 0 for the project.
func (a *Act) entityNumbers() func(id string) int {
	const fewEnoughToSearch = 16
	if len(a.Entities) <= fewEnoughToSearch {
		return func(id string) int { return slices.Index(a.Entities, id) + 1 }
	}
	numbers := make(map[string]int, len(a.Entities))
	for i, id := range a.Entities {
		numbers[id] = i + 1
	}
	return func(id string) int { return numbers[id] }
}

func writeFact(w *packed.Writer, entity int, fact *Fact) {
	w.Array(factFields)
	w.Uint(uint64(entity))
	w.Array(slotFields)
	w.Uint(uint64(fact.Slot.Aspect))
	w.Uint(uint64(fact.Slot.Unit))
	w.Text(fact.Slot.Condition)
	w.Text(fact.Slot.Component)
	w.Text(fact.Slot.Name)
	w.Text(fact.Slot.Target)
	w.Text(string(fact.Slot.Alternative))
	w.Text(fact.Source)
	w.Uint(uint64(fact.Op))
	writeValue(w, fact.Value)
	w.Uint(fact.Origin)
}

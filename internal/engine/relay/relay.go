// Package relay works out the bytes of a live stream once, for all who listen to it.
//
// Listeners pull. Each copies a small piece of a shared batch, and holds nothing else while its
// client takes that. So one that has stopped reading costs no work, and keeps no batch in memory.
package relay

import (
	"context"
	"slices"
	"sync"
	"time"
)

// The batches that are kept, of all streams together.
const (
	maxBytes   = 32 << 20
	maxBatches = 1024
)

const (
	batchBytes = 256 << 10 // a batch ends with the item that passes this
	maxWorkers = 4         // batches that are worked out at once

	// grace is how long a batch is kept beyond the limits for a listener that is in the middle of it, and takes no more.
	grace = 2 * time.Second
)

// A Producer calls add for each act after one number, up to and including another, with that act's
// items, if it has any. It stops at add's first error, and returns it. One stream's Producer is called by one goroutine at a time.
type Producer func(ctx context.Context, after, last uint64, add func(seq uint64, items ...[]byte) error) error

// A Relay keeps the latest batches of the streams that have listeners. The zero Relay is ready, and safe for concurrent use.
type Relay struct {
	mu      sync.Mutex
	streams map[string]*stream
	batches []*batch
	bytes   int
	workers chan struct{}
	retrim  *time.Timer // set while the limits are passed
}

type stream struct {
	key       string
	produce   Producer
	producing chan struct{} // a lock that a caller can give up waiting for
	listeners int
}

// A batch is the items of the acts after one number, up to and including another.
type batch struct {
	stream      *stream
	after, last uint64
	items       []item
	data        []byte // nil once it is dropped
	readers     int    // in the middle of it
	used        time.Time
}

type item struct {
	seq uint64
	end int // in the batch's data
}

// Listen joins the stream of a key, after an act. Listeners with one key get the
// same bytes, from the Producer of the first of them. The Listener must be closed.
func (r *Relay) Listen(key string, after uint64, produce Producer) *Listener {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.streams == nil {
		r.streams = map[string]*stream{}
		r.workers = make(chan struct{}, maxWorkers)
	}
	if r.streams[key] == nil {
		r.streams[key] = &stream{key: key, produce: produce, producing: make(chan struct{}, 1)}
	}
	s := r.streams[key]
	s.listeners++
	return &Listener{relay: r, stream: s, after: after}
}

func (r *Relay) leave(s *stream) {
	r.mu.Lock()
	defer r.mu.Unlock()
	s.listeners--
	if s.listeners > 0 {
		return
	}
	delete(r.streams, s.key)
	r.batches = slices.DeleteFunc(r.batches, func(b *batch) bool {
		if b.stream == s {
			r.bytes -= len(b.data)
		}
		return b.stream == s
	})
}

// find returns the batch that has the act after a number, or nil. The caller must release it.
func (r *Relay) find(s *stream, after uint64) *batch {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, b := range slices.Backward(r.batches) {
		if b.stream == s && b.after <= after && after < b.last {
			b.readers++
			b.used = time.Now()
			return b
		}
	}
	return nil
}

// keep adds a batch, which the caller must release.
func (r *Relay) keep(b *batch) {
	r.mu.Lock()
	defer r.mu.Unlock()
	b.readers = 1
	b.used = time.Now()
	r.batches = append(r.batches, b)
	r.bytes += len(b.data)
	r.trimLocked()
}

func (r *Relay) release(b *batch) {
	r.mu.Lock()
	defer r.mu.Unlock()
	b.readers--
}

// read copies a piece of a batch, and reports false if that has been dropped.
func (r *Relay) read(b *batch, from int, piece []byte) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if b.data == nil {
		return false
	}
	copy(piece, b.data[from:])
	b.used = time.Now()
	return true
}

// trimLocked drops the batches that were used longest ago, until the limits hold.
func (r *Relay) trimLocked() {
	for r.bytes > maxBytes || len(r.batches) > maxBatches {
		oldest := r.oldestIdleLocked()
		if oldest < 0 {
			r.trimLaterLocked()
			return
		}
		r.bytes -= len(r.batches[oldest].data)
		r.batches[oldest].data = nil
		r.batches = slices.Delete(r.batches, oldest, oldest+1)
	}
}

// oldestIdleLocked returns -1 if every batch is being read.
func (r *Relay) oldestIdleLocked() int {
	oldest := -1
	now := time.Now()
	for i, b := range r.batches {
		idle := b.readers == 0 || now.Sub(b.used) >= grace
		if idle && (oldest < 0 || b.used.Before(r.batches[oldest].used)) {
			oldest = i
		}
	}
	return oldest
}

func (r *Relay) trimLaterLocked() {
	if r.retrim != nil {
		return
	}
	r.retrim = time.AfterFunc(grace, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.retrim = nil
		r.trimLocked()
	})
}

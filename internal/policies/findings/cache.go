package findings

import (
	"context"
	"slices"
	"sort"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/projections"
)

// A History is one that ledgers can be tied to.
type History interface {
	projections.History
	// Fingerprint returns the start of an act's hash.
	Fingerprint(seq uint64) uint64
	// LastStored returns the last act that is in the log. Any after it are those of a dry run.
	LastStored() uint64
	// File returns one that an act cites.
	File(ctx context.Context, digest events.Digest) ([]byte, error)
}

// A Store keeps ledgers from one process to the next. Whatever goes wrong with it costs only time.
type Store interface {
	// Acts returns the acts for which it has a ledger.
	Acts() []uint64
	// Load hands a ledger to use, and reports whether it has one for an act of that fingerprint, and use took it.
	Load(seq, fingerprint uint64, use func([]byte) error) bool
	Save(seq, fingerprint uint64, data []byte)
}

// A Cache keeps some of one project's ledgers. It is safe for concurrent use.
type Cache struct {
	store   Store
	shapes  func(context.Context, History) contacts.Shapes // nil unless its ledgers are of contacts
	walking chan struct{}                                  // whoever goes first leaves ledgers for the others
	index   bodyIndex                                      // for whoever is walking

	mu   sync.Mutex
	kept []kept // in order of work
}

// NewCache returns an empty Cache for ledgers of verdicts.
func NewCache(store Store) *Cache { return &Cache{store: store, walking: make(chan struct{}, 1)} }

// NewContactCache returns an empty Cache for ledgers of contacts.
func NewContactCache(store Store, shapes func(context.Context, History) contacts.Shapes) *Cache {
	c := NewCache(store)
	c.shapes = shapes
	return c
}

type kept struct {
	Ledger
	seq, fingerprint uint64
	work             uint64 // of its state
	unsaved          uint64 // the part of that work which no stored ledger covers
}

// maxKept bounds the ledgers of one project in memory.
const maxKept = 64

// At returns the ledger of the state just after an act.
func (c *Cache) At(ctx context.Context, h History, seq uint64) (Ledger, error) {
	return c.From(ctx, h, aggregates.State{}, seq)
}

// From is like [Cache.At], and need not read a state of the history that the caller has at hand.
func (c *Cache) From(ctx context.Context, h History, known aggregates.State, seq uint64) (Ledger, error) {
	if k, ok := c.get(h, seq); ok {
		return k.Ledger, nil
	}
	select {
	case c.walking <- struct{}{}:
		defer func() { <-c.walking }()
	case <-ctx.Done():
		return Ledger{}, ctx.Err()
	}
	w := c.plan(h, seq)
	if p := w.points[known.Seq()]; p != nil {
		p.state = known
	}
	return w.run(ctx)
}

func (c *Cache) get(h History, seq uint64) (kept, bool) {
	if seq == 0 {
		return kept{}, true
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, k := range c.kept {
		if k.seq == seq && k.fingerprint == h.Fingerprint(seq) {
			return k, true
		}
	}
	return kept{}, false
}

// acts returns those for which there may be a ledger, in memory or in the store.
func (c *Cache) acts() map[uint64]bool {
	acts := map[uint64]bool{0: true}
	for _, seq := range c.store.Acts() {
		acts[seq] = true
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, k := range c.kept {
		acts[k.seq] = true
	}
	return acts
}

// load is like get, but also looks in the store.
func (c *Cache) load(h History, seq uint64) (kept, bool) {
	k, ok := c.get(h, seq)
	if ok {
		return k, ok
	}
	k = kept{seq: seq, fingerprint: h.Fingerprint(seq)}
	ok = c.store.Load(k.seq, k.fingerprint, k.decode)
	if ok {
		c.keep(k)
	}
	return k, ok
}

// keep makes room by dropping the ledger that is quickest to make again from the one before it.
func (c *Cache) keep(k kept) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.kept) == maxKept {
		gap := func(i int) uint64 { return c.kept[i].work - c.kept[i-1].work }
		closest := 1
		for i := 2; i < len(c.kept)-1; i++ {
			if gap(i) < gap(closest) {
				closest = i
			}
		}
		c.kept = slices.Delete(c.kept, closest, closest+1)
	}
	at := sort.Search(len(c.kept), func(i int) bool { return c.kept[i].work > k.work })
	c.kept = slices.Insert(c.kept, at, k)
}

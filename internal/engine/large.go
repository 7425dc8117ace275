package engine

import (
	"slices"
	"sync"

	"github.com/pentimento/pentimento/events"
)

// An import is one act of many megabytes, and every question about one of its entities needs it. So the last few large acts stay decoded.
const (
	largeActBytes     = 64 << 10
	maxLargeActsBytes = 24 << 20 // as stored; decoded they take about four times that
)

type largeActs struct {
	mu   sync.Mutex
	acts []largeAct // the last used first
}

type largeAct struct {
	*events.Act
	hash  events.Digest
	bytes int
}

// first returns the position of the first of some acts that is at hand, and that act; or else len(seqs).
func (c *largeActs) first(h *History, seqs []uint64) (at int, act largeAct) {
	c.mu.Lock()
	defer c.mu.Unlock()
	at, found := len(seqs), -1
	for i, large := range c.acts {
		if j, ok := slices.BinarySearch(seqs, large.Seq); ok && j < at && large.Seq <= h.timeline.Len() && h.places.check(large.Seq) == checkOf(large.hash) {
			at, found = j, i
		}
	}
	if found < 0 {
		return at, largeAct{}
	}
	used := c.acts[found]
	c.acts = slices.Insert(slices.Delete(c.acts, found, found+1), 0, used)
	return at, used
}

func (c *largeActs) keep(decoded *events.Act, stored []byte) {
	if len(stored) < largeActBytes || len(stored) > maxLargeActsBytes {
		return
	}
	act := largeAct{decoded, events.Sum(stored), len(stored)}
	c.mu.Lock()
	defer c.mu.Unlock()
	total := 0
	c.acts = slices.DeleteFunc(slices.Insert(c.acts, 0, act), func(large largeAct) bool {
		total += large.bytes
		return total > maxLargeActsBytes
	})
}

func (c *largeActs) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.acts = nil
}

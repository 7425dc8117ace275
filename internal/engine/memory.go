package engine

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
)

// A memoryCache holds states after stored acts: checkpoints, and the last few that were asked for.
type memoryCache struct {
	spacing spacing

	mu     sync.RWMutex
	marks  []mark // in order
	recent [8]aggregates.State
	oldest int
}

func (c *memoryCache) get(seq uint64) (aggregates.State, bool) {
	if seq == 0 {
		return aggregates.State{}, true
	}
	c.mu.RLock()
	defer c.mu.RUnlock()
	for i := range c.recent {
		if c.recent[i].Seq() == seq {
			return c.recent[i], true
		}
	}
	if i, ok := c.search(seq); ok {
		return c.marks[i].state, true
	}
	return aggregates.State{}, false
}

func (c *memoryCache) search(seq uint64) (int, bool) {
	return sort.Find(len(c.marks), func(i int) int { return cmp.Compare(seq, c.marks[i].state.Seq()) })
}

// lastBefore returns the last act before seq whose state is here, or 0.
func (c *memoryCache) lastBefore(seq uint64) (last uint64) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	if i, _ := c.search(seq); i > 0 {
		last = c.marks[i-1].state.Seq()
	}
	for i := range c.recent {
		if at := c.recent[i].Seq(); at < seq {
			last = max(last, at)
		}
	}
	return last
}

func (c *memoryCache) remember(state aggregates.State) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.recent[c.oldest], c.oldest = state, (c.oldest+1)%len(c.recent)
}

func (c *memoryCache) keep(m mark) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i, known := c.search(m.state.Seq()); !known {
		c.marks = slices.Insert(c.marks, i, m)
	}
	last := c.marks[len(c.marks)-1].state
	step := c.spacing.inMemory(last.Work(), last.Size())
	for {
		c.marks = slices.DeleteFunc(c.marks, func(m mark) bool { return !m.crosses(step) })
		if step *= 2; len(c.marks) <= budget(last.Size()) {
			return
		}
	}
}

func (c *memoryCache) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.marks = nil
	clear(c.recent[:])
}

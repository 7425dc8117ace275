package engine

import (
	"maps"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
)

// A memoryCache holds states after stored acts: checkpoints, and the last few that were asked for.
type memoryCache struct {
	spacing spacing

	mu     sync.RWMutex
	marks  map[uint64]mark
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
	m, ok := c.marks[seq]
	return m.state, ok
}

func (c *memoryCache) remember(state aggregates.State) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.recent[c.oldest], c.oldest = state, (c.oldest+1)%len(c.recent)
}

func (c *memoryCache) keep(m mark) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.marks == nil {
		c.marks = map[uint64]mark{}
	}
	c.marks[m.state.Seq()] = m
	for step := c.spacing.memory; len(c.marks) > budget(m.state.Size()); step *= 2 {
		maps.DeleteFunc(c.marks, func(_ uint64, m mark) bool { return !m.crosses(step) })
	}
}

func (c *memoryCache) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.marks = nil
	clear(c.recent[:])
}

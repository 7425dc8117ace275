package questions

import (
	"sync"

	"github.com/pentimento/pentimento/projections/cases"
	"github.com/pentimento/pentimento/projections/stale"
)

// A Memory keeps the projections of a store from one question to the next. The zero Memory is ready, and safe for concurrent use.
type Memory struct {
	cases cases.Base

	mu    sync.Mutex
	stale map[string]*stale.Index
}

func (m *Memory) staleIndex(project string) *stale.Index {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.stale == nil {
		m.stale = map[string]*stale.Index{}
	}
	if m.stale[project] == nil {
		m.stale[project] = new(stale.Index)
	}
	return m.stale[project]
}

// Forget drops what is kept of a project.
func (m *Memory) Forget(project string) {
	m.cases.Forget(project)
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.stale, project)
}

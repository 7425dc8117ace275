package ask

import (
	"cmp"
	"sync"

	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/cases"
	"github.com/pentimento/pentimento/projections/places"
	"github.com/pentimento/pentimento/projections/stale"
)

// A Memory keeps the projections of a store from one question to the next. The zero Memory is ready, and safe for concurrent use.
type Memory struct {
	Scenes scene.Cache
	Cases  cases.Base

	mu    sync.Mutex
	stale map[string]*stale.Index
	boxes map[string]*places.Index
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
	m.Cases.Forget(project)
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.stale, project)
	delete(m.boxes, project)
}

// Places lends a project's index. Whoever finds it lent out gets a new one, and need not wait.
func (m *Memory) Places(project string) (index *places.Index, giveBack func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.boxes == nil {
		m.boxes = map[string]*places.Index{}
	}
	index = cmp.Or(m.boxes[project], new(places.Index))
	delete(m.boxes, project)
	return index, func() {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.boxes[project] = index
	}
}

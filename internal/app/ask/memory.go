package ask

import (
	"cmp"
	"sync"

	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/relay"
	"github.com/pentimento/pentimento/internal/policies/briefs"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/cases"
	"github.com/pentimento/pentimento/projections/places"
)

// A Memory keeps the projections of a store from one question to the next. The zero Memory is ready, and safe for concurrent use.
type Memory struct {
	Scenes scene.Cache
	Relay  relay.Relay

	mu    sync.Mutex
	cases *cases.Base
	found map[string]*ledgers
	boxes map[string]*places.Index
}

// Cases returns the case base of the store.
func (m *Memory) Cases() *cases.Base {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.cases == nil {
		m.cases = &cases.Base{MethodOf: briefs.MethodOf}
	}
	return m.cases
}

// ledgers are what is kept of one project's findings.
type ledgers struct {
	verdicts, contacts *findings.Cache
	recent             recentImpacts
}

func (m *Memory) ledgers(project *engine.Project) *ledgers {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.found == nil {
		m.found = map[string]*ledgers{}
	}
	if m.found[project.Name()] == nil {
		m.found[project.Name()] = &ledgers{
			verdicts: findings.NewCache(project.Ledgers()),
			contacts: findings.NewContactCache(project.ContactLedgers(), m.shapes),
		}
	}
	return m.found[project.Name()]
}

// Forget drops what is kept of a project.
func (m *Memory) Forget(project string) {
	m.Cases().Forget(project)
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.found, project)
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

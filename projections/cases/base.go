package cases

import (
	"context"
	"sync"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/projections"
)

// A Base holds the cases of some projects. The zero Base is empty, and safe for concurrent use.
// Bringing it up to date costs what has changed.
type Base struct {
	// MethodOf reads the technologies of a case, in a state that knows them. Without it, all requirements count alike.
	// It must not change after the first update.
	MethodOf func(s aggregates.State, technologies []string) Method

	mu       sync.Mutex
	projects map[string]*collection
}

// Update takes in a project's history.
func (b *Base) Update(ctx context.Context, project string, h projections.History) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.projects == nil {
		b.projects = map[string]*collection{}
	}
	c := b.projects[project]
	if c == nil {
		c = newCollection(project)
		c.methodOf = b.MethodOf
	}
	delete(b.projects, project) // an update that fails is not built on
	if err := c.update(ctx, h); err != nil {
		return err
	}
	b.projects[project] = c
	return nil
}

// Forget drops a project's cases, until it is updated again.
func (b *Base) Forget(project string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	delete(b.projects, project)
}

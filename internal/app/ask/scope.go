package ask

import (
	"context"

	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/ops/access"
)

// A Scope is what a question is asked of.
type Scope struct {
	Engine *engine.Engine
	Feeds  *feeds.Publisher
	Keeper *access.Keeper
	Memory *Memory
	// Replicas compares the servers' copies of some projects, of which there are none to compare outside a cluster.
	Replicas func(ctx context.Context, projects ...string) ([]replicas.Replica, error)
	Served   bool // acts may be recorded while the question is open

	Caller   access.Token
	Named    string          // the project as the caller named it, or ""
	Project  *engine.Project // nil for a global question
	Branch   string          // "" if none was named
	Progress func(doing string, done, total int64)
	Warn     func(texts ...string) // only before the answer is returned
}

// Lend lets the acts of a script read the other projects that they name.
func (s *Scope) Lend(ctx context.Context, requests []engine.Request) error {
	for i := range requests {
		if borrower, ok := requests[i].Decider.(acts.Borrower); ok {
			err := borrower.Borrow(s.Project.Name(), func(project string) (*engine.History, error) { return s.History(ctx, project) })
			if err != nil {
				return requests[i].Place.Wrap(err)
			}
		}
	}
	return nil
}

// ProjectOf returns the project that a question names itself, by a method Project, or "".
func ProjectOf(question any) string {
	if q, ok := question.(interface{ Project() string }); ok {
		return q.Project()
	}
	return ""
}

package questions

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/engine/feeds"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Scope is what a question is asked of.
type Scope struct {
	Engine *engine.Engine
	Feeds  *feeds.Publisher
	Keeper *access.Keeper
	Memory *Memory
	Served bool // acts may be recorded while the question is open

	Caller   access.Token
	Named    string          // the project as the caller named it, or ""
	Project  *engine.Project // nil for a global question
	Branch   string          // "" if none was named
	Progress func(doing string, done, total int64)
	Warn     func(texts ...string) // only before the answer is returned
}

// A moment is a state of the project, ready to be read.
type moment struct {
	*design.Design
	history *engine.History
	point   timeline.Point
}

func (s *Scope) at(ctx context.Context, ref string) (*moment, error) { return s.around(ctx, ref, "") }

// around is like at, but given an id it may be right only about that entity and its surroundings.
func (s *Scope) around(ctx context.Context, ref, id string) (*moment, error) {
	h, err := s.Project.History(ctx)
	if err != nil {
		return nil, err
	}
	point, err := h.Resolve(ref, s.Branch)
	if err != nil {
		return nil, err
	}
	if doubt := point.Doubt(); doubt != "" {
		s.Warn(doubt)
	}
	state, err := h.StateAround(ctx, point.Seq, id)
	return &moment{design.Of(state), h, point}, err
}

// Lend lets the acts of a script read the other projects that they name.
func (s *Scope) Lend(ctx context.Context, requests []engine.Request) error {
	for i := range requests {
		if borrower, ok := requests[i].Decider.(acts.Borrower); ok {
			err := borrower.Borrow(s.Project.Name(), func(project string) (*engine.History, error) { return s.history(ctx, project) })
			if err != nil {
				return requests[i].Place.Wrap(err)
			}
		}
	}
	return nil
}

// ProjectOf returns the project that a question names itself, or "".
func ProjectOf(question any) string {
	if q, ok := question.(*whatIf); ok {
		return q.File.Project
	}
	return ""
}

// beneath returns a test for an entity and its parts, which all pass if the address is empty.
func (m *moment) beneath(address string) (func(id string) bool, error) {
	ids := map[string]bool{}
	test := func(id string) bool { return address == "" || ids[id] }
	if address == "" {
		return test, nil
	}
	root, err := m.Find(address)
	if err == nil {
		for _, e := range tree.Of(m.Design, root).Members() {
			ids[e.ID()] = true
		}
	}
	return test, err
}

// findEver is like Find, but also knows the ids of entities that have been removed.
func findEver(state aggregates.State, address string) (*aggregates.Entity, error) {
	e, err := state.Find(address)
	if gone := state.Entity(address); err != nil && address != "" && gone.Changed() != 0 {
		return gone, nil
	}
	return e, err
}

// The fields that many questions have in common.

type when struct {
	At string `json:"at" about:"ref" doc:"the state: an act's number, a tag, a branch or a date; by default the latest"`
}

type subject struct {
	Entity string `json:"entity" form:"arg,required" about:"entity" doc:"the entity, by id or unique name"`
	when
}

func (q *subject) find(ctx context.Context, s *Scope) (*moment, *aggregates.Entity, error) {
	m, err := s.at(ctx, q.At)
	if err != nil {
		return nil, nil, err
	}
	e, err := m.Find(q.Entity)
	return m, e, err
}

type supposing struct {
	Alternative string `json:"alternative" about:"alternative" doc:"answer as if this alternative were committed"`
	Decision    string `json:"decision" doc:"the alternative's decision, where its name is not enough"`
	Under       string `json:"under" doc:"an alternative above it, where its name is not enough"`
}

func (q *supposing) supposed(e *aggregates.Entity) (events.Alternative, error) {
	return e.Find(aggregates.Address{Name: q.Alternative, Decision: q.Decision, Under: q.Under})
}

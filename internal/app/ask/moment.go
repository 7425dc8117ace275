package ask

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A Moment is a state of the project, ready to be read.
type Moment struct {
	*design.Design
	History *engine.History
	Point   timeline.Point
}

// At returns the state that a ref names: by default, the latest of the branch.
func (s *Scope) At(ctx context.Context, ref string) (*Moment, error) { return s.Around(ctx, ref, "") }

// Around is like At, but given an id it may be right only about that entity and its surroundings.
func (s *Scope) Around(ctx context.Context, ref, id string) (*Moment, error) {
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
	return &Moment{design.Of(state), h, point}, err
}

// Beneath returns a test for an entity and its parts, which all pass if the address is empty.
func (m *Moment) Beneath(address string) (func(id string) bool, error) {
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

// FindEver is like Find, but also knows the ids of entities that have been removed.
func FindEver(state aggregates.State, address string) (*aggregates.Entity, error) {
	e, err := state.Find(address)
	if gone := state.Entity(address); err != nil && address != "" && gone.Changed() != 0 {
		return gone, nil
	}
	return e, err
}

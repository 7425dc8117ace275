package ask

import (
	"context"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// When is the field that names a state.
type When struct {
	At string `json:"at" about:"ref" doc:"the state: an act's number, a tag, a branch, a date or SOURCE@REVISION; by default the latest"`
}

// Subject is the fields that name an entity in a state.
type Subject struct {
	Entity string `json:"entity" form:"arg,required" about:"entity" doc:"the entity, by id or unique name"`
	When
}

// Find returns the state and the entity.
func (q *Subject) Find(ctx context.Context, s *Scope) (*Moment, *aggregates.Entity, error) {
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, nil, err
	}
	e, err := m.Find(q.Entity)
	return m, e, err
}

// Supposing is the fields that name an alternative, to be taken as committed.
type Supposing struct {
	Alternative string `json:"alternative" about:"alternative" doc:"answer as if this alternative were committed"`
	Decision    string `json:"decision" doc:"the alternative's decision, where its name is not enough"`
	Under       string `json:"under" doc:"an alternative above it, where its name is not enough"`
}

// Supposed returns the alternative, or "" if none is named.
func (q *Supposing) Supposed(e *aggregates.Entity) (events.Alternative, error) {
	return e.Find(aggregates.Address{Name: q.Alternative, Decision: q.Decision, Under: q.Under})
}

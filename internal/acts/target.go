package acts

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/engine"
)

// The fields that many acts have in common.

type subject struct {
	Entity string `json:"entity,omitempty" form:"arg,required" about:"entity" doc:"the entity, by id or unique name"`
}

// narrowing tells apart alternatives of one name.
type narrowing struct {
	Decision string `json:"decision,omitempty" doc:"the alternative's decision, where its name is not enough"`
	Under    string `json:"under,omitempty" doc:"an alternative above it, where its name is not enough"`
}

// A holder is an entity, or one of its alternatives.
type holder struct {
	subject
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"the alternative that holds it, if not the entity itself"`
	narrowing
}

func (h *holder) find(d *engine.Decision) (string, events.Alternative, error) {
	return h.locate(d, h.Entity, h.Alternative)
}

// An option is an alternative of an entity.
type option struct {
	subject
	Alternative string `json:"alternative,omitempty" form:"arg,required" about:"alternative" doc:"the alternative"`
	narrowing
}

func (o *option) find(d *engine.Decision) (string, events.Alternative, error) {
	return o.locate(d, o.Entity, o.Alternative)
}

func (n narrowing) locate(d *engine.Decision, entity, alternative string) (string, events.Alternative, error) {
	id, err := d.Subject(entity)
	if err != nil {
		return "", "", err
	}
	a, err := d.Entity(id).Find(aggregates.Address{Name: alternative, Decision: n.Decision, Under: n.Under})
	return id, a, err
}

package acts

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/technology"
)

// The fields that many acts have in common.

type subject struct {
	Entity string `json:"entity,omitempty" form:"arg,required" unless:"group" about:"entity" doc:"the entity, by id or unique name"`
	Group  string `json:"group,omitempty" doc:"every member of this group, in place of one entity"`
}

// each calls do for every entity that the act is on, the named one first.
func (s *subject) each(d *engine.Decision, spread reach, do func(id string) error) error {
	ids, err := s.members(d, spread)
	for _, id := range ids {
		if err == nil && d.Entity(id).Exists() {
			_, _ = d.Subject(id)
			err = do(id)
		}
	}
	return err
}

func (s *subject) members(d *engine.Decision, spread reach) ([]string, error) {
	switch {
	case s.Group != "" && s.Entity != "":
		return nil, fault.Refuse("%s takes entity or group: give one of them", d.Request.Kind)
	case s.Group != "":
		members, err := d.FindGroup(s.Group)
		return spread.from(d, members), err
	}
	id, err := d.Subject(s.Entity)
	if err != nil {
		return nil, err
	}
	return spread.from(d, []string{id}), nil
}

// narrowing tells apart alternatives of one name.
type narrowing struct {
	Decision string `json:"decision,omitempty" doc:"the alternative's decision, where its name is not enough"`
	Under    string `json:"under,omitempty" doc:"an alternative above it, where its name is not enough"`
}

func (n narrowing) address(name string) aggregates.Address {
	return aggregates.Address{Name: name, Decision: n.Decision, Under: n.Under}
}

// A holder is an entity, or one of its alternatives.
type holder struct {
	subject
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"the alternative that holds it, if not the entity itself"`
	narrowing
}

func (h *holder) each(d *engine.Decision, spread reach, do func(id string, a events.Alternative) error) error {
	return h.subject.each(d, spread, func(id string) error {
		a, err := d.Entity(id).Find(h.address(h.Alternative))
		if err != nil {
			return err
		}
		return do(id, a)
	})
}

// An option is an alternative of an entity, or a technology that could be one.
type option struct {
	subject
	Alternative string `json:"alternative,omitempty" form:"arg,required" about:"alternative" doc:"the alternative"`
	narrowing
}

func (o *option) each(d *engine.Decision, do func(by *technology.Designer, id string, a events.Alternative) error) error {
	by := technology.New(d.Draft)
	return o.subject.each(d, designIn(o.Alternative), func(id string) error {
		a, err := by.Locate(id, o.address(o.Alternative))
		if err != nil {
			return err
		}
		return do(by, id, a)
	})
}

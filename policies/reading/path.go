package reading

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/expression"
)

// A path is the start of the way to an attribute. Nothing is read until it is whole, or is used as it stands.
type path struct {
	of      *Entity
	parts   []string
	upwards bool // look in the wholes above too
}

func (p *path) Member(name string) (expression.Term, bool, error) {
	longer := &path{p.of, append(slices.Clip(p.parts), name), p.upwards}
	if aggregates.UnitNamed(longer.parts[0]) == 0 {
		return expression.Term{}, false, nil
	}
	if _, whole := aggregates.AttributeAt(longer.parts); !whole {
		return expression.Term{Object: longer}, true, nil
	}
	t, err := longer.value()
	return t, true, err
}

func (p *path) Call(string, []expression.Term) (expression.Term, bool, error) {
	return expression.Term{}, false, nil
}

// Settled has no way to fail. What fails here is met again when the attribute that caused it is derived.
func (p *path) Settled() expression.Term {
	if len(p.parts) == 0 {
		return p.of.Settled()
	}
	t, _ := p.value()
	return t
}

func (p *path) value() (expression.Term, error) {
	at, seen := aggregates.PathOf(p.parts...), map[Entity]bool{}
	for queue := []*Entity{p.of}; len(queue) > 0; queue = queue[1:] {
		e := queue[0]
		reading := aggregates.Reading{Entity: e.ID, As: e.As, Path: at}
		if p.parts[0] == events.Function.String() {
			reading.As = "" // no alternative holds a requirement
		}
		if e.Before != nil {
			if t, answered, err := e.Before(reading); answered || err != nil {
				return t, err
			}
		}
		if value := e.Read(reading); !value.IsNull() {
			return expression.Of(value), nil
		}
		if p.upwards && !seen[*e] {
			seen[*e], queue = true, append(queue, e.Wholes()...)
		}
	}
	return expression.Named(at.String()+" of "+p.of.ID, events.Value{}), nil
}

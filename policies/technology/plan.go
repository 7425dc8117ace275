package technology

import (
	"cmp"
	"fmt"
	"math"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/knowledge"

	"github.com/pentimento/pentimento/aggregates"
)

// A plan is all that a technology would add to an entity.
type plan struct {
	outputs []output
	kinds   []partKind
}

type output struct {
	slot  events.Slot
	value events.Value
}

// A partKind is one entry of elaborate or decompose, with the outputs for each part that it makes.
type partKind struct {
	events.Value
	parts  [][]output
	varies bool           // with index
	places []events.Value // the extent of each, or nil
	points []points       // of each, or nil
}

func (k *partKind) name() string { return k.Field("part").Text() }

func (t *team) plan() (p plan, err error) {
	if err := t.elect(); err != nil {
		return p, err
	}
	for _, unit := range [...]events.Unit{events.Design, events.Evaluation} {
		for component, attributes := range t.Field(outputFields[unit]).Fields() {
			where := events.Slot{Unit: unit, Component: component, Alternative: t.self.As}
			if p.outputs, err = t.scopeFor(t.self, component).outputs(p.outputs, where, attributes); err != nil {
				return p, err
			}
		}
	}
	for _, definition := range t.Parts() {
		kind := partKind{Value: definition}
		if err := t.governor.planParts(&kind); err != nil {
			return p, fmt.Errorf("part %s: %w", kind.name(), err)
		}
		if err := t.self.placeParts(&kind); err != nil {
			return p, fmt.Errorf("the place of part %s: %w", kind.name(), err)
		}
		if err := t.self.findPoints(&kind); err != nil {
			return p, fmt.Errorf("the points of part %s: %w", kind.name(), err)
		}
		p.kinds = append(p.kinds, kind)
	}
	return p, nil
}

func (s *scope) outputs(all []output, slot events.Slot, attributes events.Value) ([]output, error) {
	if slot.Aspect = events.AspectAttribute; slot.Unit == events.Evaluation {
		slot.Condition = General
	}
	for name, formula := range attributes.Fields() {
		slot.Name = name
		value, err := s.value(formula)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", slot.Path(), err)
		}
		if set, ok := s.team.byHand(slot.Path()); ok && slot.Alternative != "" {
			value = set
		}
		if !value.IsNull() {
			all = append(all, output{slot, value})
		}
	}
	return all, nil
}

func (s *scope) planParts(kind *partKind) error {
	count := 1.0
	if formula := kind.Field("count"); !formula.IsNull() {
		t, err := knowledge.Formula{Value: formula}.Eval(s, s.Budget)
		if err != nil {
			return err
		}
		if count, err = t.Number(); err != nil {
			return err
		}
	}
	if count < 0 || count > maxParts || math.Abs(count-math.Round(count)) > 1e-9 {
		return fault.Refuse("count is %g, and must be a whole number from 0 to %d", count, maxParts)
	}
	defer s.at(0)
	s.usedIndex = false
	for i := range int(math.Round(count)) {
		if i > 0 && !s.usedIndex {
			kind.parts = append(kind.parts, kind.parts[0])
			continue
		}
		s.atPart(kind, i+1)
		var outputs []output
		var err error
		for unit, field := range [...]string{events.Function: "require", events.Design: "refine"} {
			for component, attributes := range kind.Field(field).Fields() {
				if outputs, err = s.outputs(outputs, events.Slot{Unit: events.Unit(unit), Component: component}, attributes); err != nil {
					return err
				}
			}
		}
		kind.parts = append(kind.parts, outputs)
	}
	kind.varies = s.usedIndex
	return nil
}

// likeness returns how the parts of a kind are grouped, or "".
func (k *partKind) likeness() aggregates.Likeness {
	usual := aggregates.Identical
	switch {
	case k.Field("group").Text() == "none" || k.Field("count").IsNull():
		return ""
	case k.varies:
		usual = aggregates.Similar
	}
	return cmp.Or(aggregates.Likeness(k.Field("group").Text()), usual)
}

package questions

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// quantitiesAt returns the quantities that a path asks for: one by shape.NAME, all by shape, and otherwise none.
func quantitiesAt(path string) []string {
	if path == "shape" {
		return reading.QuantityNames()
	}
	if name, ok := strings.CutPrefix(path, "shape."); ok && slices.Contains(reading.QuantityNames(), name) {
		return []string{name}
	}
	return nil
}

// showQuantities gives those that an entity has, and warns of any that its mesh cannot give.
func showQuantities(s *ask.Scope, m *ask.Moment, e *aggregates.Entity, supposed events.Alternative, names []string) (*Shown, error) {
	reader := &reading.Reader{State: &m.State, Budget: expression.NewBudget(), Unlisted: true}
	values := map[string]events.Value{}
	for _, name := range names {
		t, err := reader.Entity(e.ID(), supposed).Quantity(name)
		if err != nil {
			return nil, err
		}
		if !t.Value.IsNull() {
			values[name] = t.Value
		}
	}
	switch unmeasured := reader.Unmeasured(); {
	case len(values) == 0 && unmeasured != nil:
		return nil, fault.New(fault.NotFound, "%v", unmeasured)
	case len(values) == 0:
		return nil, fault.New(fault.NotFound, "%s has no shape that gives its %s", e.ID(), strings.Join(names, " or "))
	case len(names) == 1:
		return &Shown{value: new(values[names[0]])}, nil
	case unmeasured != nil:
		s.Warn(unmeasured.Error())
	}
	return &Shown{value: new(events.Record(values))}, nil
}

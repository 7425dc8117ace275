package consequences

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/shapes"
)

// A placed is one extent: an entity's own, or that of one of its alternatives.
type placed struct {
	entity      string
	alternative events.Alternative
}

func (p placed) grounds() events.Slot {
	return aggregates.GroundsAt(aggregates.ShapeSlot(aggregates.ShapeCells, p.alternative))
}

// A reshaping works out each shape that may have changed once, after those that it is made of.
type reshaping struct {
	*aggregates.Draft
	budget  *expression.Budget
	pending map[placed]bool // true if its extent is new
	order   []placed
	open    []string
}

func isExtent(fact events.Fact) bool { return aggregates.IsShape(&fact.Slot, aggregates.ShapeExtent) }

func reshape(d *aggregates.Draft, reached []string, facts []events.Fact, budget *expression.Budget) error {
	r := &reshaping{Draft: d, budget: budget, pending: map[placed]bool{}}
	for _, fact := range facts {
		if isExtent(fact) {
			r.add(placed{fact.Entity, fact.Slot.Alternative}, fact.Origin == 0)
		}
	}
	for _, id := range reached {
		r.addReaders(id, d.Shifted)
	}
	for i := 0; i < len(r.order); i++ { //nolint:intrange // it grows
		r.addReaders(r.order[i].entity, func(*aggregates.Cell) bool { return true })
	}
	for _, p := range r.order {
		if err := r.ensure(p); err != nil {
			return err
		}
	}
	return nil
}

func (r *reshaping) add(p placed, fresh bool) {
	if _, ok := r.pending[p]; !ok {
		r.pending[p], r.order = fresh, append(r.order, p)
	}
}

func (r *reshaping) addReaders(id string, concerned func(grounds *aggregates.Cell) bool) {
	for _, reader := range r.Deriving(id) {
		for grounds := range r.Entity(reader).Cells(events.AspectGrounds) {
			if p := (placed{reader, grounds.Alternative}); grounds.Slot == p.grounds() && concerned(grounds) {
				r.add(p, false)
			}
		}
	}
}

// shapeSteps is added to the budget for each shape, so that moving a plane is never refused for how much rests on it.
const shapeSteps = 100_000

func (r *reshaping) ensure(p placed) error {
	fresh, ok := r.pending[p]
	if !ok {
		return nil
	}
	if i := slices.Index(r.open, p.entity); i >= 0 || len(r.open) == maxChain {
		return cycle{fault.Refuse("shapes are made of one another, in the cycle %.500s → %s: name one of them by planes", strings.Join(r.open[max(i, 0):], " → "), p.entity)}
	}
	r.budget.Grant(shapeSteps)
	r.open = append(r.open, p.entity)
	shape, readings, err := r.resolve(p)
	r.open = r.open[:len(r.open)-1]
	delete(r.pending, p)
	if errors.As(err, new(cycle)) {
		return err
	} else if err != nil {
		if err := r.tolerate(p, fresh, err); err != nil {
			return cycle{err}
		}
	}
	r.SetShape(p.entity, p.alternative, shape)
	r.Rest(p.entity, p.grounds(), readings)
	return nil
}

// tolerate lets a shape go missing if a technology placed it, or it is no part of the current design.
func (r *reshaping) tolerate(p placed, fresh bool, err error) error {
	e, slot := r.Entity(p.entity), aggregates.ShapeSlot(aggregates.ShapeExtent, p.alternative)
	switch byHand := e.IsTakenOver(slot); {
	case fresh && byHand:
		return fmt.Errorf("the shape of %s: %w", p.entity, err)
	case !fresh && (!e.Holds(p.alternative, "") || !r.CurrentFunc()(p.entity)):
	case byHand:
		return fmt.Errorf("this would break the shape of %s, so place that anew first: %w", p.entity, err)
	default:
		r.Warnf("%s has no shape: %v", p.entity, err)
	}
	return nil
}

func (r *reshaping) resolve(p placed) (cells.Shape, []aggregates.Reading, error) {
	e := r.Entity(p.entity)
	text := e.Value(aggregates.ShapeSlot(aggregates.ShapeExtent, p.alternative))
	if text.IsNull() || !e.Exists() {
		return nil, nil, nil
	}
	extent, err := shapes.ParseExtent(text.Text())
	if err != nil {
		return nil, nil, err
	}
	reader := &reading.Reader{State: &r.State, Budget: r.budget}
	reader.Before = func(read aggregates.Reading) (_ expression.Term, _ bool, err error) {
		for _, a := range append(r.Entity(read.Entity).Alternatives(), "") {
			if err == nil && r.Entity(read.Entity).Holds(a, "") {
				err = r.ensure(placed{read.Entity, a})
			}
		}
		return expression.Term{}, false, err
	}
	shape, err := extent.Resolve(reader)
	return shape, reader.Readings(), err
}

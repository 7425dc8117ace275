package shapes

import (
	"cmp"
	"errors"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// A Selection picks the entities of the current design that have a shape, and meet all its criteria.
type Selection struct {
	Dimension *int
	Within    *Extent       // which may be open, if its planes have sides
	Point     *geometry.Vec // that the shape holds
	Labels    []string      // classes, or a name
	Beneath   string        // the id of a whole, at any depth
}

// Of returns the entities that are picked in a state, ordered by id.
func (sel *Selection) Of(s aggregates.State) (picked []*aggregates.Entity, err error) {
	holds, err := sel.region(&reading.Reader{State: &s, Budget: expression.NewBudget()})
	if err != nil {
		return nil, err
	}
	current := s.CurrentFunc()
	for _, e := range sel.candidates(s) {
		box, ok := e.Box("")
		if !ok || sel.Point != nil && !box.Meets(geometry.BoxOf(*sel.Point)) || !current(e.ID()) || !sel.labels(s, e) {
			continue
		}
		shape := e.Shape("")
		if shape == nil || sel.Dimension != nil && shape.Dim() != *sel.Dimension || sel.Point != nil && !cells.Meet(shape, cells.Shape{{Points: []geometry.Vec{*sel.Point}}}) {
			continue
		}
		if within, err := holds(shape); err != nil {
			return nil, err
		} else if within {
			picked = append(picked, e)
		}
	}
	return picked, nil
}

func (sel *Selection) candidates(s aggregates.State) (found []*aggregates.Entity) {
	if sel.Beneath == "" {
		return s.Entities()
	}
	seen := map[string]bool{}
	for queue := []string{sel.Beneath}; len(queue) > 0; queue = queue[1:] {
		for _, link := range s.LinksTo(queue[0], events.AspectWhole) {
			if id := link.From.ID(); !seen[id] {
				seen[id], queue, found = true, append(queue, id), append(found, link.From)
			}
		}
	}
	slices.SortFunc(found, func(a, b *aggregates.Entity) int { return cmp.Compare(a.ID(), b.ID()) })
	return found
}

func (sel *Selection) labels(s aggregates.State, e *aggregates.Entity) bool {
	return !slices.ContainsFunc(sel.Labels, func(label string) bool {
		return label != e.Name() && !slices.Contains(s.Lineage(e.Classes()...), label)
	})
}

func (sel *Selection) region(r *reading.Reader) (holds func(cells.Shape) (bool, error), err error) {
	x := sel.Within
	if x == nil {
		return func(cells.Shape) (bool, error) { return true, nil }, nil
	}
	covers := func(region, shape cells.Shape) (bool, error) {
		if !cells.Meet(region, shape) {
			return false, nil
		}
		rest, err := cells.Difference(shape, region)
		return len(rest) == 0, err
	}
	region, unresolved := x.Resolve(r)
	if unresolved == nil {
		return func(shape cells.Shape) (bool, error) { return covers(region, shape) }, nil
	}
	f, err := frameOf(r, x)
	if _, given, _ := x.carrier(r); err != nil || given || x.Slice != nil {
		return nil, unresolved
	}
	if _, err := f.shape(nil); !errors.As(err, new(*cells.Unbounded)) {
		return nil, unresolved
	}
	return func(shape cells.Shape) (bool, error) {
		region, err := f.clip(shape)
		if err != nil && !errors.As(err, new(*cells.Empty)) {
			return false, f.explain(r, err)
		}
		return covers(region, shape)
	}, nil
}

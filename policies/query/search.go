package query

import (
	"cmp"
	"errors"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
)

// A search finds the entities that stand in some way to a shape.
type search struct {
	reach   [2]float64 // how far down and up to look
	gapped  bool       // it takes a gap, and looks that far round
	accepts func(given, other cells.Shape, gap float64) (bool, error)
}

func simply(accepts func(given, other cells.Shape) bool) func(a, b cells.Shape, _ float64) (bool, error) {
	return func(given, other cells.Shape, _ float64) (bool, error) { return accepts(given, other), nil }
}

func related(relations ...cells.Relation) func(a, b cells.Shape, _ float64) (bool, error) {
	return func(given, other cells.Shape, _ float64) (bool, error) {
		t, err := cells.Relate(other, given)
		return slices.Contains(relations, t.Relation), err
	}
}

var searches = map[string]*search{
	"meeting":      {accepts: simply(cells.Meet)},
	"touching":     {accepts: related(cells.Touches)},
	"inside":       {accepts: related(cells.Within, cells.Equals)},
	"around":       {accepts: related(cells.Contains, cells.Equals)},
	"overlapping":  {accepts: related(cells.Overlaps)},
	"above":        {reach: [2]float64{0, cells.Reach}, accepts: simply(func(given, other cells.Shape) bool { return cells.Above(other, given) })},
	"below":        {reach: [2]float64{cells.Reach, 0}, accepts: simply(cells.Above)},
	"supporting":   {accepts: simply(func(given, other cells.Shape) bool { return cells.Supports(other, given) })},
	"supported_by": {accepts: simply(cells.Supports)},
	"next_to":      {gapped: true, accepts: cells.NextTo},
}

func (s *scope) search(name string, how *search, args []expression.Term) (expression.Term, error) {
	if len(args) == 0 {
		return expression.Term{}, fault.Refuse(`%s takes an entity or a point, and perhaps a class: %[1]s("hall", "beam")`, name)
	}
	given, err := s.ShapeIn(args[0])
	if err != nil {
		return expression.Term{}, err
	}
	self, _ := s.EntityIn(args[0]) // a point is none
	args, gap := args[1:], 0.0
	if how.gapped {
		gap = reading.UsualGap
		if len(args) > 0 && args[0].Value.Kind() == events.KindNumber {
			gap, args = max(0, args[0].Value.Number()), args[1:]
		}
	}
	box := given.Box().Grown(gap)
	box = geometry.Box{Min: box.Min.Sub(geometry.Up.Times(how.reach[0])), Max: box.Max.Add(geometry.Up.Times(how.reach[1]))}
	near, err := s.ofClasses(slices.DeleteFunc(s.with.Places.Meeting(*s.State, box), func(id string) bool { return self != nil && id == self.ID || !s.current(id) }), args)
	candidates, _ := near.Items()
	var found []expression.Term
	for _, candidate := range candidates {
		other, failed := s.ShapeIn(candidate)
		if errors.As(failed, new(*expression.Missing)) {
			continue
		}
		if err = cmp.Or(err, failed, s.Budget.Spend(pairSteps*len(given)*len(other))); err != nil {
			break
		}
		var accepted bool
		if accepted, err = how.accepts(given, other, gap); accepted {
			found = append(found, candidate)
		}
	}
	return expression.ListOf(found), err
}

// pairSteps is what it costs to compare two pieces.
const pairSteps = 50

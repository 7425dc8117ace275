package reading

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/policies/expression"
)

// UsualGap is how far apart two things may stand and be next to each other: a thick wall.
const UsualGap = 0.5

// pieceSteps is what it costs to work on a piece of a shape, beside the steps of an expression.
const pieceSteps = 500

// Shape returns the entity's primary shape. If it has none, the error is an [*expression.Missing].
func (e *Entity) Shape() (cells.Shape, error) {
	t, _, err := (&path{e, []string{events.Design.String(), aggregates.ShapeComponent}, false}).Member(aggregates.ShapeCells)
	if m, imported := e.State.Entity(e.ID).Meshed(); imported && err == nil && t.Value.IsNull() {
		e.read(events.Design.String(), aggregates.ShapeComponent) // which the mesh goes with
		e.read(events.Design.String(), components.Placement)
		if shape := solids.Placed(solids.Parse(m.Pieces), m.Placement); shape != nil {
			return shape, e.Budget.Spend(pieceSteps * len(shape))
		}
	}
	if err != nil || t.Value.IsNull() {
		return nil, cmp.Or(err, fault.Refuse("%w", &expression.Missing{Name: "the shape of " + e.ID}))
	}
	shape, err := cells.Parse(t.Value.Text())
	return shape, cmp.Or(err, e.Budget.Spend(pieceSteps*len(shape)))
}

// A shapeOf is an entity's shape as an object. What is not stored of it is worked out when asked for.
type shapeOf struct{ *Entity }

func (s shapeOf) stored() *path {
	return &path{s.Entity, []string{events.Design.String(), aggregates.ShapeComponent}, false}
}

func (s shapeOf) Settled() expression.Term { return s.stored().Settled() }

func (s shapeOf) Call(string, []expression.Term) (expression.Term, bool, error) {
	return expression.Term{}, false, nil
}

func (s shapeOf) Member(name string) (expression.Term, bool, error) {
	if slices.Contains(QuantityNames(), name) {
		t, err := s.Quantity(name)
		return t, true, err
	}
	if name == "net_area" {
		t, err := s.netArea()
		return t, true, err
	}
	if !slices.Contains([]string{"centre", "footprint", "boundary", "corners", "edges", "faces", "euler"}, name) {
		return s.stored().Member(name)
	}
	shape, err := s.Shape()
	if errors.As(err, new(*expression.Missing)) {
		return expression.Named("the shape of "+s.ID, events.Value{}), true, nil
	} else if err != nil {
		return expression.Term{}, true, err
	}
	value, err := describe(shape, name)
	return expression.Of(value), true, err
}

func describe(shape cells.Shape, what string) (events.Value, error) {
	switch what {
	case "centre":
		return aggregates.PointValue(shape.Centre()), nil
	case "footprint":
		flat, err := shape.Footprint()
		return aggregates.MeasureValue(flat.Only(2).Measure(), 2), err
	}
	skeleton, err := shape.Skeleton()
	outlines := func(pieces cells.Shape) events.Value {
		items := make([]events.Value, len(pieces))
		for i, piece := range pieces {
			items[i] = pointList(piece.Points)
		}
		return events.List(items...)
	}
	switch what {
	case "boundary":
		return aggregates.MeasureValue(skeleton.Boundary.Measure(), max(0, skeleton.Boundary.Dim())), err
	case "corners":
		return pointList(skeleton.Corners), err
	case "edges":
		return outlines(skeleton.Edges), err
	case "faces":
		return outlines(slices.Concat(skeleton.Boundary.Only(2), shape.Only(2))), err
	}
	return events.Number(float64(skeleton.Euler)), err
}

func pointList(points []geometry.Vec) events.Value {
	items := make([]events.Value, len(points))
	for i, p := range points {
		items[i] = aggregates.PointValue(p)
	}
	return events.List(items...)
}

// EntityIn returns the entity that a term is, or names.
func (e *Entity) EntityIn(t expression.Term) (*Entity, error) {
	if t.Object == nil {
		address, err := t.Text()
		if err == nil {
			t, err = e.other(address)
		}
		if err != nil {
			return nil, err
		}
	}
	if found, ok := t.Object.(*Entity); ok {
		return found, nil
	}
	_, err := t.Text()
	return nil, cmp.Or(err, fault.Refuse("an entity or its id is needed here"))
}

// ShapeIn returns the shape of the entity that a term is or names, or the point that it gives.
func (e *Entity) ShapeIn(t expression.Term) (cells.Shape, error) {
	if list := t.Settled().Value; list.Kind() == events.KindList {
		if len(list.Items()) != 3 || slices.ContainsFunc(list.Items(), func(v events.Value) bool { return v.Kind() != events.KindNumber }) {
			return nil, fault.Refuse("one entity, or a point such as [6, 0, 3.5], is needed here, not %.60s", list)
		}
		return cells.Shape{{Points: []geometry.Vec{aggregates.VecOf(list)}}}, nil
	}
	found, err := e.EntityIn(t)
	if err != nil {
		return nil, err
	}
	return found.Shape()
}

// SpatialNames lists the functions of planes and shapes.
func SpatialNames() []string { return slices.Clone(spatialNames) }

var spatialNames = []string{"plane", "distance", "corner", "relation", "shared", "is_above", "supports", "is_next_to"}

func (e *Entity) callSpatial(name string, args []expression.Term) (events.Value, error) {
	gap := UsualGap
	if name == "is_next_to" && len(args) == 3 {
		gap, args = args[2].Value.Number(), args[:2]
	}
	if wanted := map[bool]int{true: 1, false: 2}[name == "plane"]; len(args) != wanted {
		return events.Value{}, fault.Refuse("%s takes %d arguments, not %d", name, wanted, len(args))
	}
	switch name {
	case "plane":
		return e.plane(args[0].Value.String())
	case "distance":
		return e.distance(args[0].Value.String(), args[1].Value.String())
	}
	a, err := e.ShapeIn(args[0])
	if err != nil {
		return events.Value{}, err
	}
	if name == "corner" {
		return corner(a, args[1].Value.Text())
	}
	b, err := e.ShapeIn(args[1])
	if err = cmp.Or(err, e.Budget.Spend(len(a)*len(b)*pieceSteps/10)); err != nil {
		return events.Value{}, err
	}
	switch name {
	case "is_above":
		return events.Bool(cells.Above(a, b)), nil
	case "supports":
		return events.Bool(cells.Supports(a, b)), nil
	case "is_next_to":
		next, err := cells.NextTo(a, b, gap)
		return events.Bool(next), err
	}
	t, err := cells.Relate(a, b)
	if name == "shared" {
		return aggregates.MeasureValue(t.Measure, max(0, t.Dimension)), err
	}
	return events.Text(string(t.Relation)), err
}

func (e *Entity) distance(from, to string) (events.Value, error) {
	a, errA := e.Plane(from)
	b, errB := e.Plane(to)
	if err := cmp.Or(errA, errB); err != nil || !a.Normal.Parallel(b.Normal) {
		return events.Value{}, cmp.Or(err, fault.Refuse("the planes %s and %s are not parallel, and so have no distance", from, to))
	}
	return aggregates.MeasureValue(math.Abs(a.Height(b.Through)), 1), nil
}

var compass = map[string]geometry.Vec{"north-east": {1, 1}, "north-west": {-1, 1}, "south-east": {1, -1}, "south-west": {-1, -1}}

// corner returns the middle of a shape's upright edge that lies farthest in a direction.
func corner(shape cells.Shape, direction string) (events.Value, error) {
	towards, ok := compass[strings.ToLower(direction)]
	if !ok {
		return events.Value{}, fault.Refuse("there is no corner %q%s", direction, suggest.Choice(direction, slices.Sorted(maps.Keys(compass))))
	}
	points := shape.Points()
	farthest := slices.MaxFunc(points, func(a, b geometry.Vec) int { return cmp.Compare(a.Sub(b).Dot(towards), 0) })
	edge := geometry.BoxOf(slices.DeleteFunc(points, func(p geometry.Vec) bool { return p.Sub(farthest).Flat().Len() > geometry.Tolerance })...)
	return aggregates.PointValue(geometry.Mean([]geometry.Vec{edge.Min, edge.Max})), nil
}

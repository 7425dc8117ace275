package acts

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/policies/shapes"
)

// maxNesting bounds how deep extents lie within one another.
const maxNesting = 12

// extentOf reads an extent. Each name and number in it is read by leaf, which says whether it may be an expression.
func extentOf(leaf func(rule) rule, depth int) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if depth == maxNesting {
			return events.Value{}, fault.Refuse("extents nest at most %d deep: place a part of it as an entity, and use of", maxNesting)
		}
		names, operands, shares := listOf(leaf(word)), listOf(extentOf(leaf, depth+1)), listOf(leaf(share))
		return shorthand("of", record(fields{
			"at": names, "between": names, "of": leaf(word), "points": leaf(listOf(coordinates(leaf(measured("m"))))),
			"union": operands, "intersection": operands, "difference": operands, "slice": record(fields{"x": shares, "y": shares, "z": shares}),
		}))(l, what, n)
	}
}

func plainly(s rule) rule { return s }

func orExpression(s rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if n.Kind == document.Text && strings.HasPrefix(n.Text, "=") {
			return formula(l, what, n)
		}
		return s(l, what, n)
	}
}

// measured reads a number of the dimension that a unit has. A bare one is SI.
func measured(symbol string) rule {
	unit, _ := units.Lookup(symbol)
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		f, err := strconv.ParseFloat(n.Text, 64)
		if n.Kind == document.Number {
			f, err = n.Number, nil
		}
		if err == nil && math.Abs(f) <= cells.MaxCoordinate {
			return events.Quantity(f, unit.Dimension, symbol), nil
		}
		v, err := new(literal).read(l.in, n, 0)
		if err == nil && (v.Kind() != events.KindNumber || v.Quantity().Dimension != unit.Dimension || math.Abs(v.Number()) > cells.MaxCoordinate) {
			err = fault.Refuse("%s must be a number such as %s, of at most %g, not %.40q", what, strings.TrimSpace("1.5 "+symbol), cells.MaxCoordinate, v)
		}
		return v, err
	}
}

func coordinates(number rule) rule {
	return func(l *lesson, what string, n *document.Node) (events.Value, error) {
		if len(n.Items) != 2 && len(n.Items) != 3 {
			return events.Value{}, fault.Refuse("%s must be [x, y, z] or [x, y], with a point for decimals", what)
		}
		return listOf(number)(l, what, n)
	}
}

var (
	share = checked(func(v events.Value) error {
		if v.Number() < 0 || v.Number() > 1 {
			return fault.Refuse("a slice is a share from 0 to 1, not %s: write half as 0.5", v)
		}
		return nil
	}, measured(""))

	angle = checked(func(v events.Value) error {
		if math.Abs(v.Number()) > 2*math.Pi+1e-3 && v.Quantity().Unit == "rad" {
			return fault.Refuse("%s is more than a turn, since a bare angle is in radians: write %g deg", v, v.Number())
		}
		return nil
	}, measured("rad"))

	point = coordinates(measured("m"))

	planeRule = record(fields{
		"x": measured("m"), "y": measured("m"), "z": measured("m"), "through": point, "normal": coordinates(measured("")),
		"centre": point, "radius": measured("m"), "from": angle, "to": angle, "segments": measured(""),
		"chain": listOf(func(l *lesson, what string, n *document.Node) (events.Value, error) {
			if n.Kind == document.List {
				return point(l, what, n)
			}
			return word(l, what, n)
		}),
	})
)

// readAs reads a field of an act as a part of a definition is read.
func readAs(s rule, what string, in *form.Input, n *document.Node) (events.Value, error) {
	return s(&lesson{in: in, lines: map[string]int{}}, what, n)
}

// A plane is the definition of one, or of a chain.
type plane struct{ events.Value }

func (p *plane) Bind(in *form.Input, n *document.Node) (err error) {
	if p.Value, err = readAs(planeRule, "a plane", in, n); err != nil {
		return err
	}
	var given []string
	for name := range p.Fields() {
		if !slices.Contains([]string{"from", "to", "segments"}, name) || p.Field("radius").IsNull() {
			given = append(given, name)
		}
	}
	switch form, segments := strings.Join(given, " "), p.Field("segments"); {
	case !slices.Contains([]string{"x", "y", "z", "normal through", "chain", "centre radius"}, form) || form == "chain" && len(p.Field("chain").Items()) < 2:
		return fault.Refuse("a plane is {x: 6 m}, {y: ...}, {z: ...} or {through: [x, y, z], normal: [x, y, z]}; a curve is {chain: [...]} or {centre: [x, y], radius: ...}")
	case form == "normal through" && aggregates.VecOf(p.Field("normal")).Len() == 0:
		return fault.Refuse("a normal needs a direction, and this one is zero")
	case form == "centre radius" && (p.Field("radius").Number() <= 0 || !segments.IsNull() && (segments.Number() < 1 || segments.Number() != math.Trunc(segments.Number()))):
		return fault.Refuse("an arc needs a radius above zero, and a whole number of segments")
	}
	return nil
}

// An Extent is a field that names a shape.
type Extent struct{ shapes.Extent }

// Bind reads an extent. A lone word stands for the shape of that entity.
func (x *Extent) Bind(in *form.Input, n *document.Node) error {
	v, err := readAs(extentOf(plainly, 0), "an extent", in, n)
	if err == nil {
		text, _ := json.Marshal(v)
		x.Extent, err = shapes.ParseExtent(string(text))
	}
	return err
}

// Identified returns the extent with each entity named by its id.
func (x *Extent) Identified(s aggregates.State) (shapes.Extent, error) {
	return identified(s, x.Extent)
}

func identified(s aggregates.State, x shapes.Extent) (shapes.Extent, error) {
	if x.Of != "" {
		e, err := s.Find(x.Of)
		if err != nil {
			return x, err
		}
		x.Of = e.ID()
	}
	for _, operands := range [...]*[]shapes.Extent{&x.Union, &x.Intersection, &x.Difference} {
		*operands = slices.Clone(*operands)
		for i := range *operands {
			var err error
			if (*operands)[i], err = identified(s, (*operands)[i]); err != nil {
				return x, err
			}
		}
	}
	return x, nil
}

// A Point is a field that gives a place: [x, y, z] or [x, y].
type Point struct{ geometry.Vec }

// Bind reads a point. On a command line it needs no brackets.
func (p *Point) Bind(in *form.Input, n *document.Node) (err error) {
	if n.Kind == document.Text {
		if n, err = document.ParseValue("[" + strings.ReplaceAll(n.Text, ",", ", ") + "]"); err != nil {
			return err
		}
	}
	v, err := readAs(point, "a point", in, n)
	p.Vec = aggregates.VecOf(v)
	return err
}

// A Length is a field that gives one.
type Length float64

// Bind reads a length.
func (l *Length) Bind(in *form.Input, n *document.Node) error {
	v, err := readAs(measured("m"), "a length", in, n)
	*l = Length(v.Number())
	return err
}

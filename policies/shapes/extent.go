// Package shapes works out the shapes that extents name, and divides, selects and grows them.
package shapes

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/reading"
)

// An Extent names a shape: by planes alone, or as the part within them of another. It is stored as JSON.
type Extent struct {
	At      []string `json:"at,omitempty"`
	Between []string `json:"between,omitempty"` // each perhaps after the sign of a side

	Difference   []Extent       `json:"difference,omitempty"`
	Intersection []Extent       `json:"intersection,omitempty"`
	Of           string         `json:"of,omitempty"`
	Points       []geometry.Vec `json:"points,omitempty"` // one, or a line through several

	// Slice takes a share of it along its own axes: at one fraction, or between two.
	Slice map[string][]float64 `json:"slice,omitempty"`
	Union []Extent             `json:"union,omitempty"`
}

// Limits on an extent.
const (
	maxPlanes = 64   // that it lies at or between
	maxPieces = 1000 // of its shape
)

// ParseExtent reads an extent as it is stored.
func ParseExtent(text string) (x Extent, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&x); err != nil {
		return x, fault.Refuse("%.80q is no extent: give one with place", text)
	}
	return x, nil
}

func (x Extent) String() string {
	text, _ := json.Marshal(x) // its numbers are finite
	return string(text)
}

// Resolve returns the shape of an extent, which is never empty.
func (x *Extent) Resolve(r *reading.Reader) (cells.Shape, error) {
	shape, err := x.resolve(r, nil)
	switch {
	case err != nil:
		return nil, err
	case len(shape) == 0:
		return nil, fault.Refuse("the extent is empty: nothing is left of %.200s", x)
	case len(shape) > maxPieces:
		return nil, fault.Refuse("the shape has %d convex pieces, and the limit is %d: make parts of it", len(shape), maxPieces)
	case slices.ContainsFunc(shape.Points(), func(p geometry.Vec) bool { return p.Len() > cells.MaxCoordinate }):
		return nil, fault.Refuse("the shape lies more than %g km from the origin: check the units", cells.MaxCoordinate/1000)
	}
	return shape, nil
}

// resolve takes planes that are open, if they have sides, as far as another shape goes. That may be nil.
func (x *Extent) resolve(r *reading.Reader, asFarAs cells.Shape) (shape cells.Shape, err error) {
	if len(x.At)+len(x.Between) > maxPlanes {
		return nil, fault.Refuse("an extent names at most %d planes: join several with union", maxPlanes)
	}
	carrier, given, err := x.carrier(r)
	switch {
	case err != nil || given && len(carrier) == 0:
		return nil, err
	case !given && len(x.At)+len(x.Between) == 0:
		return nil, fault.Refuse("an extent needs at, between, of, points, union, intersection or difference")
	case len(x.At)+len(x.Between) == 0:
		shape = carrier
	default:
		var f *frame
		if f, err = frameOf(r, x); err != nil {
			return nil, err
		}
		if shape, err = f.shape(carrier); errors.As(err, new(*cells.Unbounded)) && asFarAs != nil {
			shape, err = f.clip(cells.Shape{cells.Block(asFarAs.Box().Grown(1))})
		}
		if err != nil {
			return nil, f.explain(r, err)
		}
	}
	return slice(shape, x.Slice)
}

func (x *Extent) carrier(r *reading.Reader) (shape cells.Shape, given bool, err error) {
	kinds := 0
	for _, n := range [...]int{len(x.Of), len(x.Points), len(x.Union), len(x.Intersection), len(x.Difference)} {
		kinds += min(1, n)
	}
	switch {
	case kinds == 0:
		return nil, false, nil
	case kinds > 1:
		err = fault.Refuse("an extent has only one of union, intersection, difference, of and points: put the others inside it")
	case x.Of != "":
		shape, err = r.Entity(x.Of, "").Shape()
	case x.Points != nil:
		shape, err = through(x.Points)
	case x.Union != nil:
		shape, err = combine(r, x.Union, cells.Union, false)
	case x.Intersection != nil:
		shape, err = combine(r, x.Intersection, cells.Intersection, true)
	default:
		shape, err = combine(r, x.Difference, cells.Difference, true)
	}
	return shape, true, err
}

func combine(r *reading.Reader, operands []Extent, operation func(...cells.Shape) (cells.Shape, error), withinFirst bool) (cells.Shape, error) {
	shapes, pieces := make([]cells.Shape, len(operands)), 0
	for i := range operands {
		var asFarAs cells.Shape
		if withinFirst {
			asFarAs = shapes[0]
		}
		var err error
		if shapes[i], err = operands[i].resolve(r, asFarAs); err != nil {
			return nil, err
		}
		if pieces += len(shapes[i]); pieces > maxPieces {
			return nil, fault.Refuse("the shapes have more than %d convex pieces between them: make parts of them", maxPieces)
		}
	}
	return operation(shapes...)
}

func through(points []geometry.Vec) (cells.Shape, error) {
	if len(points) > maxPieces {
		return nil, fault.Refuse("a line goes through at most %d points: make parts of it", maxPieces)
	}
	pieces := cells.Shape{{Points: points[:1]}}
	for i := range points[1:] {
		if points[i].Sub(points[i+1]).Len() > 2*geometry.Tolerance {
			pieces = append(pieces, cells.Piece{Points: points[i : i+2]})
		}
	}
	if len(pieces) <= 2 {
		return cells.Of(pieces[len(pieces)-1]), nil
	}
	return cells.Union(pieces[1:])
}

func slice(shape cells.Shape, shares map[string][]float64) (cells.Shape, error) {
	if len(shares) == 0 || len(shape) == 0 {
		return shape, nil
	}
	var at, halves []geometry.Plane
	origin := shape[0].Points[0]
	for i, axis := range shape.Axes() {
		low, high := shape.Span(origin, axis)
		plane := func(share float64) geometry.Plane {
			return geometry.Plane{Through: origin.Add(axis.Times(low + share*(high-low))), Normal: axis}
		}
		switch share := shares["xyz"[i:i+1]]; {
		case len(share) > 2:
			return nil, fault.Refuse("a slice is at one fraction or between two, not %v", share)
		case len(share) == 2 && share[0] != share[1]:
			halves = append(halves, plane(math.Min(share[0], share[1])).Flipped(), plane(math.Max(share[0], share[1])))
		case len(share) > 0:
			at = append(at, plane(share[0]))
		}
	}
	return clip(shape, at, halves)
}

// clip is [cells.Shape.Clip], less what only grazes the planes.
func clip(shape cells.Shape, at, halves []geometry.Plane) (kept cells.Shape, err error) {
	for dim := shape.Dim(); dim >= 0 && err == nil; dim-- {
		var part cells.Shape
		if part, err = shape.Only(dim).Clip(nil, halves); err == nil {
			part, err = part.Only(dim).Clip(at, nil)
		}
		kept = append(kept, part.Only(part.Dim())...)
	}
	return cells.Of(kept...), err
}

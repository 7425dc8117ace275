package reading

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A Facet is a reference plane, or one plane of a chain. Those of a chain face away from its inside.
type Facet struct {
	geometry.Plane
	Ends []geometry.Plane // half-spaces that hold the stretch of it that is in the chain
}

// maxChain bounds the planes of a chain.
const maxChain = 128

// Facets returns a reference plane, or the planes of a chain.
func (r *Reader) Facets(name string) (facets []Facet, isChain bool, err error) {
	definition, err := r.plane(name)
	switch links := definition.Field("chain").Items(); {
	case err != nil:
		return nil, false, err
	case !definition.Field("radius").IsNull():
		facets, err = chainThrough(arc(definition))
	case len(links) > 0 && links[0].Kind() == events.KindList:
		points := make([]geometry.Vec, len(links))
		for i, link := range links {
			points[i] = aggregates.VecOf(link).Flat()
		}
		facets, err = chainThrough(points)
	case len(links) > 0:
		facets, err = r.chainOf(links)
	default:
		plane, _ := planeOf(definition)
		return []Facet{{Plane: plane}}, false, nil
	}
	if err != nil {
		err = fault.Refuse("the chain %s: %w", name, err)
	}
	return facets, true, err
}

func (r *Reader) plane(name string) (events.Value, error) {
	definition := r.Read(aggregates.Reading{Path: aggregates.PathOf(aggregates.PathPlane, name)})
	if !definition.IsNull() {
		return definition, nil
	}
	var names []string
	for cell := range r.State.Planes() {
		names = append(names, cell.Name)
	}
	return definition, fault.Refuse("there is no plane %q: define it with grid%s", name, suggest.Choice(name, names))
}

// Plane returns a reference plane that is no chain.
func (r *Reader) Plane(name string) (geometry.Plane, error) {
	definition, err := r.plane(name)
	plane, ok := planeOf(definition)
	if err == nil && !ok {
		err = fault.Refuse("%s is a chain, and one plane is needed here", name)
	}
	return plane, err
}

func planeOf(definition events.Value) (plane geometry.Plane, ok bool) {
	for i, axis := range [...]string{"x", "y", "z"} {
		if at := definition.Field(axis); !at.IsNull() {
			plane.Through[i], plane.Normal[i] = at.Number(), 1
			return plane, true
		}
	}
	plane = geometry.Plane{Through: aggregates.VecOf(definition.Field("through")), Normal: aggregates.VecOf(definition.Field("normal")).Unit()}
	return plane, plane.Normal != geometry.Vec{}
}

func (r *Reader) chainOf(names []events.Value) ([]Facet, error) {
	planes := make([]geometry.Plane, len(names))
	for i, name := range names {
		var err error
		if planes[i], err = r.Plane(name.Text()); err != nil {
			return nil, err
		}
	}
	facets := make([]Facet, len(planes))
	for i, plane := range planes {
		facets[i] = Facet{plane, slices.Concat(planes[:i], planes[i+1:])}
	}
	return facets, nil
}

// arc goes anticlockwise. By default each of its chords turns by at most 11.25°, and so strays from it by half a percent of the radius.
func arc(definition events.Value) []geometry.Vec {
	from, sweep := definition.Field("from").Number(), 2*math.Pi
	if to := definition.Field("to"); !to.IsNull() {
		sweep = 2*math.Pi - math.Mod(math.Mod(from-to.Number(), 2*math.Pi)+2*math.Pi, 2*math.Pi)
	}
	segments := cmp.Or(definition.Field("segments").Number(), math.Ceil(sweep/(math.Pi/16)-1e-9))
	var points []geometry.Vec
	for i := range int(min(segments, maxChain+1)) + 1 {
		sin, cos := math.Sincos(from + sweep*float64(i)/segments)
		points = append(points, aggregates.VecOf(definition.Field("centre")).Flat().Add(geometry.Vec{cos, sin}.Times(definition.Field("radius").Number())))
	}
	return points
}

// chainThrough returns upright planes through points in plan.
func chainThrough(points []geometry.Vec) (facets []Facet, err error) {
	if len(points) < 2 || len(points) > maxChain+1 {
		return nil, fault.Refuse("it needs from 1 to %d stretches", maxChain)
	}
	for _, outwards := range [...]float64{1, -1} {
		facets = nil
		convex := true
		for i, b := range points[1:] {
			a := points[i]
			if b.Sub(a).Len() <= geometry.Tolerance {
				return nil, fault.Refuse("it has the point %s twice running: keep one", a)
			}
			along := b.Sub(a).Unit()
			plane := geometry.Plane{Through: a, Normal: along.Cross(geometry.Up).Times(outwards)}
			facets = append(facets, Facet{plane, []geometry.Plane{{Through: a, Normal: along.Times(-1)}, {Through: b, Normal: along}}})
			convex = convex && !slices.ContainsFunc(points, func(p geometry.Vec) bool { return plane.Height(p) > geometry.Tolerance })
		}
		if convex {
			return facets, nil
		}
	}
	return nil, fault.Refuse("it bends both ways, and so has no inside: make a chain of each bend, and join what they bound with union")
}

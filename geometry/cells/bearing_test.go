package cells_test

import (
	"errors"
	"math"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// A site is a grid that is turned about z, and shifted.
type site struct {
	turn   float64
	origin geometry.Vec
}

func onEachSite(t *testing.T, check func(t *testing.T, s site)) {
	survey := geometry.Vec{512_345.678, 6_212_345.678, 41.3}
	for name, s := range map[string]site{"plain": {}, "turned": {turn: 0.5}, "far": {origin: survey}, "turned and far": {-0.3, survey}} {
		t.Run(name, func(t *testing.T) { check(t, s) })
	}
}

func (s site) axis(i int) geometry.Vec {
	sin, cos := math.Sincos(s.turn)
	return [...]geometry.Vec{{cos, sin}, {-sin, cos}, geometry.Up}[i]
}

func (s site) plane(axis int, at float64) geometry.Plane {
	return geometry.Plane{Through: s.origin.Add(s.axis(axis).Times(at)), Normal: s.axis(axis)}
}

// spans gives x, y and z, each from and to.
type spans [6]float64

func (s site) block(b spans) cells.Shape {
	var at []geometry.Plane
	var limits []cells.Limit
	for i := range 3 {
		if b[2*i] == b[2*i+1] {
			at = append(at, s.plane(i, b[2*i]))
		} else {
			limits = append(limits, cells.Limit{Plane: s.plane(i, b[2*i])}, cells.Limit{Plane: s.plane(i, b[2*i+1])})
		}
	}
	return must(cells.Bound(at, limits))
}

func TestAboveSupportsAndNextTo(t *testing.T) {
	room, slab, girder := spans{0, 6, 0, 8, 0, 3}, spans{0, 6, 0, 8, 3, 3}, spans{0, 6, 0, 0, 3, 3}
	column, joist := spans{0, 0, 0, 0, 0, 3}, spans{2, 2, 0, 8, 3, 3}
	onEachSite(t, func(t *testing.T, s site) {
		for name, c := range map[string]struct {
			a, b                    spans
			above, supports, nextTo bool
		}{
			"slab on room":           {a: slab, b: room, above: true},
			"room under slab":        {a: room, b: slab, supports: true},
			"room two storeys up":    {a: spans{3, 9, 0, 8, 6, 9}, b: room, above: true},
			"room up and aside":      {a: spans{6, 9, 0, 8, 3, 6}, b: room},
			"column under girder":    {a: column, b: girder, supports: true},
			"girder on column":       {a: girder, b: column, above: true},
			"column short of girder": {a: spans{0, 0, 0, 0, 0, 2.9}, b: girder},
			"girder under joist":     {a: spans{0, 6, 0, 0, 3, 3}, b: joist, supports: true, nextTo: true},
			"joist on girder":        {a: joist, b: girder, nextTo: true},
			"joist in slab":          {a: joist, b: slab, supports: true},
			"slab on joist":          {a: slab, b: joist},
			"rooms that share":       {a: room, b: spans{6, 9, 0, 8, 0, 3}, nextTo: true},
			"rooms across a wall":    {a: room, b: spans{6.3, 9, 7, 12, 0, 3}, nextTo: true},
			"rooms across a passage": {a: room, b: spans{6.6, 9, 0, 8, 0, 3}},
			"rooms at a corner":      {a: room, b: spans{6, 9, 8, 12, 0, 3}},
			"rooms that overlap":     {a: room, b: spans{5, 9, 0, 8, 0, 3}},
			"wall of a room":         {a: spans{6, 6, 0, 8, 0, 3}, b: room, nextTo: true},
		} {
			a, b := s.block(c.a), s.block(c.b)
			got := [...]bool{cells.Above(a, b), cells.Supports(a, b), must(cells.NextTo(a, b, 0.5)), must(cells.NextTo(b, a, 0.5))}
			if want := [...]bool{c.above, c.supports, c.nextTo, c.nextTo}; got != want {
				t.Errorf("%s: above, supports and next to both ways are %v, want %v", name, got, want)
			}
		}
	})
}

func TestGrown(t *testing.T) {
	onEachSite(t, func(t *testing.T, s site) {
		for name, c := range map[string]struct {
			from spans
			body cells.Body
			want spans
		}{
			"beam":      {spans{0, 6, 0, 0, 3, 3}, cells.Body{Width: 0.2, Depth: 0.5, Drop: 1}, spans{0, 6, -0.1, 0.1, 2.5, 3}},
			"web":       {spans{0, 0, 0, 6, 3, 3}, cells.Body{Depth: 0.5, Drop: 0.5}, spans{0, 0, 0, 6, 2.75, 3.25}},
			"slab":      {spans{0, 6, 0, 8, 3, 3}, cells.Body{Thickness: 0.2, Drop: 1}, spans{0, 6, 0, 8, 2.8, 3}},
			"roof":      {spans{0, 6, 0, 8, 3, 3}, cells.Body{Thickness: 0.2}, spans{0, 6, 0, 8, 3, 3.2}},
			"wall":      {spans{0, 6, 0, 0, 0, 3}, cells.Body{Thickness: 0.3, Drop: 1}, spans{0, 6, -0.15, 0.15, 0, 3}},
			"bare line": {spans{0, 6, 0, 0, 3, 3}, cells.Body{}, spans{0, 6, 0, 0, 3, 3}},
			"solid":     {spans{0, 6, 0, 8, 0, 3}, cells.Body{Width: 1, Thickness: 1}, spans{0, 6, 0, 8, 0, 3}},
		} {
			if got := cells.Shape(s.block(c.from).Grown(c.body)); must(cells.Relate(got, s.block(c.want))).Relation != cells.Equals {
				t.Errorf("the %s grows to %v, want %v", name, got, c.want)
			}
		}
		column := cells.Shape(s.block(spans{0, 0, 0, 0, 0, 3}).Grown(cells.Body{Width: 0.2, Depth: 0.4, Drop: 1}))
		if !near(column.Measure(), 0.24) || column.Centre().Sub(s.origin).Flat().Len() > geometry.Tolerance {
			t.Errorf("the column grows to %v", column)
		}
	})
}

func TestAxesFollowTheGrid(t *testing.T) {
	onEachSite(t, func(t *testing.T, s site) {
		for _, b := range []spans{{0, 6, 0, 8, 0, 3}, {0, 6, 0, 6, 3, 3}, {0, 6, 0, 0, 0, 3}, {0, 0, 0, 8, 0, 3}, {0, 0, 0, 8, 3, 3}} {
			for i, axis := range s.block(b).Axes() {
				if axis.Sub(s.axis(i)).Len() > 1e-7 {
					t.Errorf("axis %d of %v is %v, want %v", i, b, axis, s.axis(i))
				}
			}
		}
	})
}

func TestBoundSaysWhatIsWrong(t *testing.T) {
	onEachSite(t, func(t *testing.T, s site) {
		limit := func(axis int, at float64, side int) cells.Limit {
			return cells.Limit{Plane: s.plane(axis, at), Side: side}
		}
		floor := []geometry.Plane{s.plane(2, 0)}
		open := []cells.Limit{limit(0, 0, 0), limit(0, 6, 0), limit(1, 0, 1)}
		_, err := cells.Bound(floor, open)
		if e, ok := errors.AsType[*cells.Unbounded](err); !ok || e.Towards.Dot(s.axis(1)) < 0.999 {
			t.Errorf("a strip: %v", err)
		}
		_, err = cells.Bound(floor, append(open, limit(1, -1, -1)))
		if e, ok := errors.AsType[*cells.Empty](err); !ok || *e != (cells.Empty{Plane: 3}) {
			t.Errorf("sides that face away: %v", err)
		}
		_, err = cells.Bound(append(floor, s.plane(2, 3)), open)
		if e, ok := errors.AsType[*cells.Empty](err); !ok || *e != (cells.Empty{At: true, Plane: 1}) {
			t.Errorf("at two levels: %v", err)
		}
		_, err = cells.Bound(floor, append(open, limit(1, 8, -1), limit(0, 2, 0)))
		if e, ok := errors.AsType[*cells.Ambiguous](err); !ok || *e != (cells.Ambiguous{Cells: 2, Limit: 4}) {
			t.Errorf("a plane through the middle: %v", err)
		}
	})
}

package library_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/policies/shapes"
)

// standing makes a building of 20 by 15 m, on a turned grid at survey coordinates.
func standing(t *testing.T, storeys int) *project {
	p := newProject(t)
	p.apply(`
- act: grid
  planes:
    A: {through: [500000, 6200000], normal: [4, 3]}
    B: {through: [500016, 6200012], normal: [4, 3]}
    S: {through: [500000, 6200000], normal: [-3, 4]}
    N: {through: [499991, 6200012], normal: [-3, 4]}
    L0: {z: 40}
    L1: {z: %d}
- {act: create, entity: b, classes: [building]}
- {act: place, entity: b, extent: {between: [A, B, S, N, L0, L1]}}
- {act: require, entity: b, component: brief, values: {storeys: %d}}
- {act: elaborate, entity: b, technology: whole-building}`, 40+3*storeys, storeys)
	return p
}

// placed requires that each element is in the building, in a place of its own, and as large as it was designed to be.
func (p *project) placed() {
	p.t.Helper()
	current, taken := p.CurrentFunc(), map[string]string{}
	for _, e := range p.Entities() {
		lineage := p.Lineage(e.Classes()...)
		is := func(classes ...string) bool {
			return slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(lineage, class) })
		}
		if !current(e.ID()) || !is("element") || is("layer") {
			continue
		}
		shape := e.Shape("")
		if rest, err := cells.Difference(shape, p.Entity("b").Shape("")); len(shape) == 0 || len(rest) > 0 || err != nil {
			p.t.Fatalf("%s is at %q, which is not in the building: %v", e.ID(), shape, err)
		}
		place := e.Classes()[0] + shape.Centre().String()
		if taken[place] != "" && !p.Read(aggregates.Reading{Entity: e.ID(), Path: "function.framing.min_area"}).IsNull() {
			place += e.ID() // trusses that meet at a corner each have a chord there
		}
		if other := taken[place]; other != "" {
			p.t.Errorf("%s is where %s is", e.ID(), other)
		}
		taken[place] = e.ID()
		number := func(path string) float64 { return p.value(e.ID(), path).Number() }
		want := shape.Measure()
		switch {
		case is("beam"):
			want = number("function.loading.span")
		case is("column"):
			want = number("function.loading.height") * number("function.loading.storeys")
		case is("floor-slab"):
			want = number("function.loading.span") * number("function.loading.width")
		case is("external-wall", "window", "roof", "ground-floor"):
			want = number("function.size.area")
		case is("vertical-truss", "moment-frame", "shear-wall"):
			want = number("function.wind.breadth") * number("function.wind.storeys") * 3
		case is("core"):
			want = 4 * number("function.wind.breadth") * number("function.wind.storeys") * 3
		}
		if math.Abs(shape.Measure()-want) > 1e-4 {
			p.t.Errorf("%s measures %g, want %g", e.ID(), shape.Measure(), want)
		}
		if is("beam", "column", "wall", "decking", "shear-wall", "shear-panel", "core", "roof", "ground-floor") && cells.Shape(shapes.Secondary(e, "")).Dim() != 3 {
			p.t.Errorf("%s grows to no solid", e.ID())
		}
	}
}

func TestABuildingWithAShapePlacesItsParts(t *testing.T) {
	for _, frame := range []string{"steel-frame", "concrete-frame", "timber-frame", "bearing-walls"} {
		t.Run(frame, func(t *testing.T) {
			p := standing(t, 4)
			p.design("b.structure", frame)
			p.design("b.enclosure", "enclosure")
			p.passes("b")
			p.placed()
		})
	}
}

func TestLateralSystemsArePlaced(t *testing.T) {
	for system, storeys := range map[string]int{"braced-core": 21, "steel-rigid-frame": 3, "shear-walls": 5, "concrete-core": 5, "tube-in-tube": 35} {
		t.Run(system, func(t *testing.T) {
			p := standing(t, storeys)
			p.create("wind", "lateral-system", "wind", fmt.Sprintf("storeys: %d, storey_height: 3 m, length: 20 m, width: 15 m", storeys))
			p.apply("- {act: place, entity: wind, extent: b}")
			p.design("wind", system)
			p.placed()
		})
	}
}

func TestAGrillageIsPlacedWhicheverSideIsLonger(t *testing.T) {
	for _, bay := range [][2]float64{{10, 7.5}, {8, 10}} {
		p := standing(t, 1)
		p.create("bay", "floor-slab", "loading", fmt.Sprintf("width: %g m, span: %g m, live: 2 kPa", bay[0], bay[1]))
		p.apply("- {act: place, entity: bay, extent: {of: b, slice: {x: [0, %g], y: [0, %g], z: 1}}}", bay[0]/20, bay[1]/15)
		p.design("bay", "two-way-floor", "steel-grillage")
		p.placed()
	}
}

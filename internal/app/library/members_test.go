package library_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

const steelE, s355 = 210e9, 355e6

func of(row events.Value, column string) float64 { return row.Field(column).Number() }

// lightest returns the row of least mass that passes.
func lightest(rows []events.Value, passes func(events.Value) bool) (best events.Value) {
	for _, row := range rows {
		if passes(row) && (best.IsNull() || of(row, "mass") < of(best, "mass")) {
			best = row
		}
	}
	return best
}

// checkSteelBeams sizes beams under 2 kPa dead and 3 kPa live from a catalogue, by the engine and by hand.
func checkSteelBeams(p *project, catalogue string) {
	for i, bay := range [][2]float64{{2, 12}, {4, 2}, {6, 3}, {7.5, 6}, {12, 3}} {
		id, span, width := fmt.Sprint(catalogue, i), bay[0], bay[1]
		p.create(id, "beam", "loading", fmt.Sprintf("span: %g m, width: %g m, dead: 2 kPa, live: 3 kPa", span, width), "sections", "catalogue: "+catalogue)
		p.design(id, "steel-beam")
		dead := func(s events.Value) float64 { return 2000*width + 9.81*of(s, "mass") }
		load := func(s events.Value) float64 { return 1.35*dead(s) + 1.5*3000*width }
		sag := func(s events.Value, w float64) float64 {
			return 5 * w * math.Pow(span, 4) / (384 * steelE * of(s, "I_major"))
		}
		want := lightest(p.rows(catalogue), func(s events.Value) bool {
			modulus := of(s, "Z_major")
			if (of(s, "width")-of(s, "tw"))/2/of(s, "tf") > 10*math.Sqrt(235e6/s355) {
				modulus = of(s, "S_major")
			}
			return load(s)*span*span/8 <= s355*modulus && load(s)*span/2 <= s355/math.Sqrt(3)*of(s, "depth")*of(s, "tw") &&
				sag(s, dead(s)+3000*width) <= span/250 && sag(s, 3000*width) <= 0.003*span && of(s, "depth") <= span/3
		})
		if got := p.value(id, "design.section.name"); !got.Equal(want.Field("name")) {
			p.t.Errorf("%s: %s spans %g m, want %s", catalogue, got, span, want.Field("name"))
		}
		p.near(id, "evaluation.general.strength.moment", load(want)*span*span/8)
		p.near(id, "evaluation.general.stiffness.deflection", sag(want, dead(want)+3000*width))
		p.near(id, "design.takeoff.steel", of(want, "mass")*span)
		p.passes(id)
	}
}

func TestSteelBeamIsTheLightestThatPasses(t *testing.T) {
	p := newProject(t)
	checkSteelBeams(p, "european-sections")
	checkSteelBeams(p, "us-sections")
}

func TestPublishedTablesServeAsTheyAre(t *testing.T) {
	p := newProject(t)
	for _, name := range []string{"euro_i", "aisc_w"} {
		p.apply("- {act: learn, file: %q}", sharedtest.Path(t, "sections/"+name+".csv"))
		checkSteelBeams(p, name)
	}
}

func TestOwnCatalogueWithFewColumns(t *testing.T) {
	p, file := newProject(t), filepath.Join(t.TempDir(), "stock.csv")
	p.must(os.WriteFile(file, []byte("name;mass (kg/m);depth (mm);width (mm);A (cm2);I_major (cm4);Z_major (cm3)\n"+
		"large;66,3;400;180;84,5;23130;1307\nmedium;42,2;300;150;53,8;8356;628\nsmall;22,4;200;100;28,5;1943;221\n"), 0o600))
	p.apply("- {act: learn, file: %q}", file)
	// 15 kN/m over 6 m needs 5022 cm4 for span / 250.
	p.create("b", "beam", "loading", "span: 6 m, dead_line: 6 kN/m, live_line: 9 kN/m", "sections", "catalogue: stock")
	p.design("b", "steel-beam")
	p.near("b", "design.takeoff.steel", 6*42.2)
}

func TestGlulamAndConcreteBeams(t *testing.T) {
	p := newProject(t)
	for _, c := range []struct {
		name       string
		unitWeight float64
		capacity   func(b, h float64) float64
	}{
		{"glulam-beam", 420 * 9.81, func(b, h float64) float64 { return 0.8 * 24e6 / 1.25 * b * h * h / 6 }},
		{"concrete-beam", 25000, func(b, h float64) float64 { return 0.167 * 30e6 * b * (h - 0.06) * (h - 0.06) }},
	} {
		p.create(c.name, "beam", "loading", "span: 9 m, dead_line: 6 kN/m, live_line: 9 kN/m")
		p.design(c.name, c.name)
		b, h := p.value(c.name, "design.section.width").Number(), p.value(c.name, "design.section.depth").Number()
		moment := (1.35*(6000+c.unitWeight*b*h) + 1.5*9000) * 81 / 8
		p.near(c.name, "evaluation.general.strength.moment", moment)
		if used := moment / c.capacity(b, h); used > 1 || used < 0.5 || 9/h < 10 || 9/h > 20 {
			t.Errorf("%s is %g by %g m, and %.2f of it is used", c.name, b, h, used)
		}
	}
}

func TestColumns(t *testing.T) {
	p := newProject(t)
	for _, live := range []float64{100e3, 800e3, 3000e3} {
		id, force := fmt.Sprint("c", int(live)), 1.35*200e3+1.5*live
		p.create(id, "column", "loading", fmt.Sprintf("height: 4 m, dead: 200 kN, live: %g kN", live/1000))
		p.design(id, "steel-column")
		// Perry's formula from the Euler load, with the imperfection of curve c.
		resistance := func(s events.Value) float64 {
			squash, euler := of(s, "A")*s355, math.Pi*math.Pi*steelE*of(s, "A")*math.Pow(of(s, "r_minor")/4, 2)
			mean := (squash + (1+0.49*(math.Sqrt(squash/euler)-0.2))*euler) / 2
			return mean - math.Sqrt(mean*mean-squash*euler)
		}
		want := lightest(p.rows("european-sections"), func(s events.Value) bool {
			return of(s, "depth") <= 1.5*of(s, "width") && 4/of(s, "r_minor") <= 180 && force <= resistance(s)
		})
		p.near(id, "design.takeoff.steel", 4*of(want, "mass"))
		p.near(id, "evaluation.general.strength.utilisation", force/resistance(want))
	}
	// 2850 kN at 0.8 (0.98 × 17 + 0.02 × 435) = 20.29 MPa needs a side of 375 mm.
	p.create("concrete", "column", "loading", "height: 3.5 m, dead: 1000 kN, live: 1000 kN")
	p.design("concrete", "concrete-column")
	p.near("concrete", "design.section.width", 0.4)
}

func TestSlabs(t *testing.T) {
	p := newProject(t)
	for _, c := range []struct {
		parent, name string
		span, depth  float64
	}{
		{"one-way-floor", "one-way-slab", 6, 0.24},  // span / 26
		{"one-way-floor", "ribbed-slab", 9, 0.4},    // span / 23
		{"one-way-floor", "hollow-core", 10, 0.255}, // good for 12 m
		{"two-way-floor", "flat-plate", 6.6, 0.22},  // span / 30
		{"two-way-floor", "two-way-slab", 6, 0.2},   // span / 30
		{"two-way-floor", "waffle-slab", 12, 0.5},   // span / 24
	} {
		p.create(c.name, "floor-slab", "loading", fmt.Sprintf("span: %g m, width: %[1]g m, live: 2.4 kPa", c.span))
		p.design(c.name, c.parent, c.name)
		p.near(c.name, "design.plate.depth", c.depth)
		p.passes(c.name)
	}
	p.near("one-way-slab", "evaluation.general.strength.utilisation", (1.35*(1500+6000)+1.5*2400)*36/8/(0.167*30e6*0.205*0.205))
	p.near("one-way-slab", "design.takeoff.concrete", 36*0.24*2400)
}

func TestUValues(t *testing.T) {
	p := newProject(t)
	for _, c := range []struct {
		class, name          string
		others, conductivity float64
	}{
		{"external-wall", "cavity-wall", 0.04 + 0.102/0.77 + 0.1/0.51 + 0.013/0.21 + 0.13, 0.035},
		{"external-wall", "rendered-wall", 0.04 + 0.01/1 + 0.14/0.51 + 0.013/0.21 + 0.13, 0.035},
		{"external-wall", "timber-frame-wall", 0.13 + 0.012/0.13 + 0.013/0.21 + 0.13, 0.85*0.035 + 0.15*0.13},
		{"roof", "foam-roof", 0.04 + 0.002/0.17 + 0.1, 0.025},
		{"ground-floor", "slab-on-polystyrene", 0.04 + 0.15/2.3 + 0.17, 0.035},
	} {
		p.create(c.name, c.class, "thermal", "max_u_value: 0.2 W/m2K")
		p.design(c.name, c.name)
		thickness := 0.05
		for 1/(c.others+thickness/c.conductivity) > 0.2 {
			thickness += 0.01
		}
		p.near(c.name+".insulation", "design.layer.thickness", thickness)
		p.near(c.name, "design.thermal.u_value", 1/(c.others+thickness/c.conductivity))
	}
}

// Members of a group share a size, and each is weighed and checked at that size.
func TestSameGroups(t *testing.T) {
	p := newProject(t)
	together := func(a, b string, technologies ...string) {
		p.apply("- {act: group, group: %s-group, entities: [%[1]s, %s], kind: same}", a, b)
		p.design(a, technologies...)
	}
	p.create("short", "floor-slab", "loading", "span: 4 m, width: 8 m, live: 3 kPa")
	p.create("long", "floor-slab", "loading", "span: 6 m, width: 3 m, live: 3 kPa")
	together("short", "long", "one-way-floor", "one-way-slab")
	p.passes("long")
	p.near("short", "design.plate.depth", 0.24)
	p.near("short", "design.takeoff.concrete", 32*0.24*2400)
	p.near("short", "evaluation.general.strength.utilisation", (1.35*(1500+6000)+1.5*3000)*16/8/(0.167*30e6*0.205*0.205))

	p.create("loose", "roof", "thermal", "max_u_value: 0.3 W/m2K", "size", "area: 10 m2")
	p.create("tight", "roof", "thermal", "max_u_value: 0.15 W/m2K", "size", "area: 50 m2")
	together("loose", "tight", "foam-roof")
	p.near("loose", "design.thermal.u_value", 1/(0.14+0.002/0.17+0.17/0.025))
	p.near("loose", "design.takeoff.polyurethane", 10*0.17*30)

	p.create("light", "bearing-wall", "size", "height: 3 m, length: 2 m", "loading", "live: 10 kN/m")
	p.create("tall", "bearing-wall", "size", "height: 5 m, length: 1 m", "loading", "live: 5 kN/m")
	together("light", "tall", "block-leaf")
	p.near("light", "design.takeoff.block", 6*0.25*1400)
}

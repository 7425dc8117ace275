package library_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

func TestEveryMemberSaysWhichCheckGoverns(t *testing.T) {
	p := newProject(t)
	for _, name := range p.KnownNames(aggregates.KindTechnology) {
		definition := p.Definition(aggregates.KindTechnology, name)
		isSized := slices.ContainsFunc([]string{"section", "plate", "leaf"}, func(c string) bool { return !definition.Field("refine").Field(c).IsNull() })
		if isSized && definition.Field("evaluate").Field("governing").Field("check").IsNull() {
			t.Errorf("%s does not", name)
		}
	}
	for i, c := range []struct{ class, loading, technology, want string }{
		{"beam", "span: 12 m, dead_line: 3 kN/m, live_line: 1 kN/m", "steel-beam", "deflection"},
		{"beam", "span: 12 m, live_line: 6 kN/m", "steel-beam", "live deflection"},
		{"beam", "span: 3 m, live_line: 60 kN/m, dead_line: 60 kN/m", "steel-beam", "bending"},
		{"beam", "span: 2 m, live_line: 25 kN/m", "glulam-beam", "shear"},
		{"column", "height: 6 m, live: 1 kN", "steel-column", "slenderness"},
		{"column", "height: 4 m, live: 900 kN", "steel-column", "buckling"},
		{"column", "height: 3 m, live: 50 kN", "concrete-column", "least side"},
		{"column", "height: 3 m, live: 2000 kN", "concrete-column", "compression"},
		{"decking", "span: 5 m, live: 0.5 kPa, dead: 0 kPa", "clt-deck", "vibration"},
	} {
		id := fmt.Sprint("m", i)
		p.create(id, c.class, "loading", c.loading)
		p.design(id, c.technology)
		if got := p.value(id, "evaluation.general.governing.check"); !got.Equal(events.Text(c.want)) {
			t.Errorf("for a %s with %s, %s governs, want %s", c.technology, c.loading, got, c.want)
		}
	}
}

func TestASectionThatAPersonChoseIsChecked(t *testing.T) {
	p := newProject(t)
	const beam, column = "span: 6 m, live_line: 10 kN/m", "height: 3 m, live: 1000 kN"
	moment := func(own float64) float64 { return (1.35*own + 1.5*10000) * 36 / 8 }
	const stress = 0.8 * (0.98*0.85*30e6/1.5 + 0.02*435e6)
	for i, c := range []struct {
		class, loading, technology, section string
		utilisation                         float64
	}{
		{"beam", beam, "steel-beam", "name: IPE160", moment(15.8*9.81) / (355e6 * 123.9e-6)},
		{"beam", beam, "steel-beam", "name: ipe 160", moment(15.8*9.81) / (355e6 * 123.9e-6)},
		{"beam", beam, "steel-beam", "name: IPE400, grade: S235, material: steel", moment(66.3*9.81) / (235e6 * 1307e-6)},
		{"beam", beam, "concrete-beam", "width: 275 mm, depth: 520 mm", moment(25000*0.275*0.52) / (0.167 * 30e6 * 0.275 * 0.46 * 0.46)},
		{"beam", beam, "glulam-beam", "width: 100 mm, depth: 410 mm", moment(420*9.81*0.041) / (0.8 * 24e6 / 1.25 * 0.1 * 0.41 * 0.41 / 6)},
		{"column", column, "concrete-column", "width: 260 mm, depth: 610 mm", 1500e3 / (stress * 0.26 * 0.61)},
	} {
		for j, script := range []string{
			"[{act: refine, entity: %[1]s, component: section, values: {%[3]s}}, {act: commit, entity: %[1]s, alternative: %[2]s, why: test}]",
			"[{act: commit, entity: %[1]s, alternative: %[2]s, why: test}, {act: refine, entity: %[1]s, component: section, values: {%[3]s}}, {act: revisit, entity: %[1]s}]",
			"[{act: commit, entity: %[1]s, alternative: %[2]s, why: test}, {act: refine, entity: %[1]s, alternative: %[2]s, component: section, values: {%[3]s}}, {act: revisit, entity: %[1]s}]",
		} {
			id := fmt.Sprintf("m%d-%d", i, j)
			p.create(id, c.class, "loading", c.loading)
			p.apply(script, id, c.technology, c.section)
			p.near(id, "evaluation.general.strength.utilisation", c.utilisation)
		}
	}
	p.stale()
}

func TestCarbonFollowsTheGradeOfConcrete(t *testing.T) {
	p := newProject(t)
	for i, c := range []struct {
		class, component, values string
		technologies             []string
	}{
		{"beam", "loading", "span: 6 m, live_line: 10 kN/m", []string{"concrete-beam"}},
		{"floor-slab", "loading", "span: 5 m, width: 5 m, live: 3 kPa", []string{"one-way-floor", "one-way-slab"}},
		{"decking", "loading", "span: 3 m, live: 3 kPa", []string{"composite-deck"}},
		{"ground-floor", "size", "area: 10 m2", []string{"slab-on-polystyrene"}},
	} {
		for grade, perCubicMetre := range map[string]float64{"C25/30": 188, "C50/60": 320} {
			id := fmt.Sprintf("m%d-%s", i, grade[:3])
			p.create(id, c.class, c.component, c.values, "concrete", "grade: "+grade)
			p.design(id, c.technologies...)
			want := 0.0
			for material, mass := range p.value(id, "design.takeoff").Fields() {
				want += mass.Number() * map[string]float64{"concrete": perCubicMetre / 2400, "rebar": 0.854, "steel-deck": 2.37, "polystyrene": 3.29}[material]
			}
			if got := p.score(id, "carbon").Number(); !same(got, want) {
				t.Errorf("%s of %s has %g kgCO2e, want %g", c.class, grade, got, want)
			}
		}
	}
}

package library_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/ops/access"
)

func TestEverythingHasASource(t *testing.T) {
	p := newProject(t)
	for _, kind := range []aggregates.Kind{aggregates.KindTechnology, aggregates.KindCatalogue} {
		for _, name := range p.KnownNames(kind) {
			names := []string{name}
			if kind == aggregates.KindTechnology {
				names = p.Ancestry(name)
			}
			if !slices.ContainsFunc(names, func(n string) bool { return p.Definition(kind, n).Field("source").Text() != "" }) {
				t.Errorf("%s %s has no source", kind, name)
			}
		}
	}
}

func TestSectionsAgreeWithPublishedTables(t *testing.T) {
	p := newProject(t)
	for ours, theirs := range map[string]string{"european-sections": "euro_i", "us-sections": "aisc_w"} {
		p.apply("- {act: learn, file: %q}", sharedtest.Path(t, "sections/"+theirs+".csv"))
		published := map[string]events.Value{}
		for _, row := range p.rows(theirs) {
			published[row.Field("name").Text()] = row
		}
		for _, row := range p.rows(ours) {
			for column, got := range row.Fields() {
				if want := published[row.Field("name").Text()].Field(column); !got.Equal(want) {
					t.Errorf("%s of %s is %s, want %s", column, row.Field("name"), got, want)
				}
			}
		}
	}
}

// The bounds on the structure, for each m2 of floor, are wide: they catch a slip of a unit or a part counted twice.
func TestWholeBuildings(t *testing.T) {
	for _, c := range []struct {
		storeys, length, width float64
		frame                  string
		lightest, heaviest     float64
	}{
		{2, 18, 12, "steel-frame", 200, 450},
		{2, 18, 12, "concrete-frame", 450, 1000},
		{2, 18, 12, "timber-frame", 50, 200},
		{2, 18, 12, "bearing-walls", 350, 900},
		{8, 12, 15, "steel-frame", 200, 450},
		{8, 12, 15, "concrete-frame", 450, 1000},
		{8, 12, 15, "timber-frame", 50, 300},
		{30, 30, 30, "steel-frame", 200, 450},
		{30, 30, 30, "concrete-frame", 450, 1000},
	} {
		t.Run(fmt.Sprint(c.frame, c.storeys), func(t *testing.T) {
			if c.storeys > 8 && testing.Short() {
				t.Skip("a tower takes several seconds")
			}
			t.Parallel()
			p := newProject(t)
			p.create("b", "building", "brief", fmt.Sprintf("storeys: %g, length: %g m, width: %g m", c.storeys, c.length, c.width))
			p.apply(`
- {act: commit, entity: b, alternative: whole-building, why: test}
- {act: commit, entity: b.structure, alternative: %s, complete: true, why: test}
- {act: commit, entity: b.enclosure, alternative: enclosure, complete: true, why: test}`, c.frame)
			p.passes("b")
			area := c.storeys * c.length * c.width
			weight, carbon := p.score("b.structure", "weight").Number()/area, p.score("b.structure", "carbon").Number()/area
			t.Logf("%.0f kg/m2, %.0f kgCO2e/m2, floors %s deep", weight, carbon, p.score("b.structure.floor-1", "depth"))
			if weight < c.lightest || weight > c.heaviest || carbon < 10 || carbon > 250 {
				t.Errorf("the structure has %.0f kg and %.0f kgCO2e for each m2", weight, carbon)
			}
			answer, err := store.Ask(t.Context(), access.Local(), &service.Call{Kind: service.KindNamed("stale"), Project: p.name})
			p.must(err)
			if len(answer.(*questions.Decisions).Stale) > 0 {
				t.Errorf("stale: %+v", answer)
			}
		})
	}
}

func TestEvaluators(t *testing.T) {
	p := newProject(t)
	p.apply("- {act: learn, catalogues: {rates: {rows: [{name: steel, per_kg: 2.5}]}}}")
	p.create("b", "beam", "loading", "span: 6 m, dead_line: 6 kN/m, live_line: 9 kN/m")
	p.design("b", "steel-beam")
	if cost := p.score("b", "cost"); !cost.Quantity().Dimension.IsZero() {
		t.Errorf("cost is %s, want a plain number", cost)
	}
	const mass = 6 * 36.1 // IPE270, the first with the 5140 cm4 that span / 250 needs
	for evaluator, want := range map[string]float64{"weight": mass, "carbon": 1.22 * mass, "cost": 2.5 * mass, "depth": 0.27} {
		if got := p.score("b", evaluator).Number(); math.Abs(got-want) > 1e-6 {
			t.Errorf("%s is %g, want %g", evaluator, got, want)
		}
	}
}

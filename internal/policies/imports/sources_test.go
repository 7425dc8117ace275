package imports_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/projections/spaces"
)

// described reads "id Class name=Level_1 z=3 frame=site elevation=3 in=building x=0 length=4".
// With x it has a box that starts there, 1 m wide and high. An underscore in a name is a space.
func described(line string) aggregates.Supplied {
	words := strings.Fields(line)
	e := aggregates.Supplied{ID: words[0], Classes: []string{"Ifc" + strings.Replace(words[1], "Storey", "BuildingStorey", 1)}}
	numbers := map[string]float64{"length": 4}
	for _, word := range words[2:] {
		key, value, _ := strings.Cut(word, "=")
		numbers[key], _ = strconv.ParseFloat(value, 64)
		switch key {
		case "name":
			e.Name = strings.ReplaceAll(value, "_", " ")
		case "in":
			e.Wholes = []string{value}
		case "frame":
			e.Set(events.Design, components.Placement, key, events.Text(value))
		case "z":
			e.Set(events.Design, components.Placement, "origin", aggregates.PointValue(geometry.Vec{0, 0, numbers[key]}))
		case "elevation":
			e.Set(events.Design, components.IFC, key, events.Number(numbers[key]))
		}
	}
	if x, ok := numbers["x"]; ok {
		e.Set(events.Design, components.Shape, "min", aggregates.PointValue(geometry.Vec{x, 0, 0}))
		e.Set(events.Design, components.Shape, "max", aggregates.PointValue(geometry.Vec{x + numbers["length"], 1, 1}))
		e.Set(events.Design, components.Shape, "size_x", events.Number(numbers["length"]))
	}
	return e
}

// A project is a design with what its last act said.
type project struct {
	aggregates.State
	warnings string
	doubts   string // "new?old ..."
}

// run plays "source: product; product". With a ! before the source the file is only supplied, as the
// first release did where no class was at odds. "identify: old new" is that act.
func run(t *testing.T, steps ...string) (p project) {
	t.Helper()
	for _, step := range steps {
		source, products, _ := strings.Cut(step, ": ")
		d := p.Draft(p.Seq() + 1)
		if err := act(d, source, products); err != nil {
			t.Fatalf("%s: %v", step, err)
		}
		var doubts []string
		for _, remark := range d.Report() {
			if remark.Outcome == "possible" && remark.Entity != "(in all)" {
				doubts = append(doubts, remark.Entity+"?"+remark.What)
			}
		}
		p = project{d.Finish(new(events.Act)), strings.Join(d.Warnings(), "\n"), strings.Join(doubts, " ")}
	}
	return p
}

func act(d *aggregates.Draft, source, products string) error {
	if source == "identify" {
		old, newcomer, _ := strings.Cut(products, " ")
		return d.Identify(old, newcomer)
	}
	var entities []aggregates.Supplied
	m := new(model.Model)
	for line := range strings.SplitSeq(products, ";") {
		e := described(line)
		entities = append(entities, e)
		m.Entities = append(m.Entities, model.Entity{ID: e.ID, Name: e.Name, Classes: e.Classes, Wholes: e.Wholes, Components: e.Components})
	}
	if name, asBefore := strings.CutPrefix(source, "!"); asBefore {
		return d.Supply(name, events.File{}, entities)
	}
	return (&imports.Revision{Source: source, Path: "house.ifc", Model: m}).Record(d)
}

// list gives the entities that pass a test as "id:sources".
func (p project) list(wanted func(*aggregates.Entity) bool) string {
	var found []string
	for _, e := range p.Entities() {
		if wanted(e) {
			found = append(found, e.ID()+":"+strings.Join(e.Sources(), ""))
		}
	}
	return strings.Join(found, " ")
}

func TestStoreysOfSeveralSources(t *testing.T) {
	const (
		a   = "A: a Storey name=Level_1 z=3"
		b   = "B: b Storey name=Level_1 z=3"
		two = "A: n Building name=North; s Building name=South; an Storey name=L1 z=3 in=n; as Storey name=L1 z=3 in=s; at Storey name=L2 z=6 in=n;" +
			"v Wall x=0 in=an; w Wall x=50 in=as"
	)
	for _, c := range []struct {
		name            string
		steps           []string
		storeys, doubts string
	}{
		{"name and elevation", []string{a, b}, "a:AB", ""},
		{"three disciplines", []string{a, b, "C: c Storey name=Level_1 z=3"}, "a:ABC", ""},
		{"the GlobalId comes first", []string{a + "; k Storey name=Roof z=6", "B: k Storey name=Level_1 z=3"}, "a:A k:AB", ""},
		{"capitals, spaces and rounding", []string{a, "B: b Storey name=_LEVEL1 z=3.001"}, "a:AB", ""},
		{"a raised site", []string{a, "B: s Site z=2; b Storey name=Level_1 z=1 frame=s"}, "a:AB", ""},
		{"the same height on a raised site", []string{a, "B: s Site z=2; b Storey name=Level_1 z=3 frame=s"}, "a:A b:B", "b?a"},
		{"an elevation alone", []string{a, "B: b Storey name=Level_1 elevation=3"}, "a:AB", ""},
		{"an elevation in a raised building", []string{"B: h Building z=2; b Storey name=Level_1 elevation=1 in=h", a}, "b:AB", ""},
		{"the placement counts before the elevation", []string{a, "B: b Storey name=Level_1 z=3 elevation=103"}, "a:AB", ""},
		{"no height", []string{"A: a Storey name=G z=0", "B: b Storey name=G"}, "a:A b:B", "b?a"},
		{"another elevation", []string{a, "B: b Storey name=Level_1 z=6"}, "a:A b:B", "b?a"},
		{"another name", []string{a, "B: b Storey name=OG z=3"}, "a:A b:B", "b?a"},
		{"the top of the slab", []string{a, "B: b Storey name=SSL z=2.9"}, "a:A b:B", "b?a"},
		{"no names", []string{"A: a Storey z=3", "B: b Storey z=3"}, "a:A b:B", "b?a"},
		{"another storey", []string{a, "B: b Storey name=Level_2 z=6"}, "a:A b:B", ""},
		{"a datum beside a storey that is matched", []string{a, b + "; c Storey name=SSL z=2.9"}, "a:AB c:B", ""},
		{"twins in the file", []string{a, b + "; c Storey name=Level_1 z=3"}, "a:A b:B c:B", "b?a c?a"},

		{"a building known by its id", []string{two, "B: s Building; b Storey name=L1 z=3 in=s"}, "an:A as:AB at:A", ""},
		{"a building known by its name", []string{two, "B: h Building name=south; b Storey name=L1 z=3 in=h"}, "an:A as:AB at:A", ""},
		{"a building known by its place", []string{two, "B: h Building; b Storey name=L1 z=3 in=h; c Column x=51 in=b"}, "an:A as:AB at:A", ""},
		{"a building that is not known", []string{two, "B: h Building; b Storey name=L1 z=3 in=h"}, "an:A as:A at:A b:B", "b?an b?as"},
		{"a storey that only the other building has", []string{two, "B: s Building; b Storey name=L2 z=6 in=s"}, "an:A as:A at:A b:B", ""},
		{"a building far away", []string{two, "B: h Building name=East; b Storey name=L2 z=6 in=h; c Column x=200 in=b"}, "an:A as:A at:A b:B", "b?at"},

		{"it stays matched", []string{a, b, "B: b Storey name=OG z=3.2"}, "a:AB", ""},
		{"it stays matched under new ids", []string{a, b, "B: x Storey name=Level_1 z=3", "A: y Storey name=Level_1 z=3"}, "a:AB", ""},
		{"it outlasts its first source", []string{a, b, "A: p Project", b}, "a:B", ""},
		{"it is asked about once", []string{a, "B: b Storey name=OG z=3", "B: b Storey name=OG z=3"}, "a:A b:B", ""},
		{"nor is the other side asked", []string{a, "B: b Storey name=OG z=3", a}, "a:A b:B", ""},
		{"it is settled", []string{a, "B: b Storey name=OG z=3", "identify: a b", "B: b Storey name=OG z=3"}, "a:AB", ""},
		{"it is settled the other way round", []string{a, "B: b Storey name=OG z=3", "identify: b a", a}, "b:AB", ""},
		{"stored apart", []string{"!" + a, "!" + b, b}, "a:A b:B", "b?a"},
		{"stored apart, and asked about once", []string{"!" + a, "!" + b, b, a}, "a:A b:B", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := run(t, c.steps...)
			if got := p.list(spaces.IsStorey); got != c.storeys || p.doubts != c.doubts {
				t.Errorf("the storeys are %q with the doubts %q, want %q with %q", got, p.doubts, c.storeys, c.doubts)
			}
			if last := c.steps[len(c.steps)-1]; len(c.steps) == 2 && p.warnings != "" {
				t.Errorf("%s warns: %s", last, p.warnings)
			}
		})
	}
}

func TestASettledDoubtLeavesNoNote(t *testing.T) {
	for _, order := range []string{"a b", "b a"} {
		p := run(t, "A: a Storey name=L1 z=3", "B: b Storey name=OG z=3", "identify: "+order)
		for note := range p.Entity(order[:1]).Cells(events.AspectNote) {
			t.Errorf("identify %s leaves %s", order, note.Value)
		}
	}
}

func TestTheElevationOfASharedStorey(t *testing.T) {
	const a = "A: a Storey name=L1 z=3"
	for _, c := range []struct {
		name    string
		steps   []string
		want    float64
		warning string
	}{
		{"one source measures it from a raised site", []string{a, "B: s Site z=2; b Storey name=L1 z=1 frame=s"}, 3, ""},
		{"they put one site at two heights", []string{"B: s Site z=2", "A: s Site z=0; a Storey name=L1 z=3 frame=s"}, 3, ""},
		{"it has no placement", []string{"A: h Building z=1; a Storey elevation=2 in=h"}, 3, ""},
		{"the first source moves it", []string{a, "B: b Storey name=L1 z=3", "A: a Storey name=L1 z=4"}, 4, ""},
		{"the second moves its own", []string{a, "B: b Storey name=L1 z=3", "B: b Storey name=L1 z=4"}, 3, "is recorded but does not show"},
		{"the second moves one that has a single GlobalId", []string{a, "B: a Storey name=L1 z=3", "B: a Storey name=L1 z=4"}, 4, ""},
	} {
		p := run(t, c.steps...)
		if got := spaces.Elevation(p.State, p.Entity("a")); got != c.want || !strings.Contains(p.warnings, c.warning) || c.warning == "" && p.warnings != "" {
			t.Errorf("%s: it is at %v with the warnings %q, want %v with %q", c.name, got, p.warnings, c.want, c.warning)
		}
	}
}

func TestSharingAStoreyKeepsNoDisciplineFromImporting(t *testing.T) {
	log := new(memlog.Log)
	for _, step := range []string{
		"A: a Storey name=L1 z=3", "B: b Storey name=L1 z=3", "B: b Storey name=OG z=3.1", "A: a Storey name=L1 z=4", "A: p Project",
	} {
		source, products, _ := strings.Cut(step, ": ")
		header := events.Act{Discipline: source}
		do := func(d *aggregates.Draft) error { return act(d, source, products) }
		decided, before, after := log.Decide(t, header, do)
		if v, err := ownership.Check(t.Context(), log, before, after, decided); v != nil || err != nil {
			t.Errorf("%s is refused: %+v, %v", step, v, err)
		}
		log.Record(t, header, do)
	}
}

func TestBuildingsThatShareAStoreyAreOne(t *testing.T) {
	p := run(t,
		"A: g Building; a Storey name=L1 z=3 in=g; roof Storey name=Roof z=6 in=g; shed Building; loft Storey name=Loft z=9 in=shed",
		"B: h Building; b Storey name=L1 z=3 in=h; piles Storey name=Piles z=-2 in=h")
	want := []aggregates.Layout{{Level: "piles"}, {Level: "a"}, {Level: "roof"}}
	for _, from := range want {
		if got := spaces.Building(p.State, from.Level); !slices.Equal(got, want) {
			t.Errorf("the building of %s has %v, want %v", from.Level, got, want)
		}
	}
}

func TestOneGlobalIdInSeveralSources(t *testing.T) {
	const (
		a     = "A: w Wall name=Partition x=0"
		other = "w Wall name=Retaining x=50 length=10"
	)
	for _, c := range []struct {
		name  string
		steps []string
		want  string
		warns bool
	}{
		{"another wall", []string{a, "B: " + other}, "w:A w@B:B", true},
		{"another wall nearby", []string{a, "B: w Wall name=Retaining x=6 length=10"}, "w:A w@B:B", true},
		{"another wall of that name", []string{a, "B: w Wall name=Partition x=50 length=10"}, "w:A w@B:B", true},
		{"another wall of that size", []string{a, "B: w Wall name=Retaining x=50"}, "w:A w@B:B", true},
		{"it warns once", []string{a, "B: " + other, "B: " + other}, "w:A w@B:B", false},
		{"it stays apart", []string{a, "B: " + other, "B: w Wall name=Partition x=0"}, "w:A w@B:B", false},
		{"a copy of the other wall", []string{a, "B: " + other, "C: " + other, "C: " + other}, "w:A w@B:BC", false},
		{"a third wall", []string{a, "B: " + other, "C: w Wall name=Fence x=99 length=30"}, "w:A w@B:B w@C:C", true},
		{"said to be one", []string{a, "B: " + other, "identify: w w@B", "B: " + other}, "w:AB", false},

		{"a copy", []string{a, "B: w Wall name=Partition x=0"}, "w:AB", false},
		{"a copy, moved and renamed", []string{a, "B: w Wall name=Core x=7"}, "w:AB", false},
		{"a copy, lengthened and renamed", []string{a, "B: w Wall name=Core x=0 length=9"}, "w:AB", false},
		{"a copy in a model that does not line up", []string{a, "B: w Wall name=Partition x=500"}, "w:AB", false},
		{"a copy with no shape", []string{a, "B: w Wall name=Core"}, "w:AB", false},
		{"a copy that changes later", []string{a, "B: w Wall name=Partition x=0", "B: " + other, "B: " + other}, "w:AB", false},
		{"a copy whose original changes later", []string{a, "B: w Wall name=Partition x=0", "A: " + other, "B: w Wall name=Partition x=0"}, "w:AB", false},
		{"a site", []string{"A: w Site name=Plot x=0", "B: w Site name=Default x=50 length=10"}, "w:AB", false},

		{"stored as one", []string{"!" + a, "!B: " + other, "B: " + other}, "w:A w@B:B", true},
		{"stored as one, and the first source comes again", []string{"!" + a, "!B: " + other, a}, "w:AB", false},
		{"stored as one, and parted once", []string{"!" + a, "!B: " + other, "B: " + other, "B: " + other}, "w:A w@B:B", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := run(t, c.steps...)
			got := p.list(func(*aggregates.Entity) bool { return true })
			if got != c.want || strings.Contains(p.warnings, "both are kept") != c.warns {
				t.Errorf("the design has %q with the warnings %q, want %q and a warning: %v", got, p.warnings, c.want, c.warns)
			}
		})
	}
}

package library_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/knowledge"
)

func withPlans(t *testing.T, examples ...string) *project {
	t.Helper()
	t.Parallel()
	p := newProject(t)
	for _, name := range examples {
		script, err := os.ReadFile("../../../examples/plans/" + name + ".yaml")
		p.must(err)
		p.apply("%s", script)
	}
	return p
}

type mark struct {
	total float64
	lost  []string
}

// mark evaluates a level, and requires that the reasons account for all that it has lost.
func (p *project) mark(level, evaluator string) mark {
	p.t.Helper()
	prototypes := map[string]string{"korean-house": ", prototypes: [plain, farm, scholar]"}[evaluator]
	p.apply("- {act: evaluate, entity: %s, evaluator: %s%s}", level, evaluator, prototypes)
	path := "evaluation.general." + evaluator
	m := mark{p.value(level, path+".total").Number(), knowledge.Texts(p.value(level, path+".lost"))}
	sum := m.total
	for _, reason := range m.lost {
		points, err := strconv.ParseFloat(strings.Fields(reason)[0], 64)
		p.must(err)
		if sum += points; strings.Contains(reason, "unknown") || strings.Contains(reason, "{") {
			p.t.Errorf("%s has the reason %q", level, reason)
		}
	}
	if !(math.Abs(sum-100) <= 0.005*float64(len(m.lost)+1)) {
		p.t.Errorf("the mark and the losses of %s sum to %g: %+v", level, sum, m)
	}
	p.t.Logf("%s: %g", level, m.total)
	return m
}

func (m mark) names(reason string) bool {
	return slices.ContainsFunc(m.lost, func(lost string) bool { return strings.Contains(lost, reason) })
}

func (m mark) loses(t *testing.T, reasons ...string) {
	t.Helper()
	for _, reason := range reasons {
		if !m.names(reason) {
			t.Errorf("nothing is lost for %q in\n%s", reason, strings.Join(m.lost, "\n"))
		}
	}
}

func ranks(t *testing.T, good, poor mark, reasons ...string) {
	t.Helper()
	if good.total < 90 || poor.total > 60 {
		t.Errorf("the good plan has %g and the poor one %g", good.total, poor.total)
	}
	poor.loses(t, reasons...)
	if i := slices.IndexFunc(reasons, good.names); i >= 0 {
		t.Errorf("the good plan loses for %q", reasons[i])
	}
}

func (p *project) room(level, name string) string {
	p.t.Helper()
	layout, _ := p.Entity(level).Layout("")
	for _, space := range (aggregates.Plan{State: &p.State, Layout: layout}).All(aggregates.RoleSpace) {
		if p.Entity(space.ID).Name() == name {
			return space.ID
		}
	}
	p.t.Fatalf("%s has no %s", level, name)
	return ""
}

func (p *project) stale(want ...string) {
	p.t.Helper()
	answer, err := store.Ask(p.t.Context(), access.Local(), &service.Call{Kind: service.KindNamed("stale"), Project: p.name})
	p.must(err)
	entries := answer.(*questions.Decisions).Stale
	var got []string
	for _, entry := range entries {
		if !slices.Contains(got, entry.Entity) { // it may have several decisions
			got = append(got, entry.Entity)
		}
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		p.t.Errorf("%v are stale, want %v", got, want)
	}
}

func (p *project) refuses(script, want string) {
	p.t.Helper()
	read := &acts.Reader{Input: form.Input{File: "script"}, Override: acts.Header{Project: p.name}, Author: "ana"}
	err := read.Read([]byte(script))
	if err == nil {
		_, err = store.Apply(p.t.Context(), access.Local(), read, service.Mode{})
	}
	if err == nil || !strings.Contains(err.Error(), want) {
		p.t.Errorf("%s gives %v, want %q", script, err, want)
	}
}

func TestApartmentRanksFlats(t *testing.T) {
	p := withPlans(t, "good-flat", "poor-flat")
	ranks(t, p.mark("good", "apartment"), p.mark("poor", "apartment"),
		"optimality: Bedroom 2 is 1.6 m wide, and needs 2.15 m",
		"optimality: Kitchen has 4.5 m², and needs 6 m²",
		"proximity: Bedroom 1 has no washroom within 2 steps (shortest way: 4)",
		"privacy: Bedroom 2 is a way through",
		"privacy: the front door opens straight into Living room",
		"circulation: Kitchen is 5 steps in",
		"comfort: Living room does not look south to the midday sun (outlook: north)",
		"comfort: Living room has 1.4 m² of windows, which is 5.19% of its floor")
	// The kitchen is 1.5 by 3 m. Area counts 3, waste 1 and width 2.
	p.near(p.room("poor", "Kitchen"), "evaluation.general.apartment.optimality", 100*(3*(4.5/6)*(4.5/6)+1+2*(1.5/1.8)*(1.5/1.8))/6)
	p.near("good.hall-north", "design.wall.thickness", 0.1)
}

func TestApartmentFollowsItsKnowledge(t *testing.T) {
	p := withPlans(t, "poor-flat")
	before := p.mark("poor", "apartment")
	p.apply(`- {act: learn, catalogues: {apartment-weights: {rows: [{name: optimality, weight: 30},
    {name: proximity, weight: 2}, {name: privacy, weight: 0}, {name: circulation, weight: 2}, {name: comfort, weight: 3}]}}}`)
	p.stale("poor")
	if after := p.mark("poor", "apartment"); after.total < before.total+10 || after.names("privacy") {
		t.Errorf("with weight on what it does best, the flat goes from %g to %+v", before.total, after)
	}
	p.apply(`
- {act: require, entity: poor, component: site, values: {sun: north}}
- {act: require, entity: %s, component: size, values: {min_area: 30 m2}}`, p.room("poor", "Living room"))
	p.stale("poor")
	after := p.mark("poor", "apartment")
	if after.loses(t, "Living room has 27 m², and needs 30 m²"); after.names("midday sun") {
		t.Error("south of the equator, a living room that looks north has the sun")
	}
}

func TestApartmentGoesStale(t *testing.T) {
	p := withPlans(t, "good-flat", "poor-flat")
	p.mark("poor", "apartment")
	for _, edit := range []string{
		"{act: move, entity: good.between-beds, by: [0.2, 0]}",
		"{act: opening, entity: good.bed-1-window, height: 0.3 m}",
		"{act: remove, entity: good.bath-door}",
		"{act: space, level: good, at: [9, 6], classes: [bedroom]}",
	} {
		p.mark("good", "apartment")
		p.stale()
		p.apply("- %s", edit)
		p.stale("good")
	}
}

func TestApartmentMarksSwissFlats(t *testing.T) {
	p := withPlans(t)
	files, err := filepath.Glob(filepath.Join(filepath.Dir(sharedtest.Path(t, "plans/README.md")), "sd-*.json"))
	if err != nil || len(files) != 10 {
		t.Fatal(files, err)
	}
	for _, file := range files {
		level := strings.TrimSuffix(filepath.Base(file), ".json")
		p.apply("- {act: trace, file: %q, level: %s}", file, level)
		m := p.mark(level, "apartment")
		if m.loses(t, "no windows are drawn"); m.total < 65 || m.names("has no class") || m.names("cannot be reached") {
			t.Errorf("%s was built and is lived in, but has %+v", level, m)
		}
	}
}

const oneRoom = `
- {act: level, entity: hut}
- {act: wall, level: hut, from: [0, 0], via: [[6, 0], [6, 4], [0, 4]], to: [0, 0]}`

func TestSketchesAreToldWhatTheyLack(t *testing.T) {
	p := withPlans(t, "korean-prototypes", "good-flat")
	p.apply(oneRoom)
	p.mark("hut", "apartment").loses(t, "has no class of room, so its 24 m² cannot be judged", "draw the doors", "living-room, bedroom, kitchen, washroom")
	p.mark("hut", "korean-house").loses(t, "have no class of room", "the house has none: courtyard, kitchen")
	p.apply("- {act: space, level: hut, at: [1, 1], classes: [kitchen]}")
	p.mark("hut", "apartment").loses(t, "steps to one: none")
	p.mark("hut", "korean-house").loses(t, "has no RA or RRA")
	for _, door := range []string{"front", "hall", "living", "kitchen", "bed-1", "bed-2", "bath", "store"} {
		p.apply("- {act: remove, entity: good.%s-door}", door)
	}
	sealed := p.mark("good", "apartment")
	if sealed.loses(t, "Kitchen cannot be reached from outside", "the flat has no front door"); sealed.total > 60 {
		t.Errorf("a flat with no doors has %g", sealed.total)
	}
}

func TestKoreanHouseRanksHouses(t *testing.T) {
	p := withPlans(t, "korean-prototypes", "korean-houses")
	// The prototypes' yards have depths that sum to 10 among 8 spaces, and to 11 and 12 among 9: their RA is 1/7, 3/28 and 1/7.
	// The row's is the end of a chain.
	ranks(t, p.mark("court", "korean-house"), p.mark("row", "korean-house"),
		"Yard has RA 1, where the ideal courtyard has 0.131",
		"Yard lies deeper than the ideal courtyard",
		"Hall lies deeper than the ideal living-room",
		"not on one: Kitchen, Hall")
	p.stale()
	p.apply("- {act: remove, entity: farm.store-door}")
	p.stale("court", "row")
	p.apply("- {act: evaluate, entity: row, evaluator: korean-house, prototypes: [row]}")
	p.near("row", "evaluation.general.korean-house.rra", 100)
	p.mark("court", "korean-house")
	p.apply("- {act: remove, entity: farm}")
	p.stale("court")
	p.refuses("- {act: evaluate, entity: court, evaluator: korean-house}", "two more spaces: farm")
}

func TestLayoutsAreCompared(t *testing.T) {
	p := withPlans(t, "good-flat", "poor-flat", "two-layouts", "korean-prototypes")
	for a, card := range evaluators.Compare(p.State, p.Entity("flat")) {
		source, beaten := "good", []string(nil)
		if a.Name() == "enfilade" {
			source, beaten = "poor", []string{"central-hall"}
		}
		recorded := p.Read(aggregates.Reading{Entity: "flat", As: a, Path: "evaluation.general.apartment.total"})
		if want := p.score(source, "apartment"); len(card.Scores) != 1 || !card.Scores["apartment"].Equal(want) || !recorded.Equal(want) || !slices.Equal(card.BeatenBy, beaten) {
			t.Errorf("%s has %+v and records %s, want %s", a, card, recorded, want)
		}
	}
	p.stale()
	p.apply(`
- {act: evaluate, entity: flat, alternative: enfilade, evaluator: korean-house, prototypes: [farm]}
- {act: commit, entity: flat, alternative: central-hall, why: test}`)
	cards := evaluators.Compare(p.State, p.Entity("flat"))
	for a, card := range cards {
		if len(cards) != 2 || len(card.Scores) != 2 {
			t.Errorf("with prototypes, %s has %+v", a, card)
		}
	}
	p.stale()
	p.apply("- {act: wall, level: flat, alternative: central-hall, from: [9.5, 5.2], to: [9.5, 7.5]}")
	p.stale("flat")
}

func TestCriteriaRefuseWithTheMend(t *testing.T) {
	p := withPlans(t, "good-flat")
	p.apply(oneRoom + "\n- {act: level, entity: bare}")
	p.refuses("- {act: evaluate, entity: bare, evaluator: apartment}", "close at least one room")
	p.refuses("- {act: evaluate, entity: good, evaluator: korean-house}", "it has no prototypes")
	p.refuses("- {act: evaluate, entity: good, evaluator: korean-house, prototypes: [hut]}", "doors to two more spaces: hut")
	for definition, want := range map[string]string{
		`criteria: [{aspect: a, holds: "true", else: "has {aera}"}], let: {area: 1}`: "{aera}, which let does not name",
		`criteria: [{aspect: total, holds: "true", else: x}]`:                        "cannot be called total",
		`criteria: [{aspect: a, holds: "true", else: x}], aspects: {b: 1}`:           "has no weight",
		`criteria: [{aspect: a, holds: "true", else: x, weight: heavy}]`:             "make it a number",
		`criteria: [{aspect: a, holds: p, else: x}], let: {p: "= q", q: "= p"}`:      "break the cycle",
	} {
		p.refuses("- {act: learn, evaluators: {ours: {"+definition+"}}}\n- {act: evaluate, entity: good, evaluator: ours}", want)
	}
}

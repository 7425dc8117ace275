package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/policies/checks"
)

const (
	storeyHeight = 3.5
	cladding     = 2500 * storeyHeight // N on each metre of a storey's edge
)

// A block is a building on a grid, with the loads that the test has put on each bay.
type block struct {
	*project
	x, y       []float64 // the grid's lines
	storeys    int
	live, dead map[[3]int]float64 // by storey, and bay along x and y
	allowance  float64            // for the weight of floor and frame
}

func lines(spans []float64) []float64 {
	all := []float64{0}
	for _, span := range spans {
		all = append(all, all[len(all)-1]+span)
	}
	return all
}

func metres(lengths []float64) string {
	return strings.NewReplacer(" ", " m, ", "]", " m]").Replace(fmt.Sprint(lengths))
}

func newBlock(t *testing.T, spansX, spansY []float64, storeys int) *block {
	b := &block{project: newProject(t), x: lines(spansX), y: lines(spansY), storeys: storeys, live: map[[3]int]float64{}, dead: map[[3]int]float64{}}
	b.create("b", "building", "brief", fmt.Sprintf("storeys: %d, spans_x: %s, spans_y: %s, live: 2.5 kPa, dead: 1 kPa", storeys, metres(spansX), metres(spansY)))
	b.apply(`
- {act: grid, planes: {W: {x: 0}, E: {x: %g}, S: {y: 0}, N: {y: %g}, G: {z: 0}, R: {z: %g}}}
- {act: place, entity: b, extent: {between: [W, E, S, N, G, R]}}
- {act: commit, entity: b, alternative: whole-building, why: test}`, b.x[len(spansX)], b.y[len(spansY)], storeyHeight*float64(storeys))
	for storey := 1; storey <= storeys; storey++ {
		for i := range spansX {
			for j := range spansY {
				b.live[[3]int{storey, i, j}] = 2500
				b.dead[[3]int{storey, i, j}] = 1000
			}
		}
	}
	return b
}

func (b *block) bay(at [3]int) string {
	return fmt.Sprintf("b.structure.floor-%d.bay-%d", at[0], at[2]*(len(b.x)-1)+at[1]+1)
}

func (b *block) load(at [3]int, live, dead float64) {
	b.t.Helper()
	b.apply("- {act: require, entity: %s, component: loading, values: {live: %g Pa, dead: %g Pa}}", b.bay(at), live, dead)
	b.live[at], b.dead[at] = live, dead
}

func (b *block) current(class string) (ids []string) {
	isCurrent := b.CurrentFunc()
	for _, e := range b.Entities() {
		if slices.Contains(b.Lineage(e.Classes()...), class) && isCurrent(e.ID()) && !strings.Contains(e.ID(), "stability") {
			ids = append(ids, e.ID())
		}
	}
	return ids
}

func (b *block) box(id string) (low, high [3]float64) {
	return aggregates.VecOf(b.value(id, "design.shape.min")), aggregates.VecOf(b.value(id, "design.shape.max"))
}

func same(a, b float64) bool { return math.Abs(a-b) < 1e-6 }

// tributary adds up, from where a column stands, a quarter of each bay that touches it and half of each outer edge.
func (b *block) tributary(foot [3]float64) (live, dead float64) {
	for at := range b.live {
		x0, x1, y0, y1 := b.x[at[1]], b.x[at[1]+1], b.y[at[2]], b.y[at[2]+1]
		touches := (same(foot[0], x0) || same(foot[0], x1)) && (same(foot[1], y0) || same(foot[1], y1))
		if !touches || float64(at[0])*storeyHeight < foot[2]+1 {
			continue
		}
		live += b.live[at] * (x1 - x0) * (y1 - y0) / 4
		dead += (b.dead[at] + b.allowance) * (x1 - x0) * (y1 - y0) / 4
		if same(foot[1], 0) || same(foot[1], b.y[len(b.y)-1]) {
			dead += cladding * (x1 - x0) / 2
		}
		if same(foot[0], 0) || same(foot[0], b.x[len(b.x)-1]) {
			dead += cladding * (y1 - y0) / 2
		}
	}
	return live, dead
}

func (b *block) columnsCarryTheirAreas() {
	b.t.Helper()
	var got, want [2]float64
	for _, id := range b.current("column") {
		foot, _ := b.box(id)
		live, dead := b.tributary(foot)
		b.exactly(id, "function.loading.live", live)
		b.exactly(id, "function.loading.dead", dead)
		if foot[2] == 0 {
			got[0] += b.value(id, "function.loading.live").Number()
			got[1] += b.value(id, "function.loading.dead").Number()
		}
	}
	want[1] = cladding * float64(b.storeys) * 2 * (b.x[len(b.x)-1] + b.y[len(b.y)-1])
	for at := range b.live {
		area := (b.x[at[1]+1] - b.x[at[1]]) * (b.y[at[2]+1] - b.y[at[2]])
		want[0] += b.live[at] * area
		want[1] += (b.dead[at] + b.allowance) * area
	}
	if math.Abs(got[0]-want[0])+math.Abs(got[1]-want[1]) > 0.1 {
		b.t.Errorf("the lowest columns carry %v N, live and dead, and the building has %v", got, want)
	}
}

func (p *project) exactly(id, path string, want float64) {
	p.t.Helper()
	if got := p.value(id, path).Number(); math.Abs(got-want) > 0.01 {
		p.t.Errorf("%s of %s is %f, want %f", path, id, got, want)
	}
}

// beneath finds by their shapes a bay's own parts, the beams along its edges, and the columns under its corners.
func (b *block) beneath(bay string) (ids []string) {
	low, high := b.box(bay)
	for _, id := range b.current("structural-element") {
		isOwn := id == bay || strings.HasPrefix(id, bay+".")
		class := b.Entity(id).Classes()[0]
		if !isOwn && (strings.Contains(id, ".bay-") || class != "column" && class != "girder" && class != "cross-beam") {
			continue
		}
		from, to := b.box(id)
		isWithin := from[0] > low[0]-1e-6 && to[0] < high[0]+1e-6 && from[1] > low[1]-1e-6 && to[1] < high[1]+1e-6
		if isOwn || isWithin && (class == "column" && from[2] < low[2]-1 || class != "column" && same(from[2], low[2])) {
			ids = append(ids, id)
		}
	}
	return ids
}

func TestColumnsCarryTheirTributaryAreas(t *testing.T) {
	for seed, c := range []struct {
		frame, framing string
		allowance      float64 // in Pa; that of concrete holds for spans under 4.99 m
		longest        float64
		storeys        int
	}{
		{"steel-frame", "one-way-framing", 3750 + 500, 7.5, 4},
		{"steel-frame", "two-way-framing", 3750 + 500, 7.5, 2},
		{"timber-frame", "one-way-framing", 1500 + 300, 6, 7},
		{"concrete-frame", "beamless-framing", 5200 + 1500, 4.9, 4},
		{"concrete-frame", "two-way-framing", 5200 + 1500, 4.9, 1},
	} {
		t.Run(c.frame+" "+c.framing, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 18))
			shortest := 4.5
			if c.frame != "concrete-frame" && c.framing == "two-way-framing" {
				shortest = 6 // for a grillage
			}
			spans := func(n int) (all []float64) {
				for range n {
					all = append(all, math.Round((shortest+random.Float64()*(c.longest-shortest))*100)/100)
				}
				return all
			}
			b := newBlock(t, spans(2+random.IntN(2)), spans(1+random.IntN(2)), c.storeys)
			b.allowance = c.allowance
			b.apply(`
- {act: commit, entity: b.structure, alternative: %s, why: test}
- {act: commit, entity: b.structure.floor-1, alternative: %s, why: test}
- {act: commit, entity: b.structure, alternative: %[1]s, complete: true, why: test}`, c.frame, c.framing)
			b.columnsCarryTheirAreas()
			b.stale()
			for range 3 {
				at := [3]int{1 + random.IntN(c.storeys), random.IntN(len(b.x) - 1), random.IntN(len(b.y) - 1)}
				b.load(at, 1000+math.Round(random.Float64()*2000), 500+math.Round(random.Float64()*1000))
				b.columnsCarryTheirAreas()
				b.stale(b.beneath(b.bay(at))...)
				b.apply("- {act: revisit, entity: b, complete: true, why: test}")
				b.stale()
			}
			b.columnsCarryTheirAreas()
			for _, id := range b.current("column") {
				load := 1.35*b.value(id, "function.loading.dead").Number() + 1.5*b.value(id, "function.loading.live").Number()
				b.exactly(id, "evaluation.general.strength.force", load*b.value(id, "function.loading.bending_factor").Number())
			}
			b.passes("b.structure")
		})
	}
}

func TestColumnsCarryTheSameInAnyOrderOfDesign(t *testing.T) {
	b := newBlock(t, []float64{6, 7.2}, []float64{6.5, 6}, 4)
	b.allowance = 3750 + 500
	b.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, why: test}
- {act: require, entity: b.structure.floor-4, component: loading, values: {live: 5 kPa}}
- {act: commit, entity: b.structure.tier-1, alternative: tier-columns, complete: true, why: before all that it carries}`)
	for at := range b.live {
		if at[0] == 4 {
			b.live[at] = 5000
		}
	}
	for _, step := range []string{
		"{act: explore, entity: b.structure.floor-1, alternative: two-way-framing, complete: true}",
		"{act: commit, entity: b.structure.floor-1, alternative: one-way-framing, why: test}",
		"{act: commit, entity: b.structure.tier-2, alternative: tier-columns, complete: true, why: test}",
		"{act: commit, entity: b.structure.floor-1, alternative: two-way-framing, why: test}",
		"{act: backtrack, entity: b.structure.floor-1, why: test}",
	} {
		b.apply("- %s", step)
		b.columnsCarryTheirAreas()
		b.stale()
	}
}

func TestBranchesThatDesignFloorsAndColumnsMeet(t *testing.T) {
	b := newBlock(t, []float64{6, 5}, []float64{7}, 1)
	b.allowance = 3750 + 500
	b.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, why: test}
- {act: branch, name: floors}
- {act: commit, entity: b.structure.floor-1, alternative: one-way-framing, branch: floors, why: test}
- {act: commit, entity: b.structure.tier-1, alternative: tier-columns, complete: true, why: test}
- {act: merge, from: floors, why: test}`)
	b.load([3]int{1, 0, 0}, 6000, 2000)
	b.columnsCarryTheirAreas()
}

func TestLinksFollowAnotherGrid(t *testing.T) {
	b := newBlock(t, []float64{6, 6, 6}, []float64{6}, 4)
	b.apply("- {act: commit, entity: b.structure, alternative: steel-frame, complete: true, why: test}")
	after := newBlock(t, []float64{8, 10}, []float64{6}, 4)
	after.project, after.allowance = b.project, 3750+500
	after.apply(`
- {act: grid, planes: {M: {x: 8 m}}}
- {act: require, entity: b, component: brief, values: {spans_x: null, lines_x: [W, M, E]}}
- {act: revisit, entity: b, complete: true, why: test}`)
	after.columnsCarryTheirAreas()
	after.stale()
}

func TestLinksAreRightAfterAPartGoesBackToAnotherGrid(t *testing.T) {
	for _, part := range []string{"tier-1", "floor-2"} {
		b := newBlock(t, []float64{6, 6, 6}, []float64{6}, 2)
		after := newBlock(t, []float64{4.5, 4.5, 4.5, 4.5}, []float64{6}, 2)
		after.project, after.allowance = b.project, 3750+500
		after.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, complete: true, why: test}
- {act: tag, name: march}
- {act: require, entity: b, component: brief, values: {spans_x: [4.5 m, 4.5 m, 4.5 m, 4.5 m]}}
- {act: revisit, entity: b, complete: true, why: test}`)
		after.apply("- {act: backtrack, entity: b.structure.%s, to: march, why: test}", part)
		if part == "tier-1" {
			after.fails("b.structure.floor-1", "has lost a support")
		}
		after.apply("- {act: revisit, entity: b, complete: true, why: test}")
		after.columnsCarryTheirAreas()
		after.stale()
		after.passes("b.structure")
	}
}

func (p *project) fails(id, words string) {
	p.t.Helper()
	report := checks.Of(p.State, p.Entity(id))
	if !slices.ContainsFunc(report.Findings, func(f checks.Finding) bool { return strings.Contains(f.Message, words) }) {
		p.t.Errorf("nothing of %s fails with %q: %+v", id, words, report)
	}
}

func TestAMemberThatIsRemovedIsMissed(t *testing.T) {
	b := newBlock(t, []float64{6, 6}, []float64{6}, 4)
	b.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, complete: true, why: test}
- {act: remove, entity: b.structure.tier-1.edge-3}
- {act: remove, entity: b.structure.floor-4.girder-1}`)
	b.fails("b.structure.floor-1", "has lost a support")
	b.fails("b.structure.floor-4", "has lost a support")
	b.fails("b.structure.tier-2", "stands on nothing")
}

func TestAnOptionThatIsOnlyExploredCountsItsOwnGirdersOnce(t *testing.T) {
	b := newBlock(t, []float64{6, 6}, []float64{6, 6}, 1)
	b.apply(`
- {act: explore, entity: b.structure, alternative: steel-frame, complete: true}
- {act: explore, entity: b.structure.floor-1, alternative: two-way-framing}`)
	b.exactly("b.structure.tier-1.inner-1", "function.loading.live", 2500*36)
}

func TestALoadOnADeckOrAJoistGoesDown(t *testing.T) {
	b := newBlock(t, []float64{6, 6}, []float64{7}, 1)
	const floor, corner = "b.structure.floor-1", "b.structure.tier-1.edge-1"
	b.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, complete: true, why: test}
- {act: require, entity: %s.bay-1.decking, component: loading, values: {live: 4 kPa}}`, floor)
	b.exactly(floor+".bay-1.joist-2", "function.loading.live", 4000)
	b.exactly(floor+".girder-1", "function.loading.live", 4000)
	b.exactly(floor+".girder-1", "function.loading.width", 3.5)
	b.exactly(corner, "function.loading.live", 4000*42/4)
	b.stale(slices.DeleteFunc(b.beneath(floor+".bay-1"), func(id string) bool { return id == floor+".bay-1" })...)

	dead := b.value(corner, "function.loading.dead").Number()
	b.apply("- {act: require, entity: %s.bay-1.joist-2, component: loading, values: {dead_line: 4 kN/m}}", floor)
	b.exactly(corner, "function.loading.dead", dead+4000*7/4)
	b.apply("- {act: require, entity: %s.girder-1, component: loading, values: {live_point: 30 kN}}", floor)
	b.exactly(corner, "function.loading.live", 4000*42/4+15000)
}

// A trapezium of peak w on a span L, rising over a, has the moment w (3 L² - 4 a²) / 24.
func TestGirdersOfATwoWayFloorHaveTheMomentsOfTheirTrapezia(t *testing.T) {
	b := newBlock(t, []float64{8}, []float64{6, 6}, 1)
	b.apply(`
- {act: commit, entity: b.structure, alternative: steel-frame, why: test}
- {act: commit, entity: b.structure.floor-1, alternative: two-way-framing, complete: true, why: test}`)
	const pressure = 1.35*(1000+3750) + 1.5*2500
	for id, want := range map[string]struct{ span, peak, line float64 }{
		"b.structure.floor-1.girder-2": {8, 2 * 3 * pressure, 0},
		"b.structure.floor-1.cross-1":  {6, 3 * pressure, cladding},
	} {
		line := 1.35 * (want.line + 9.81*b.value(id, "design.section.mass").Number())
		b.near(id, "evaluation.general.strength.moment", want.peak*(3*want.span*want.span-4*9)/24+line*want.span*want.span/8)
	}
}

func TestAWallCarriesItsHeaviestRowOfBays(t *testing.T) {
	b := newBlock(t, []float64{6, 4}, []float64{5, 4}, 2)
	b.apply("- {act: commit, entity: b.structure, alternative: bearing-walls, why: test}")
	b.exactly("b.structure.wall-2", "function.loading.live", 2*2500*4.5)
	b.apply("- {act: commit, entity: b.structure, alternative: bearing-walls, complete: true, why: test}")
	b.exactly("b.structure.wall-1", "function.loading.dead", 2*(1000+3750)*2.5)
	b.load([3]int{2, 1, 0}, 4000, 1000)
	b.exactly("b.structure.wall-1", "function.loading.live", (2500+4000)*2.5)
	b.exactly("b.structure.wall-2", "function.loading.live", 2*2500*4.5+1500*2.5)
	b.stale(b.bay([3]int{2, 1, 0}), "b.structure.wall-1", "b.structure.wall-2")
}

func TestLoadsGoDownMembersThatAPersonHasRelated(t *testing.T) {
	p := newProject(t)
	p.create("deck", "decking", "loading", "span: 2 m, area: 30 m2, live: 3 kPa, dead: 1 kPa")
	for _, id := range []string{"j1", "j2", "j3", "j4"} {
		p.create(id, "joist", "loading", "span: 5 m")
		p.apply("- {act: relate, entity: %s, relation: supports, to: deck}", id)
	}
	p.create("girder", "girder", "loading", "span: 6 m")
	p.create("post", "column", "loading", "height: 3 m")
	p.create("lower", "column", "loading", "height: 3 m, live_point: 10 kN")
	for _, pair := range [][2]string{{"girder", "j1"}, {"girder", "j2"}, {"girder", "j3"}, {"girder", "j4"}, {"post", "girder"}, {"lower", "post"}} {
		p.apply("- {act: relate, entity: %s, relation: supports, to: %s}", pair[0], pair[1])
	}
	p.exactly("post", "function.loading.live", 3000*30/4)
	p.design("lower", "steel-column")
	p.exactly("lower", "evaluation.general.strength.force", 1.35*1000*30/4+1.5*(3000*30/4+10000))

	// An inner joist takes a whole span of the deck, and each member's own weight goes down too.
	p.design("j2", "steel-beam")
	own := 9.81 * p.value("j2", "design.section.mass").Number()
	p.near("j2", "evaluation.general.strength.moment", (1.35*(2*1000+own)+1.5*2*3000)*25/8)
	p.exactly("post", "function.loading.dead", (1000*30+own*5)/4)

	p.design("post", "steel-column")
	p.apply("- {act: require, entity: post, component: loading, values: {live: 5 kN}}")
	findings := checks.Of(p.State, p.Entity("post")).Findings
	if len(findings) != 1 || findings[0].Class != "column" {
		t.Errorf("a column that is given less than it supports has the findings %v", findings)
	}
}

func TestWhatRestsOnAMemberReachesIt(t *testing.T) {
	p := newProject(t)
	support := func(id, borne string) {
		p.apply("- {act: relate, entity: %s, relation: supports, to: %s}", id, borne)
	}
	p.create("wall", "bearing-wall", "loading", "live: 50 kN/m, dead: 80 kN/m", "size", "height: 3 m, length: 6 m")
	p.create("transfer", "beam", "loading", "span: 6 m")
	support("transfer", "wall")
	p.design("wall", "concrete-leaf")
	p.design("transfer", "steel-beam")
	own := 9.81 * (p.score("wall", "weight").Number()/6 + p.value("transfer", "design.section.mass").Number())
	p.near("transfer", "evaluation.general.strength.moment", (1.35*(80e3+own)+1.5*50e3)*36/8)

	// A deck with no area gives each joist a span's width, and a short wall takes all that the joist brings.
	p.create("deck", "decking", "loading", "span: 2.5 m, live: 3 kPa")
	p.create("joist", "joist", "loading", "span: 6 m")
	p.create("pier", "bearing-wall", "size", "height: 3 m, length: 0.5 m")
	support("joist", "deck")
	support("pier", "joist")
	p.exactly("pier", "function.loading.live", 3000*2.5*6/2/0.5)
	if waiting := checks.Of(p.State, p.Entity("deck")).Waiting; !strings.Contains(fmt.Sprint(waiting), "self_weight") {
		t.Errorf("a deck that has no weight yet leaves only %v unchecked", waiting)
	}
	p.apply("- {act: require, entity: joist, component: loading, values: {width: 0.5 m}}")
	p.fails("joist", "less load than the slabs on it bring")

	p.create("slab", "floor-slab", "loading", "span: 5 m, width: 5 m, live: 3 kPa")
	p.create("post", "column", "loading", "height: 3 m, live: 100 kN, live_point: 900 kN")
	support("slab", "post")
	p.fails("slab", "members that stand on it")
	p.design("post", "steel-column")
	p.exactly("post", "evaluation.general.strength.force", 1.5*1000e3)
}

func TestLoadsThatMakeNoSenseRuleABeamOut(t *testing.T) {
	p := newProject(t)
	for i, c := range [][2]string{
		{"live: 5 kPa, live_line: 1 kN/m", "give loading the width"},
		{"live_line: 10 kN", "live_line is 10 kN, which is not"},
		{"live: 10 kN/m, width: 3 m", "live_pressure is 10 kN/m, which is not"},
		{"live_line: -10 kN/m", "is below 0"},
	} {
		id := fmt.Sprint("b", i)
		p.create(id, "beam", "loading", "span: 6 m, "+c[0])
		p.apply("- {act: propose, entity: %s}", id)
		standing, _ := p.Entity(id).Standing(p.Entity(id).Alternatives()[0])
		if !strings.Contains(standing.Reason, c[1]) {
			t.Errorf("with %s it is %s: %s", c[0], standing.Status, standing.Reason)
		}
	}
}

func TestAPointLoadOnAJoistIsAtTheMiddleOfItsGirder(t *testing.T) {
	b := newBlock(t, []float64{6, 6}, []float64{6}, 1)
	const girder = "b.structure.floor-1.girder-1"
	moment := func() float64 {
		return b.value(girder, "evaluation.general.strength.moment").Number() - 1.35*9.81*b.value(girder, "design.section.mass").Number()*36/8
	}
	b.apply("- {act: commit, entity: b.structure, alternative: steel-frame, complete: true, why: test}")
	before := moment()
	b.apply(`
- {act: require, entity: b.structure.floor-1.bay-1.joist-2, component: loading, values: {live_point: 100 kN}}
- {act: revisit, entity: b}`)
	// The factor for that peak is shared by dead and live load, whose own factors differ by a tenth.
	if got, want := moment()-before, 1.5*50e3*6/4; math.Abs(got/want-1) > 0.05 {
		t.Errorf("its moment grows by %g N·m, want %g", got, want)
	}
}

func TestALonePointLoadIsAtMidSpan(t *testing.T) {
	p := newProject(t)
	p.create("transfer", "beam", "loading", "span: 6 m")
	p.create("post", "column", "loading", "height: 3 m, live: 100 kN")
	p.apply("- {act: relate, entity: transfer, relation: supports, to: post}")
	p.design("transfer", "steel-beam")
	own := 9.81 * p.value("transfer", "design.section.mass").Number()
	p.near("transfer", "evaluation.general.strength.moment", 1.5*100e3*6/4+1.35*own*36/8)
}

func TestALoadThatTheLibraryCannotTellIsUnchecked(t *testing.T) {
	p := newProject(t)
	p.create("tank", "equipment")
	for _, class := range []string{"beam", "column", "bearing-wall", "floor-slab"} {
		p.create(class, class)
		p.apply("- {act: relate, entity: %s, relation: supports, to: tank}", class)
		if waiting := checks.Of(p.State, p.Entity(class)).Waiting; !strings.Contains(fmt.Sprint(waiting), "function.reaction.dead of tank") {
			t.Errorf("a %s under a tank leaves only %v unchecked", class, waiting)
		}
	}
	p.apply("- {act: require, entity: tank, component: reaction, values: {dead: 20 kN}}")
	p.fails("beam", "does not take")
}

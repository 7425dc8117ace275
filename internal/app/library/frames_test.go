package library_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/frames"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// gathered returns the tables of a frame, with any results, and its warnings.
func (p *project) gathered(id string) (_ tables.Set, warnings string, err error) {
	protocol, err := acts.ProtocolOf(p.Draft(p.Seq()+1), frames.Protocol, p.Entity(id))
	p.must(err)
	reader := &reading.Reader{State: &p.State, Budget: expression.NewBudget()}
	g, said, err := frames.Gather(protocol, reader.Entity(id, ""))
	if err != nil {
		return nil, "", err
	}
	return g.Tables, strings.Join(said, "\n"), g.AddResults()
}

func (p *project) analysed(id string) tables.Set {
	p.t.Helper()
	p.apply("- {act: evaluate, entity: %s, evaluator: space-frame}", id)
	set, _, err := p.gathered(id)
	p.must(err)
	return set
}

// reacts checks the sum of a column of the reactions under a condition, to a hundred-thousandth.
func (p *project) reacts(set tables.Set, condition, column string, want float64) {
	p.t.Helper()
	t, got := set.Get("joint_reaction"), 0.0
	for i := range t.Rows {
		if t.Cell(i, tables.Condition).Text() == condition {
			got += t.Cell(i, column).Number()
		}
	}
	if math.Abs(got-want) > 1e-5*math.Abs(want)+0.01 {
		p.t.Errorf("under %s the reactions %s add up to %g, want %g", condition, column, got, want)
	}
}

const plank = "material: timber, width: 100 mm, depth: 300 mm"

// part adds a line or a point to the frame F, with a section if one is given.
func (p *project) part(id, points, section string) {
	p.t.Helper()
	script := fmt.Sprintf("- {act: create, entity: %s, in: F}\n- {act: place, entity: %[1]s, extent: {points: [%s]}}\n", id, points)
	if section != "" {
		script += fmt.Sprintf("- {act: refine, entity: %s, component: section, values: {%s}}\n", id, section)
	}
	p.apply("%s", script)
}

func newFrame(t *testing.T) *project {
	p := newProject(t)
	p.apply("- {act: create, entity: F}")
	return p
}

// The closed forms of a portal with fixed feet leave out the shortening of its members, so these are slender.
func TestAPortalAgreesWithHandCalculation(t *testing.T) {
	const span, height, w, push, ei = 8.0, 4.0, 100.0, 50.0, 200e9 * 0.03 * 0.03 * 0.03 * 0.03 / 12
	p, bar := newFrame(t), "width: 30 mm, depth: 30 mm, E: 200 GPa"
	p.part("west", "[0, 0, 0], [0, 0, 4]", bar)
	p.part("east", "[8, 0, 4], [8, 0, 0]", bar)
	p.part("beam", "[0, 0, 4], [8, 0, 4]", bar)
	p.part("knee", "[0, 0, 4]", "")
	p.apply(`
- {act: require, entity: beam, component: geometric_member_load, values: {snow: [uniform_z, -100]}}
- {act: require, entity: knee, component: joint_loads, values: {gust: [50 N]}}`)
	p.analysed("F")
	k := height / span
	knee := w * span * span / (6 * (k + 2))
	p.near("west", "evaluation.snow.space-frame.moment", knee)
	p.near("beam", "evaluation.snow.space-frame.deflection", 5*w*math.Pow(span, 4)/(384*ei)-knee*span*span/(8*ei))
	p.near("F", "evaluation.gust.space-frame.drift", push*height*height*height/(12*ei)*(3*k+2)/(6*k+1))
}

func TestABuildingsReactionsAreItsLoads(t *testing.T) {
	for _, way := range [][2]string{{"steel-frame", "one-way-framing"}, {"steel-frame", "two-way-framing"}, {"timber-frame", "one-way-framing"},
		{"concrete-frame", "beamless-framing"}, {"concrete-frame", "two-way-framing"}} {
		t.Run(way[0]+" "+way[1], func(t *testing.T) {
			p := standing(t, 2)
			p.apply("- {act: require, entity: b, component: brief, values: {bay_y: 5 m}}\n- {act: revisit, entity: b}")
			p.design("b.structure", way[0])
			p.apply("- {act: commit, entity: b.structure.floor-1, alternative: %s, complete: true, why: test}", way[1])
			set := p.analysed("b.structure")
			p.reacts(set, "live", "z_force", 3000*20*15*2)
			p.reacts(set, "live", "x_force", 0)
			if way[0] == "steel-frame" { // the wind blows along the turned grid's y
				p.reacts(set, "wind", "x_force", 1200*20*6*0.6)
				p.reacts(set, "wind", "y_force", -1200*20*6*0.8)
			}
			if sag := p.value("b.structure", "evaluation.live.space-frame.deflection").Number(); sag <= 0 || sag > 5.0/250 {
				t.Errorf("it sags by %g m under live load", sag)
			}
		})
	}
}

func TestAGirderDoesNotCarryItsJoistsLoadTwice(t *testing.T) {
	p := newFrame(t)
	p.part("post", "[0, 0, 0], [0, 0, 3]", plank)
	p.part("girder", "[0, 0, 3], [4, 0, 3]", plank)
	p.part("joist", "[2, 0, 3], [2, 3, 3]", plank)
	p.part("rafter", "[0, 0, 3], [0, -4, 6]", plank)
	p.apply(`
- {act: require, entity: girder, component: loading, values: {live: 2 kPa, dead: 1 kPa, width: 3 m, live_line: 0.5 kN/m}}
- {act: require, entity: joist, component: loading, values: {live: 2 kPa, dead: 1 kPa, width: 4 m}}
- {act: refine, entity: rafter, component: member_definition, values: {member_orientation: 30 deg}}`)
	set := p.analysed("F")
	p.reacts(set, "live", "z_force", 2000*12+500*4)
	p.reacts(set, "dead", "z_force", 1000*12+(3+4+3+5)*0.03*420*9.81)
	p.reacts(set, "dead", "x_force", 0)
	p.reacts(set, "dead", "y_force", 0)
}

func TestLoadsKeepTheirPlacesOnASplitMember(t *testing.T) {
	p := newFrame(t)
	p.part("arm", "[0, 0, 0], [6, 0, 0]", plank)
	p.part("across", "[2, -1, 0], [2, 1, 0]", plank)
	p.part("mark", "[4, 0, 0]", "")
	p.part("wall", "[0, 0, 0]", "")
	p.apply(`
- {act: refine, entity: wall, component: joint_restraint, values: {x_translation: 1, y_translation: 1, z_translation: 1, x_rotation: 1, y_rotation: 1, z_rotation: 1}}
- {act: require, entity: arm, component: geometric_member_load, values: {a: [partial_z, -10, 1, 5], b: [[point_z, -10, 2], [point_z, -10, 5], [point_z, -10, 6]]}}`)
	set := p.analysed("F")
	if joints, members := len(set.Get("joint_definition").Rows), len(set.Get("member_definition").Rows); joints != 6 || members != 5 {
		t.Errorf("%d joints and %d members, want 6 and 5", joints, members)
	}
	p.reacts(set, "a", "z_force", 40)
	p.reacts(set, "a", "y_moment", -40*3)
	p.reacts(set, "b", "z_force", 30)
	p.reacts(set, "b", "y_moment", -10*(2+5+6))
}

func TestALineOfLinesCountsOnce(t *testing.T) {
	p := newFrame(t)
	p.part("post", "[0, 0, 0], [0, 0, 6]", plank)
	p.part("pipe", "[1, 0, 0], [1, 0, 6]", "")
	for i := range 2 {
		p.apply(`
- {act: create, entity: lift-%d, in: post}
- {act: place, entity: lift-%[1]d, extent: {points: [[0, 0, %d], [0, 0, %d]]}}
- {act: refine, entity: lift-%[1]d, component: section, values: {name: IPE300}}`, i, 3*i, 3*i+3)
	}
	set, warnings, err := p.gathered("F")
	p.must(err)
	if rows := set.Get("member_definition").Rows; len(rows) != 2 || !rows[1].Cells[1].Equal(events.Text("IPE300")) {
		t.Errorf("the members are %v", rows)
	}
	if !strings.Contains(warnings, "pipe: left out") || !strings.Contains(warnings, "taken as fixed") {
		t.Errorf("the warnings are %q", warnings)
	}
}

// Tables of IPE 300 give Iz = 604 cm4, and J = 20 cm4 with the fillets that thin plates leave out.
func TestMemberTypesFollowFromSections(t *testing.T) {
	for section, want := range map[string][6]float64{
		"name: IPE 300, grade: S355":                                    {53.8e-4, 15.6e-8, 8356e-8, 604e-8, 210e9, 80.8e9},
		"material: concrete, grade: C40/50, width: 0.3 m, depth: 0.6 m": {0.18, 0.229 * 0.6 * 0.027, 5.4e-3, 1.35e-3, 35e9, 14.6e9},
		"material: steel, width: 200 mm, depth: 200 mm, wall: 10 mm":    {76e-4, 6859e-8, 4585e-8, 4585e-8, 210e9, 80.8e9},
		"diameter: 100 mm, wall: 5 mm, E: 70 GPa, G: 26 GPa":            {14.92e-4, 337.6e-8, 168.8e-8, 168.8e-8, 70e9, 26e9},
	} {
		p := newFrame(t)
		p.part("post", "[0, 0, 0], [0, 0, 3]", section)
		set, _, err := p.gathered("F")
		p.must(err)
		for i, cell := range set.Get("member_type").Rows[0].Cells[1:] {
			if math.Abs(cell.Number()/want[i]-1) > 0.005 {
				t.Errorf("%s: value %d is %s, want %g", section, i+1, cell, want[i])
			}
		}
	}
}

func TestAPartThatCannotBeAMemberIsNamed(t *testing.T) {
	for act, want := range map[string]string{
		"act: refine, component: section, values: {material: cheese}":                       "post cannot be a member: its section has no known material",
		"act: refine, component: section, values: {grade: GL99}":                            `no grade "GL99"`,
		"act: refine, component: section, values: {material: steel, name: IPE301}":          `no catalogue has its section "IPE301"`,
		"act: require, component: geometric_member_load, values: {a: [point_z, 1, 4]}":      "post has a point load that is not on it",
		"act: require, component: geometric_member_load, values: {a: [partial_z, 1, 2, 1]}": "in rising order from 0 to 3 m",
	} {
		p := newFrame(t)
		p.part("post", "[0, 0, 0], [0, 0, 3]", plank)
		p.apply("- {entity: post, %s}", act)
		if _, _, err := p.gathered("F"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", act, err, want)
		}
	}
}

func TestAPointLoadWithNoPlaceIsWarnedOf(t *testing.T) {
	p := newFrame(t)
	p.part("post", "[0, 0, 0], [0, 0, 3]", plank)
	p.part("arm", "[0, 0, 3], [4, 0, 3]", plank)
	p.apply("- {act: require, entity: arm, component: loading, values: {live_line: 1 kN/m, live_point: 5 kN}}")
	_, warnings, err := p.gathered("F")
	p.must(err)
	if !strings.Contains(warnings, "live_point or dead_point has no place") {
		t.Errorf("the warnings are %q", warnings)
	}
}

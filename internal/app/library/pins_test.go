package library_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// pin releases both ends of each member of a frame that has one of some classes, and returns their ids.
func (p *project) pin(frame string, classes ...string) (ids []string) {
	p.t.Helper()
	set, _, err := p.gathered(frame)
	p.must(err)
	var script strings.Builder
	for _, row := range set.Get("member_definition").Rows {
		isOne := slices.ContainsFunc(p.Entity(row.Entity).Classes(), func(class string) bool { return slices.Contains(classes, class) })
		if isOne && !slices.Contains(ids, row.Entity) {
			ids = append(ids, row.Entity)
			fmt.Fprintf(&script, "- {act: refine, entity: %s, component: member_definition, values: {release: both}}\n", row.Entity)
		}
	}
	if len(ids) == 0 {
		p.t.Fatalf("%s has no member of %v", frame, classes)
	}
	p.apply("%s", script.String())
	return ids
}

func TestABuildingStandsWithItsBeamsPinned(t *testing.T) {
	for _, way := range [][2]string{{"steel-frame", "one-way-framing"}, {"steel-frame", "two-way-framing"}, {"timber-frame", "one-way-framing"}, {"concrete-frame", "two-way-framing"}} {
		t.Run(way[0]+" "+way[1], func(t *testing.T) {
			p := standing(t, 2)
			p.apply("- {act: require, entity: b, component: brief, values: {bay_y: 5 m}}\n- {act: revisit, entity: b}")
			p.design("b.structure", way[0])
			p.apply("- {act: commit, entity: b.structure.floor-1, alternative: %s, complete: true, why: test}", way[1])
			pinned := p.pin("b.structure", "joist", "cross-beam", "girder", "brace")
			set := p.analysed("b.structure")
			p.reacts(set, "live", "z_force", 3000*20*15*2)

			// Of all the members that a line is split into, the first has no moment at its beginning.
			members, forces := set.Get("member_definition"), set.Get("member_end_force")
			for i, row := range forces.Rows {
				k := int(row.Cells[0].Number()) - 1
				id := members.Rows[k].Entity
				isFirst := k == 0 || members.Rows[k-1].Entity != id
				if moment := forces.Cell(i, "begin_moment_y").Number(); isFirst && slices.Contains(pinned, id) && math.Abs(moment) > 1e-6 {
					t.Fatalf("%s has a moment of %g Nm at its pin", id, moment)
				}
			}
		})
	}
}

// Under 2 kN/m, a span of 4 m has wL²/8.
func TestATechnologyPinsAMember(t *testing.T) {
	p := newFrame(t)
	p.part("rail", "[0, 0, 0], [4, 0, 0]", plank)
	p.apply(`
- act: learn
  technologies: [{name: on-cleats, for: rail, refine: {member_release: {begin_moment_y: true, end_moment_y: true}}}]
- {act: classify, entity: rail, classes: [rail]}
- {act: require, entity: rail, component: geometric_member_load, values: {snow: [uniform_z, -2 kN/m]}}
- {act: commit, entity: rail, alternative: on-cleats, why: test}`)
	p.analysed("F")
	if got := p.value("rail", "evaluation.snow.space-frame.moment").Number(); got != 4000 {
		t.Errorf("the moment is %g Nm, want 4000", got)
	}
}

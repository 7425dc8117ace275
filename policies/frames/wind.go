package frames

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/policies/reading"
)

// addWind adds the condition wind: the load that each vertical truss across the building was sized for.
func (d *derivation) addWind() {
	if len(d.runs) == 0 {
		return
	}
	lines := map[string]*linePart{}
	for _, line := range d.lines {
		lines[line.ID] = line
	}
	var solid []string
	for _, e := range d.faces {
		switch {
		case e.Is("vertical-truss"):
			d.blowOn(e, lines)
		case slices.ContainsFunc([]string{"moment-frame", "shear-wall", "shear-panel", "core", "bearing-wall"}, e.Is):
			solid = append(solid, e.ID)
		}
	}
	d.warnOf(solid, "left out with the wind on it, since only lines are members")
}

// blowOn loads the ends of a truss's diagonals, to which the floors would bring the wind, each with its share of the height.
func (d *derivation) blowOn(truss *reading.Entity, lines map[string]*linePart) {
	var nodes []*junction
	var towards geometry.Vec
	for _, part := range truss.Parts() {
		if line := lines[part.ID]; line != nil && part.Is("brace") {
			for _, r := range line.runs {
				nodes, towards = append(nodes, r.stops[0].junction, r.stops[len(r.stops)-1].junction), r.direction().Flat().Unit()
			}
		}
	}
	axis := 1
	if systems := truss.Wholes(); requiredOf(systems[0], "wind", "width").Number() > requiredOf(systems[0], "wind", "length").Number() {
		axis = 0
	}
	load := requiredOf(truss, "wind", "line").Number()
	if load == 0 || math.Abs(towards[axis]) <= math.Abs(towards[1-axis]) {
		return
	}
	slices.SortFunc(nodes, func(a, b *junction) int { return upThenEast(a.at, b.at) })
	nodes = slices.Compact(nodes)
	for i, j := range nodes {
		height := (nodes[min(i+1, len(nodes)-1)].at[2] - nodes[max(i-1, 0)].at[2]) / 2
		d.addForce(truss.ID, j, towards.Times(math.Copysign(1, towards[axis])*load*height), "wind")
	}
}

package frames

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/policies/reading"
)

// addWind adds the condition wind: the load that each vertical truss across the building was sized for.
func (d *derivation) addWind() error {
	if len(d.runs) == 0 {
		return nil
	}
	var solid []string
	for _, e := range d.faces {
		switch {
		case e.Is("vertical-truss"):
			if err := d.blowOn(e); err != nil {
				return err
			}
		case slices.ContainsFunc([]string{"moment-frame", "shear-wall", "shear-panel", "core", "bearing-wall"}, e.Is):
			solid = append(solid, e.ID)
		}
	}
	d.warnOf(solid, "left out with the wind on it, since only lines are members")
	return nil
}

func (d *derivation) blowOn(truss *reading.Entity) error {
	line := requiredOf(truss, "wind", "line").Number()
	shape, err := piecesOf(truss, 2)
	if err != nil || line == 0 {
		return err
	}
	corners := slices.SortedFunc(slices.Values(shape.Points()), upThenEast)
	foot, top := corners[0], corners[len(corners)-1]
	towards, isLongNorthwards := top.Sub(foot).Flat().Unit(), false
	if systems := truss.Wholes(); len(systems) > 0 {
		isLongNorthwards = requiredOf(systems[0], "wind", "width").Number() > requiredOf(systems[0], "wind", "length").Number()
	}
	if runsEast := math.Abs(towards[0]) > math.Abs(towards[1]); runsEast != isLongNorthwards {
		return nil
	}
	chord := &run{from: foot, to: geometry.Vec{foot[0], foot[1], top[2]}}
	var stops []stop
	for _, k := range d.junctionsBy.Meeting(chord.box()) {
		if along, on := chord.locate(d.junctions[k].at); on && d.junctions[k].number != 0 {
			stops = append(stops, stop{d.junctions[k], along})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.along, b.along), cmp.Compare(a.number, b.number)) })
	below := 0.0
	for i, s := range stops {
		above := chord.length()
		if i+1 < len(stops) {
			above = (s.along + stops[i+1].along) / 2
		}
		d.addForce(truss.ID, s.junction, towards.Times(line*(above-below)), "wind")
		below = above
	}
	return nil
}

package frames

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
)

const (
	standardGravity  = 9.81 // m/s2, as the library has it
	radiansPerDegree = math.Pi / 180
)

// A heft is a downward load in each of [heftConditions].
type heft [2]float64

var heftConditions = [...]string{"dead", "live"}

func (h heft) times(f float64) heft { return heft{h[0] * f, h[1] * f} }

// A lineWeight is a heft for each metre between two distances along a run.
type lineWeight struct {
	heft
	from, to float64
}

func (r *run) weigh(h heft, from, to float64) {
	i := slices.IndexFunc(r.weights, func(w lineWeight) bool { return math.Abs(w.from-from)+math.Abs(w.to-to) < geometry.Tolerance })
	if i < 0 {
		r.weights = append(r.weights, lineWeight{h, from, to})
	} else {
		r.weights[i].heft = heft{r.weights[i].heft[0] + h[0], r.weights[i].heft[1] + h[1]}
	}
}

func (line *linePart) loading(name string) float64 {
	return requiredOf(line.Entity, "loading", name).Number()
}

// strip is the load on each metre from the width of floor that the part was sized for. A column has no such width.
func (line *linePart) strip() heft {
	if width := line.loading("width"); width != 0 {
		return heft{line.loading("dead"), line.loading("live")}.times(width)
	}
	return heft{}
}

// isGivenPointLoad passes over the point loads that a class derives, which the members that rest on the part bring themselves.
func (line *linePart) isGivenPointLoad() bool {
	return slices.ContainsFunc([]string{"live_point", "dead_point"}, func(name string) bool {
		slot := events.Slot{Aspect: events.AspectAttribute, Unit: events.Function, Component: "loading", Name: name}
		return line.loading(name) != 0 && line.State.Entity(line.ID).Cell(slot).Source != aggregates.Inherited
	})
}

// addWeights adds the conditions dead and live, if any slab or beam has a loading.
func (d *derivation) addWeights() {
	d.spreadSlabs()
	isLoaded := len(d.slabs) > 0
	var relieved, pointed []string
	for _, r := range d.runs {
		if r.part.isGivenPointLoad() {
			pointed = append(pointed, r.part.ID)
		}
		if !r.inSlab && r.part.strip() != (heft{}) {
			if isLoaded = true; d.carriesJoists(r) {
				relieved = append(relieved, r.part.ID)
			} else {
				r.weigh(r.part.strip(), 0, r.length())
			}
		}
		direct := heft{r.part.loading("dead_line"), r.part.loading("live_line")}
		isLoaded = isLoaded || direct != heft{}
		r.weigh(heft{direct[0] + r.part.mass*standardGravity, direct[1]}, 0, r.length())
	}
	d.warnOf(slices.Compact(relieved), "loaded by the beams that end on it, and not by its own width of floor; give any further load as dead_line or live_line")
	d.warnOf(slices.Compact(pointed), "its live_point or dead_point has no place, and is left out; give it in geometric_member_load")
	if isLoaded {
		for _, r := range d.runs {
			d.resolveWeights(r)
		}
	}
}

// carriesJoists reports whether a beam that has a strip of floor ends on the run from the side, between the run's ends.
func (d *derivation) carriesJoists(r *run) bool {
	return slices.ContainsFunc(d.runsMeeting(r.box()), func(other *run) bool {
		return other.part != r.part && !other.direction().Parallel(r.direction()) && other.part.strip() != heft{} &&
			slices.ContainsFunc(r.stops[1:len(r.stops)-1], func(s stop) bool {
				return s.junction == other.stops[0].junction || s.junction == other.stops[len(other.stops)-1].junction
			})
	})
}

func (d *derivation) resolveWeights(r *run) {
	t := d.Tables.Get(memberLoadTable)
	// Unrolled, the local y is level and z points upwards, so a weight has no part along y.
	x, roll := r.direction(), r.part.roll*radiansPerDegree
	down := [3]float64{-x[2], -x.Flat().Len() * math.Sin(roll), -x.Flat().Len() * math.Cos(roll)}
	for i := range r.stops[1:] {
		for _, w := range r.weights {
			for c, condition := range heftConditions {
				for a, axis := range [...]string{"x", "y", "z"} {
					if magnitude := geometry.Tidy(w.heft[c] * down[a]); math.Abs(magnitude) > 1e-6 {
						r.addSpread(t, i, axis, events.Number(magnitude), w.from, w.to, events.Text(condition))
					}
				}
			}
		}
	}
}

func (d *derivation) addForce(entity string, j *junction, force geometry.Vec, condition string) {
	force = force.Tidy()
	d.Tables.Get(jointLoadTable).Add(entity, append(numberCells(float64(j.number), force[0], force[1], force[2], 0, 0, 0), events.Text(condition))...)
}

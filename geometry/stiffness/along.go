package stiffness

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// steps is the number of even steps along a member. It is even, so one ends at mid-span.
const steps = 12

// A Station is a section through a member.
type Station struct {
	Distance         float64      // from the member's beginning
	At, Displacement geometry.Vec // global
	// Forces are what the rest of the member applies to the part before the section, in the member's axes.
	// Tension is positive. They run from minus the end forces at the beginning to the end forces at the end.
	Forces [6]float64
}

// Along returns sections through a member, in order: at even steps, on both sides of point loads, at the ends of
// partial loads and where a shear passes through zero. So they include the extremes of every force.
//
// They are exact, except under a resolved load, which does not say how it is spread: it is taken as uniform, and its
// forces are adjusted along a straight line to meet those at the ends.
func (r *Result) Along(member int) []Station {
	s := r.span(member)
	places, points := make([]float64, 0, steps+1+2*len(s.loads)), map[float64]bool{}
	for i := range steps + 1 {
		places = append(places, s.length*(float64(i)/steps))
	}
	for _, l := range s.loads {
		places = append(places, l.From, l.To)
		if l.Point {
			points[l.From] = true
		}
	}
	slices.Sort(places)
	stations := make([]Station, 0, len(places))
	for _, x := range slices.Compact(places) {
		next := s.station(x, false)
		if len(stations) > 0 {
			for _, zero := range zeroShears(stations[len(stations)-1], next) {
				stations = append(stations, s.station(zero, false))
			}
		}
		stations = append(stations, next)
		if points[x] {
			stations = append(stations, s.station(x, true))
		}
	}
	return stations
}

// zeroShears returns where shears change sign between two stations, which they do along straight lines.
func zeroShears(a, b Station) (places []float64) {
	const apart = 1e-9 // any nearer to a station, and it is that station
	for axis := 1; axis <= 2; axis++ {
		if t := a.Forces[axis] / (a.Forces[axis] - b.Forces[axis]); t > apart && t < 1-apart {
			places = append(places, a.Distance+t*(b.Distance-a.Distance))
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// A span is a solved beam. All but its origin is in its own axes.
type span struct {
	*beam
	origin           geometry.Vec
	loads            []MemberLoad
	begin, end       [6]float64 // displacements
	forces, fixedEnd [12]float64
	misfit           [6]float64 // the end forces that the loads leave unexplained
}

func (r *Result) span(member int) *span {
	b := &r.beams[member]
	s := &span{
		beam: b, origin: r.joints[b.Begin].At, loads: slices.Clone(r.loads.spans[member]),
		begin: b.local(r.Displacements[b.Begin]), end: b.local(r.Displacements[b.End]), forces: r.EndForces[member],
	}
	if b.hasRelease() {
		fixedEnd := r.loads.unreleased(member, b)
		s.turnReleasedEnds(&fixedEnd)
	}
	resolved := r.loads.resolved[member]
	for axis := range 3 {
		if total := resolved[axis] + resolved[axis+6]; total != 0 {
			s.loads = append(s.loads, MemberLoad{Axis: axis, Magnitude: -total / b.length, To: b.length})
		}
	}
	s.fixedEnd = b.fixedEndForces(s.loads)
	for d, force := range s.station(b.length, true).Forces {
		s.misfit[d] = s.forces[d+6] - force
	}
	return s
}

// station finds the forces by statics. The displacement is the cubic through the ends plus that of the same beam
// with its ends fixed.
func (s *span) station(x float64, past bool) Station {
	q, t := integrals(s.loads, x, past), x/s.length
	var forces, moved [6]float64
	for d := range forces {
		forces[d] = t*s.misfit[d] - s.forces[d]
	}
	forces[0] -= q[0][0]
	moved[0] = (1-t)*s.begin[0] + t*s.end[0] - (s.fixedEnd[0]*x+q[0][1])/(s.E*s.Area)
	for axis := 1; axis <= 2; axis++ {
		rigidity, turn, sign := s.bending(axis)
		forces[axis] -= q[axis][0]
		forces[turn] += sign * (s.forces[axis]*x + q[axis][1])
		moved[axis] = s.begin[axis] + t*t*(3-2*t)*(s.end[axis]-s.begin[axis]) +
			sign*x*(1-t)*((1-t)*s.begin[turn]-t*s.end[turn]) +
			(x*x*(s.fixedEnd[axis]*x/6-sign*s.fixedEnd[turn]/2)+q[axis][3])/rigidity
	}
	global := s.global(moved[:])
	return Station{x, s.origin.Add(s.axes[0].Times(x)), geometry.Vec(global[:3]), forces}
}

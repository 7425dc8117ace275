package stiffness

import (
	"fmt"
	"math"
)

// released says which of a beam's twelve end forces are held at zero. Only moments can be.
type released [12]bool

// addReleases checks a frame's releases and gives them to its beams.
func addReleases(beams []beam, releases []Release) error {
	for i, r := range releases {
		if r.Member < 0 || r.Member >= len(beams) {
			return fmt.Errorf("the release at position %d needs a member of the frame", i)
		}
		free := &beams[r.Member].released
		for axis := range 3 {
			free[3+axis] = free[3+axis] || r.Begin[axis]
			free[9+axis] = free[9+axis] || r.End[axis]
		}
	}
	return nil
}

func (b *beam) hasRelease() bool { return b.released != released{} }

// relax turns the end forces of a beam whose ends turn with their joints into those that are left once its released ends have turned.
func (b *beam) relax(f *[12]float64) {
	if !b.hasRelease() {
		return
	}
	b.shed(f, 3, -1)
	for axis := 1; axis <= 2; axis++ {
		_, turn, sign := b.bending(axis)
		before := f[turn] + f[turn+6]
		b.shed(f, turn, 0.5)
		shear := sign * (f[turn] + f[turn+6] - before) / b.length
		f[axis] += shear
		f[axis+6] -= shear
	}
}

// shed cancels the moment about one axis at each end that is released, and carries a share of that change over to an end that is not.
func (b *beam) shed(f *[12]float64, turn int, carryOver float64) {
	begin, end := turn, turn+6
	switch {
	case b.released[begin] && b.released[end]:
		f[begin], f[end] = 0, 0
	case b.released[begin]:
		f[end] -= carryOver * f[begin]
		f[begin] = 0
	case b.released[end]:
		f[begin] -= carryOver * f[end]
		f[end] = 0
	}
}

// spinsUnder reports whether some fixed-end forces hold a torque that neither end of the beam can pass on.
func (b *beam) spinsUnder(f *[12]float64) bool {
	return b.released[3] && b.released[9] && math.Abs(f[3]+f[9]) > noWork*(math.Abs(f[3])+math.Abs(f[9]))
}

// turnReleasedEnds gives each end that is released in bending its own rotation, in place of its joint's.
// That follows from the slope-deflection equations, and the end moments that the beam would have with fixed ends.
func (s *span) turnReleasedEnds(fixedEnd *[12]float64) {
	for axis := 1; axis <= 2; axis++ {
		rigidity, turn, sign := s.bending(axis)
		chord := sign * (s.end[axis] - s.begin[axis]) / s.length
		near := s.forces[turn] - fixedEnd[turn]
		far := s.forces[turn+6] - fixedEnd[turn+6]
		if s.released[turn] {
			s.begin[turn] = chord + (2*near-far)*s.length/(6*rigidity)
		}
		if s.released[turn+6] {
			s.end[turn] = chord + (2*far-near)*s.length/(6*rigidity)
		}
	}
}

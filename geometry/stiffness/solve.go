package stiffness

import (
	"errors"
	"math"
)

const (
	// maxPasses limits how often what is left out of balance is solved for again.
	maxPasses = 6
	// These are forces left out of balance at a joint, as shares of the largest force in the frame.
	settled   = 1e-11
	tolerable = 1e-5
)

var errOverflow = errors.New("the results are too large to hold; check the units of the loads and sections")

// A Result is a frame's answer to one load case.
type Result struct {
	Displacements [][6]float64  // by joint, in global axes
	Reactions     [][6]float64  // by joint, in global axes: what its support applies; zero in a free direction
	EndForces     [][12]float64 // by member, in its own axes: what the joints apply, at its beginning and then its end

	joints []Joint
	beams  []beam
	loads  *loading
}

// Solve answers a load case. Every number is finite, and every joint is in equilibrium to 1e-5 of the largest force;
// otherwise it refuses, in the second case with ErrIllConditioned.
// It refuses with a *Mechanism a moment that releases leave nothing to resist. If that is a torque on a member, the joint is its first.
func (f *Factored) Solve(l *Loads) (*Result, error) {
	loads, err := f.gather(l)
	if err != nil {
		return nil, err
	}
	if m := f.findSpun(loads); m != nil {
		return nil, m
	}
	r := &Result{
		Displacements: make([][6]float64, len(f.joints)),
		Reactions:     make([][6]float64, len(f.joints)),
		EndForces:     make([][12]float64, len(f.beams)),
		joints:        f.joints, beams: f.beams, loads: loads,
	}
	left, worst := r.balance(f.matrix)
	for pass := 0; pass == 0 || pass < maxPasses && worst > settled; pass++ {
		f.matrix.solve(left)
		for j, rank := range f.matrix.rank {
			if rank >= 0 {
				add(r.Displacements[j][:], left[rank][:])
			}
		}
		left, worst = r.balance(f.matrix)
	}
	if !finite(worst) || !r.finite() {
		return nil, errOverflow
	}
	if worst > tolerable {
		return nil, ErrIllConditioned
	}
	return r, nil
}

// balance sets the end forces and reactions from the displacements. It returns what is left out of balance, by rank,
// and the worst of that as a share of the largest end force. Moments count as forces over the longest member.
func (r *Result) balance(m *matrix) (left [][6]float64, worst float64) {
	clear(r.Reactions)
	var largest, unbalanced [2]float64 // force and moment
	var arm float64
	for i := range r.beams {
		b, f := &r.beams[i], &r.EndForces[i]
		*f = b.endForces(r.Displacements[b.Begin], r.Displacements[b.End])
		add(f[:], r.loads.fixedEnd[i][:])
		begin, end := b.global(f[:6]), b.global(f[6:])
		add(r.Reactions[b.Begin][:], begin[:])
		add(r.Reactions[b.End][:], end[:])
		for d, force := range f {
			largest[d/3%2] = max(largest[d/3%2], math.Abs(force), math.Abs(r.loads.fixedEnd[i][d]))
		}
		arm = max(arm, b.length)
	}
	left = make([][6]float64, len(m.owner))
	for j, joint := range r.joints {
		for d, fixed := range joint.Fixed {
			force := &r.Reactions[j][d]
			*force -= r.loads.joints[j][d]
			if !fixed {
				unbalanced[d/3] = max(unbalanced[d/3], math.Abs(*force))
				left[m.rank[j]][d], *force = -*force, 0
			}
		}
	}
	if unbalanced == [2]float64{} {
		return left, 0
	}
	worst = max(unbalanced[0], unbalanced[1]/arm)
	return left, worst / max(worst, largest[0], largest[1]/arm)
}

func (r *Result) finite() bool {
	for j := range r.joints {
		if !finite(r.Displacements[j][:]...) || !finite(r.Reactions[j][:]...) {
			return false
		}
	}
	for i, b := range r.beams {
		// This bounds the movement within the span, which can overflow while its ends are held.
		reach := b.length * max(1/(b.E*b.Area), b.length*b.length/(b.E*min(b.Iy, b.Iz)))
		for _, force := range r.EndForces[i] {
			if !finite(force * reach) {
				return false
			}
		}
	}
	return true
}

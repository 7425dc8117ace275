package stiffness

import (
	"cmp"
	"math"

	"github.com/pentimento/pentimento/geometry"
)

const (
	// steadying is the spring on a joint that spins, as a share of what its members give it in rotation.
	steadying = 1e-9
	// noWork is the share of the moments on a spin that may be left over from rounding.
	noWork = 1e-8
)

// spins are rotations, by joint, that strain no member and move no joint, as at the pins of a truss.
// They are a blend of all such rotations, so loads that do no work on them do none on any. A frame with none has nil.
type spins []geometry.Vec

// steady puts a weak spring on each joint that spins, so that the matrix can be factored.
// Solve balances the joints without these springs, and so takes their effect out again.
func (f *Factored) steady() {
	if f.spins == nil {
		return
	}
	given := make([]float64, len(f.joints))
	for _, b := range f.beams {
		k := b.stiffness()
		for p, j := range [2]int{b.Begin, b.End} {
			given[j] += k[p][p][3][3] + k[p][p][4][4] + k[p][p][5][5]
		}
	}
	for j, spin := range f.spins {
		if spin != (geometry.Vec{}) {
			spring := cmp.Or(steadying*given[j], 1)
			f.couple(j, j, &block{3: {3: spring}, 4: {4: spring}, 5: {5: spring}})
		}
	}
}

// findSpun returns a joint that some loads would set spinning, or nil.
func (f *Factored) findSpun(loads *loading) *Mechanism {
	if f.spins == nil {
		return nil
	}
	work := make([]geometry.Vec, len(f.joints))
	var scale float64
	apply := func(joint int, force [6]float64, sign float64) {
		moment := geometry.Vec(force[3:])
		scale += moment.Len() * f.spins[joint].Len()
		for d, turn := range f.spins[joint] {
			work[joint][d] += sign * moment[d] * turn
		}
	}
	for j, force := range loads.joints {
		apply(j, force, 1)
	}
	for i, b := range f.beams {
		apply(b.Begin, b.global(loads.fixedEnd[i][:6]), -1)
		apply(b.End, b.global(loads.fixedEnd[i][6:]), -1)
	}
	var total, most float64
	var spun Mechanism
	for j, w := range work {
		own := w[0] + w[1] + w[2]
		total += own
		if math.Abs(own) > most {
			most = math.Abs(own)
			spun = Mechanism{Joint: j, Direction: 3 + largestAxis(w)}
		}
	}
	if math.Abs(total) <= noWork*scale {
		return nil
	}
	return &spun
}

func largestAxis(v geometry.Vec) (axis int) {
	for d := range v {
		if math.Abs(v[d]) > math.Abs(v[axis]) {
			axis = d
		}
	}
	return axis
}

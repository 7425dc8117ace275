package stiffness

import (
	"context"
	"slices"
)

// A Factored is a frame that is ready for any number of load cases, which may be solved at the same time.
type Factored struct {
	joints []Joint
	beams  []beam
	matrix *matrix
	spins  spins
}

// Factor assembles and factors a frame's stiffness. Besides malformed joints and members, it refuses with a
// *Mechanism, ErrTooLarge or ErrIllConditioned.
//
// Where releases leave joints free to turn while none can move, as in a truss, there is a mechanism only under
// loads that would turn them. Otherwise they turn no more than they must.
func Factor(ctx context.Context, f *Frame) (*Factored, error) {
	beams, err := beamsOf(f)
	if err != nil {
		return nil, err
	}
	g := graphOf(f)
	spins, err := checkHeld(ctx, f, g, beams)
	if err != nil {
		return nil, err
	}
	var free []int
	for i, j := range f.Joints {
		if slices.Contains(j.Fixed[:], false) {
			free = append(free, i)
		}
	}
	groups, err := g.dissect(ctx, free)
	if err != nil {
		return nil, err
	}
	m, err := newMatrix(g, groups)
	if err != nil {
		return nil, err
	}
	factored := &Factored{slices.Clone(f.Joints), beams, m, spins}
	factored.assemble()
	factored.steady()
	if err := m.factor(ctx); err != nil {
		return nil, err
	}
	return factored, nil
}

// assemble fills the matrix. A fixed direction keeps its row, as an equation of its own, so that all blocks are whole.
func (f *Factored) assemble() {
	for _, b := range f.beams {
		k, ends := b.stiffness(), [2]int{b.Begin, b.End}
		for p, row := range ends {
			for q, col := range ends {
				f.couple(row, col, &k[p][q])
			}
		}
	}
	for j, rank := range f.matrix.rank {
		for d, fixed := range f.joints[j].Fixed {
			if fixed && rank >= 0 {
				f.matrix.at(rank, rank)[d][d] = 1
			}
		}
	}
}

// couple adds the stiffness between the free directions of two joints, if it lies in the lower triangle.
func (f *Factored) couple(row, col int, k *block) {
	rank := f.matrix.rank
	if rank[col] < 0 || rank[row] < rank[col] {
		return
	}
	to := f.matrix.at(rank[row], rank[col])
	for c := range 6 {
		for r := range 6 {
			if !f.joints[row].Fixed[r] && !f.joints[col].Fixed[c] {
				to[c][r] += k[c][r]
			}
		}
	}
}

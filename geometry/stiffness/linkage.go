package stiffness

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/pentimento/pentimento/geometry"
)

const (
	// slack is the spring that lets the ties of a mechanism be factored, as a share of all the ties on a body.
	// It stands well above rounding, and far below the weakest motion of a truss of 500 panels.
	slack = 1e-13
	// Each of these passes leaves a free motion as it is, and scales one that is resisted by slack over its stiffness.
	sievePasses = 10
	// still is the most that is left of a motion of size 1 at a joint that is held.
	still = 1e-7
)

// A linkage is a frame with releases, seen as rigid bodies that are tied to each other and to the ground.
// It can move just as the frame can without strain, which is a matter of geometry, whatever the stiffnesses.
type linkage struct {
	joints []Joint
	bodyOf []int // by joint
	bodies []body
	ties   []tie
}

// A body is joints that members without releases hold together.
// Its motion is the translation of its origin, and its rotation times its size.
type body struct {
	origin geometry.Vec
	size   float64
}

// A tie holds a weighted sum of the motions of two bodies at zero. A support names one body twice.
type tie struct {
	bodies  [2]int
	weights [2][6]float64
}

func linkageOf(joints []Joint, beams []beam) *linkage {
	l := &linkage{joints: joints, bodyOf: make([]int, len(joints))}
	rigid := newGraph(len(joints))
	reach := make([]float64, len(joints)) // the longest member at each
	for _, b := range beams {
		reach[b.Begin] = max(reach[b.Begin], b.length)
		reach[b.End] = max(reach[b.End], b.length)
		if !b.hasRelease() {
			rigid.join(b.Begin, b.End)
		}
	}
	for i, piece := range rigid.pieces(rigid.all()) {
		b := body{origin: joints[piece[0]].At}
		for _, j := range piece {
			l.bodyOf[j] = i
			b.size = max(b.size, reach[j], joints[j].At.Sub(b.origin).Len())
		}
		if b.size == 0 {
			b.size = 1
		}
		l.bodies = append(l.bodies, b)
	}
	for j := range joints {
		l.tieSupport(j)
	}
	for i := range beams {
		l.tieMember(&beams[i])
	}
	return l
}

func (l *linkage) tieSupport(joint int) {
	for d, fixed := range l.joints[joint].Fixed {
		if fixed {
			var held [6]float64
			held[d] = 1
			l.tie([2]int{joint, joint}, [2][6]float64{held})
		}
	}
}

// tieMember adds a tie for each strain that a member resists: its stretch, its twist, and the turn of an end from its chord.
func (l *linkage) tieMember(b *beam) {
	if l.bodyOf[b.Begin] == l.bodyOf[b.End] {
		return
	}
	strain := func(own [12]float64) {
		l.tie([2]int{b.Begin, b.End}, [2][6]float64{b.global(own[:6]), b.global(own[6:])})
	}
	strain([12]float64{0: -1, 6: 1})
	if !b.released[3] && !b.released[9] {
		strain([12]float64{3: -1, 9: 1})
	}
	for axis := 1; axis <= 2; axis++ {
		_, turn, sign := b.bending(axis)
		for _, end := range [...]int{turn, turn + 6} {
			if !b.released[end] {
				var own [12]float64
				own[end] = b.length
				own[axis], own[axis+6] = sign, -sign
				strain(own)
			}
		}
	}
}

// tie adds a tie between the motions of two joints, in terms of their bodies and scaled to a length of 1.
func (l *linkage) tie(joints [2]int, weights [2][6]float64) {
	var t tie
	for p, j := range joints {
		t.bodies[p] = l.bodyOf[j]
		b, w := l.bodies[l.bodyOf[j]], weights[p]
		turn := l.joints[j].At.Sub(b.origin).Cross(geometry.Vec(w[:3])).Add(geometry.Vec(w[3:])).Times(1 / b.size)
		t.weights[p] = [6]float64{w[0], w[1], w[2], turn[0], turn[1], turn[2]}
	}
	length := math.Sqrt(dot(t.weights[0], t.weights[0]) + dot(t.weights[1], t.weights[1]))
	for d := range 6 {
		t.weights[0][d] /= length
		t.weights[1][d] /= length
	}
	l.ties = append(l.ties, t)
}

// assemble returns the stiffness of the ties, each taken as a unit spring, with a slack spring on every body. It returns those too, by rank.
func (l *linkage) assemble(ctx context.Context) (m *matrix, springs []float64, err error) {
	g := newGraph(len(l.bodies))
	for _, t := range l.ties {
		if t.bodies[0] != t.bodies[1] {
			g.join(t.bodies[0], t.bodies[1])
		}
	}
	groups, err := g.dissect(ctx, g.all())
	if err != nil {
		return nil, nil, err
	}
	m, err = newMatrix(g, groups)
	if err != nil {
		return nil, nil, err
	}
	springs = make([]float64, len(l.bodies))
	for _, t := range l.ties {
		for p, row := range t.bodies {
			springs[m.rank[row]] += slack * dot(t.weights[p], t.weights[p])
			for q, col := range t.bodies {
				if m.rank[row] >= m.rank[col] {
					m.at(m.rank[row], m.rank[col]).addProduct(t.weights[p], t.weights[q])
				}
			}
		}
	}
	for rank := range springs {
		springs[rank] = max(springs[rank], slack)
		for d := range 6 {
			m.at(rank, rank)[d][d] += springs[rank]
		}
	}
	return m, springs, nil
}

// freeMotion returns, by body, a blend of all the motions that strain no tie. It is what inverse iteration leaves of an
// arbitrary motion. A pivot near zero would tell less surely, since rounding can make it large.
func (l *linkage) freeMotion(ctx context.Context) ([][6]float64, error) {
	m, springs, err := l.assemble(ctx)
	if err != nil {
		return nil, err
	}
	if err := m.factor(ctx); err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(1, 1)) // so that a frame always has the same answer
	byRank := make([][6]float64, len(l.bodies))
	for rank := range byRank {
		for d := range 6 {
			byRank[rank][d] = random.NormFloat64()
		}
	}
	for range sievePasses {
		for rank, spring := range springs {
			for d := range 6 {
				byRank[rank][d] *= spring
			}
		}
		m.solve(byRank)
	}
	motion := make([][6]float64, len(l.bodies))
	for i, rank := range m.rank {
		motion[i] = byRank[rank]
	}
	return motion, ctx.Err()
}

// spins returns the free rotations of the joints, or a *Mechanism for the joint that moves furthest if any can move.
func (l *linkage) spins(ctx context.Context) (spins, error) {
	motion, err := l.freeMotion(ctx)
	if err != nil {
		return nil, err
	}
	var found spins
	var mechanism *Mechanism
	furthest := still
	for j, joint := range l.joints {
		b, m := l.bodies[l.bodyOf[j]], motion[l.bodyOf[j]]
		turn := geometry.Vec(m[3:]).Times(1 / b.size)
		for d, moved := range geometry.Vec(m[:3]).Add(turn.Cross(joint.At.Sub(b.origin))) {
			// The margin gives a tie to the first, whatever the rounding.
			if !joint.Fixed[d] && math.Abs(moved) > furthest*(1+1e-6) {
				mechanism = &Mechanism{Joint: j, Direction: d}
				furthest = math.Abs(moved)
			}
		}
		if turn.Len()*b.size > still {
			if found == nil {
				found = make(spins, len(l.joints))
			}
			found[j] = turn
		}
	}
	if mechanism != nil {
		return nil, mechanism
	}
	return found, nil
}

package stiffness

import "fmt"

// overrun is how far, as a share of a member's length, a rounded distance may pass its end.
const overrun = 1e-6

// A loading is a load case, gathered by joint and by member.
type loading struct {
	joints   [][6]float64
	spans    [][]MemberLoad
	resolved [][12]float64
	fixedEnd [][12]float64 // of the span loads and the resolved loads together, less what is released
}

func (f *Factored) gather(l *Loads) (*loading, error) {
	n := len(f.beams)
	g := &loading{make([][6]float64, len(f.joints)), make([][]MemberLoad, n), make([][12]float64, n), make([][12]float64, n)}
	for i, load := range l.Joints {
		if load.Joint < 0 || load.Joint >= len(f.joints) || !finite(load.Force[:]...) {
			return nil, fmt.Errorf("the joint load at position %d needs a joint of the frame and finite forces", i)
		}
		add(g.joints[load.Joint][:], load.Force[:])
	}
	for i, load := range l.Resolved {
		if load.Member < 0 || load.Member >= n || !finite(load.Forces[:]...) {
			return nil, fmt.Errorf("the resolved load at position %d needs a member of the frame and finite forces", i)
		}
		add(g.resolved[load.Member][:], load.Forces[:])
	}
	for i, load := range l.Members {
		if load.Point {
			load.To = load.From
		}
		if load.Member < 0 || load.Member >= n || load.Axis < 0 || load.Axis > 2 || !finite(load.Magnitude, load.From, load.To) {
			return nil, fmt.Errorf("the member load at position %d needs a member of the frame, an axis from 0 to 2 and finite numbers", i)
		}
		length := f.beams[load.Member].length
		if load.From < 0 || load.To < load.From || load.To > length*(1+overrun) {
			return nil, fmt.Errorf("the member load at position %d needs ascending distances from 0 to %g", i, length)
		}
		load.From, load.To = min(load.From, length), min(load.To, length)
		g.spans[load.Member] = append(g.spans[load.Member], load)
	}
	for i := range f.beams {
		b := &f.beams[i]
		g.fixedEnd[i] = g.unreleased(i, b)
		if b.spinsUnder(&g.fixedEnd[i]) {
			return nil, &Mechanism{Joint: b.Begin, Direction: 3 + largestAxis(b.axes[0])}
		}
		b.relax(&g.fixedEnd[i])
	}
	return g, nil
}

// unreleased returns the fixed-end forces of all the loads on a member, as if it had no release.
func (g *loading) unreleased(member int, b *beam) [12]float64 {
	f := b.fixedEndForces(g.spans[member])
	add(f[:], g.resolved[member][:])
	return f
}

func add(to, values []float64) {
	for i, v := range values {
		to[i] += v
	}
}

// integrals returns, for each axis, the first four integrals of some loads from the member's beginning to x: their
// sum, their moment about x, and so on. A point load at x itself counts only if past is set.
func integrals(loads []MemberLoad, x float64, past bool) (q [3][4]float64) {
	for _, l := range loads {
		if x < l.From || x == l.From && !past {
			continue
		}
		a, b, force := x-l.From, max(x-l.To, 0), l.Magnitude
		if !l.Point {
			force *= min(x, l.To) - l.From
		}
		q[l.Axis][0] += force
		q[l.Axis][1] += force * (a + b) / 2
		q[l.Axis][2] += force * (a*a + a*b + b*b) / 6
		q[l.Axis][3] += force * (a + b) * (a*a + b*b) / 24
	}
	return q
}

// fixedEndForces returns what fixed ends apply to a loaded beam: the forces at its beginning that leave its end
// unmoved, and those at its end that balance them.
func (b *beam) fixedEndForces(loads []MemberLoad) (f [12]float64) {
	l := b.length
	q := integrals(loads, l, true)
	f[0] = -q[0][1] / l
	f[6] = -f[0] - q[0][0]
	for axis := 1; axis <= 2; axis++ {
		_, turn, sign := b.bending(axis)
		shear := (12*q[axis][3]/l - 6*q[axis][2]) / (l * l)
		moment := shear*l/2 + q[axis][2]/l
		f[axis], f[axis+6] = shear, -shear-q[axis][0]
		f[turn], f[turn+6] = sign*moment, sign*(shear*l+q[axis][1]-moment)
	}
	return f
}

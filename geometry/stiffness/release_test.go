package stiffness

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/pentimento/pentimento/geometry"
)

var (
	pin  = [3]bool{false, true, true}
	ball = [3]bool{true, true, true}
)

func releaseAll(f *Frame, begin, end [3]bool) *Frame {
	for i := range f.Members {
		f.Releases = append(f.Releases, Release{i, begin, end})
	}
	return f
}

// within is for values that may be zero, beside others of some size.
func within(t *testing.T, what string, got, want, size float64) {
	t.Helper()
	if !finite(got) || math.Abs(got-want) > 1e-7*math.Abs(size) {
		t.Fatalf("%s = %g, want %g", what, got, want)
	}
}

func mechanismOf(t *testing.T, f *Frame, l *Loads) *Mechanism {
	t.Helper()
	factored, err := Factor(t.Context(), f)
	if err == nil {
		_, err = factored.Solve(l)
	}
	m, ok := errors.AsType[*Mechanism](err)
	if !ok {
		must(t, err)
	}
	return m
}

func TestReleasedBeamsMatchClosedForms(t *testing.T) {
	// Forces are shares of wL, moments of wL², and the sag at mid-span of wL⁴/EI.
	for name, c := range map[string]struct {
		support, begin, end    [3]bool
		shear, root, mid, sags float64
	}{
		"simply supported":           {ball, pin, pin, 0.5, 0, 1.0 / 8, 5.0 / 384},
		"on supports that turn":      {[3]bool{}, pin, pin, 0.5, 0, 1.0 / 8, 5.0 / 384},
		"free to spin":               {ball, ball, ball, 0.5, 0, 1.0 / 8, 5.0 / 384},
		"one pin, and nothing fixed": {[3]bool{}, pin, [3]bool{}, 0.5, 0, 1.0 / 8, 5.0 / 384},
		"propped at its end":         {ball, [3]bool{}, pin, 5.0 / 8, 1.0 / 8, 1.0 / 16, 1.0 / 192},
		"propped at its beginning":   {ball, pin, [3]bool{}, 3.0 / 8, 0, 1.0 / 16, 1.0 / 192},
		"released only in torsion":   {ball, [3]bool{true}, [3]bool{}, 0.5, 1.0 / 12, 1.0 / 24, 1.0 / 384},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(7, 4))
			for i := range 60 {
				support := [6]bool{true, true, true, c.support[0], c.support[1], c.support[2]}
				f := releaseAll(line(support, support, 0, 1), c.begin, c.end)
				f.Joints[1].At = geometry.Vec{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit().Times(1 + 9*random.Float64())
				f.Members[0].Roll = 6 * random.Float64()
				axes, l := f.Axes(0)
				axis, w := 1+i%2, 1e3+1e4*random.Float64()
				turn, sign, ei := 5, 1.0, steel.E*steel.Iz
				if axis == 2 {
					turn, sign, ei = 4, -1, steel.E*steel.Iy
				}
				loads := &Loads{Members: []MemberLoad{{Axis: axis, Magnitude: -w, To: l}}}
				if i%4 > 1 {
					var forces [12]float64
					forces[axis], forces[axis+6] = w*l/2, w*l/2
					forces[turn], forces[turn+6] = sign*w*l*l/12, -sign*w*l*l/12
					loads = &Loads{Resolved: []ResolvedLoad{{Forces: forces}}}
				}
				r := solve(t, f, loads)
				middle := stationAt(t, r, 0, l/2)
				within(t, "shear", r.EndForces[0][axis]/(w*l), c.shear, 1)
				within(t, "moment at the beginning", sign*r.EndForces[0][turn]/(w*l*l), c.root, 1)
				within(t, "moment at mid-span", sign*middle.Forces[turn]/(w*l*l), c.mid, 1)
				within(t, "sag", -middle.Displacement.Dot(axes[axis])*ei/(w*l*l*l*l), c.sags, c.sags)
			}
		})
	}
}

func TestPointLoadOnAPinnedBeam(t *testing.T) {
	const p, a, b, l = 9000.0, 2.0, 5.0, 7.0
	f := releaseAll(line(fixed, fixed, 0, l), pin, pin)
	r := solve(t, f, &Loads{Members: []MemberLoad{{Axis: 2, Point: true, Magnitude: -p, From: a}}})
	under := stationAt(t, r, 0, a)
	near(t, "reaction", r.Reactions[0][2], p*b/l)
	near(t, "moment", under.Forces[4], -p*a*b/l)
	near(t, "sag", under.Displacement[2], -p*a*a*b*b/(3*steel.E*steel.Iy*l))
}

// portal stands in the XZ plane, on feet that turn in that plane. Its beam is members 1 and 2.
func portal(span, height float64) *Frame {
	foot := [6]bool{true, true, true, true, false, true}
	f := line(foot, foot, 0, 0, span/2, span, span)
	for j := 1; j <= 3; j++ {
		f.Joints[j].At[2] = height
	}
	return f
}

func TestThreePinnedFrame(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 5))
	for i := range 40 {
		span, height, w := 4+20*random.Float64(), 2+6*random.Float64(), 1e4*random.Float64()
		f := portal(span, height)
		f.Releases = []Release{{Member: 1, End: pin}, {Member: 2, Begin: pin}}[:1+i%2]
		r := solve(t, f, &Loads{Members: []MemberLoad{{1, 2, false, -w, 0, span / 2}, {2, 2, false, -w, 0, span / 2}}})
		near(t, "thrust", r.Reactions[0][0], w*span*span/(8*height))
		near(t, "moment at the knee", r.EndForces[1][4], -w*span*span/8)
		within(t, "moment at the crown", r.EndForces[2][4], 0, w*span*span)
	}
}

// warren is a truss in the XZ plane, held out of it. Even joints are on the lower chord, and member 2j+1 runs from joint j to j+2.
func warren(panels int, width, depth float64) *Frame {
	f := &Frame{}
	last := 2 * panels
	for j := range last + 1 {
		f.Joints = append(f.Joints, Joint{geometry.Vec{width * float64(j) / 2, 0, depth * float64(j%2)}, [6]bool{j == 0, true, j == 0 || j == last}})
		for k := j + 1; k <= min(j+2, last); k++ {
			f.Members = append(f.Members, Member{Begin: j, End: k, Section: steel})
		}
	}
	return f
}

func TestDeterminateTruss(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 6))
	for i := range 30 {
		panels, width, depth, p := 2+2*random.IntN(6), 1+3*random.Float64(), 1+2*random.Float64(), 1e5*random.Float64()
		ends := [][3]bool{pin, ball}
		f := releaseAll(warren(panels, width, depth), ends[i%2], ends[i/2%2])
		r := solve(t, f, &Loads{Joints: []JointLoad{{panels, [6]float64{2: -p}}}})

		// By sections, a chord carries the moment about the joint opposite it, and a diagonal the shear.
		var energy float64
		for k, m := range f.Members {
			_, length := f.Axes(k)
			want := p / 2 * length / depth
			if m.End == m.Begin+2 {
				x := f.Joints[m.Begin+1].At[0]
				want = p / 2 * min(x, width*float64(panels)-x) / depth
			}
			near(t, "axial force", math.Abs(r.EndForces[k][0]), want)
			within(t, "other forces", math.Abs(slices.Max(r.EndForces[k][1:6]))+math.Abs(slices.Min(r.EndForces[k][1:6])), 0, p)
			energy += want * want * length / (steel.E * steel.Area)
		}
		near(t, "sag, by virtual work", r.Displacements[panels][2], -energy/p)
		within(t, "free rotation", r.Displacements[1][4], 0, 1e-3)
	}
}

func TestALongTrussIsHeldUntilItLosesAMember(t *testing.T) {
	f := releaseAll(warren(500, 2, 1.5), pin, pin)
	loads := &Loads{Joints: []JointLoad{{500, [6]float64{2: -1000}}}}
	if m := mechanismOf(t, f, loads); m != nil {
		t.Fatal(m)
	}
	f.Members = slices.Delete(f.Members, 700, 701)
	f.Releases = f.Releases[:len(f.Members)]
	if m := mechanismOf(t, f, loads); m == nil || m.Direction != 2 {
		t.Errorf("without a diagonal: %v", m)
	}
}

func TestMechanismsOfReleasesAreNamed(t *testing.T) {
	fourPins := portal(6, 3)
	fourPins.Releases = []Release{{Member: 1, Begin: pin}, {Member: 2, End: pin}}
	hinge := func(f *Frame) *Frame {
		f.Releases = []Release{{Member: 0, End: pin}}
		return f
	}
	moment := func(joint, direction int) (l Loads) {
		l.Joints = []JointLoad{{Joint: joint, Force: [6]float64{2: -1e6}}}
		l.Joints[0].Force[direction] = 1e-3
		return l
	}
	torque := Loads{Resolved: []ResolvedLoad{{Forces: [12]float64{3: 5, 9: 5}}}}
	for name, c := range map[string]struct {
		frame *Frame
		loads Loads
		want  Mechanism
	}{
		"a portal with four pins":         {fourPins, Loads{}, Mechanism{1, 0}},
		"three pins in line":              {hinge(line([6]bool{true, true, true, true, false, true}, pinned, 0, 3, 6)), Loads{}, Mechanism{1, 2}},
		"a cantilever on a pin":           {releaseAll(line(fixed, [6]bool{}, 0, 4), [3]bool{2: true}, [3]bool{}), Loads{}, Mechanism{1, 1}},
		"a moment on the pin of a truss":  {releaseAll(warren(2, 2, 1), pin, pin), moment(3, 4), Mechanism{3, 4}},
		"a torque on joints that spin":    {releaseAll(line(pinned, pinned, 0, 4), pin, pin), moment(1, 3), Mechanism{1, 3}},
		"a torque on a member that spins": {releaseAll(line(fixed, fixed, 0, 4), ball, ball), torque, Mechanism{0, 3}},
	} {
		if got := mechanismOf(t, c.frame, &c.loads); got == nil || *got != c.want {
			t.Errorf("%s: %v, want %v", name, got, &c.want)
		}
	}
}

func TestTorquesThatAreResisted(t *testing.T) {
	r := solve(t, releaseAll(line(fixed, fixed, 0, 4), ball, pin), &Loads{Resolved: []ResolvedLoad{{Forces: [12]float64{3: 5, 9: 7}}}})
	near(t, "at the end that is held", r.Reactions[1][3], 12)

	r = solve(t, releaseAll(line(pinned, pinned, 0, 4), pin, pin), &Loads{Joints: []JointLoad{{0, [6]float64{3: -50}}, {1, [6]float64{3: 50}}}})
	near(t, "twist between opposed torques", r.Displacements[1][3]-r.Displacements[0][3], 50*4/(steel.G*steel.J))
}

// The second route gives each released end a rotation of its own, and solves or finds the free motions by eigenvalues.
func TestRandomReleasesMatchExtraRotations(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	var mechanisms, spinning, held int
	for range 400 {
		f, loads := randomLinkage(random)
		k := stiffnessWithHinges(t, f)
		var eigen mat.EigenSym
		var modes mat.Dense
		if !eigen.Factorize(k, true) { //nolint:misspell // gonum's name
			t.Fatal("no eigenvalues")
		}
		eigen.VectorsTo(&modes)
		values := eigen.Values(nil)
		want := make([][6]float64, len(f.Joints))
		var moves, spins bool
		for i, value := range values {
			isFree := value < 1e-12*values[len(values)-1]
			var work float64
			for _, l := range loads.Joints {
				work += l.Force[2] * modes.At(6*l.Joint+2, i)
			}
			for d := range 6 * len(f.Joints) {
				switch share := modes.At(d, i); {
				case isFree:
					moves = moves || d%6 < 3 && math.Abs(share) > 1e-5
					spins = spins || math.Abs(share) > 1e-5
				case d%6 < 3:
					want[d/6][d%6] += share * work / value
				}
			}
		}
		if got := mechanismOf(t, f, loads); (got != nil) != moves {
			t.Fatalf("got %v, though a joint can move: %t, in %+v", got, moves, f)
		}
		switch {
		case moves:
			mechanisms++
			continue
		case spins:
			spinning++
		default:
			held++
		}
		got := solve(t, f, loads).Displacements
		for j := range got {
			clear(got[j][3:])
		}
		agree(t, "translations", got, want, 1e-5, 1e-12)
	}
	if min(mechanisms, spinning, held) < 30 {
		t.Errorf("only %d mechanisms, %d frames that spin and %d that are held", mechanisms, spinning, held)
	}
}

// randomLinkage has its joints on a coarse grid, so that many are in line or in a plane.
func randomLinkage(random *rand.Rand) (*Frame, *Loads) {
	f, loads := &Frame{}, &Loads{}
	ends := [][3]bool{{}, {}, pin, pin, ball, {1: true}, {0: true}}
	for j, place := range random.Perm(27)[:3+random.IntN(5)] {
		joint := Joint{At: geometry.Vec{float64(place % 3), float64(place / 3 % 3), float64(place / 9)}}
		if j < 3 {
			joint.Fixed = [][6]bool{pinned, fixed}[random.IntN(2)]
		} else {
			loads.Joints = append(loads.Joints, JointLoad{j, [6]float64{2: random.NormFloat64()}})
		}
		f.Joints = append(f.Joints, joint)
		for _, other := range random.Perm(j)[:min(j, 1+random.IntN(3))] {
			f.Releases = append(f.Releases, Release{len(f.Members), ends[random.IntN(len(ends))], ends[random.IntN(len(ends))]})
			f.Members = append(f.Members, Member{j, other, float64(random.IntN(2)), Section{1, 1, 2, 1, 1, 1}})
		}
	}
	f.Releases[0].Begin = pin
	return f, loads
}

// stiffnessWithHinges assembles rigid members. After the joints' motions comes the turn of each released end against its joint.
func stiffnessWithHinges(t *testing.T, f *Frame) *mat.SymDense {
	t.Helper()
	beams, err := beamsOf(&Frame{Joints: f.Joints, Members: f.Members})
	must(t, err)
	n := 6 * (len(f.Joints) + len(f.Members))
	k := mat.NewDense(n, n, nil)
	for i, b := range beams {
		own, ends := mat.NewDense(12, 12, nil), mat.NewDense(12, n, nil)
		blocks := b.stiffness()
		for row := range 12 {
			for col := range 12 {
				own.Set(row, col, blocks[row/6][col/6][col%6][row%6])
			}
			joint, free := [2]int{b.Begin, b.End}[row/6], [2][3]bool{f.Releases[i].Begin, f.Releases[i].End}[row/6]
			if !f.Joints[joint].Fixed[row%6] {
				ends.Set(row, 6*joint+row%6, 1)
			}
			for axis := range 3 {
				if free[axis] && row%6 >= 3 {
					ends.Set(row, 6*(len(f.Joints)+i)+3*(row/6)+axis, b.axes[axis][row%3])
				}
			}
		}
		var part mat.Dense
		part.Product(ends.T(), own, ends)
		k.Add(k, &part)
	}
	for d := range 6 * len(f.Joints) {
		if f.Joints[d/6].Fixed[d%6] {
			k.Set(d, d, 1)
		}
	}
	return mat.NewSymDense(n, k.RawMatrix().Data)
}

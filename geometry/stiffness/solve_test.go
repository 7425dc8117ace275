package stiffness

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
)

var (
	steel  = Section{Area: 0.01, J: 2e-5, Iy: 3e-4, Iz: 1e-4, E: 2e11, G: 8e10}
	fixed  = [6]bool{true, true, true, true, true, true}
	pinned = [6]bool{true, true, true}
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !finite(got) || math.Abs(got-want) > 1e-8*math.Abs(want)+1e-14 {
		t.Errorf("%s = %g, want %g", what, got, want)
	}
}

// line is a beam along X, with a joint at each distance.
func line(first, last [6]bool, distances ...float64) *Frame {
	f := &Frame{}
	for i, x := range distances {
		f.Joints = append(f.Joints, Joint{At: geometry.Vec{x, 0, 0}})
		if i > 0 {
			f.Members = append(f.Members, Member{Begin: i - 1, End: i, Section: steel})
		}
	}
	f.Joints[0].Fixed, f.Joints[len(distances)-1].Fixed = first, last
	return f
}

// grid is a building with fixed feet, loaded floors and a push at each joint.
func grid(nx, ny, nz int) (*Frame, *Loads) {
	f, l := &Frame{}, &Loads{}
	for i := range nx * ny * nz {
		x, y, z := i%nx, i/nx%ny, i/nx/ny
		f.Joints = append(f.Joints, Joint{At: geometry.Vec{6 * float64(x), 6 * float64(y), 3.5 * float64(z)}})
		if z == 0 {
			f.Joints[i].Fixed = fixed
			continue
		}
		l.Joints = append(l.Joints, JointLoad{i, [6]float64{1000, 300}})
		f.Members = append(f.Members, Member{Begin: i - nx*ny, End: i, Section: steel})
		for _, side := range [][2]int{{x, 1}, {y, nx}} {
			if side[0] > 0 {
				l.Members = append(l.Members, MemberLoad{Member: len(f.Members), Axis: 2, Magnitude: -1e4, To: 6})
				f.Members = append(f.Members, Member{Begin: i - side[1], End: i, Section: steel})
			}
		}
	}
	return f, l
}

// solve also checks, by plain statics, that the reactions balance the loads.
func solve(t testing.TB, f *Frame, l *Loads) *Result {
	t.Helper()
	factored, err := Factor(t.Context(), f)
	must(t, err)
	r, err := factored.Solve(l)
	must(t, err)
	var force, moment geometry.Vec
	var forces, moments float64
	apply := func(at, push, turn geometry.Vec) {
		force, moment = force.Add(push), moment.Add(turn).Add(at.Cross(push))
		forces, moments = forces+push.Len(), moments+turn.Len()+at.Len()*push.Len()
	}
	for j, v := range r.Reactions {
		apply(f.Joints[j].At, geometry.Vec(v[:3]), geometry.Vec(v[3:]))
	}
	for _, load := range l.Joints {
		apply(f.Joints[load.Joint].At, geometry.Vec(load.Force[:3]), geometry.Vec(load.Force[3:]))
	}
	for _, load := range l.Members {
		axes, _ := f.Axes(load.Member)
		total, middle := load.Magnitude, load.From
		if !load.Point {
			total, middle = total*(load.To-load.From), (load.From+load.To)/2
		}
		apply(f.Joints[f.Members[load.Member].Begin].At.Add(axes[0].Times(middle)), axes[load.Axis].Times(total), geometry.Vec{})
	}
	for _, load := range l.Resolved {
		axes, _ := f.Axes(load.Member)
		for end, j := range []int{f.Members[load.Member].Begin, f.Members[load.Member].End} {
			for d, axis := range axes {
				apply(f.Joints[j].At, axis.Times(-load.Forces[6*end+d]), axis.Times(-load.Forces[6*end+3+d]))
			}
		}
	}
	if force.Len() > 1e-8*forces || moment.Len() > 1e-8*moments {
		t.Fatalf("out of equilibrium by a force of %g and a moment of %g", force.Len(), moment.Len())
	}
	return r
}

func stationAt(t *testing.T, r *Result, member int, x float64) Station {
	t.Helper()
	for _, s := range r.Along(member) {
		if math.Abs(s.Distance-x) < 1e-9 {
			return s
		}
	}
	t.Fatalf("no station at %g", x)
	return Station{}
}

func TestCantilever(t *testing.T) {
	r := solve(t, line(fixed, [6]bool{}, 0, 4), &Loads{Joints: []JointLoad{{1, [6]float64{10, 20, 30, 40}}}})
	tip := r.Displacements[1]
	near(t, "stretch", tip[0], 10*4/(steel.E*steel.Area))
	near(t, "y", tip[1], 20*64/(3*steel.E*steel.Iz))
	near(t, "z", tip[2], 30*64/(3*steel.E*steel.Iy))
	near(t, "twist", tip[3], 40*4/(steel.G*steel.J))
	near(t, "tension", stationAt(t, r, 0, 2).Forces[0], 10)
}

func TestAxialLoadOffCentre(t *testing.T) {
	r := solve(t, line(fixed, fixed, 0, 4, 10), &Loads{Members: []MemberLoad{{Point: true, Magnitude: 100, From: 1}}})
	near(t, "near reaction", r.Reactions[0][0], -90)
	near(t, "far reaction", r.Reactions[2][0], -10)
	near(t, "movement at the load", stationAt(t, r, 0, 1).Displacement[0], 90/(steel.E*steel.Area))
}

func TestUniformLoadSpreadOrResolved(t *testing.T) {
	const w, l = 1200.0, 8.0
	for name, loads := range map[string]*Loads{
		"spread":   {Members: []MemberLoad{{Axis: 2, Magnitude: -w, To: l}}},
		"resolved": {Resolved: []ResolvedLoad{{Forces: [12]float64{2: w * l / 2, 4: -w * l * l / 12, 8: w * l / 2, 10: w * l * l / 12}}}},
	} {
		r := solve(t, line([6]bool{true, true, true, true}, pinned, 0, l), loads)
		middle := stationAt(t, r, 0, l/2)
		near(t, name+" deflection", middle.Displacement[2], -5*w*l*l*l*l/(384*steel.E*steel.Iy))
		near(t, name+" moment", middle.Forces[4], -w*l*l/8)
		near(t, name+" end rotation", r.Displacements[0][4], w*l*l*l/(24*steel.E*steel.Iy))

		r = solve(t, line(fixed, pinned, 0, l), loads)
		near(t, name+" prop", r.Reactions[1][2], 3*w*l/8)
		near(t, name+" moment at zero shear", stationAt(t, r, 0, 5*l/8).Forces[4], -9*w*l*l/128)
	}
}

// A member cut at a station has a joint there, whose displacement and end forces are a second route to it.
func TestAlongMatchesACutMember(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 1))
	for range 40 {
		f := line(fixed, [6]bool{2: true}, 0, 1)
		f.Joints[1].At = geometry.Vec{1 + random.Float64(), random.NormFloat64(), random.NormFloat64()}
		f.Members[0].Roll = 6 * random.Float64()
		_, length := f.Axes(0)
		whole := &Loads{}
		for i := range 6 {
			a, b := length*random.Float64(), length*random.Float64()
			whole.Members = append(whole.Members, MemberLoad{0, i % 3, i < 3, 1e4 * random.NormFloat64(), min(a, b), max(a, b)})
		}
		x := length * float64(1+random.IntN(steps-1)) / steps
		s := stationAt(t, solve(t, f, whole), 0, x)

		f.Joints = append(f.Joints, Joint{At: s.At})
		f.Members = append(f.Members, f.Members[0])
		f.Members[0].End, f.Members[1].Begin = 2, 2
		cut := &Loads{}
		for _, l := range whole.Members {
			if l.From < x {
				cut.Members = append(cut.Members, MemberLoad{0, l.Axis, l.Point, l.Magnitude, l.From, min(l.To, x)})
			}
			if l.From > x || !l.Point && l.To > x {
				cut.Members = append(cut.Members, MemberLoad{1, l.Axis, l.Point, l.Magnitude, max(l.From-x, 0), l.To - x})
			}
		}
		r := solve(t, f, cut)
		agree(t, "forces", [][6]float64{s.Forces}, [][6]float64{[6]float64(r.EndForces[0][6:])}, 1e-8, 1e-6)
		for d, moved := range s.Displacement {
			near(t, "displacement", moved, r.Displacements[2][d])
		}
	}
}

func TestAlongShowsBothSidesOfAPointLoad(t *testing.T) {
	r := solve(t, line([6]bool{true, true, true, true}, pinned, 0, 10), &Loads{Members: []MemberLoad{{Axis: 1, Point: true, Magnitude: 100, From: 3}}})
	stations := r.Along(0)
	i := slices.IndexFunc(stations, func(s Station) bool { return s.Distance == 3 })
	near(t, "shear before", stations[i].Forces[1], 70)
	near(t, "shear after", stations[i+1].Forces[1], -30)
	near(t, "moment", stations[i+1].Forces[5], -210)
}

func TestIrregularFramesMatchADenseSolve(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 2))
	for range 30 {
		f, l := &Frame{}, &Loads{}
		for j := range 2 + random.IntN(50) {
			joint := Joint{At: geometry.Vec{9 * random.Float64(), 9 * random.Float64(), 9 * random.Float64()}, Fixed: fixed}
			if j > 0 && random.IntN(8) > 0 {
				joint.Fixed = [6]bool{}
				joint.Fixed[random.IntN(6)] = random.IntN(3) == 0
			}
			f.Joints = append(f.Joints, joint)
			l.Joints = append(l.Joints, JointLoad{j, [6]float64{1e3, -2e3, 1e3 * random.NormFloat64(), 500}})
			for range min(j, 1+random.IntN(2)) {
				f.Members = append(f.Members, Member{j, random.IntN(j), random.Float64(), steel})
			}
		}
		agree(t, "displacements", solve(t, f, l).Displacements, solveDense(t, f, l), 1e-7, 0)
	}
}

func TestCoresChangeNoDigit(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	f, l := grid(9, 9, 9)
	one := solve(t, f, l)
	runtime.GOMAXPROCS(5)
	if !slices.Equal(one.Displacements, solve(t, f, l).Displacements) {
		t.Error("the displacements differ")
	}
}

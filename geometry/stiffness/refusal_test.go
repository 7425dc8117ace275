package stiffness

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/pentimento/pentimento/geometry"
)

func TestMechanismsAreNamed(t *testing.T) {
	loose := line(fixed, fixed, 0, 4)
	loose.Joints = append(loose.Joints, Joint{At: geometry.Vec{9, 9, 9}, Fixed: pinned})
	for name, c := range map[string]struct {
		frame *Frame
		want  Mechanism
	}{
		"spinning bar":      {line(pinned, pinned, 0, 2, 4), Mechanism{0, 3}},
		"sliding beam":      {line([6]bool{1: true, 2: true, 3: true}, [6]bool{1: true, 2: true}, 0, 4), Mechanism{0, 0}},
		"unconnected joint": {loose, Mechanism{2, 3}},
	} {
		_, err := Factor(t.Context(), c.frame)
		if got, ok := errors.AsType[*Mechanism](err); !ok || *got != c.want {
			t.Errorf("%s: %v, want %v", name, err, &c.want)
		}
	}
}

func TestMechanismsInAnyOrientationAndScale(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 3))
	for range 300 {
		size := math.Pow(10, 8*random.Float64()-4)
		point := func() geometry.Vec {
			return geometry.Vec{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}.Unit().Times(size)
		}
		f := line(pinned, [6]bool{}, 0, 1, 2, 3)
		f.Joints[0].At = point().Times(1000)
		step := point()
		for j := 1; j <= 2; j++ {
			f.Joints[j] = Joint{f.Joints[j-1].At.Add(step), pinned}
		}
		f.Joints[3].At = f.Joints[2].At.Add(step.Cross(point()).Unit().Times(size))
		_, err := Factor(t.Context(), f)
		if m, ok := errors.AsType[*Mechanism](err); !ok || f.Joints[m.Joint].Fixed[m.Direction] {
			t.Fatalf("three pins in line: %v", err)
		}
		f.Joints[3].Fixed = pinned
		_, err = Factor(t.Context(), f)
		must(t, err)
		for j := range f.Joints {
			f.Joints[j].Fixed = [6]bool{}
		}
		if _, err := Factor(t.Context(), f); !errors.As(err, new(*Mechanism)) {
			t.Fatalf("a free body: %v", err)
		}
	}
}

func TestStiffOnSoftIsAccurateOrRefused(t *testing.T) {
	for power := range 24 {
		f := line(fixed, [6]bool{}, 0, 3, 6)
		ratio := math.Pow(10, float64(power))
		f.Members[1].E *= ratio
		factored, err := Factor(t.Context(), f)
		var r *Result
		if err == nil {
			r, err = factored.Solve(&Loads{Joints: []JointLoad{{2, [6]float64{2: 1000}}}})
		}
		if power > 8 && errors.Is(err, ErrIllConditioned) {
			continue
		}
		must(t, err)
		if want := 1000 * (63 + 9/ratio) / (steel.E * steel.Iy); math.Abs(r.Displacements[2][2]/want-1) > 1e-4 {
			t.Errorf("at a ratio of %g the tip moves %g, want %g", ratio, r.Displacements[2][2], want)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Frame, *Loads){
		"no length":      func(f *Frame, _ *Loads) { f.Joints[1].At = f.Joints[0].At },
		"no area":        func(f *Frame, _ *Loads) { f.Members[0].Area = 0 },
		"unknown joint":  func(f *Frame, _ *Loads) { f.Members[0].End = 2 },
		"NaN coordinate": func(f *Frame, _ *Loads) { f.Joints[1].At[1] = math.NaN() },
		"huge stiffness": func(f *Frame, _ *Loads) { f.Members[0].Area = 1e308 },
		"huge load":      func(_ *Frame, l *Loads) { l.Joints = []JointLoad{{1, [6]float64{1: 1e308}}} },
		"past the end":   func(_ *Frame, l *Loads) { l.Members = []MemberLoad{{Magnitude: 1, To: 5}} },
		"unknown member": func(_ *Frame, l *Loads) { l.Resolved = []ResolvedLoad{{Member: 1}} },
	} {
		f, l := line(fixed, [6]bool{}, 0, 4), &Loads{}
		spoil(f, l)
		factored, err := Factor(t.Context(), f)
		if err == nil {
			_, err = factored.Solve(l)
		}
		if err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestTooLargeOrCancelled(t *testing.T) {
	f, _ := grid(40, 40, 40)
	if _, err := Factor(t.Context(), f); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Factor(ctx, f); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

package stiffness

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A problem is a frame with Frame3DD's answers.
type problem struct {
	frame Frame
	loads Loads
	want  Result
}

func readProblem(t testing.TB, name string) *problem {
	t.Helper()
	file, err := os.Open(sharedtest.Path(t, filepath.Join("frames", name)))
	must(t, err)
	defer file.Close()
	var text io.Reader = file
	if strings.HasSuffix(name, ".gz") {
		text, err = gzip.NewReader(file)
		must(t, err)
	}
	type row struct {
		ID, Joint, Member, Begin, End   int
		X, Y, Z, A, J, Iy, Iz, E, G     float64
		Roll                            float64 `json:"roll_deg"`
		Fixed                           [6]bool
		D, F                            []float64
		Type, Axis                      string
		Magnitude, Distance1, Distance2 float64
	}
	var in struct {
		Joints, Restraints, Members []row
		JointLoads                  []row `json:"joint_loads"`
		MemberLoads                 []row `json:"member_loads"`
		Expected                    struct {
			Displacements, Reactions []row
			EndForces                []row `json:"member_end_forces"`
		}
	}
	must(t, json.NewDecoder(text).Decode(&in))
	p, joints, members := &problem{}, map[int]int{}, map[int]int{}
	for i, r := range in.Joints {
		joints[r.ID] = i
		p.frame.Joints = append(p.frame.Joints, Joint{At: geometry.Vec{r.X, r.Y, r.Z}})
	}
	for _, r := range in.Restraints {
		p.frame.Joints[joints[r.Joint]].Fixed = r.Fixed
	}
	for i, r := range in.Members {
		members[r.ID] = i
		p.frame.Members = append(p.frame.Members, Member{joints[r.Begin], joints[r.End], r.Roll * math.Pi / 180, Section{r.A, r.J, r.Iy, r.Iz, r.E, r.G}})
	}
	for _, r := range in.JointLoads {
		p.loads.Joints = append(p.loads.Joints, JointLoad{joints[r.Joint], [6]float64(r.F)})
	}
	for _, r := range in.MemberLoads {
		if r.Type == "uniform" {
			_, r.Distance2 = p.frame.Axes(members[r.Member])
		}
		p.loads.Members = append(p.loads.Members, MemberLoad{members[r.Member], strings.Index("xyz", r.Axis), r.Type == "point", r.Magnitude, r.Distance1, r.Distance2})
	}
	p.want = Result{Displacements: make([][6]float64, len(joints)), Reactions: make([][6]float64, len(joints)), EndForces: make([][12]float64, len(members))}
	for _, r := range in.Expected.Displacements {
		p.want.Displacements[joints[r.Joint]] = [6]float64(r.D)
	}
	for _, r := range in.Expected.Reactions {
		p.want.Reactions[joints[r.Joint]] = [6]float64(r.F)
	}
	for _, r := range in.Expected.EndForces {
		p.want.EndForces[members[r.Member]] = [12]float64(r.F)
	}
	return p
}

// agree compares translations or forces, and rotations or moments, each against the largest of its own kind.
func agree[Row [6]float64 | [12]float64](t testing.TB, what string, got, want []Row, share, floor float64) {
	t.Helper()
	var largest [2]float64
	for _, row := range want {
		for d := range len(row) {
			largest[d/3%2] = max(largest[d/3%2], math.Abs(row[d]))
		}
	}
	for i, row := range want {
		for d := range len(row) {
			if off := math.Abs(got[i][d] - row[d]); !finite(off) || off > share*largest[d/3%2]+floor {
				t.Fatalf("%s[%d][%d] = %g, want %g", what, i, d, got[i][d], row[d])
			}
		}
	}
}

func TestAgreesWithFrame3DD(t *testing.T) {
	for _, name := range []string{
		"01-exA-plane-truss.json", "02-exB-pyramid.json", "03-exC-tetrahedral.json", "04-exE-torsional.json",
		"05-exF-isolated-building.json", "06-exG-setback.json", "07-exH-ramp.json", "08-office.json", "grid-1000.json.gz",
	} {
		t.Run(name, func(t *testing.T) {
			p := readProblem(t, name)
			r := solve(t, &p.frame, &p.loads)
			agree(t, "displacements", r.Displacements, p.want.Displacements, 2e-6, 1e-8)
			agree(t, "reactions", r.Reactions, p.want.Reactions, 2e-6, 1e-4)
			agree(t, "end forces", r.EndForces, p.want.EndForces, 2e-6, 1e-4)
		})
	}
}

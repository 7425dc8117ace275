package cli_test

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A problem is a frame with Frame3DD's answers.
type problem struct {
	Units  struct{ Force, Length string }
	Joints []struct {
		ID      int
		X, Y, Z float64
	}
	Restraints []struct {
		Joint int
		Fixed [6]bool
	}
	Members []struct {
		ID, Begin, End     int
		Roll               float64 `json:"roll_deg"`
		A, J, Iy, Iz, E, G float64
	}
	JointLoads []struct {
		Joint int
		F     [6]float64
	} `json:"joint_loads"`
	MemberLoads []struct {
		Member               int
		Type, Axis           string
		Magnitude            float64
		Distance1, Distance2 *float64
	} `json:"member_loads"`
	Expected struct {
		Displacements, Reactions []answer
		EndForces                []answer `json:"member_end_forces"`
	}
}

type answer struct {
	Joint, Member int
	D, F          []float64
}

var inSI = map[string]float64{"N": 1, "kN": 1000, "kip": 4448.2216152605, "m": 1, "mm": 0.001, "in": 0.0254}

func readProblem(t *testing.T, path string) (p problem) {
	data := mustRead(t, path)
	if unzipped, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		data, _ = io.ReadAll(unzipped)
	}
	if err := json.Unmarshal(data, &p); err != nil {
		t.Fatal(err)
	}
	return p
}

// writeTables gives places with their unit in the header, and all else in SI.
func (p *problem) writeTables(t *testing.T, dir string) {
	f, l := inSI[p.Units.Force], inSI[p.Units.Length]
	files := map[string][]string{
		"joint_definition":      {strings.ReplaceAll("joint_number,x_location [u],y_location [u],z_location [u]", "[u]", "["+p.Units.Length+"]")},
		"member_definition":     {"member_number,member_type,member_orientation,joint_begin,joint_end"},
		"member_type":           {"member_type,area,j,iy,iz,e,g"},
		"joint_restraint":       {"joint_number,x_translation,y_translation,z_translation,x_rotation,y_rotation,z_rotation"},
		"joint_loads":           {"joint_number,x_force,y_force,z_force,x_moment,y_moment,z_moment"},
		"geometric_member_load": {"member_number,load_type,magnitude,distance1,distance2"},
	}
	add := func(table string, cells ...any) {
		line := strings.ReplaceAll(strings.TrimSpace(fmt.Sprintln(cells...)), " ", ",")
		files[table] = append(files[table], strings.NewReplacer("true", "1", "false", "0", "<nil>", "").Replace(line))
	}
	for _, j := range p.Joints {
		add("joint_definition", j.ID, j.X, j.Y, j.Z)
	}
	types := map[[6]float64]string{}
	for _, m := range p.Members {
		section := [6]float64{m.A, m.J, m.Iy, m.Iz, m.E, m.G}
		if l4 := math.Pow(l, 4); types[section] == "" {
			types[section] = fmt.Sprint("T", len(types))
			add("member_type", types[section], m.A*l*l, m.J*l4, m.Iy*l4, m.Iz*l4, m.E*f/l/l, m.G*f/l/l)
		}
		add("member_definition", m.ID, types[section], m.Roll, m.Begin, m.End)
	}
	for _, r := range p.Restraints {
		add("joint_restraint", r.Joint, r.Fixed[0], r.Fixed[1], r.Fixed[2], r.Fixed[3], r.Fixed[4], r.Fixed[5])
	}
	for _, j := range p.JointLoads {
		add("joint_loads", j.Joint, j.F[0]*f, j.F[1]*f, j.F[2]*f, j.F[3]*f*l, j.F[4]*f*l, j.F[5]*f*l)
	}
	metres := func(distance *float64) any {
		if distance == nil {
			return nil
		}
		return *distance * l
	}
	for _, m := range p.MemberLoads {
		add("geometric_member_load", m.Member, m.Type+"_"+m.Axis, m.Magnitude*map[bool]float64{true: f, false: f / l}[m.Type == "point"], metres(m.Distance1), metres(m.Distance2))
	}
	for table, lines := range files {
		if err := os.WriteFile(filepath.Join(dir, table+".csv"), []byte(strings.Join(lines, "\n")), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// compare holds a table of results to the tolerance of the problems' README. Values come in threes of two kinds.
func compare(t *testing.T, file string, want []answer, units [2]float64, floor float64) {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(mustRead(t, file))).ReadAll()
	if err != nil || len(rows) != len(want)+1 {
		t.Fatalf("%s has %d lines, want %d (%v)", file, len(rows), len(want)+1, err)
	}
	var largest [2]float64
	byNumber := map[string][]float64{}
	for _, a := range want {
		byNumber[strconv.Itoa(a.Joint+a.Member)] = append(a.D, a.F...)
		for i, v := range append(a.D, a.F...) {
			largest[i/3%2] = max(largest[i/3%2], math.Abs(v))
		}
	}
	for _, row := range rows[1:] {
		if len(row) != 1+len(byNumber[row[0]]) {
			t.Fatalf("%s has the row %v", file, row)
		}
		for i, v := range byNumber[row[0]] {
			got, err := strconv.ParseFloat(row[i+1], 64)
			if kind := i / 3 % 2; err != nil || !(math.Abs(got/units[kind]-v) <= 2e-6*largest[kind]+floor) {
				t.Fatalf("%s, number %s, %s is %v, want %v", file, row[0], rows[0][i+1], got/units[kind], v)
			}
		}
	}
}

func TestFramesAgreeWithFrame3DDFromTablesAndThroughIGES(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "frames"), "*.json*"))
	if len(files) != 9 {
		t.Fatalf("found %d frames, want 9", len(files))
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			p, source, iges := readProblem(t, file), t.TempDir(), filepath.Join(t.TempDir(), "frame.igs")
			p.writeTables(t, source)
			var digests [2]struct{ Digest string }
			for i, input := range []string{source, iges} {
				sh, out := shell{t, t.TempDir()}, t.TempDir()
				sh.run("engine", "import", input, "--as", "F", "--why", "to analyse")
				sh.ask(&digests[i], "state", "--depth", "0")
				sh.run("replay", "export", "F", "--format", "iges", "-o", iges)
				sh.run("engine", "evaluate", "F", "--evaluator", "space-frame")
				sh.run("replay", "export", "F", "--format", "tables", "-o", out)
				f, l := inSI[p.Units.Force], inSI[p.Units.Length]
				compare(t, filepath.Join(out, "joint_displacement.csv"), p.Expected.Displacements, [2]float64{l, 1}, 1e-8)
				compare(t, filepath.Join(out, "joint_reaction.csv"), p.Expected.Reactions, [2]float64{f, f * l}, 1e-4)
				compare(t, filepath.Join(out, "member_end_force.csv"), p.Expected.EndForces, [2]float64{f, f * l}, 1e-4)
			}
			if digests[0] != digests[1] {
				t.Errorf("the frame has the digest %s, and through IGES %s", digests[0].Digest, digests[1].Digest)
			}
		})
	}
}

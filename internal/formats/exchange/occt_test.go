package exchange_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/table"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/projections/tables"
)

func frameSet(t *testing.T, path string) tables.Set {
	t.Helper()
	var frame struct {
		Joints  []struct{ ID, X, Y, Z float64 }
		Members []struct {
			ID, Begin, End, A float64
			Roll              float64 `json:"roll_deg"`
		}
		Restraints []struct {
			Joint float64
			Fixed [6]bool
		}
		Loads []struct {
			Joint float64
			F     [6]float64
		} `json:"joint_loads"`
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &frame); err != nil {
		t.Fatal(err)
	}
	set, n := schema(), events.Number
	for _, j := range frame.Joints {
		set[0].Add("", n(j.ID), n(j.X), n(j.Y), n(j.Z))
	}
	for _, m := range frame.Members {
		set[1].Add("", n(m.ID), events.Text(fmt.Sprint("area ", m.A)), n(m.Roll), n(m.Begin), n(m.End))
	}
	for _, r := range frame.Restraints {
		set[2].Add("", n(r.Joint), events.Bool(r.Fixed[0]))
	}
	for _, l := range frame.Loads {
		set[3].Add("", n(l.Joint), n(l.F[0]), n(l.F[1]), n(l.F[2]))
	}
	return set
}

var dumped = regexp.MustCompile(`(?m)^\[At\.no\.(\d+) Row:(\d+)\] +(\w+) *: *(.*?) *$`)

func TestOpenCascadeReadsOurFiles(t *testing.T) {
	_, err := exec.LookPath("occt-draw")
	sharedtest.Need(t, err, "occt-draw")
	frames, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "frames"), "*.json"))
	if len(frames) == 0 {
		t.Fatal("there are no frames")
	}
	t.Run("odd", func(t *testing.T) { checkWithOpenCascade(t, oddSet()) })
	for _, path := range frames {
		t.Run(filepath.Base(path), func(t *testing.T) { checkWithOpenCascade(t, frameSet(t, path)) })
	}
}

func checkWithOpenCascade(t *testing.T, set tables.Set) {
	script, entity := "pload XSDRAW\nxnorm IGES\nxload f.igs\nputs [data c]\n", 0
	for _, one := range set {
		entities := 1 + min(1, len(one.Rows))
		script += "puts NEXT-TABLE\n"
		for range entities {
			entity++
			script += fmt.Sprintf("puts [entity %d 6]\n", entity)
		}
	}
	cmd := exec.CommandContext(t.Context(), "occt-draw", "-b", "-f", "dump.tcl")
	cmd.Dir = t.TempDir()
	for name, data := range map[string][]byte{"f.igs": write(t, "igs", set), "dump.tcl": []byte(script + "exit\n")} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, err := cmd.CombinedOutput()
	parts := strings.Split(string(out), "NEXT-TABLE")
	if err != nil || len(parts) != len(set)+1 || !regexp.MustCompile(`Nb Total:0\b`).MatchString(parts[0]) {
		t.Fatalf("%v: %.3000s", err, out)
	}
	for i, one := range set {
		cells := dumped.FindAllStringSubmatch(parts[i+1], -1)
		if len(cells) != len(one.Rows)*len(one.Columns) || !strings.Contains(parts[i+1], `"`+one.Name+`"`) {
			t.Fatalf("%s has %d cells: %.3000s", one.Name, len(cells), parts[i+1])
		}
		for _, m := range cells {
			column, _ := strconv.Atoi(m[1])
			row, _ := strconv.Atoi(m[2])
			if want := one.Rows[row-1].Cells[column-1]; !sameAsDumped(one.Columns[column-1].Kind, want, m[3], m[4]) {
				t.Errorf("%s: got %s, want %q", one.Name, m[0], want)
			}
		}
	}
}

// sameAsDumped takes a null for the standard's default, and a real to the six digits of the dump.
func sameAsDumped(kind tables.Kind, want events.Value, dumpedType, text string) bool {
	f, err := strconv.ParseFloat(text, 64)
	switch kind {
	case tables.Text:
		return dumpedType == "String" && (want.IsNull() && (text == `""` || text == "(undefined)") ||
			len(text) > 2 && table.Unescape(text[1:len(text)-1]) == want.Text())
	case tables.Flag:
		return dumpedType == "Logical" && strings.EqualFold(text, strconv.FormatBool(want.Bool()))
	case tables.Integer:
		return dumpedType == "Integer" && err == nil && f == want.Number()
	}
	return dumpedType == "Real" && err == nil && math.Abs(f-want.Number()) <= 5.1e-6*math.Abs(want.Number())
}

package cli_test

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A shell runs the commands on one data folder.
type shell struct {
	t    *testing.T
	data string
}

func (s shell) run(program string, args ...string) []byte {
	s.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(program, append(args, "--data", s.data)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		s.t.Fatalf("%s %q: %v\n%s", program, args, err, &stderr)
	}
	return out
}

func (s shell) ask(answer any, args ...string) {
	s.t.Helper()
	if err := json.Unmarshal(s.run("replay", append(args, "--json")...), answer); err != nil {
		s.t.Fatal(err)
	}
}

func mustRead(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTenRevisionsOfAHouse(t *testing.T) {
	t.Parallel()
	dir, house := sharedtest.Path(t, "ifc/revisions"), shell{t, t.TempDir()}
	for _, row := range strings.Split(string(mustRead(t, filepath.Join(dir, "revisions.tsv"))), "\n")[1:11] {
		cells := strings.Split(row, "\t")
		house.run("engine", "import", filepath.Join(dir, cells[0]), "--date", cells[2], "--author", cells[3], "--why", cells[4])
	}

	var steps []struct {
		From, To       string
		Added, Removed []string
		Must           []string `json:"must_change"`
		May            []string `json:"may_change"`
	}
	if err := json.Unmarshal(mustRead(t, filepath.Join(dir, "steps.json")), &steps); err != nil {
		t.Fatal(err)
	}
	compared := 0
	for _, step := range steps {
		from, errFrom := strconv.Atoi(step.From[1:3])
		to, errTo := strconv.Atoi(step.To[1:3])
		if errFrom != nil || errTo != nil {
			continue // a step to or from the side branch
		}
		compared++
		var diff struct {
			Added, Removed []string
			Changed        []struct{ Entity string }
		}
		house.ask(&diff, "diff", strconv.Itoa(from), strconv.Itoa(to))
		if !slices.Equal(diff.Added, step.Added) || !slices.Equal(diff.Removed, step.Removed) {
			t.Errorf("%s: added %v and removed %v, want %v and %v", step.To, diff.Added, diff.Removed, step.Added, step.Removed)
		}
		missed := slices.Clone(step.Must)
		for _, change := range diff.Changed {
			missed = slices.DeleteFunc(missed, func(id string) bool { return id == change.Entity })
			if !slices.Contains(step.May, change.Entity) {
				t.Errorf("%s: %s is blamed", step.To, change.Entity)
			}
		}
		if len(missed) > 0 {
			t.Errorf("%s: the changes to %v are missed", step.To, missed)
		}
	}
	if compared < 9 {
		t.Errorf("compared %d steps, want 9", compared)
	}

	const window = "3qtyLNYCnFFvvbn3Q3yRiP"
	if text := house.run("replay", "diff", "7", "8"); !bytes.Contains(text, []byte("moved 0.64 m")) || !bytes.Contains(text, []byte(window)) {
		t.Errorf("the diff to r08 does not tell of the window:\n%s", text)
	}
	var story struct {
		Acts []struct{ Author, Why string }
	}
	if house.ask(&story, "why", window, "design.placement.origin"); story.Acts[0].Why != "moved wall" || story.Acts[0].Author != "author-1" {
		t.Errorf("the window was moved by %+v", story.Acts)
	}

	var then, alone struct{ Digest string }
	fresh := shell{t, t.TempDir()}
	fresh.run("engine", "import", filepath.Join(dir, "r06.ifc"), "--why", "alone")
	fresh.ask(&alone, "state")
	if house.ask(&then, "state", "--at", "2023-11-13"); then != alone || then.Digest == "" {
		t.Errorf("on 2023-11-13 the digest is %s, and that of r06 is %s", then.Digest, alone.Digest)
	}
	if !bytes.Equal(house.run("replay", "export", "--format", "source", "--at", "7"), mustRead(t, filepath.Join(dir, "r07.ifc"))) {
		t.Error("r07.ifc does not come back byte for byte")
	}
}

// The reader's tests compare each model in depth. This one follows them into the log and out again.
func TestEveryModelSurvivesTheLog(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(sharedtest.Path(t, "ifc"), "*.expected.json"))
	if len(files) != 12 {
		t.Fatalf("found %d models, want 12", len(files))
	}
	for _, file := range files {
		store := shell{t, t.TempDir()}
		store.run("engine", "import", strings.TrimSuffix(file, ".expected.json")+".ifc", "--why", "as delivered")
		var state struct{ Entities []struct{ Classes []string } }
		store.ask(&state, "state")
		counts := map[string]int{}
		for _, e := range state.Entities {
			counts[strings.ToUpper(e.Classes[0])]++
		}
		var expected struct {
			Counts map[string]int `json:"productCounts"`
		}
		if err := json.Unmarshal(mustRead(t, file), &expected); err != nil || len(expected.Counts) == 0 {
			t.Fatalf("%s has no counts: %v", file, err)
		}
		for class, want := range expected.Counts {
			if counts[class] != want {
				t.Errorf("%s: %d of %s, want %d", filepath.Base(file), counts[class], class, want)
			}
		}
	}
}

package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var stepIDOrString = regexp.MustCompile(`'(?:[^']|'')*'|#\d+`)

// renumbered writes a copy of an IFC file in which each STEP id is another, in the opposite order.
func renumbered(t *testing.T, path string, from int) string {
	data := stepIDOrString.ReplaceAllFunc(mustRead(t, path), func(token []byte) []byte {
		if id, err := strconv.Atoi(string(token[1:])); token[0] == '#' && err == nil {
			return []byte("#" + strconv.Itoa(from-3*id))
		}
		return token
	})
	path = filepath.Join(t.TempDir(), "model.ifc")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheRealMergeGivesWhatItsAuthorGot(t *testing.T) {
	t.Parallel()
	revision := func(name string) string { return filepath.Join(sharedtest.Path(t, "ifc"), "revisions", name+".ifc") }
	alone := shell{t, t.TempDir()}
	alone.run("engine", "import", revision("r09"), "--why", "as merged by its author")
	for _, renumber := range []bool{false, true} {
		sh := shell{t, t.TempDir()}
		for i, step := range [][2]string{{"r07", "main"}, {"r08", "main"}, {"branch-from-r07", "window"}} {
			file := revision(step[0])
			if renumber {
				file = renumbered(t, file, 7_000_000+i)
			}
			if sh.run("engine", "import", file, "--why", step[0], "--branch", step[1]); i == 0 {
				sh.run("engine", "branch", "window")
			}
		}
		if sh.digest() == alone.digest() {
			t.Fatal("r08 has the digest of r09")
		}
		if sh.run("engine", "merge", "window", "--why", "both windows"); sh.digest() != alone.digest() {
			sh.run("engine", "import", revision("r09"), "--why", "to compare")
			t.Errorf("renumbered: %t; the merge differs from r09:\n%s", renumber, sh.run("replay", "diff"))
		}
	}
}

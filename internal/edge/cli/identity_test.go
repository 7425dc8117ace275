package cli_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var (
	globalID       = regexp.MustCompile(`=\s*IFC\w+\s*\(\s*'[0-3][\w$]{21}'`)
	globalIDDigits = base64.NewEncoding("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$")
)

func freshID(id, salt string) string {
	sum := sha256.Sum256([]byte(salt + id))
	return "1" + globalIDDigits.EncodeToString(sum[:])[:21]
}

// reissued writes a copy of a file in which every GlobalId is another.
func reissued(t *testing.T, path, salt string) string {
	t.Helper()
	original := mustRead(t, path)
	data := globalID.ReplaceAllFunc(original, func(head []byte) []byte {
		start := len(head) - 23
		return slices.Concat(head[:start], []byte(freshID(string(head[start:start+22]), salt)+"'"))
	})
	out := filepath.Join(t.TempDir(), salt+".ifc")
	if err := os.WriteFile(out, data, 0o600); err != nil || bytes.Equal(data, original) {
		t.Fatalf("%s has no new ids: %v", out, err)
	}
	return out
}

func (s shell) digest() string {
	var state struct{ Digest string }
	if s.ask(&state, "state"); state.Digest == "" {
		s.t.Fatal("the state has no digest")
	}
	return state.Digest
}

func TestNewGlobalIdsAreNoChange(t *testing.T) {
	t.Parallel()
	for name, salts := range map[string][]string{
		"revisions/r10": {"a", "b", "a", ""}, "duplex-architecture": {"a"}, "tekla-mini-project": {"a"}, "archicad-double-guids": {"a", ""},
	} {
		path, store := sharedtest.Path(t, "ifc/"+name+".ifc"), shell{t, t.TempDir()}
		store.run("engine", "import", path, "--why", "first")
		want := store.digest()
		for _, salt := range salts {
			next := path
			if salt != "" {
				next = reissued(t, path, salt)
			}
			if said := store.run("engine", "import", next, "--why", "exported again"); store.digest() != want {
				t.Errorf("%s with the ids %q is a change:\n%s", name, salt, said)
			}
		}
	}
}

// From r07 to r08 a window and its opening move. With no tag to vouch for them, a person must.
func TestNewGlobalIdsWithAnEdit(t *testing.T) {
	t.Parallel()
	dir, house, plain := sharedtest.Path(t, "ifc/revisions"), shell{t, t.TempDir()}, shell{t, t.TempDir()}
	r07, r08 := filepath.Join(dir, "r07.ifc"), filepath.Join(dir, "r08.ifc")
	plain.run("engine", "import", r08, "--why", "alone")
	house.run("engine", "import", r07, "--why", "first")
	said := house.run("engine", "import", reissued(t, r08, "a"), "--why", "moved")

	var diff struct{ Added, Removed []string }
	if house.ask(&diff, "diff", "1", "2"); len(diff.Added) != 2 || len(diff.Removed) != 2 || !slices.Contains(diff.Removed, "3qtyLNYCnFFvvbn3Q3yRiP") {
		t.Fatalf("the difference is %+v, want the window and its opening", diff)
	}
	for _, old := range diff.Removed {
		if !bytes.Contains(said, []byte("possible  "+old)) {
			t.Errorf("%s is not offered:\n%s", old, said)
		}
		house.run("engine", "identify", old, freshID(old, "a"))
	}
	if got, want := house.digest(), plain.digest(); got != want {
		t.Errorf("the digest is %s, and that of r08 is %s", got, want)
	}
}

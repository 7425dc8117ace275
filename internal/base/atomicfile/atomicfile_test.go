package atomicfile_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/base/atomicfile"
)

func TestCheckedFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "cache")
	if _, err := atomicfile.ReadChecked(path); !errors.Is(err, fs.ErrNotExist) {
		t.Fatalf("a missing file gave %v", err)
	}
	for i, want := range []string{"a longer first version", "", "second"} {
		if err := atomicfile.WriteChecked(path, []byte(want), i%2 == 0); err != nil {
			t.Fatal(err)
		}
		if got, err := atomicfile.ReadChecked(path); err != nil || string(got) != want {
			t.Fatalf("read %q, %v; want %q", got, err, want)
		}
	}
	good, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i := range good {
		flipped := slices.Clone(good)
		flipped[i] ^= 4
		for _, bad := range [][]byte{flipped, good[:i]} {
			if err := atomicfile.Write(path, bad, false); err != nil {
				t.Fatal(err)
			}
			if _, err := atomicfile.ReadChecked(path); !errors.Is(err, atomicfile.ErrDamaged) {
				t.Errorf("%x gave %v", bad, err)
			}
		}
	}
}

func TestFailedWriteLeavesNoDraft(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "folder"), 0o700); err != nil {
		t.Fatal(err)
	}
	err := atomicfile.Write(filepath.Join(dir, "folder"), []byte("x"), true)
	if left, _ := os.ReadDir(dir); err == nil || len(left) != 1 {
		t.Errorf("writing over a folder gave %v and left %v", err, left)
	}
}

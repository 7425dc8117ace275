// Package sharedtest finds the third-party test data that is kept beside the
// checkout, in ../shared, because it is not ours to distribute.
package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the absolute path of a file or folder in ../shared. If it is
// missing the test is skipped, or fails when PENTIMENTO_NEED_SHARED is set.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(moduleRoot(t), "..", "shared", filepath.FromSlash(name))
	_, err := os.Stat(path)
	Need(t, err, "../shared/"+name+", third-party data that is not part of this repository")
	return path
}

// Need does as [Path] does about anything else that a test needs, given the error of looking for it.
func Need(t testing.TB, err error, what string) {
	t.Helper()
	if err == nil {
		return
	}
	if os.Getenv("PENTIMENTO_NEED_SHARED") != "" {
		t.Fatalf("needs %s: %v", what, err)
	}
	t.Skipf("needs %s", what)
}

func moduleRoot(t testing.TB) string {
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

package promises

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/mod/zip"
)

// go install builds from the module's zip, which leaves out links, other modules, and folders within a folder named vendor.
// A file that is missing from an embedded folder gives no error there, only a broken program.
func TestEmbeddedFilesAreInTheZip(t *testing.T) {
	root, err := filepath.Abs(moduleRoot)
	if err != nil {
		t.Fatal(err)
	}
	wanted := []string{filepath.Join(root, "LICENSE")}
	for _, p := range listPackages(t, "./...") {
		for _, name := range slices.Concat(p.EmbedFiles, p.GoFiles) {
			if p.ours() {
				wanted = append(wanted, filepath.Join(p.Dir, name))
			}
		}
	}
	if !slices.Contains(wanted, filepath.Join(root, "internal", "edge", "studio", "web", "vendor", "three.js")) {
		t.Error("three.js is not among the embedded files")
	}
	for _, path := range leftOutOfZip(t, root, wanted) {
		t.Errorf("go install would not get %s", path)
	}
}

func leftOutOfZip(t *testing.T, root string, paths []string) []string {
	checked, err := zip.CheckDir(root)
	if err != nil {
		t.Fatalf("the module cannot be zipped: %v", err)
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return slices.Contains(checked.Valid, path) })
}

func TestAFolderWithinVendorIsLeftOut(t *testing.T) {
	root := t.TempDir()
	paths := []string{filepath.Join(root, "go.mod"), filepath.Join(root, "web", "vendor", "a.js"), filepath.Join(root, "web", "vendor", "b", "b.js")}
	if err := os.MkdirAll(filepath.Dir(paths[2]), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		if err := os.WriteFile(path, []byte("module m\ngo 1.26\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got := leftOutOfZip(t, root, paths); !slices.Equal(got, paths[2:]) {
		t.Errorf("left out %q, want %q", got, paths[2:])
	}
}

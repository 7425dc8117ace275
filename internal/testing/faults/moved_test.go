//go:build linux

package faults_test

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// contents returns the files and folders under a path, or nothing if it does not exist.
func contents(dir string) map[string]string {
	found := map[string]string{}
	_ = fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		if err == nil {
			data, _ := os.ReadFile(filepath.Join(dir, path)) // a folder has none
			found[path] = string(data)
		}
		return nil
	})
	return found
}

func actsIn(t *testing.T, dir string) int {
	t.Helper()
	return decode[struct{ Acts int }](succeed(t, "replay", "verify", "-p", "p", "--json", "--data", dir)).Acts
}

func TestAnEngineWhoseFolderHasGoneTakesNoWrites(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	// The engine is given link/data, where link leads to site.
	for name, tc := range map[string]struct {
		move    func(at func(string) string) error
		vacated string // where nothing may change afterwards
		kept    string // where the history then is
	}{
		"renamed": {func(at func(string) string) error {
			return os.Rename(at("site/data"), at("site/moved"))
		}, "site/data", "site/moved"},
		"deleted": {func(at func(string) string) error {
			return errors.Join(os.Rename(at("site/data"), at("bin")), os.RemoveAll(at("bin")))
		}, "site/data", ""},
		"replaced by a copy": {func(at func(string) string) error {
			return errors.Join(os.Rename(at("site/data"), at("moved")), os.Rename(at("copy/data"), at("site/data")))
		}, "site/data", "moved"},
		"its parent renamed": {func(at func(string) string) error {
			return os.Rename(at("site"), at("moved"))
		}, "site", "moved/data"},
		"a link pointed elsewhere": {func(at func(string) string) error {
			return errors.Join(os.Remove(at("link")), os.Symlink("copy", at("link")))
		}, "copy", "site/data"},
		"its streams moved away": {func(at func(string) string) error {
			return errors.Join(os.Mkdir(at("moved"), 0o700), os.Rename(at("site/data/jetstream"), at("moved/jetstream")))
		}, "site/data/jetstream", "moved"},
	} {
		t.Run(name, func(t *testing.T) {
			root := t.TempDir()
			at := func(path string) string { return filepath.Join(root, path) }
			must(0, errors.Join(os.Mkdir(at("site"), 0o700), os.Symlink("site", at("link"))))
			e := serve(t, at("link/data"))
			e.newToken(t, "ben")
			copyOf(at("site"), at("copy"))
			e.record(t, "p", script{text: "{act: create, entity: slab}"}) // its head is still to be written
			e.ok(t, "GET", "/projects/p/feeds", "")
			must(0, tc.move(at))
			before := contents(at(tc.vacated))

			for _, write := range [][2]string{
				{"/projects/p/acts", "{act: create, entity: beam}"},
				{"/projects/q/acts", "{act: create, entity: beam}"},
				{"/token/create?role=reader&name=eve", ""},
				{"/token/revoke?name=ben", ""},
				{"/rebuild", ""},
			} {
				status, answer := e.do(e.Token, "POST", "/api/v1"+write[0], write[1])
				if status != http.StatusServiceUnavailable || !strings.Contains(answer, at("link/data")+" has been moved, replaced or deleted") {
					t.Errorf("%s: %d %s", write[0], status, answer)
				}
			}
			status, _ := e.do("", "GET", "/healthz", "")
			same(t, "health", http.StatusServiceUnavailable, status)
			e.stop(t)
			same(t, "what is at the old path", before, contents(at(tc.vacated)))
			if tc.kept != "" {
				same(t, "the acts", 1, actsIn(t, at(tc.kept)))
			}
			if strings.Contains(e.said(), "/proc/") {
				t.Errorf("the log names a path that nobody gave: %s", e.said())
			}
		})
	}
}

func TestAFolderRenamedDuringWritesHoldsAllThatWasAcknowledged(t *testing.T) {
	t.Parallel()
	dir, moved := filepath.Join(t.TempDir(), "data"), filepath.Join(t.TempDir(), "moved")
	e := serve(t, dir)
	create := func(i int) (int, string) {
		return e.do(e.Token, "POST", "/api/v1/projects/p/acts", fmt.Sprintf("{act: create, entity: e%d}", i))
	}
	renamed := make(chan error, 1)
	acknowledged := 0
	for status, _ := create(0); status == http.StatusOK; status, _ = create(acknowledged) {
		acknowledged++
		switch acknowledged {
		case 20:
			go func() { renamed <- os.Rename(dir, moved) }()
		case 2000:
			t.Fatal("the writes go on")
		}
	}
	if acknowledged < 20 {
		t.Fatalf("only %d acts were taken", acknowledged)
	}
	must(0, <-renamed)
	e.ok(t, "GET", "/projects/p/state", "")

	must(0, os.Rename(moved, dir))
	if status, answer := create(-1); status != http.StatusServiceUnavailable || !strings.Contains(answer, "start it again") {
		t.Errorf("with the folder back: %d %s", status, answer)
	}
	e.stop(t)
	if acts := actsIn(t, dir); acts != acknowledged && acts != acknowledged+1 {
		t.Errorf("%d acts are stored, and %d were acknowledged", acts, acknowledged)
	}
}

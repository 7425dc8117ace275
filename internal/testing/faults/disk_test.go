//go:build linux

package faults_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

const (
	userVariable  = "PENTIMENTO_TEST_USER"
	limitVariable = "PENTIMENTO_TEST_FILE_LIMIT"
	nobody        = 65534
)

// confine has a child process give up what the test asks it to.
func confine() {
	if limit, err := strconv.ParseUint(os.Getenv(limitVariable), 10, 64); err == nil {
		must(0, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: limit}))
	}
	if os.Getenv(userVariable) != "" {
		must(0, errors.Join(syscall.Setgroups(nil), syscall.Setgid(nobody), syscall.Setuid(nobody)))
	}
}

// A smallDisk is a tmpfs. Where none may be mounted, a limit on the size of files stands in for it.
type smallDisk struct {
	dir     string
	mounted bool
}

func newSmallDisk(t *testing.T) smallDisk {
	d := smallDisk{dir: t.TempDir()}
	if d.mounted = syscall.Mount("tmpfs", d.dir, "tmpfs", 0, "size=8m") == nil; d.mounted {
		t.Cleanup(func() { must(0, syscall.Unmount(d.dir, syscall.MNT_DETACH)) })
	}
	return d
}

// fill leaves so many bytes free, for processes with the environment that it returns.
func (d smallDisk) fill(free int64) (env []string) {
	if !d.mounted {
		return []string{fmt.Sprint(limitVariable, "=", max(free, 16<<10))} // the process's own log is a file too
	}
	filler := filepath.Join(d.dir, "filler")
	if err := os.WriteFile(filler, make([]byte, 8<<20), 0o600); !errors.Is(err, syscall.ENOSPC) {
		panic(fmt.Sprint("the disk is not full: ", err))
	}
	must(0, os.Truncate(filler, must(os.Stat(filler)).Size()-free))
	return nil
}

func (d smallDisk) free() { must(0, os.RemoveAll(filepath.Join(d.dir, "filler"))) }

func writeFile(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	must(0, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func copyOf(from, to string) string {
	must(0, errors.Join(os.RemoveAll(to), os.CopyFS(to, os.DirFS(from))))
	return to
}

func smallStore(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "data")
	succeed(t, "engine", "create", "slab", "-p", "p", "--data", dir)
	succeed(t, "engine", "import", writeFile(t, "shed.ifc", shed(0, 3, "")), "--why", "to begin", "--data", dir)
	succeed(t, "engine", "token", "create", "ben", "--role", "reader", "--data", dir)
	return dir
}

func lastLine(said string) string {
	return said[strings.LastIndexByte(strings.TrimSpace(said), '\n')+1:]
}

func TestAFullDiskIsNamedAndSpoilsNothing(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	named := regexp.MustCompile(`is full|no space left|file too large`)
	original, disk, random := smallStore(t), newSmallDisk(t), rand.New(rand.NewPCG(*firstSeed, 0))
	before := succeed(t, "replay", "state", "--json", "--data", original)
	large := writeFile(t, "large.yaml", wordyScript(random, 3, 200_000, "main"))
	for name, command := range map[string][]string{
		"a script":      {"apply", large, "-p", "p"},
		"an attachment": {"attach", "slab", large, "-p", "p"},
		"a new project": {"apply", large, "-p", "q"},
	} {
		for _, free := range []int64{0, 4096 * (1 + random.Int64N(40))} {
			t.Run(fmt.Sprint(name, " with ", free), func(t *testing.T) {
				data := "--data=" + copyOf(original, filepath.Join(disk.dir, "data"))
				env := disk.fill(free)
				defer disk.free()
				if status, said := run(t, env, "engine", append(command, data)...); status != 1 || !named.MatchString(lastLine(said)) {
					t.Errorf("status %d: %s", status, said)
				}
				if status, said := run(t, env, "replay", "state", "--json", "-p", "p", data); disk.mounted && (status != 0 || !strings.Contains(said, before)) {
					t.Errorf("reading on the full disk: status %d: %s", status, said)
				}
				disk.free()
				same(t, "the design", before, succeed(t, "replay", "state", "--json", "-p", "p", data))
				succeed(t, "engine", append(command, data)...)
				succeed(t, "engine", "backup", "-o", filepath.Join(t.TempDir(), "verified"), data)
			})
		}
	}
}

func TestAnEngineOnAFullDiskAnswersAndAsksForARestart(t *testing.T) {
	t.Parallel()
	disk := newSmallDisk(t)
	var env []string
	if !disk.mounted {
		env = disk.fill(64 << 10)
	}
	dir := filepath.Join(disk.dir, "data")
	e := serveWith(t, env, dir)
	e.record(t, "p", script{text: "{act: create, entity: slab}"})
	before := e.ask("/state")
	disk.fill(0)
	large := script{text: wordyScript(rand.New(rand.NewPCG(*firstSeed, 0)), 1, 200_000, "main")}
	for range 2 {
		if r := e.apply("p", large); r.Status != http.StatusServiceUnavailable || !strings.Contains(r.Detail, "the disk is full") {
			t.Errorf("%+v", r)
		}
	}
	same(t, "the design", before, e.ask("/state"))
	status, _ := e.do("", "GET", "/healthz", "")
	same(t, "health", http.StatusServiceUnavailable, status)
	e.kill()
	disk.free()
	e = serve(t, dir)
	same(t, "the design after a restart", before, e.ask("/state"))
	same(t, "the last act", 3, e.record(t, "p", large))
}

func TestWhateverIsReadOnlyIsNamedOrDoesNoHarm(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	named := regexp.MustCompile(`read-only|permission denied`)
	original := smallStore(t)
	sketch := writeFile(t, "sketch.txt", "a sketch")
	must(0, os.Chmod(filepath.Dir(filepath.Dir(sketch)), 0o755)) // all of this test's folders are in it
	var env []string
	if os.Getuid() == 0 { // whom no permission stops
		env = []string{userVariable + "=nobody"}
	}
	parent := t.TempDir()
	for _, pattern := range []string{".", "lock", "heads", "jetstream", "jetstream/*/streams", "jetstream/*/streams/*LOG*/msgs", "jetstream/*/streams/*LOG*/msgs/1.blk", "jetstream/*/streams/OBJ*", "jetstream/*/streams/OBJ*/msgs/1.blk"} {
		t.Run(pattern, func(t *testing.T) {
			dir := copyOf(original, filepath.Join(parent, "data"))
			permit := func(root string, mode fs.FileMode) {
				must(0, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
					if env != nil {
						err = errors.Join(err, os.Chown(path, nobody, nobody))
					}
					return errors.Join(err, os.Chmod(path, mode))
				}))
			}
			permit(dir, 0o700)
			permit(must(filepath.Glob(filepath.Join(dir, pattern)))[0], 0o500)
			status, said := run(t, env, "engine", "attach", "slab", sketch, "--data", dir)
			permit(dir, 0o700)
			acts := 2
			if strings.Contains(said, "Recorded act 3") {
				acts++
			}
			if status != 0 && (status != 1 || !named.MatchString(lastLine(said))) || (status == 0) != (acts == 3) {
				t.Errorf("status %d: %s", status, said)
			}
			same(t, "acts", acts, decode[struct{ Acts int }](succeed(t, "replay", "verify", "--json", "--data", dir)).Acts)
		})
	}
}

package cli_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

const hutFile = checkout + "/internal/formats/ifc/testdata/hut.ifc"

func mustWrite(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
}

// newRepository returns a repository's folder, and a way to commit its file model.ifc.
func newRepository(t *testing.T) (dir string, commit func(data []byte, author, date, message string)) {
	_, err := exec.LookPath("git")
	sharedtest.Need(t, err, "git")
	dir = t.TempDir()
	git := func(args ...string) {
		cmd := exec.Command("git", append([]string{"-C", dir, "-c", "user.name=committer", "-c", "user.email=c@example.com"}, args...)...)
		cmd.Env = []string{"GIT_CONFIG_NOSYSTEM=1"}
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("git %q: %v\n%s", args, err, output)
		}
	}
	git("init")
	return dir, func(data []byte, author, date, message string) {
		mustWrite(t, filepath.Join(dir, "model.ifc"), data)
		git("add", "-A")
		git("commit", "--allow-empty-message", "-m", message, "--date", date, "--author", author+" <a@example.com>")
	}
}

// A background is a command that runs until it is interrupted.
type background struct {
	t     *testing.T
	cmd   *exec.Cmd
	lines *bufio.Scanner
}

func (s shell) start(args ...string) *background {
	if runtime.GOOS == "windows" {
		s.t.Skip("Windows has no signal to interrupt with")
	}
	cmd := exec.Command("engine", append(args, "--data", s.data)...)
	output, err := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err != nil || cmd.Start() != nil {
		s.t.Fatal("cannot start engine", args, err)
	}
	stuck := time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() })
	s.t.Cleanup(func() {
		stuck.Stop()
		_ = cmd.Process.Kill() // it has ended, unless the test failed
	})
	return &background{s.t, cmd, bufio.NewScanner(output)}
}

func (b *background) says(text string) {
	b.t.Helper()
	var said []string
	for b.lines.Scan() {
		if strings.Contains(b.lines.Text(), text) {
			return
		}
		said = append(said, b.lines.Text())
	}
	b.t.Fatalf("%q never says %q, but %q", b.cmd.Args, text, said)
}

func (b *background) interrupt() {
	b.t.Helper()
	if err := b.cmd.Process.Signal(os.Interrupt); err != nil {
		b.t.Fatal(err)
	}
	if err := b.cmd.Wait(); err != nil {
		b.t.Errorf("%q ends with %v", b.cmd.Args, err)
	}
}

func (s shell) serveForIntake() *background {
	engine := s.start("serve", "--http", "127.0.0.1:0", "--nats-listen", "127.0.0.1:0")
	engine.says("Serving")
	return engine
}

func TestTenRevisionsComeInFromGitWithOneCommand(t *testing.T) {
	t.Parallel()
	dir, house := sharedtest.Path(t, "ifc/revisions"), shell{t, t.TempDir()}
	repository, commit := newRepository(t)
	var want []questions.Issue
	for i, row := range strings.Split(string(mustRead(t, filepath.Join(dir, "revisions.tsv"))), "\n")[1:11] {
		cells := strings.Split(row, "\t")
		data := mustRead(t, filepath.Join(dir, cells[0]))
		commit(data, cells[3], cells[2], cells[4])
		date, _ := time.Parse(time.RFC3339, cells[2])
		want = append(want, questions.Issue{Seq: uint64(i + 1), Date: date, Author: cells[3], Why: cells[4], File: "model.ifc", Digest: events.Sum(data), Current: i == 9})
	}
	house.run("engine", "import", "model.ifc", "--git", repository)
	if again := house.run("engine", "import", "model.ifc", "--git", repository); !bytes.HasPrefix(again, []byte("Nothing new")) {
		t.Errorf("a second run says %s", again)
	}
	var got questions.Models
	house.ask(&got, "models")
	if diff := cmp.Diff(questions.Models{{Source: "general", Discipline: "general", Issues: want}}, got, cmpopts.IgnoreFields(questions.Issue{}, "Recorded")); diff != "" {
		t.Error(diff)
	}
}

func TestGitGoesOnPastABrokenCommitUnderABoundToken(t *testing.T) {
	t.Parallel()
	office, hut := shell{t, t.TempDir()}, mustRead(t, hutFile)
	engine := office.serveForIntake()
	defer engine.interrupt()
	var token struct{ Token string }
	if err := json.Unmarshal(office.run("engine", "token", "create", "robot", "--role", "writer", "--discipline", "structure", "--json"), &token); err != nil {
		t.Fatal(err)
	}
	repository, commit := newRepository(t)
	importIt := []string{"import", "model.ifc", "--git", repository, "--token", token.Token, "--revision", "P9"}

	commit(hut, "Ana", "2026-03-01T10:00:00+02:00", "")
	commit(hut[:2000], "Ben", "2026-03-02T10:00:00Z", "cut off")
	output, err := exec.Command("engine", append(importIt, "--data", office.data)...).CombinedOutput()
	if err == nil || !bytes.Contains(output, []byte("the file is cut off")) || !bytes.Contains(output, []byte("recorded (1 commit)")) {
		t.Errorf("with a broken last commit: %v, %s", err, output)
	}
	commit(append(hut, '\n'), "Cy", "2026-03-03T10:00:00Z", "[mended]: = 1")
	for _, flag := range []string{"--dry-run", "--dry-run=false"} {
		var result struct {
			Repeated int
			Commits  []struct{ Refused string }
		}
		output = office.run("engine", append(importIt, "--json", flag)...)
		if json.Unmarshal(output, &result) != nil || result.Repeated != 1 || len(result.Commits) != 2 {
			t.Errorf("%s gives %s", flag, output)
		}
	}

	var models questions.Models
	office.ask(&models, "models")
	var got []string
	for _, issue := range models[0].Issues {
		got = append(got, strings.Join([]string{models[0].Source, issue.Author, issue.Date.UTC().Format(time.DateTime), issue.Revision, issue.Why}, "|"))
	}
	if diff := cmp.Diff([]string{"structure|Ana|2026-03-01 08:00:00||", "structure|Cy|2026-03-03 10:00:00|P9|[mended]: = 1"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestWatchGoesOnAsEnginesComeAndGo(t *testing.T) {
	t.Parallel()
	office, folder, hut := shell{t, t.TempDir()}, t.TempDir(), mustRead(t, hutFile)
	save := func(name, width string) {
		mustWrite(t, filepath.Join(folder, name), bytes.Replace(hut, []byte("1200.,800."), []byte("1200.,"+width), 1))
	}
	watch := func() *background { return office.start("watch", folder, "--settle", "50ms", "--poll", "50ms") }

	mustWrite(t, filepath.Join(folder, "bad.ifc"), []byte("no model END-ISO-10303-21;"))
	save("hut-1.ifc", "801.")
	watcher := watch()
	watcher.says("bad.ifc is not imported")
	watcher.says("Recorded act 1")
	engine := office.serveForIntake()
	save("hut-2.ifc", "802.")
	watcher.says("Recorded act 2")
	engine.interrupt()
	save("hut-2.ifc", "803.")
	watcher.says("Recorded act 3")
	watcher.interrupt()

	save("hut-3.ifc", "804.")
	watcher = watch()
	watcher.says("Recorded act 4")
	watcher.interrupt()
	var models questions.Models
	office.ask(&models, "models")
	var got []string
	for _, issue := range models[0].Issues {
		got = append(got, issue.File+issue.Why)
	}
	if diff := cmp.Diff([]string{"hut-1.ifc", "hut-2.ifc", "hut-2.ifc", "hut-3.ifc"}, got); diff != "" || len(models) != 1 {
		t.Errorf("%d models; %s", len(models), diff)
	}
}

package watch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/intake"
	"github.com/pentimento/pentimento/internal/app/questions"
	"github.com/pentimento/pentimento/internal/base/fault"
)

const end = "END-ISO-10303-21;"

// A rig is a watcher on a clock of its own, and a project of one source that takes any file with an end and without the word "bad".
type rig struct {
	*Watcher
	t      *testing.T
	now    time.Time
	issues []questions.Issue
	heard  []string

	away       error  // the answer to everything
	failsOn    string // the content on which an import fails
	losesReply bool   // the next import is stored, and fails
	isLocked   bool
}

func newRig(t *testing.T) *rig {
	r := &rig{t: t, now: time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC), Watcher: &Watcher{Folder: t.TempDir()}}
	r.restart()
	return r
}

func (r *rig) restart() {
	r.Watcher = &Watcher{
		Folder: r.Folder, Project: r, Settle: time.Second,
		Note: func(string) { r.heard = append(r.heard, "note") },
		Warn: func(texts ...string) {
			for range texts {
				r.heard = append(r.heard, "warning")
			}
		},
		Read: func(path string) ([]byte, error) {
			if r.isLocked {
				return nil, errors.New("locked")
			}
			return os.ReadFile(path)
		},
	}
}

func (r *rig) Register(context.Context) (intake.Register, error) {
	return intake.Register{{Source: "s", Issues: r.issues}}, r.away
}

func (r *rig) Import(_ context.Context, path string, data []byte, _ string) error {
	content, isWhole := strings.CutSuffix(string(data), end)
	switch {
	case !isWhole || content == "bad":
		return fault.Refuse("refused")
	case content == r.failsOn:
		return errors.New("failed")
	}
	r.issues = append(r.issues, questions.Issue{Seq: uint64(len(r.issues) + 1), File: filepath.Base(path), Digest: events.Sum(data), Recorded: r.now})
	r.heard = append(r.heard, content)
	if r.losesReply {
		r.losesReply = false
		return errors.New("no answer")
	}
	return nil
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) path(name string) string { return filepath.Join(r.Folder, name) }

func (r *rig) saveAt(name, text string, modified time.Time) {
	r.must(os.WriteFile(r.path(name), []byte(text), 0o600))
	r.must(os.Chtimes(r.path(name), modified, modified))
}

func (r *rig) save(name, text string) { r.saveAt(name, text, r.now) }

// after lets some seconds pass, and checks what was imported and said in them.
func (r *rig) after(seconds float64, want string) {
	r.t.Helper()
	r.heard = nil
	for range int(2 * seconds) {
		r.now = r.now.Add(time.Second / 2)
		r.must(r.step(r.t.Context(), r.now))
	}
	if got := strings.Join(r.heard, " "); got != want {
		r.t.Fatalf("in %g s came %q, want %q", seconds, got, want)
	}
}

func TestAFileIsImportedOnceItHasSettled(t *testing.T) {
	r := newRig(t)
	r.save("P10.ifc", "ten"+end)
	r.save("P2.ifc", "two"+end)
	r.save("~$P2.ifc", "lock"+end)
	r.save("P11.ifc.part", "eleven"+end)
	r.after(1, "")
	r.after(0.5, "two ten")
	r.must(os.Rename(r.path("P11.ifc.part"), r.path("P11.ifc")))
	r.after(1.5, "eleven")
	r.after(20, "")
}

func TestFilesThatComeTogetherGoInTogether(t *testing.T) {
	r := newRig(t)
	r.save("P10.ifc", "ten"+end)
	r.after(0.5, "")
	r.save("P2.ifc", "two"+end)
	r.after(1.5, "two ten")

	r.save("P11.ifc", "eleven"+end)
	for _, want := range []string{"", "", "", "eleven"} {
		r.save("growing.ifc", r.now.String())
		r.after(0.5, want)
	}
}

func TestASlowCopyIsReportedOnceAndThenImported(t *testing.T) {
	r := newRig(t)
	r.save("a.ifc", "")
	r.after(3, "")
	r.save("a.ifc", "s")
	r.after(10, "warning")
	r.save("a.ifc", "sl")
	r.after(10, "")
	r.save("a.ifc", "slow"+end)
	r.after(1.5, "slow")
	r.save("a.ifc", "cut off, and longer than it ever was")
	r.after(10, "warning")
}

func TestAChangeThatKeepsSizeAndTimeIsSeen(t *testing.T) {
	r := newRig(t)
	at := r.now
	r.saveAt("a.ifc", strings.Repeat("\x00", len("one"+end)), at)
	r.after(10, "warning")
	r.saveAt("a.ifc", "one"+end, at)
	r.after(1, "one")
	r.saveAt("a.ifc", "two"+end, at)
	r.hear(fsnotify.Event{Name: r.path("a.ifc"), Op: fsnotify.Write}, r.now)
	r.after(1.5, "two")
}

func TestABadFileIsReportedOnceAndTriedAgainWhenItChanges(t *testing.T) {
	r := newRig(t)
	r.save("a.ifc", "bad"+end)
	r.save("b.ifc", "good"+end)
	r.after(10, "warning good")
	r.save("a.ifc", "bad"+end)
	r.after(10, "")
	r.save("a.ifc", "mended"+end)
	r.after(1.5, "mended")

	r.isLocked = true
	r.save("c.ifc", "locked"+end)
	r.after(20, "warning")
	r.isLocked = false
	r.after(0.5, "locked")
}

func TestARestartNeitherMissesNorRepeats(t *testing.T) {
	r := newRig(t)
	r.save("P01.ifc", "one"+end)
	r.save("P02.ifc", "two"+end)
	r.after(2, "one two")
	r.restart()
	r.save("P01.ifc", "one"+end)
	r.after(5, "")

	r.must(os.Rename(r.path("P02.ifc"), r.path("renamed.ifc")))
	r.after(5, "note")
	r.restart()
	r.save("P03.ifc", "three"+end)
	r.after(5, "three")

	// An earlier file over a later one is an issue, whether or not the watcher saw it come.
	r.saveAt("P03.ifc", "one"+end, time.Unix(1, 0))
	r.after(5, "one")
	r.restart()
	r.save("P03.ifc", "three"+end)
	r.must(os.Remove(r.path("renamed.ifc")))
	r.after(5, "three")
	r.restart()
	r.after(5, "")
}

func TestFailuresOfTheProjectAreWaitedOut(t *testing.T) {
	r := newRig(t)
	r.away = errors.New("away")
	r.save("P1.ifc", "one"+end)
	r.save("P2.ifc", "two"+end)
	r.after(60, "warning")
	r.away = nil
	r.after(10, "one two")

	r.losesReply = true
	r.save("P3.ifc", "three"+end)
	r.after(10, "three warning note")

	r.failsOn = "four"
	r.save("P4.ifc", "four"+end)
	r.save("P5.ifc", "five"+end)
	r.after(5, "warning")
	r.after(10, "five")
	r.failsOn = ""
	r.after(70, "four")

	r.away = fault.New(fault.Unauthenticated, "revoked")
	r.save("P6.ifc", "six"+end)
	r.must(r.step(t.Context(), r.now))
	if err := r.step(t.Context(), r.now.Add(time.Second)); !errors.Is(err, r.away) {
		t.Errorf("with a revoked token the watcher gives %v", err)
	}
}

func TestTheFolderMayBeAwayForAWhile(t *testing.T) {
	r := newRig(t)
	r.save("a.ifc", "one"+end)
	r.after(2, "one")
	away := filepath.Join(t.TempDir(), "away")
	r.must(os.Rename(r.Folder, away))
	r.after(10, "warning")
	r.must(os.Rename(away, r.Folder))
	r.save("b.ifc", "two"+end)
	r.after(2, "two")
}

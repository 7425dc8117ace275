package gitlog_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/intake/gitlog"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A repo makes commits a day apart, and keeps the acts that imports of them would make.
type repo struct {
	t    *testing.T
	dir  string
	day  int
	acts []gitlog.Act
}

func newRepo(t *testing.T) *repo {
	_, err := exec.LookPath("git")
	sharedtest.Need(t, err, "git")
	r := &repo{t: t, dir: filepath.Join(t.TempDir(), "-my répo [1]")}
	r.must(os.Mkdir(r.dir, 0o700))
	r.git("init", "-b", "main")
	return r
}

func (r *repo) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *repo) git(args ...string) {
	r.t.Helper()
	r.day++
	cmd := exec.Command("git", append([]string{"-c", "user.name=Ana Ó", "-c", "user.email=ana@example.com"}, args...)...)
	cmd.Dir = r.dir
	date := time.Date(2026, 1, r.day, 9, 0, 0, 0, time.FixedZone("", 3600)).Format(time.RFC3339)
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "GIT_CONFIG_NOSYSTEM=1", "GIT_AUTHOR_DATE=" + date}
	if output, err := cmd.CombinedOutput(); err != nil {
		r.t.Fatalf("git %q: %v\n%s", args, err, output)
	}
}

func (r *repo) write(path, text string) {
	path = filepath.Join(r.dir, path)
	r.must(os.MkdirAll(filepath.Dir(path), 0o700))
	r.must(os.WriteFile(path, []byte(text), 0o600))
}

// body is what all versions share, so that git can tell a renaming.
var body = strings.Repeat("\na line that stays", 50)

func (r *repo) commit(path, version string, more ...string) {
	r.write(path, version+body)
	r.git("add", "-A")
	r.git(append([]string{"commit", "-m", version}, more...)...)
}

// imports checks the versions that come in, and that something is said if and only if a text is given.
func (r *repo) imports(folder, path, want, says string) {
	r.t.Helper()
	var versions, said []string
	history, err := gitlog.Read(r.t.Context(), folder, path)
	plan := new(gitlog.Plan)
	if err == nil {
		plan, err = history.After(r.acts, "s")
	}
	if err != nil {
		plan = &gitlog.Plan{Warnings: []string{err.Error()}}
	}
	said = plan.Warnings
	for _, v := range plan.Versions {
		data, err := history.Content(r.t.Context(), &v)
		if err != nil {
			said = append(said, fmt.Sprint(fault.CodeOf(err), ": ", err))
			continue
		}
		versions = append(versions, strings.TrimSuffix(string(data), body))
		r.acts = append(r.acts, gitlog.Act{Seq: uint64(len(r.acts) + 1), ID: v.ID("s"), Date: v.Date, Source: "s"})
	}
	got, text := strings.Join(versions, " "), strings.Join(said, "\n")
	if got != want || !strings.Contains(text, says) || says == "" && text != "" {
		r.t.Errorf("%s gives %q and says %q; want %q and %q", path, got, text, want, says)
	}
}

func TestRenamingsAreFollowedAndMergesAreOneVersion(t *testing.T) {
	t.Parallel()
	const first, second = "-a [b]ü.ifc", "sub dir/:new.ifc"
	r := newRepo(t)
	for _, setting := range []string{"log.showSignature=true", "diff.renames=false", "diff.renameLimit=1", "core.pager=false", "log.follow=true", "color.ui=always", "i18n.logOutputEncoding=UTF-16", "diff.relative=true"} {
		name, value, _ := strings.Cut(setting, "=")
		r.git("config", name, value)
	}
	r.commit(first, "v1")
	r.commit("-a bü.ifc", "another")
	r.commit(first, "v2")
	r.imports(r.dir, first, "v1 v2", "")
	r.imports(r.dir, first, "", "")

	r.git("checkout", "-b", "side")
	r.commit(first, "side")
	r.commit(first, "v3")
	r.git("checkout", "main")
	r.git("merge", "--no-ff", "side")
	r.must(os.Remove(filepath.Join(r.dir, first)))
	r.commit(second, "v3")
	r.commit(second, "v1")
	r.imports(r.dir, second, "v3 v1", "")

	r.acts = nil
	r.imports(filepath.Join(r.dir, "sub dir"), ":new.ifc", "v1 v2 v3 v1", "")
	r.imports(r.dir, filepath.Join(r.dir, second), "", "")
	r.acts = nil
	r.imports(r.dir, first, "v1 v2 v3", "give the new name")
}

func TestAFileMayLeaveAndComeBack(t *testing.T) {
	t.Parallel()
	r := newRepo(t)
	r.commit("a.ifc", "v1")
	r.git("rm", "a.ifc")
	r.git("commit", "-m", "gone")
	r.commit("a.ifc", "v2")
	r.imports(r.dir, "./a.ifc", "v1 v2", "")

	r.acts = nil
	r.git("rm", "a.ifc")
	r.write("b.ifc", "unlike")
	r.git("add", "-A")
	r.git("commit", "-m", "exported again")
	r.imports(r.dir, "b.ifc", "unlike", "deletes a.ifc")
}

func TestRewrittenHistoryIsNotImportedAgain(t *testing.T) {
	t.Parallel()
	r := newRepo(t)
	r.commit("a.ifc", "v1")
	r.commit("a.ifc", "v2")
	r.imports(r.dir, "a.ifc", "v1 v2", "")
	r.git("commit", "--amend", "-m", "reworded")
	r.imports(r.dir, "a.ifc", "", "")
	r.commit("a.ifc", "v2b", "--amend")
	r.imports(r.dir, "a.ifc", "v2b", "act 2 of the source")
	r.imports(r.dir, "a.ifc", "", "")
	r.git("reset", "--hard", "HEAD^")
	r.imports(r.dir, "a.ifc", "", "act 3 of the source")
}

func TestAShallowCloneOnlyGoesOnFromWhatIsKnown(t *testing.T) {
	t.Parallel()
	r := newRepo(t)
	r.commit("a.ifc", "v1")
	r.imports(r.dir, "a.ifc", "v1", "")
	r.commit("notes.txt", "no model")
	r.commit("a.ifc", "v2")
	clone := t.TempDir()
	r.git("clone", "--bare", "--no-local", "--depth=2", ".", clone)
	r.imports(clone, "a.ifc", "v2", "")
	r.acts = nil
	r.imports(clone, "a.ifc", "", "git fetch --unshallow")
}

func TestAnLFSPointerIsReadOrNamed(t *testing.T) {
	t.Parallel()
	r := newRepo(t)
	oid := events.Sum([]byte("large")).String()
	r.write("a.ifc", "version https://git-lfs.github.com/spec/v1\noid sha256:"+oid+"\nsize 5\n")
	r.git("add", "-A")
	r.git("commit", "-m", "pointer")
	r.imports(r.dir, "a.ifc", "", "not-found: a.ifc is a Git LFS pointer")
	r.commit("a.ifc", "plain")
	r.imports(r.dir, "a.ifc", "plain", "refused: a.ifc is a Git LFS pointer")
	r.acts = nil
	r.write(filepath.Join(".git/lfs/objects", oid[:2], oid[2:4], oid), "large")
	r.imports(r.dir, "a.ifc", "large plain", "")
}

func TestWordsFitAnAct(t *testing.T) {
	t.Parallel()
	r := newRepo(t)
	r.git("config", "i18n.logOutputEncoding", "ISO-8859-2")
	for i, test := range []struct{ encoding, author, message, wantAuthor, wantMessage string }{
		{"UTF-8", "Zoë\tB", "Subject\r\n\r\nBody | %s\r\n", "Zoë B", "Subject\n\nBody | %s"},
		{"KOI8-R", "\xe1\xce\xd1", "\xc4\xc1", "Аня", "да"},
		{"UTF-8", strings.Repeat("é", 600), "", strings.Repeat("é", 510) + "…", ""},
		{"UTF-8", "A", strings.Repeat("x", 1<<20+1), "A", strings.Repeat("x", 1<<20-3) + "…"},
	} {
		r.write("a.ifc", fmt.Sprint(i))
		r.write(".git/message", test.message)
		r.git("add", "-A")
		r.git("-c", "i18n.commitEncoding="+test.encoding, "commit", "--allow-empty-message", "--cleanup=verbatim", "-F", ".git/message", "--author", test.author+" <a@example.com>")
		history, err := gitlog.Read(t.Context(), r.dir, "a.ifc")
		r.must(err)
		author, message, err := history.Words(t.Context(), &history.Versions[i])
		if err != nil || author != test.wantAuthor || message != test.wantMessage {
			t.Errorf("commit %d gives %.40q, %.40q, %v", i, author, message, err)
		}
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	r := newRepo(t)
	r.imports(r.dir, "a.ifc", "", "has no commit yet")
	r.commit("models/house.ifc", "v1")
	r.imports(r.dir, "models/huose.ifc", "", `did you mean "models/house.ifc"`)
	r.imports(r.dir, "models", "", "has a file models")
	r.imports(r.dir, "../house.ifc", "", "is no file within")
	r.imports(filepath.Join(r.dir, "nowhere"), "a.ifc", "", "there is no folder")

	plain := t.TempDir()
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(plain))
	t.Setenv("GIT_DIR", filepath.Join(r.dir, ".git"))
	r.imports(plain, "models/house.ifc", "", "is no git repository")
	t.Setenv("PATH", plain)
	r.imports(r.dir, "models/house.ifc", "", "needs the program git")
}

package cli_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// Each page is followed from top to bottom, in one bash and an empty folder:
//
//   - an sh block is run, and must succeed. testdata/manual/prelude.sh says which commands are only parsed, and why;
//   - a text block is what the sh block before it prints;
//   - a yaml block is applied or learnt, unless its section has an sh block that names a YAML file to do that with.
//
// What a page takes for granted is in testdata/manual/PAGE.txtar. There, "#ANCHOR" is run on reaching that heading
// and "#" at the end; the rest are files. The page's blocks are in $BLOCKS/ANCHOR.LANGUAGE.
func TestTheManualRuns(t *testing.T) {
	for _, page := range readManual(t) {
		name := strings.TrimSuffix(filepath.Base(page.path), ".md")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newManualReader(t)
			steps := r.unpack(filepath.Join("testdata", "manual", name+".txtar"))
			for _, section := range page.sections {
				for _, block := range section.blocks {
					r.write(filepath.Join(r.blocks, section.anchor+"."+block.language), block.text)
				}
			}
			for _, section := range page.sections[1:] {
				r.run("the fixture for #"+section.anchor, steps[section.anchor])
				delete(steps, section.anchor)
				r.follow(page.path, section)
			}
			r.run("the checks at the end", steps[""])
			if delete(steps, ""); len(steps) > 0 {
				t.Errorf("the fixture has steps for headings that are gone: %q", steps)
			}
		})
	}
}

// A manualReader types what a page shows into a shell.
type manualReader struct {
	t           *testing.T
	dir, blocks string
	typed       io.Writer
	prompts     *bufio.Scanner
}

func newManualReader(t *testing.T) *manualReader {
	r := &manualReader{t: t, dir: t.TempDir(), blocks: t.TempDir()}
	root, err := filepath.Abs(checkout)
	r.check(err)
	r.check(os.Symlink(filepath.Join(root, "examples"), filepath.Join(r.dir, "examples")))

	// A page reaches no program but these, and none of the tester's settings.
	tools := t.TempDir()
	for tool := range strings.FieldsSeq("bash engine replay curl cat cmp cp grep ls mkdir sed sleep") {
		path, err := exec.LookPath(tool)
		sharedtest.Need(t, err, tool)
		r.check(os.Symlink(path, filepath.Join(tools, tool)))
	}
	bash := exec.Command("bash")
	bash.Dir, bash.Env = r.dir, []string{"PATH=" + tools, "CHECKOUT=" + root, "BLOCKS=" + r.blocks, "TMPDIR=" + t.TempDir(), "GOCOVERDIR=" + os.Getenv("GOCOVERDIR")}
	typed, inErr := bash.StdinPipe()
	prompts, outErr := bash.StdoutPipe()
	r.check(errors.Join(inErr, outErr, bash.Start()))
	stuck := time.AfterFunc(5*time.Minute, func() { _ = bash.Process.Signal(os.Interrupt) })
	t.Cleanup(func() {
		_, _ = typed.Close(), bash.Wait() // run has told of any failure
		stuck.Stop()
	})
	r.typed, r.prompts = typed, bufio.NewScanner(prompts)
	r.run("the prelude", string(mustRead(t, "testdata/manual/prelude.sh")))
	return r
}

func (r *manualReader) check(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *manualReader) write(path, text string) {
	r.check(os.MkdirAll(filepath.Dir(path), 0o700))
	r.check(os.WriteFile(path, []byte(text), 0o600))
}

// unpack writes a fixture's files, and returns its steps by anchor.
func (r *manualReader) unpack(path string) map[string]string {
	steps := map[string]string{}
	fixture, err := txtar.ParseFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return steps
	}
	r.check(err)
	for _, file := range fixture.Files {
		if anchor, ok := strings.CutPrefix(file.Name, "#"); ok {
			steps[anchor] = string(file.Data)
		} else {
			r.write(filepath.Join(r.dir, file.Name), string(file.Data))
		}
	}
	return steps
}

// run returns what some commands print. The usual address stands for that of the page's own engine.
func (r *manualReader) run(where, commands string) string {
	r.t.Helper()
	if commands == "" {
		return ""
	}
	r.write(filepath.Join(r.blocks, "typed"), strings.ReplaceAll(commands, "http://127.0.0.1:7420", "${URL:?}"))
	_, err := fmt.Fprintln(r.typed, `source "$BLOCKS/typed" >"$BLOCKS/printed" 2>&1 </dev/null; echo`)
	done := err == nil && r.prompts.Scan()
	printed := string(mustRead(r.t, filepath.Join(r.blocks, "printed")))
	if !done {
		r.t.Fatalf("%s fails:\n%s\n%s", where, commands, printed)
	}
	return printed
}

var (
	recordsFile  = regexp.MustCompile(`(?m)^engine (apply|learn) [\w-]+\.yaml`)
	holdsActs    = regexp.MustCompile(`\bact: `)
	progressLine = regexp.MustCompile(`(?m)^[a-z]+ing[a-z ]*: \d+%?\n`)
	clockReading = regexp.MustCompile(`\d{4}-\d\d-\d\d \d\d:\d\d|recorded \d{4}-\d\d-\d\d\b`)
)

func (r *manualReader) follow(path string, section manualSection) {
	saved := slices.ContainsFunc(section.blocks, func(b codeBlock) bool { return b.language == "sh" && recordsFile.MatchString(b.text) })
	printed := ""
	for _, block := range section.blocks {
		switch where := fmt.Sprintf("%s:%d", path, block.line); block.language {
		case "sh":
			printed = r.run(where, block.text)
		case "text":
			if !isShown(printed, block.text) {
				r.t.Errorf("%s shows\n%s\nbut the commands print\n%s", where, block.text, printed)
			}
		case "yaml":
			r.write(filepath.Join(r.dir, "block.yaml"), block.text)
			if !saved && holdsActs.MatchString(block.text) {
				r.run(where, "engine apply block.yaml")
			} else if !saved {
				r.run(where, "engine learn block.yaml")
			}
		}
	}
}

// isShown compares output with a page's, in which … stands for whole lines or a part of one, and any time of day will do.
func isShown(printed, shown string) bool {
	pattern := ""
	for line := range strings.Lines(clockReading.ReplaceAllString(shown, "now")) {
		if line == "…\n" {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*")
		}
	}
	printed = clockReading.ReplaceAllString(progressLine.ReplaceAllString(printed, ""), "now")
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(printed)
}

func TestShownOutputIsComparedStrictly(t *testing.T) {
	const printed = "deciding: 40%\nact 1, 2031-01-02 03:04\ndepth 240 mm\nend\n"
	for shown, want := range map[string]bool{
		"act 1, 2026-03-02 10:15\ndepth 240 mm\nend\n": true,
		"…\ndepth … mm\n…\n":                           true,
		"…\ndepth 250 mm\n…\n":                         false,
		"…\ndepth 240 mm\n":                            false,
		"depth 240 mm\n…\n":                            false,
		"act …\nend\n":                                 false,
	} {
		if isShown(printed, shown) != want {
			t.Errorf("%q: want %v", shown, want)
		}
	}
}

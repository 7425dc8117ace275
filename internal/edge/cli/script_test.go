package cli_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pentimento/pentimento/internal/edge/cli"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts; read the diff before you keep it")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"engine": func() { os.Exit(cli.Engine(os.Args[1:])) },
		"replay": func() { os.Exit(cli.Replay(os.Args[1:])) },
	})
}

// Each script in testdata tells one history, through the real commands.
func TestHistories(t *testing.T) { runScripts(t, "testdata", "") }

func TestHistoriesOfSharedModels(t *testing.T) {
	runScripts(t, "testdata/shared", sharedtest.Path(t, "ifc"))
}

func runScripts(t *testing.T, dir, models string) {
	testdata, _ := filepath.Abs("testdata")
	testscript.Run(t, testscript.Params{
		Dir: dir, UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PENTIMENTO_AUTHOR", "ana")
			env.Setenv("TESTDATA", testdata)
			env.Setenv("IFC", models)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "holds": holds, "spoil": spoil, "unzip": unzip, "copydir": copyDir, "await": await, "alike": alike, "today": today,
		},
	})
}

// exits STATUS COMMAND...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
		status = exit.ExitCode()
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// holds PATH JSON checks one place in the JSON on standard output. A path is keys and
// indexes between slashes; * maps over a list and len counts it. JSON Lines count as a list.
func holds(ts *testscript.TestScript, negated bool, args []string) {
	var documents []any
	for decoder := json.NewDecoder(strings.NewReader(ts.ReadFile("stdout"))); decoder.More(); {
		var document any
		ts.Check(decoder.Decode(&document))
		documents = append(documents, document)
	}
	path, lines := strings.CutPrefix(args[0], "lines/")
	var at, want any = documents, nil
	if !lines {
		at = documents[0]
	}
	ts.Check(json.Unmarshal([]byte(args[1]), &want))
	got, _ := json.Marshal(follow(at, strings.Split(path, "/")))
	if wanted, _ := json.Marshal(want); bytes.Equal(got, wanted) == negated {
		ts.Fatalf("%s is %s; compared with %s", args[0], got, wanted)
	}
}

func follow(at any, path []string) any {
	if len(path) == 0 || path[0] == "." {
		return at
	}
	switch at := at.(type) {
	case map[string]any:
		return follow(at[path[0]], path[1:])
	case []any:
		if i, err := strconv.Atoi(path[0]); err == nil && i < len(at) {
			return follow(at[i], path[1:])
		}
		if path[0] == "len" {
			return len(at)
		}
		if path[0] == "*" {
			mapped := []any{}
			for _, item := range at {
				mapped = append(mapped, follow(item, path[1:]))
			}
			return mapped
		}
	}
	return "no such place"
}

// spoil flip|cut TEXT flips a bit, or cuts the file off, where the data folder's streams hold a text.
func spoil(ts *testscript.TestScript, _ bool, args []string) {
	blocks, _ := filepath.Glob(ts.MkAbs(".pentimento/jetstream/*/streams/*/msgs/*.blk"))
	for _, block := range blocks {
		data, err := os.ReadFile(block)
		ts.Check(err)
		if i := bytes.Index(data, []byte(args[1])); i >= 0 {
			if data[i] ^= 1; args[0] == "cut" {
				data = data[:i]
			}
			ts.Check(os.WriteFile(block, data, 0o600))
			return
		}
	}
	ts.Fatalf("no stream holds %q", args[1])
}

func unzip(ts *testscript.TestScript, _ bool, args []string) {
	archive, err := zip.OpenReader(args[0])
	ts.Check(err)
	defer archive.Close()
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), archive))
}

func copyDir(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.RemoveAll(ts.MkAbs(args[1])))
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), os.DirFS(ts.MkAbs(args[0]))))
}

// today prints the last output again, with TODAY for the day on which any act was recorded.
func today(ts *testscript.TestScript, _ bool, _ []string) {
	printed := regexp.MustCompile(`\[recorded \d{4}-\d\d-\d\d`).ReplaceAllString(ts.ReadFile("stdout"), "[recorded TODAY")
	_, err := io.WriteString(ts.Stdout(), printed)
	ts.Check(err)
}

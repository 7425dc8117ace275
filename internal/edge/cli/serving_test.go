package cli_test

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/pentimento/pentimento/ops/datadir"
)

// await FOLDER waits until it is served, and sets HTTP and TOKEN.
func await(ts *testscript.TestScript, _ bool, args []string) {
	var server datadir.Server
	for deadline := time.Now().Add(time.Minute); server.HTTP == ""; time.Sleep(10 * time.Millisecond) {
		if data, err := os.ReadFile(ts.MkAbs(args[0] + "/server.json")); err == nil || time.Now().After(deadline) {
			ts.Check(errors.Join(err, json.Unmarshal(data, &server)))
		}
	}
	ts.Setenv("HTTP", server.HTTP)
	ts.Setenv("TOKEN", server.Token)
}

// alike COMMAND... runs it on the folder "plain" and through the engine that serves
// "served", and compares the two. A question is asked by --server too.
func alike(ts *testscript.TestScript, _ bool, args []string) {
	run := func(flags ...string) [3]string {
		status, at := "", 1
		if args[1] == "__complete" {
			at = 2
		}
		if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[0], slices.Concat(args[1:at], flags, args[at:])...)); ok {
			status = exit.Error()
		}
		return [3]string{ts.ReadFile("stdout"), ts.ReadFile("stderr"), status}
	}
	want, ways := run("--data", "plain"), [][]string{{"--data", "served"}}
	if args[0] == "replay" {
		ways = append(ways, []string{"--server", ts.Getenv("HTTP"), "--token", ts.Getenv("TOKEN")})
	}
	for _, flags := range ways {
		if got := run(flags...); got != want {
			ts.Fatalf("with %v it gives %q, and on a plain folder %q", flags, got, want)
		}
	}
}

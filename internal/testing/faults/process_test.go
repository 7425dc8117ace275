//go:build linux

// Package faults_test kills real engines and NATS servers, spoils their files and fills their disks, and checks what is left.
package faults_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"

	"github.com/pentimento/pentimento/internal/edge/cli"
)

const (
	roleVariable = "PENTIMENTO_TEST_ROLE"
	patience     = 90 * time.Second // only so that a test that hangs ends
)

var (
	firstSeed = flag.Uint64("seed", 1, "the first seed of the random tests")
	seeds     = flag.Uint64("seeds", 1, "how many seeds to run")
	steps     = flag.Int("steps", 100, "the least number of random acts in each project")
)

// seeded runs a test once for each seed.
func seeded(t *testing.T, test func(*testing.T, *rand.Rand)) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { test(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

// skipUnderRace is for tests that start many processes to do one thing each, where there is little to race and much to wait for.
func skipUnderRace(t *testing.T) {
	if build, ok := debug.ReadBuildInfo(); ok && slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("runs without the race detector")
	}
}

func TestMain(m *testing.M) {
	role := os.Getenv(roleVariable)
	if role == "" {
		must(0, flag.Set("test.parallel", fmt.Sprint(3*runtime.GOMAXPROCS(0)))) // many of them mostly wait for elections
		flag.Parse()
		if !testing.Short() {
			m.Run()
		}
		return
	}
	go func() { // the pipe closes however the test dies
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
	confine()
	switch role {
	case "engine":
		os.Exit(cli.Engine(os.Args[1:]))
	case "replay":
		os.Exit(cli.Replay(os.Args[1:]))
	}
	options := must(server.ProcessConfigFile(os.Args[1]))
	s := must(server.NewServer(options))
	s.ConfigureLogger()
	s.Start()
	s.WaitForShutdown()
}

// A process is this binary in another role, or an example.
type process struct {
	log   string
	cmd   *exec.Cmd
	ended chan struct{}
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // it may have ended already
	<-p.ended
}

// wait returns the exit status.
func (p *process) wait(t *testing.T) int {
	t.Helper()
	select {
	case <-p.ended:
	case <-time.After(patience):
		t.Fatalf("%v hangs", p.cmd.Args[1:])
	}
	return p.cmd.ProcessState.ExitCode()
}

func (p *process) stop(t *testing.T) {
	t.Helper()
	same(t, "stopping", nil, p.cmd.Process.Signal(syscall.SIGTERM))
	same(t, "the exit status", 0, p.wait(t))
}

// run runs a command to its end, and returns its exit status and all that it said.
func run(t *testing.T, env []string, program string, args ...string) (status int, said string) {
	t.Helper()
	p := spawn(t, program, env, args...)
	return p.wait(t), p.said()
}

// succeed returns what a command said, less its warnings and progress.
func succeed(t *testing.T, program string, args ...string) string {
	t.Helper()
	status, said := run(t, nil, program, args...)
	if status != 0 {
		t.Fatalf("%s %v: %d %s", program, args, status, said)
	}
	return asides.ReplaceAllString(said, "")
}

var asides = regexp.MustCompile(`(?m)^(warning: .*|still working .*|[a-z ]+: \d+%?)\n`)

func spawn(t *testing.T, role string, env []string, args ...string) *process {
	t.Helper()
	return start(t, role, exec.Command(must(os.Executable()), args...), append([]string{roleVariable + "=" + role}, env...))
}

func start(t *testing.T, role string, cmd *exec.Cmd, env []string) *process {
	t.Helper()
	log := must(os.Create(filepath.Join(t.TempDir(), "log")))
	defer log.Close()
	cmd.Env, cmd.Stdout, cmd.Stderr = env, log, log
	must(cmd.StdinPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	p := &process{log.Name(), cmd, make(chan struct{})}
	go func() {
		_ = cmd.Wait() // its state tells
		close(p.ended)
	}()
	t.Cleanup(func() {
		p.kill()
		if said := p.said(); strings.Contains(said, "DATA RACE") || strings.Contains(said, "panic") || strings.Contains(said, "goroutine ") {
			t.Errorf("%s broke:\n%s", role, said)
		} else if t.Failed() && (role == "nats-server" || slices.Contains(cmd.Args, "serve") && cmd.ProcessState.ExitCode() != 0) {
			t.Logf("%s said:\n%s", role, said[max(0, len(said)-2000):])
		}
	})
	return p
}

func (p *process) said() string { return string(must(os.ReadFile(p.log))) }

// An engine is one that is serving, as its server.json describes it.
type engine struct {
	*process
	HTTP, NATS, Token string
}

func serve(t *testing.T, dir string, args ...string) *engine {
	t.Helper()
	return serveWith(t, nil, dir, args...)
}

func serveWith(t *testing.T, env []string, dir string, args ...string) *engine {
	t.Helper()
	announcement := filepath.Join(dir, "server.json")
	before, _ := os.ReadFile(announcement) // one that was killed leaves its own
	e := &engine{process: spawn(t, "engine", env, append([]string{"serve", "--data", dir, "--http", "127.0.0.1:0", "--nats-listen", "127.0.0.1:0"}, args...)...)}
	until(t, "the engine serves", func() bool {
		select {
		case <-e.ended:
			t.Fatalf("the engine did not start: %s", e.said())
		default:
		}
		now, _ := os.ReadFile(announcement)
		return string(now) != string(before) && json.Unmarshal(now, e) == nil
	})
	return e
}

var client = &http.Client{Timeout: patience, Transport: &http.Transport{MaxIdleConnsPerHost: 16}}

func (e *engine) open(token, method, path, body string) (*http.Response, error) {
	request := must(http.NewRequest(method, e.HTTP+path, strings.NewReader(body)))
	request.Header.Set("Authorization", "Bearer "+token)
	return client.Do(request)
}

// do returns the status 0 if no whole answer came.
func (e *engine) do(token, method, path, body string) (status int, answer string) {
	response, err := e.open(token, method, path, body)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(data)
}

func (e *engine) ok(t *testing.T, method, path, body string) string {
	t.Helper()
	status, answer := e.do(e.Token, method, "/api/v1"+path, body)
	if status != http.StatusOK {
		t.Fatalf("%s %s: %d %s", method, path, status, answer)
	}
	return answer
}

func (e *engine) newToken(t *testing.T, name string) string {
	t.Helper()
	return decode[struct{ Token string }](e.ok(t, "POST", "/token/create?role=writer&name="+name, "")).Token
}

func until(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if t.Failed() || time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}

func same[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s: -want +got:\n%.3000s", what, diff)
	}
}

func decode[T any](text string) (value T) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(fmt.Sprintf("%v in %.300s", err, text))
	}
	return value
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

//go:build linux

package faults_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

func (p *process) interrupt(t *testing.T) (status int, said string) {
	t.Helper()
	_ = p.cmd.Process.Signal(syscall.SIGINT) // it may have ended already
	return p.wait(t), p.said()
}

func (e *engine) projects(t *testing.T) []string {
	t.Helper()
	return decode[[]string](e.ok(t, "GET", "/projects", ""))
}

// between returns the address of a proxy to an engine, which calls one function before each request, and the other after one that records acts.
func between(t *testing.T, e *engine, before func(isActs bool), after func()) string {
	proxy := httputil.NewSingleHostReverseProxy(must(url.Parse(e.HTTP)))
	proxy.ErrorHandler = func(http.ResponseWriter, *http.Request, error) {}
	proxy.ModifyResponse = func(r *http.Response) error {
		if strings.HasSuffix(r.Request.URL.Path, "/acts") {
			after()
		}
		return nil
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		before(strings.HasSuffix(r.URL.Path, "/acts"))
		proxy.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestAnInterruptedImportSaysWhetherItWasStored(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const tries = 10
	model := sharedtest.Path(t, "ifc/duplex-architecture.ifc")
	e := serve(t, t.TempDir())
	begun, answered := make(chan time.Time, 1), make(chan time.Time, tries+1)
	address := between(t, e, func(isActs bool) {
		if isActs {
			begun <- time.Now()
		}
	}, func() { answered <- time.Now() })
	importInto := func(project string) *process {
		return spawn(t, "engine", nil, "import", model, "--why", "w", "--project", project, "--server", address, "--token", e.Token)
	}
	same(t, "left in peace", 0, importInto("whole").wait(t))
	whole := (<-answered).Sub(<-begun)

	stored := []string{"whole"}
	for try := range tries {
		project := fmt.Sprint("p", try)
		p := importInto(project)
		time.Sleep(time.Until((<-begun).Add(whole * time.Duration(try) / (tries - 2))))
		switch status, said := p.interrupt(t); {
		case status == 0 && strings.Contains(said, "Recorded act 1"):
			stored = append(stored, project)
		case status != 1 || !strings.HasSuffix(said, "engine: interrupted: nothing was stored\n"):
			t.Errorf("try %d ended with %d: %s", try, status, said)
		}
	}
	time.Sleep(whole) // for any that is stored after all
	slices.Sort(stored)
	same(t, "the projects", stored, e.projects(t))
	same(t, "whether any was stopped", true, len(stored) <= tries)
}

func TestAnInterruptThatComesTooLate(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	e := serve(t, t.TempDir())
	held, release := make(chan struct{}), make(chan struct{})
	var once sync.Once
	address := between(t, e, func(isActs bool) {
		if !isActs {
			once.Do(func() { release <- struct{}{} })
		}
	}, func() {
		held <- struct{}{}
		<-release
	})
	defer close(release)
	create := func(entity string) *process {
		p := spawn(t, "engine", nil, "create", entity, "--server", address, "--token", e.Token)
		<-held
		return p
	}

	status, said := create("a").interrupt(t)
	same(t, "with an answer that is slow: "+said, true, status == 0 && strings.Contains(said, "Recorded act 1") && strings.Contains(said, "too late"))

	status, said = create("b").interrupt(t)
	same(t, "with no answer: "+said, true, status == 1 && strings.Contains(said, "stopping") && strings.Contains(said, "unknown whether the acts were stored"))
}

func TestOnlyItsOwnTokenInterruptsARequest(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	e := serve(t, t.TempDir())
	own, other := e.newToken(t, "own"), e.newToken(t, "other")
	body, more := io.Pipe()
	withID := func(method, path string, body io.Reader) receipt {
		request := must(http.NewRequest(method, e.HTTP+"/api/v1"+path, body))
		request.Header = http.Header{"Authorization": {"Bearer " + own}, "Pentimento-Request": {"r1"}}
		response, err := client.Do(request)
		if err != nil {
			return receipt{Detail: err.Error()}
		}
		defer response.Body.Close()
		return decode[receipt](string(must(io.ReadAll(response.Body))))
	}
	answer := make(chan receipt)
	go func() { answer <- withID(http.MethodPost, "/projects/p/acts", body) }()
	must(io.WriteString(more, "{act: create, entity: a}"))
	interrupt := func(token string) int {
		status, answer := e.do(token, "POST", "/api/v1/interrupt/r1", "")
		same(t, "the status", http.StatusOK, status)
		return decode[struct{ Requests int }](answer).Requests
	}
	until(t, "its own token finds it", func() bool { return interrupt(own) == 1 })
	same(t, "a request with the same id", receipt{}, withID(http.MethodGet, "/whoami", nil))
	same(t, "after another request with its id", true, interrupt(own) > 0)
	same(t, "what another token finds", 0, interrupt(other))
	more.Close()
	same(t, "the answer", receipt{Status: http.StatusUnprocessableEntity, Detail: "interrupted: nothing was stored"}, <-answer)
	same(t, "the projects", []string{}, e.projects(t))
	until(t, "it is forgotten", func() bool { return interrupt(own) == 0 })
}

func TestAnInterruptedRestoreNamesWhatItPutBack(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	const projects = 60
	e, backup := serve(t, t.TempDir()), filepath.Join(t.TempDir(), "all.backup")
	for i := range projects {
		e.ok(t, "POST", fmt.Sprintf("/projects/p%02d/acts", i), "{act: create, entity: a}")
	}
	same(t, "saving", nil, os.WriteFile(backup, []byte(e.ok(t, "GET", "/backup", "")), 0o600))

	for _, isServed := range []bool{false, true} {
		dir := t.TempDir()
		if isServed {
			e = serve(t, dir)
		}
		p := spawn(t, "engine", nil, "restore", backup, "--data", dir)
		until(t, "it has begun", func() bool {
			return len(must(filepath.Glob(filepath.Join(dir, "jetstream/*/streams/PENTIMENTO_LOG_*")))) >= 2
		})
		status, said := p.interrupt(t)
		if !isServed {
			e = serve(t, dir)
		}
		named := regexp.MustCompile(`p\d\d`).FindAllString(said, -1)
		same(t, "the projects named in: "+said, e.projects(t), named)
		if status != 0 { // on a fast disk it may have finished
			same(t, "the count in: "+said, true, strings.Contains(said, fmt.Sprintf("interrupted; restored %d of %d projects", len(named), projects)))
		}
		succeed(t, "engine", "restore", backup, "--data", dir)
		same(t, "the projects once it is run again", projects, len(e.projects(t)))
	}
}

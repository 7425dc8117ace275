//go:build linux

package faults_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/ops/datadir"
)

// hold takes a folder, as an engine that is starting does.
func hold(t *testing.T, dir string) *datadir.Folder {
	folder := must(datadir.Lock(t.Context(), dir, "engine serve", patience))
	t.Cleanup(func() { _ = folder.Close() })
	return folder
}

func untilWaiting(t *testing.T, dir string, commands int) {
	t.Helper()
	until(t, "the commands wait", func() bool {
		tickets, _ := os.ReadDir(filepath.Join(dir, "queue"))
		return len(tickets) == commands
	})
}

func TestWaitingCommandsGoThroughAnEngineThatStartsMeanwhile(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	dir := t.TempDir()
	folder := hold(t, dir)
	interrupted := spawn(t, "replay", nil, "log", "--data", dir)
	untilWaiting(t, dir, 1)
	spawn(t, "engine", nil, "serve", "--data", dir, "--http", "127.0.0.1:0", "--nats-listen", "127.0.0.1:0")
	untilWaiting(t, dir, 2)
	var commands []*process
	for i := range 4 {
		commands = append(commands, spawn(t, "engine", nil, "create", fmt.Sprint("slab", i), "-p", "p", "--data", dir))
	}
	untilWaiting(t, dir, 6)

	must(0, interrupted.cmd.Process.Signal(os.Interrupt))
	same(t, "the status after Ctrl-C", 1, interrupted.wait(t))
	same(t, "the last words", "replay: interrupted\n", lastLine(interrupted.said()))

	must(0, folder.Close())
	for _, command := range commands {
		if command.wait(t) != 0 {
			t.Error(command.said())
		}
	}
	same(t, "whether the engine serves", true, datadir.Served(dir) != nil)
}

func TestACommandOutlivesAnEngineThatStopsAsItIsReached(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	hangUp := func(w http.ResponseWriter, _ *http.Request) {
		conn, _, err := http.NewResponseController(w).Hijack()
		must(conn, err).Close()
	}
	for name, tc := range map[string]struct {
		command []string
		answer  http.HandlerFunc
		want    string
	}{
		"a question": {[]string{"replay", "projects", "--json"}, hangUp, "[]"},
		"an act":     {[]string{"engine", "create", "slab"}, hangUp, "Recorded act 1"},
		"an act that meets the next engine on that port": {[]string{"engine", "create", "slab"}, func(w http.ResponseWriter, _ *http.Request) {
			http.Error(w, `{"status": 401, "code": "unauthenticated", "detail": "the token is unknown"}`, http.StatusUnauthorized)
		}, "Recorded act 1"},
		"an act that may have been stored is not sent twice": {[]string{"engine", "create", "slab"}, func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			hangUp(w, r)
		}, "does not answer"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			folder := hold(t, dir)
			stopping := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				folder.Withdraw()
				_ = folder.Close()
				tc.answer(w, r)
			}))
			defer stopping.Close()
			must(0, folder.Announce(datadir.Server{HTTP: stopping.URL, Token: "t"}))
			if _, said := run(t, nil, tc.command[0], append(tc.command[1:], "--data", dir)...); !strings.Contains(said, tc.want) {
				t.Errorf("it said %q, want %q", said, tc.want)
			}
		})
	}
}

func TestAHolderThatKeepsTheFolderIsNamedWithTheLimit(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	hold(t, dir)
	var warned string
	_, err := service.Open(t.Context(), service.Config{Data: dir, Wait: 100 * time.Millisecond, Warn: func(text string) { warned += text }})
	for _, said := range []string{warned, fmt.Sprint(err)} {
		if !strings.Contains(said, "0.1 seconds") || !strings.Contains(said, fmt.Sprintf(`"engine serve" (pid %d`, os.Getpid())) {
			t.Errorf("it said %q", said)
		}
	}
}

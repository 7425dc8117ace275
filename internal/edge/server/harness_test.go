package server_test

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go"
	"go.uber.org/goleak"

	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A served is an engine on loopback, as one of its clients sees it.
type served struct {
	*server.Server
	t      testing.TB
	dir    string
	token  string
	client *http.Client
	stop   func()
}

func configIn(dir string) server.Config {
	return server.Config{
		Store: service.Config{Data: dir, Create: true}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0",
		Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	}
}

func serve(t testing.TB) *served { return serveWith(t, configIn(t.TempDir())) }

func serveWith(t testing.TB, config server.Config) *served {
	t.Helper()
	s, err := server.Open(context.Background(), config)
	if err != nil {
		t.Fatal(err)
	}
	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 32}}
	stop := sync.OnceFunc(func() {
		client.CloseIdleConnections()
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return &served{s, t, config.Store.Data, s.Token, client, stop}
}

// with returns the engine as the holder of a new token sees it. Query gives its name, role and bounds.
func (s *served) with(query string) *served {
	s.t.Helper()
	other := *s
	other.token = decode[struct{ Token string }](s.t, s.ok("POST", "/token/create?"+query, "")).Token
	return &other
}

func (s *served) open(method, path, body string, headers ...string) *http.Response {
	s.t.Helper()
	if !strings.HasPrefix(path, "/api/") {
		path = "/api/v1" + path
	}
	request := must(http.NewRequest(method, s.HTTP+path, strings.NewReader(body)))
	request.Header.Set("Authorization", "Bearer "+s.token)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	return must(s.client.Do(request))
}

func (s *served) do(method, path, body string, headers ...string) (status int, answer string) {
	s.t.Helper()
	response := s.open(method, path, body, headers...)
	defer response.Body.Close()
	return response.StatusCode, string(must(io.ReadAll(response.Body)))
}

func (s *served) ok(method, path, body string, headers ...string) string {
	s.t.Helper()
	status, answer := s.do(method, path, body, headers...)
	if status != http.StatusOK {
		s.t.Fatalf("%s %s: %d %s", method, path, status, answer)
	}
	return answer
}

// apply records a script, and returns the number of its last act.
func (s *served) apply(project, script string) uint64 {
	s.t.Helper()
	return decode[api.Receipt](s.t, s.ok("POST", "/projects/"+project+"/acts", script)).Seq
}

func (s *served) connect(options ...nats.Option) *nats.Conn {
	s.t.Helper()
	conn, err := nats.Connect(s.NATS, append(options, nats.Token(s.token), nats.NoReconnect(), nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}))...)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(conn.Close)
	return conn
}

func decode[T any](t testing.TB, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %.300s", err, text)
	}
	return value
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

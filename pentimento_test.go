package pentimento_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
	"github.com/pentimento/pentimento/ops/access"
)

const model = "internal/edge/cli/testdata/all-clear/wall.ifc"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func serve(t *testing.T) *server.Server {
	s := must(server.Open(t.Context(), server.Config{
		Store: service.Config{Data: t.TempDir(), Create: true}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0",
		Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	}))
	t.Cleanup(func() { same(t, nil, s.Close()) })
	return s
}

// through returns a client whose requests go to the engine by way of a proxy, which may spoil their answers.
func through(t *testing.T, s *server.Server, spoil func(*http.Response) error) *pentimento.Client {
	proxy := httputil.NewSingleHostReverseProxy(must(url.Parse(s.HTTP)))
	proxy.ModifyResponse = spoil
	proxy.ErrorLog = slog.NewLogLogger(slog.DiscardHandler, slog.LevelError)
	front := httptest.NewServer(proxy)
	t.Cleanup(front.Close)
	return must(pentimento.Dial(front.URL, s.Token))
}

func create(id string) pentimento.Act { return pentimento.Act{"act": "create", "entity": id} }

func TestRecordingAndAsking(t *testing.T) {
	s, ctx := serve(t), t.Context()
	client := must(pentimento.Dial(s.HTTP, s.Token))
	client.Project = "Hall 2"
	client.Author = "ana"
	same(t, pentimento.Receipt{First: 1, Last: 3}, must(client.Record(ctx, create("a/b & c"),
		pentimento.Act{"act": "require", "entity": "a/b & c", "component": "plate", "values": map[string]string{"max_depth": "200 mm"}},
		pentimento.Act{"act": "refine", "entity": "a/b & c", "component": "plate", "values": map[string]float64{"depth": 0.3}, "why": "for the span"})))
	same(t, 4, must(client.Import(ctx, model, pentimento.Act{"revision": "P01", "match": true})).Last)
	issue := must(client.Models(ctx))[0].Issues[0]
	same(t, []string{"P01", ""}, []string{issue.Revision, issue.Why})

	same(t, pentimento.Unit{"plate": {"max_depth": 0.2}}, must(client.Show(ctx, "a/b & c")).Function)
	story := must(client.Why(ctx, "a/b & c", "design.plate.depth"))
	same(t, "0.3 3 ana for the span", fmt.Sprintf("%v %d %s %s", story.Value, story.Cause.Seq, story.Cause.Author, story.Cause.Why))

	var log []struct{ Act string }
	same(t, nil, client.Ask(ctx, "log", pentimento.Query{"after": "2"}, &log))
	same(t, []struct{ Act string }{{"refine"}, {"import"}}, log)
	same(t, nil, client.Ask(ctx, "log", pentimento.Query{"after": "4"}, &log))
	same(t, 0, len(log))
	var failed []struct{ Entity string }
	same(t, nil, client.Ask(ctx, "check", nil, &failed)) // bad news is an answer
	same(t, []struct{ Entity string }{{"a/b & c"}}, failed)
	var file []byte
	same(t, nil, client.Ask(ctx, "export", pentimento.Query{"format": "source"}, &file))
	same(t, must(os.ReadFile(model)), file)

	must(client.Record(ctx, pentimento.Act{"act": "branch", "name": "option", "from": "1"}))
	option := *client
	option.Branch = "option"
	same(t, pentimento.Unit{}, must(option.Show(ctx, "a/b & c")).Function)
	same(t, 2, len(must(option.Snapshot(ctx, "general", "")).Branches))

	var warnings []string
	client.Warn = func(texts ...string) { warnings = append(warnings, texts...) }
	must(client.Snapshot(ctx, "genral", ""))
	same(t, true, len(warnings) == 1 && strings.Contains(warnings[0], `"general"`))
}

func TestErrorsAreToldApart(t *testing.T) {
	s, ctx := serve(t), t.Context()
	client := must(pentimento.Dial(s.HTTP, s.Token+"\r\n"))
	must(client.Record(ctx, create("a")))
	reader := must(pentimento.Dial(s.HTTP, must(s.Service.Keeper.Create(ctx, access.Token{Name: "r", Role: access.Reader}))))
	notAnEngine := httptest.NewServer(http.NotFoundHandler())
	defer notAnEngine.Close()
	busy := through(t, s, func(*http.Response) error { return errors.New("away") })
	brief, cancel := context.WithTimeout(ctx, 200*time.Millisecond)
	defer cancel()
	record := func(c *pentimento.Client, acts ...pentimento.Act) error { _, err := c.Record(ctx, acts...); return err }
	show := func(ctx context.Context, c *pentimento.Client, id string) error {
		_, err := c.Show(ctx, id)
		return err
	}
	_, errDial := pentimento.Dial("nats://127.0.0.1:7422", "")

	kinds := []error{pentimento.ErrRefused, pentimento.ErrNotFound, pentimento.ErrConflict, pentimento.ErrUnauthenticated, pentimento.ErrForbidden, pentimento.ErrDamaged, pentimento.ErrUnavailable}
	for _, c := range []struct {
		err, want error
		says      string
	}{
		{record(client, create("b"), create("a")), pentimento.ErrRefused, `line 2: entity "a" exists`},
		{record(client), pentimento.ErrRefused, "no acts"},
		{record(client, pentimento.Act{"act": "note", "text": math.NaN()}), pentimento.ErrRefused, "NaN"},
		{errDial, pentimento.ErrRefused, "no URL"},
		{show(ctx, client, "b"), pentimento.ErrNotFound, `no entity "b"`},
		{record(client, pentimento.Act{"act": "note", "entity": "a", "text": "x", "expect": 9}), pentimento.ErrConflict, "no act 9"},
		{record(must(pentimento.Dial(s.HTTP, "wrong")), create("b")), pentimento.ErrUnauthenticated, "token"},
		{record(reader, create("b")), pentimento.ErrForbidden, "writer"},
		{show(ctx, must(pentimento.Dial(notAnEngine.URL, "")), "a"), pentimento.ErrUnavailable, "may be no engine"},
	} {
		for _, kind := range kinds {
			if errors.Is(c.err, kind) != errors.Is(c.want, kind) || !strings.Contains(c.err.Error(), c.says) {
				t.Errorf("%v: want only %v, and that it says %q", c.err, c.want, c.says)
			}
		}
	}
	same(t, true, errors.Is(show(brief, busy, "a"), context.DeadlineExceeded))
}

func TestAnActWhoseAnswerIsLostIsStoredOnce(t *testing.T) {
	var answers atomic.Int64
	client := through(t, serve(t), func(*http.Response) error {
		if answers.Add(1)%3 != 0 {
			return errors.New("lost")
		}
		return nil
	})
	note := pentimento.Act{"act": "note", "entity": "a", "text": "again"}
	same(t, 2, must(client.Record(t.Context(), create("a"), note)).Last)
	same(t, 3, must(client.Record(t.Context(), note)).Last) // another call is another act
	same(t, 4, must(client.Import(t.Context(), model, pentimento.Act{"why": "first"})).Last)
	same(t, 9, answers.Load())
}

func TestFollowGoesOnAfterEachCut(t *testing.T) {
	s := serve(t)
	client := through(t, s, func(r *http.Response) error {
		if strings.HasSuffix(r.Request.URL.Path, "/follow") {
			r.Body = struct {
				io.Reader
				io.Closer
			}{io.LimitReader(r.Body, 700), r.Body} // a message or two, and a part of the next
		}
		return nil
	})
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	must(client.Record(ctx, create("a")))
	snapshot := must(client.Snapshot(ctx, "general", ""))
	must(client.Record(ctx, create("b"), create("c"), pentimento.Act{"act": "remove", "entity": "a"}, create("d"), pentimento.Act{"act": "tag", "name": "tender"}))
	var heard []uint64
	for m, err := range client.Follow(ctx, pentimento.Feed{Discipline: "general", All: true, After: snapshot.Place}) {
		if err != nil {
			t.Fatal(err)
		}
		heard = append(heard, m.Seq)
		snapshot.Branches["main"].Apply(m)
		if m.Name == "tender" {
			break
		}
	}
	same(t, []uint64{2, 3, 4, 5, 6}, heard)
	same(t, feed.View{"b": {"exists": true}, "c": {"exists": true}, "d": {"exists": true}}, snapshot.Branches["main"])

	var ends []error
	for _, err := range client.Follow(ctx, pentimento.Feed{Discipline: "general", After: feed.Place{Seq: 2, Hash: snapshot.Hash}}) {
		ends = append(ends, err)
	}
	same(t, true, len(ends) == 1 && errors.Is(ends[0], pentimento.ErrConflict))
}

func TestAProgramOutsideTheModule(t *testing.T) {
	s, dir := serve(t), t.TempDir()
	root := must(os.Getwd())
	const module = "github.com/pentimento/pentimento"
	requirements := strings.Replace(string(must(os.ReadFile("go.mod"))), "module "+module, "module outside", 1)
	for name, content := range map[string]string{
		"go.mod":  requirements + fmt.Sprintf("require %s v0.0.0\nreplace %[1]s => %q\n", module, root),
		"go.sum":  string(must(os.ReadFile("go.sum"))),
		"main.go": string(must(os.ReadFile("examples/client/main.go"))),
	} {
		same(t, nil, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	goCommand := func(args ...string) string {
		cmd := exec.Command("go", args...)
		cmd.Dir = dir
		cmd.Env = append(os.Environ(), "PENTIMENTO_TOKEN="+s.Token, "GOWORK=off")
		cmd.Stderr = t.Output()
		return string(must(cmd.Output()))
	}
	same(t, "EI 60, by act 2: it is on the escape route\n", goCommand("run", ".", s.HTTP, filepath.Join(root, model), "Stair wall"))
	for linked := range strings.Lines(goCommand("list", "-deps", ".")) {
		if strings.Contains(linked, "nats-server") || strings.Contains(linked, "internal/engine") {
			t.Errorf("it links %s", linked)
		}
	}
}

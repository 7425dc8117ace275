package promises

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
	"github.com/pentimento/pentimento/internal/edge/wire"
)

// The answers that this folder must give to commands are in pinned.txtar, beside it.
const firstFormat = "../../edge/cli/testdata/format-1"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// servePinned serves a copy of a pinned data folder.
func servePinned(t *testing.T, folder string) *server.Server {
	archive, err := zip.OpenReader(filepath.Join(folder, "data.zip"))
	check(t, err)
	defer archive.Close()
	data := t.TempDir()
	check(t, os.CopyFS(data, archive))
	s, err := server.Open(t.Context(), server.Config{
		Store: service.Config{Data: data}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0", Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	})
	check(t, err)
	t.Cleanup(func() { check(t, s.Close()) })
	return s
}

func call(t *testing.T, s *server.Server, token, method, route, body string) (status int, answer []byte) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, s.HTTP+wire.Root+route, strings.NewReader(body))
	check(t, err)
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	check(t, err)
	defer response.Body.Close()
	answer, err = io.ReadAll(response.Body)
	check(t, err)
	return response.StatusCode, answer
}

// documents decodes JSON, or JSON Lines.
func documents[T any](t *testing.T, text []byte) (all []T) {
	t.Helper()
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		var document T
		check(t, decoder.Decode(&document))
		all = append(all, document)
	}
	return all
}

func TestEveryKindOfActAndFactIsPinned(t *testing.T) {
	type act struct {
		Act   string
		Facts []struct{ Aspect, Op string }
	}
	folders, err := filepath.Glob(filepath.Join(filepath.Dir(firstFormat), "format-*"))
	check(t, err)
	pinned := map[string]bool{}
	for _, folder := range folders {
		s := servePinned(t, folder)
		_, log := call(t, s, s.Token, http.MethodGet, "/projects/pinned/export?format=events", "")
		for _, a := range documents[act](t, log) {
			pinned["act "+a.Act] = true
			for _, fact := range a.Facts {
				pinned["aspect "+fact.Aspect], pinned["op "+fact.Op] = true, true
			}
		}
	}
	var wanted []string
	for _, kind := range acts.Kinds {
		wanted = append(wanted, "act "+kind.Name)
	}
	for n := range 256 {
		if name := events.Aspect(n).String(); isWord(name) {
			wanted = append(wanted, "aspect "+name)
		}
		if name := events.Op(n).String(); isWord(name) {
			wanted = append(wanted, "op "+name)
		}
	}
	if len(wanted) < len(acts.Kinds)+int(events.AspectAlias) {
		t.Errorf("too few aspects were found: %q", wanted)
	}
	for _, what := range wanted {
		if !pinned[what] {
			t.Errorf("no pinned folder holds the %s: add one beside %s, and leave that as it is", what, firstFormat)
		}
	}
}

// isWord tells a name from what String gives for a number that has none.
func isWord(name string) bool { return name != "" && !strings.ContainsAny(name, "0123456789") }

func TestPinnedTokensAndFeeds(t *testing.T) {
	s := servePinned(t, firstFormat)
	secret := func(name string) string {
		text, err := os.ReadFile(filepath.Join(firstFormat, name+".json"))
		check(t, err)
		return documents[struct{ Token string }](t, text)[0].Token
	}
	for _, c := range []struct {
		name, project string
		status        int
	}{{"ben", "pinned", http.StatusOK}, {"ben", "bulk", http.StatusForbidden}, {"gone", "pinned", http.StatusUnauthorized}} {
		if status, answer := call(t, s, secret(c.name), http.MethodGet, "/projects/"+c.project+"/refs", ""); status != c.status {
			t.Errorf("%s in %s: %d %s, want %d", c.name, c.project, status, answer, c.status)
		}
	}

	// The feed holds what the first release wrote, and a new act goes on from there.
	conn, err := nats.Connect(s.NATS, nats.Token(s.Token))
	check(t, err)
	defer conn.Close()
	js, err := jetstream.New(conn)
	check(t, err)
	consumer, err := js.OrderedConsumer(t.Context(), feed.Stream("pinned", "survey"), jetstream.OrderedConsumerConfig{})
	check(t, err)
	if status, answer := call(t, s, s.Token, http.MethodPost, "/projects/pinned/acts", `{"act": "rename", "entity": "Back wall", "name": "Rear wall", "discipline": "survey"}`); status != http.StatusOK {
		t.Fatalf("%d %s", status, answer)
	}
	var got []string
	for range 5 {
		message, err := consumer.Next()
		check(t, err)
		m, err := feed.Decode(message.Data())
		check(t, err)
		got = append(got, m.Act+" "+m.Why)
	}
	if want := []string{"import the shed next door", "import furnished", "import exported again", "identify ", "rename "}; !slices.Equal(got, want) {
		t.Errorf("the feed holds %q, want %q", got, want)
	}
}

// The first release left out of a feed the values of what came into its view.
func TestAPinnedFeedIsMadeWholeForANewConsumer(t *testing.T) {
	s := servePinned(t, firstFormat)
	isOutdated := func() bool {
		_, answer := call(t, s, s.Token, http.MethodGet, "/projects/pinned/feeds", "")
		return bytes.Contains(answer, []byte(`"outdated":true`))
	}
	if !isOutdated() {
		t.Error("nothing says that the feeds are the first release's")
	}
	_, answer := call(t, s, s.Token, http.MethodPost, "/projects/pinned/acts", `{"act": "create", "entity": "last", "discipline": "survey"}`)
	last := documents[struct{ Seq uint64 }](t, answer)[0].Seq
	conn, err := nats.Connect(s.NATS, nats.Token(s.Token))
	check(t, err)
	defer conn.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	held := feed.View{}
	consumer := feed.Consumer{Client: feed.Client{Conn: conn, Project: "pinned"}, Discipline: "survey", Name: "new"}
	err = consumer.Run(ctx, func(_ context.Context, m *feed.Message) error {
		if m.Hash == "" {
			t.Errorf("the message of act %d has no hash", m.Seq)
		}
		if m.Branch == "main" {
			held.Apply(m)
		}
		if m.Seq == last {
			cancel()
		}
		return nil
	})
	_, answer = call(t, s, s.Token, http.MethodGet, "/projects/pinned/snapshot?discipline=survey", "")
	if diff := cmp.Diff(documents[feed.Snapshot](t, answer)[0].Branches["main"], held); diff != "" || !errors.Is(err, context.Canceled) || isOutdated() {
		t.Errorf("%v; -the snapshot +what the feed gave:\n%s", err, diff)
	}
}

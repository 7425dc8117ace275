//go:build linux

package faults_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
)

// A specimen is a data folder with every sort of file in it, and what it answers when whole.
type specimen struct {
	dir           string
	acts          uint64
	live, revoked string // tokens
	tokens        string
	answers       map[string]string
	feed          []string
}

func newSpecimen(t *testing.T) *specimen {
	s := &specimen{dir: t.TempDir(), answers: map[string]string{}}
	e := serve(t, s.dir)
	first := e.record(t, "p", groundwork(true))
	for _, act := range []string{
		"act: attach, entity: s1, file: sketch.txt", "act: import, file: shed.ifc, branch: b0",
		"act: require, entity: s0, component: loading, values: {span: 9 m}, branch: b0", "act: merge, from: b0", "act: note, entity: s1",
	} {
		s.acts = e.record(t, "p", script{"{discipline: structure, why: wanted, " + act + "}", map[string]string{"sketch.txt": "a sketch", "shed.ifc": shed(0, 5, "")}})
	}
	s.live, s.revoked = e.newToken(t, "live"), e.newToken(t, "revoked")
	e.ok(t, "POST", "/token/revoke?name=revoked", "")
	s.tokens, s.feed = e.ok(t, "GET", "/token/list", ""), e.feed(t, "structure")
	conn := connect(t, e.NATS, nats.Token(s.live))
	consumer := must(must(jetstream.New(conn)).CreateConsumer(t.Context(), feed.Stream("p", "structure"), jetstream.ConsumerConfig{Durable: "checker", AckPolicy: jetstream.AckExplicitPolicy}))
	must(0, must(consumer.Next()).DoubleAck(t.Context()))
	conn.Close()
	for _, question := range []string{
		"/state", "/state?at=3", fmt.Sprint("/state?at=", first), "/log", "/stale", "/why?entity=s0", "/export?format=attachment&entity=s1",
		"/export?format=source", "/export?format=glb", "/verify",
	} {
		if s.answers[question] = e.ask(question); !strings.HasPrefix(s.answers[question], "200") {
			t.Fatalf("%s: %s", question, s.answers[question])
		}
	}
	leftovers := map[string][]byte{"server.json": nil, "lock.json": nil} // as if it had been killed
	for name := range leftovers {
		leftovers[name] = must(os.ReadFile(filepath.Join(s.dir, name)))
	}
	e.stop(t)
	for name, content := range leftovers {
		must(0, os.WriteFile(filepath.Join(s.dir, name), content, 0o600))
	}
	return s
}

// irreplaceable matches the files that hold the only copy of something.
var irreplaceable = regexp.MustCompile(`(LOG|BLOBS)_p/msgs/\d+\.blk$`)

func TestEveryFileCanBeSpoiltWithoutAWrongAnswer(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	s := newSpecimen(t)
	var files []string
	must(0, fs.WalkDir(os.DirFS(s.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.Contains(path, "__ballast") { // one feed is like another
			files = append(files, path)
		}
		return err
	}))
	for _, sort := range []string{"LOG_p/msgs/1.blk", "BLOBS_p/msgs/1.blk", "TOKENS/msgs/1.blk", "FEED", "/obs/", "p.head", ".state", "p/index"} {
		same(t, "there is a file like "+sort, true, strings.Contains(strings.Join(files, " "), sort))
	}
	seeded(t, func(t *testing.T, random *rand.Rand) {
		for _, file := range files {
			harms := []string{"flip", "cut"}
			if !strings.HasSuffix(file, ".blk") {
				harms = []string{pick(random, harms...)}
			}
			for _, harm := range harms {
				content := must(os.ReadFile(filepath.Join(s.dir, file)))
				if len(content) == 0 { // a lock
					content = []byte("??")
				}
				at := random.IntN(len(content))
				if content[at] ^= 1 << random.IntN(8); harm == "cut" {
					content = content[:at]
				}
				t.Run(fmt.Sprint(strings.TrimPrefix(file, "jetstream/$G/streams/"), " ", harm, " ", at), func(t *testing.T) {
					dir := copyOf(s.dir, filepath.Join(t.TempDir(), "data"))
					must(0, os.WriteFile(filepath.Join(dir, file), content, 0o600))
					e := serve(t, dir)
					s.check(t, e, irreplaceable.MatchString(file))
					if !irreplaceable.MatchString(file) && !strings.Contains(file, "FEED") {
						same(t, "the consumer is kept", true, strings.Contains(e.ask("/feeds"), `"checker"`))
					}
				})
			}
		}
	})
}

// check wants the answers of the whole folder. Where something may be lost, an error that tells of damage will do.
func (s *specimen) check(t *testing.T, e *engine, mayBeLost bool) {
	same(t, "the tokens", s.tokens, e.ok(t, "GET", "/token/list", ""))
	for token, want := range map[string]int{s.live: http.StatusOK, s.revoked: http.StatusUnauthorized} {
		status, _ := e.do(token, "GET", "/api/v1/token/list", "")
		same(t, "a token is known", want == http.StatusOK, status != http.StatusUnauthorized)
	}
	for question, want := range s.answers {
		got := e.ask(question)
		told := strings.HasPrefix(got, `500 `) && strings.Contains(got, `"damaged"`) || question == "/verify" && strings.Contains(got, "first_bad")
		if cutOff := strings.HasPrefix(got, "0 "); got != want && (!mayBeLost || !told && !cutOff) {
			t.Errorf("%s: want %.300s\ngot %.300s", question, want, got)
		}
	}
	if !mayBeLost {
		same(t, "the feed", s.feed, e.feed(t, "structure"))
	}
	if r := e.apply("p", script{text: "{act: create, entity: afterwards}"}); r.Seq != s.acts+1 && (!mayBeLost || r.Status != http.StatusInternalServerError) {
		t.Errorf("the next act: %+v", r)
	}
}

func TestSalvageCarriesMeshesAndMerges(t *testing.T) {
	t.Parallel()
	skipUnderRace(t)
	s := newSpecimen(t)
	block := must(filepath.Glob(filepath.Join(s.dir, "jetstream/*/streams/*LOG_p/msgs/1.blk")))[0]
	must(0, os.Truncate(block, must(os.Stat(block)).Size()-20)) // into the note that follows the merge
	succeed(t, "engine", "salvage", "saved", "--data", s.dir)

	// The backup shows that the new project needs nothing of the old.
	backup, dir := filepath.Join(t.TempDir(), "backup"), t.TempDir()
	succeed(t, "engine", "backup", "-o", backup, "-p", "saved", "--data", s.dir)
	succeed(t, "engine", "restore", backup, "--as", "p", "--data", dir)
	e := serve(t, dir)
	for _, question := range []string{"/export?format=source", "/export?format=attachment&entity=s1", "/stale"} {
		same(t, question, s.answers[question], e.ask(question))
	}
	merged := fmt.Sprint("at=", s.acts-1)
	original := serve(t, s.dir)
	for _, question := range []string{"/export?format=glb&", "/state?", "/why?entity=s0&", "/log?"} {
		got := e.ask(question + merged)
		same(t, question, original.ask(question+merged), got)
		same(t, question, "200", got[:3])
	}
	same(t, "the next act", s.acts, e.record(t, "p", script{text: "{act: require, entity: s2, component: fire, values: {rating: 60}, branch: b0}"}))
	e.record(t, "p", script{text: "{act: merge, from: b0, why: again}"})
}

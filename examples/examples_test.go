// Package examples_test runs the assistants, as programs, against a served engine.
package examples_test

import (
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"math"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/pentimento/pentimento/events/feed"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/edge/api"
	"github.com/pentimento/pentimento/internal/edge/server"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

const project = "Annex_2" // which has to be escaped in subjects

// An assistant is a program, and three inputs with the answers that it should give.
type assistant struct {
	name, discipline string
	command          []string
	act, component   string // that set its input
	attribute        string
	output           string
	inputs           [3]string
	answers          [3]float64
	computes         bool // its answers settle themselves in a merge
}

// Each assistant is run as it is now, and as the first release had it.
var versions = map[string]string{"now": ".", "release-1": "testdata/release-1"}

func TestSpanDepth(t *testing.T) {
	for version, folder := range versions {
		t.Run(version, func(t *testing.T) {
			t.Parallel()
			program := filepath.Join(t.TempDir(), "span-depth.exe")
			if out, err := exec.Command("go", "build", "-o", program, "./"+folder+"/span-depth").CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, out)
			}
			exercise(t, &assistant{
				name: "span-depth", discipline: "structure", command: []string{program},
				act: "require", component: "loading", attribute: "span", output: "least_depth",
				inputs: [3]string{"6 m", "9 m", "7500 mm"}, answers: [3]float64{0.2, 0.3, 0.25}, computes: folder == ".",
			})
		})
	}
}

func TestUValue(t *testing.T) {
	_, err := os.Stat("node_modules")
	sharedtest.Need(t, err, "the JavaScript client: run npm ci in examples")
	for version, folder := range versions {
		t.Run(version, func(t *testing.T) {
			t.Parallel()
			exercise(t, &assistant{
				name: "u-value", discipline: "enclosure", command: []string{"node", folder + "/u-value/main.js"},
				act: "refine", component: "envelope", attribute: "layers", output: "u",
				inputs:  [3]string{"[[0.1, 0.04]]", "[[0.2, 0.04], [0.1, 0.8]]", "[[0.083, 0.1]]"},
				answers: [3]float64{0.375, 0.189, 1}, computes: folder == ".",
			})
		})
	}
}

func exercise(t *testing.T, a *assistant) {
	e := serve(t, a)
	set := func(branch, entity, value string) {
		e.post("/acts", fmt.Sprintf("{act: %s, branch: %s, entity: %s, component: %s, values: {%s: %s}}", a.act, branch, entity, a.component, a.attribute, value))
	}
	kill := e.start() // before there is a feed
	e.post("/acts", fmt.Sprintf("{act: learn, views: {%s: {classes: [panel]}}}", a.discipline))
	e.post("/acts", "{act: create, entity: panel-1, classes: [panel]}")
	set("main", "panel-1", a.inputs[0])
	e.expect("an input is answered", "main", a.answers[0])

	e.post("/acts", "{act: branch, name: study}")
	set("study", "panel-1", a.inputs[1])
	e.expect("the answer is on the input's branch", "study", a.answers[1])

	kill()
	before := e.consumer()
	set("main", "panel-1", a.inputs[2])
	kill = e.start()
	e.expect("what it missed is answered", "main", a.answers[2])
	if after := e.consumer(); !after.Created.Equal(before.Created) || after.Delivered.Consumer != before.Delivered.Consumer+2 {
		t.Errorf("it did not resume with just the input and its own answer: from %+v to %+v", before.Delivered, after.Delivered)
	}

	// The padding comes first among the changes, and leaves no room for the input.
	e.post("/acts", fmt.Sprintf("{act: %s, entity: panel-1, component: %s, values: {a: %s, %s: %s}}",
		a.act, a.component, strings.Repeat("x", 700<<10), a.attribute, a.inputs[0]))
	e.expect("a message that was cut short is answered", "main", a.answers[0])
	if !slices.ContainsFunc(e.messages(), func(m *feed.Message) bool { return m.Whole != nil && len(m.Changes) == 0 }) {
		t.Error("no message was cut short")
	}

	set("main", "panel-1", "null")
	e.expect("the answer goes when the input does", "main", nil)

	e.call(http.MethodPost, "/rebuild", "", new(any))
	set("main", "panel-1", a.inputs[1])
	e.expect("it carries on when its feed is rebuilt", "main", a.answers[1])

	if a.computes {
		set("study", "panel-1", a.inputs[2])
		e.expect("the later answer is the branch's", "study", a.answers[2])
		e.post("/acts", "{act: merge, from: study, take: ours, why: agreed}")
		e.expect("a merge that keeps our input and their answer is answered", "main", a.answers[1])
	}

	kill()
	check(t, e.stream().DeleteConsumer(t.Context(), a.name))
	acts := e.post("/acts", "{act: create, entity: mark}").Seq
	e.start()
	e.settle()
	if next := e.post("/acts", "{act: create, entity: next-mark}").Seq; next != acts+1 {
		t.Errorf("reading the whole feed again recorded %d acts", next-acts-1)
	}
}

// An engine is served on loopback for one assistant.
type engine struct {
	*server.Server
	t         *testing.T
	assistant *assistant
	secret    string // the assistant's
	js        jetstream.JetStream
	answered  int
}

func serve(t *testing.T, a *assistant) *engine {
	s, err := server.Open(t.Context(), server.Config{
		Store: service.Config{Data: t.TempDir(), Create: true}, HTTP: "127.0.0.1:0", NATS: "127.0.0.1:0",
		Limits: api.UsualLimits, Log: slog.New(slog.DiscardHandler),
	})
	check(t, err)
	t.Cleanup(func() { check(t, s.Close()) })
	e := &engine{Server: s, t: t, assistant: a}
	var token struct{ Token string }
	e.call(http.MethodPost, "/token/create?name=robot&role=writer&project="+project+"&discipline="+a.discipline, "", &token)
	e.secret = token.Token
	conn, err := nats.Connect(s.NATS, nats.Token(s.Token))
	check(t, err)
	t.Cleanup(conn.Close)
	e.js, err = jetstream.New(conn)
	check(t, err)
	return e
}

func (e *engine) call(method, path, body string, answer any) {
	e.t.Helper()
	request, err := http.NewRequest(method, e.HTTP+"/api/v1"+path, strings.NewReader(body))
	check(e.t, err)
	request.Header.Set("Authorization", "Bearer "+e.Token)
	response, err := http.DefaultClient.Do(request)
	check(e.t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		e.t.Fatalf("%s %.100s: %s %v", path, body, data, err)
	}
	check(e.t, json.Unmarshal(data, answer))
}

func (e *engine) post(path, body string) (receipt struct{ Seq uint64 }) {
	e.t.Helper()
	e.call(http.MethodPost, "/projects/"+project+path, body, &receipt)
	return receipt
}

func (e *engine) start() (kill func()) {
	cmd := exec.Command(e.assistant.command[0], slices.Concat(e.assistant.command[1:], []string{e.NATS, project})...)
	var complaints strings.Builder
	cmd.Env, cmd.Stderr = append(os.Environ(), "PENTIMENTO_TOKEN="+e.secret), &complaints
	check(e.t, cmd.Start())
	kill = sync.OnceFunc(func() {
		_, _ = cmd.Process.Kill(), cmd.Wait() // which says only that it was killed
		if complaints.Len() > 0 {
			e.t.Errorf("the assistant complained: %s", &complaints)
		}
	})
	e.t.Cleanup(kill)
	return kill
}

func (e *engine) stream() jetstream.Stream {
	stream, err := e.js.Stream(e.t.Context(), feed.Stream(project, e.assistant.discipline))
	check(e.t, err)
	return stream
}

func (e *engine) consumer() *jetstream.ConsumerInfo {
	consumer, err := e.stream().Consumer(e.t.Context(), e.assistant.name)
	check(e.t, err)
	return consumer.CachedInfo()
}

func (e *engine) messages() (all []*feed.Message) {
	stream := e.stream()
	for seq := range stream.CachedInfo().State.LastSeq {
		stored, err := stream.GetMsg(e.t.Context(), seq+1)
		check(e.t, err)
		m, err := feed.Decode(stored.Data)
		check(e.t, err)
		all = append(all, m)
	}
	return all
}

// settle waits until the assistant has acknowledged all that the log gives it, its own acts too. One that loops never has.
func (e *engine) settle() {
	e.t.Helper()
	source, err := e.Service.Engine.Project(project)
	check(e.t, err)
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		consumer, err := e.js.Consumer(e.t.Context(), feed.Stream(project, e.assistant.discipline), e.assistant.name)
		check(e.t, e.Service.Feeds.Sync(e.t.Context(), source))
		if err == nil && consumer.CachedInfo().AckFloor.Stream == e.stream().CachedInfo().State.LastSeq {
			return
		}
	}
	e.t.Fatal("the assistant did not come to the end of its feed")
}

// expect checks that the assistant has recorded exactly one more act, and what that says.
func (e *engine) expect(what, branch string, want feed.Value) {
	e.t.Helper()
	e.settle()
	own := slices.DeleteFunc(e.messages(), func(m *feed.Message) bool { return m.RecordedBy != "robot" })
	if e.answered++; len(own) != e.answered {
		e.t.Fatalf("%s: the assistant has made %d acts, want %d", what, len(own), e.answered)
	}
	last, path := own[len(own)-1], "evaluation.general."+e.assistant.name+"."+e.assistant.output
	if last.Act != "evaluate" || last.Branch != branch || last.Discipline != e.assistant.discipline ||
		!slices.ContainsFunc(last.Changes, func(c feed.Change) bool { return c.Path == path && near(c.After, want) }) {
		e.t.Fatalf("%s: got %+v, want %s = %v on %s", what, last, path, want, branch)
	}
}

func near(got, want feed.Value) bool {
	g, isNumber := got.(float64)
	w, wantsNumber := want.(float64)
	return got == nil && want == nil || isNumber && wantsNumber && math.Abs(g-w) < 1e-9
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

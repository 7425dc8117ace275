package acts_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events/journal"
	"github.com/pentimento/pentimento/internal/app/acts"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/service"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/replicas"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/ops/access"
	"github.com/pentimento/pentimento/ops/broker"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var samples = os.DirFS("testdata/every-act")

func sample(name string) ([]byte, error) {
	data, err := fs.ReadFile(samples, name)
	if err != nil {
		return nil, fault.Refuse("there is no sample %q", name)
	}
	return data, nil
}

func treeOf(name string) (root *document.Node) {
	must(0, document.Read(name, must(sample(name)), func(n *document.Node) error { root = n; return nil }))
	return root
}

// A rig is an engine on a real NATS server.
type rig struct {
	*engine.Engine
	projects int
}

func newRig(t testing.TB) *rig {
	nats := must(broker.Embed(t.TempDir(), broker.Options{}))
	store := must(journal.NewStore(nats.Conn(), journal.Options{}))
	r := &rig{Engine: engine.New(store, engine.Options{Now: func() time.Time { return time.Unix(1.8e9, 0) }})}
	t.Cleanup(func() { r.Close(); nats.Close() })
	return r
}

func (r *rig) newProject() *engine.Project {
	r.projects++
	return must(r.Project("p" + strconv.Itoa(r.projects)))
}

func newReader() *acts.Reader {
	return &acts.Reader{Input: form.Input{File: "script.yaml", Open: sample}, Author: "ana"}
}

func kindOf(act *document.Node) *acts.Kind { return acts.Named(act.Fields[0].Value.Text) }

// badFormat matches what fmt writes for a wrong verb or argument, and not a mere %! in the input.
var badFormat = regexp.MustCompile(`%!.?\(`)

// checkRefusal fails on an error that blames the machine or the log, is long, or shows the workings of Go.
func checkRefusal(t *testing.T, what string, err error) {
	t.Helper()
	if err == nil {
		return
	}
	if code, text := fault.CodeOf(err), err.Error(); code == fault.Failed || code == fault.Damaged || len(text) > 2000 || badFormat.MatchString(text) {
		t.Fatalf("%s: %s: %.500s", what, code, text)
	}
}

// decide decides a script twice, which must give the same bytes.
func decide(t *testing.T, p *engine.Project, script *engine.Script) (engine.Receipt, error) {
	t.Helper()
	first, firstErr := p.DryRun(t.Context(), script)
	second, err := p.Submit(t.Context(), script)
	if (firstErr == nil) != (err == nil) || err == nil && first.After.Head() != second.After.Head() {
		t.Fatalf("%s is decided in two ways: %v, then %v", script.Requests[0].Place, firstErr, err)
	}
	return second, err
}

func record(t *testing.T, p *engine.Project, act *document.Node) error {
	t.Helper()
	reader := newReader()
	if err := reader.Document(act); err != nil || len(reader.Requests) == 0 {
		return err
	}
	_, err := decide(t, p, &engine.Script{Requests: reader.Requests})
	return err
}

// ask puts a question, whose answer must be written as text and as sound JSON.
func (r *rig) ask(t *testing.T, p *engine.Project, kind *ask.Kind, words form.Words) error {
	t.Helper()
	scope := &ask.Scope{
		Engine: r.Engine, Project: p, Memory: new(ask.Memory), Caller: access.Token{Role: access.Reader},
		Progress: func(string, int64, int64) {}, Warn: func(...string) {},
		Replicas: func(context.Context, ...string) ([]replicas.Replica, error) { return nil, nil },
	}
	for _, asJSON := range []bool{false, true} {
		question := kind.New()
		if err := words.Fill(kind.Name, question, sample); err != nil {
			return err
		}
		answer, err := kind.Ask(t.Context(), question, scope)
		if err != nil {
			return err
		}
		var out bytes.Buffer
		err = ask.Write(&out, answer, asJSON)
		if _, finds := answer.(ask.Finding); err != nil && !finds {
			return err
		}
		_, streams := answer.(ask.Stream)
		if asJSON && !streams && !json.Valid(out.Bytes()) || !asJSON && badFormat.Match(out.Bytes()) {
			t.Fatalf("%s %q is answered with %.300s", kind.Name, words, &out)
		}
		if streams {
			break
		}
	}
	return nil
}

// usualQuestions are each a name and pairs of a field and its value.
var usualQuestions = [][]string{
	{"verify"}, {"state"}, {"log"}, {"stale"}, {"check"}, {"clashes"}, {"branches"}, {"knowledge"}, {"grid"}, {"audit"}, {"studio scene"}, {"studio decisions"},
	{"diff", "from", "1", "to", "main"}, {"show", "entity", "slab"}, {"why", "entity", "east"}, {"alternatives", "entity", "east"},
	{"spaces", "entity", "ground"}, {"studio floor-plan", "level", "ground"}, {"export", "format", "ifc"}, {"export", "format", "svg", "entity", "ground"},
	{"export", "format", "iges", "entity", "school"}, {"query", "expression", "entity('slab').shape.area"}, {"topology", "a", "post", "b", "slab"},
	{"bisect", "expression", "entity('post').name != ''"}, {"select", "dimension", "3"}, {"cases", "entity", "east"}, {"conflicts", "from", "back"},
}

func usual(question []string) (*ask.Kind, form.Words) {
	words := form.Words{}
	for pair := range slices.Chunk(question[1:], 2) {
		words[pair[0]] = pair[1:]
	}
	return service.KindNamed(question[0]), words
}

// recordAll records the script as it stands.
func (r *rig) recordAll(t testing.TB) *engine.Project {
	p, reader := r.newProject(), newReader()
	must(0, reader.Read(must(sample("script.yaml"))))
	if _, err := p.Submit(t.Context(), &engine.Script{Requests: reader.Requests}); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestTheFuzzersStartFromEveryKindOfActAndFromSoundQuestions(t *testing.T) {
	script, r := treeOf("script.yaml"), newRig(t)
	for _, kind := range acts.Kinds {
		if !slices.ContainsFunc(script.Items, func(act *document.Node) bool { return kindOf(act).Name == kind.Name }) {
			t.Errorf("the script has no %s", kind.Name)
		}
	}
	p := r.recordAll(t)
	for _, question := range usualQuestions {
		kind, words := usual(question)
		if err := r.ask(t, p, kind, words); err != nil {
			t.Errorf("%q: %v", question, err)
		}
	}
}

// FuzzHistory records the script with spoilt copies of its acts among them, and then asks about what came of it.
func FuzzHistory(f *testing.F) {
	for seed := range uint64(4) {
		f.Add(seed)
	}
	script, r := treeOf("script.yaml"), newRig(f)
	f.Fuzz(func(t *testing.T, seed uint64) {
		s, p := newSpoiler(seed, script), r.newProject()
		try := func(act *document.Node) {
			spoilt := clone(act)
			for range 1 + s.IntN(2) {
				s.spoil(spoilt, form.Fields(kindOf(act).New()))
			}
			checkRefusal(t, "a spoilt act", record(t, p, spoilt))
		}
		for _, act := range script.Items {
			if s.IntN(8) == 0 {
				try(act)
			}
			checkRefusal(t, "an act", record(t, p, clone(act)))
			try(act)
			try(oneOf(s, script.Items))
		}
		for _, question := range usualQuestions {
			kind, words := usual(question)
			checkRefusal(t, kind.Name, r.ask(t, p, kind, words))
		}
	})
}

// FuzzScript decides any text as a script, and any text as each file that one names, on top of the whole script.
func FuzzScript(f *testing.F) {
	for line := range strings.Lines(string(must(sample("script.yaml")))) {
		if strings.HasPrefix(line, "- {") {
			f.Add(line, "")
		}
	}
	f.Add(`{"act": "create", "entity": "a"}`+"\n"+`{"act": "require", "entity": "a", "component": "c", "values": {"v": "9m"}}`, "")
	f.Add("{act: trace, file: f, level: new}", string(must(sample("flat.json"))))
	f.Add("{act: learn, file: f}", "protocols: {p: {counts: [{column: n, of: t}], objects: [{name: o, table: t, has: [{role: r, value: m}]}]}}")
	f.Add("{act: learn, file: f, catalogue: c}", string(must(sample("bars.csv"))))
	f.Add("{act: import, file: halls.csv, as: school, protocol: doors, why: w}", string(must(sample("halls.csv"))))
	p := newRig(f).recordAll(f)
	f.Fuzz(func(t *testing.T, text, file string) {
		reader := newReader()
		reader.Input.Open = func(string) ([]byte, error) { return []byte(file), nil }
		err := reader.Read([]byte(text))
		if err == nil {
			_, err = p.DryRun(t.Context(), &engine.Script{Requests: reader.Requests})
		}
		checkRefusal(t, "the script", err)
	})
}

// FuzzQuestion gives spoilt fields to the usual questions.
func FuzzQuestion(f *testing.F) {
	for seed := range uint64(len(usualQuestions)) {
		f.Add(seed, "main")
	}
	script, r := treeOf("script.yaml"), newRig(f)
	p := r.recordAll(f)
	f.Fuzz(func(t *testing.T, seed uint64, word string) {
		s := newSpoiler(seed, script)
		kind, words := usual(usualQuestions[seed%uint64(len(usualQuestions))])
		for fields := form.Fields(kind.New()); len(fields) > 0 && s.IntN(4) > 0; {
			name := oneOf(s, fields).Name
			words[name] = []string{oneOf(s, []string{word, oneOf(s, awkward), s.value(name).Text, s.value(name).Text, strconv.Itoa(s.IntN(70))})}
		}
		checkRefusal(t, kind.Name, r.ask(t, p, kind, words))
	})
}

package acts

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
)

// A Reader reads the acts of one script.
type Reader struct {
	Input form.Input

	// Override outranks the script's top level, but not an act's own fields.
	Override Header

	// Author and Discipline stand where nothing else is said. They do not make a retried act a different one.
	Author, Discipline string

	// Kind, if set, is that of every act, which then need not say so.
	Kind string

	// Skim leaves the content of imported files alone, for acts that are only passed on.
	Skim bool

	// Progress, if set, hears of long work, from any goroutine.
	Progress func(doing string, done, total int64)

	// Project is the project that the script names, or "", once it is read.
	Project  string
	Requests []engine.Request

	top   Header
	lines int // of the script, once it has proved long
}

// DefaultDiscipline is the discipline of an act that names none.
const DefaultDiscipline = "general"

// Read reads a script in YAML, JSON or JSON Lines.
func (r *Reader) Read(data []byte) error {
	if bytes.Contains(data[:min(len(data), 16)], []byte("ISO-10303-21")) {
		return fault.Place{File: r.Input.File}.Refuse("this is an IFC file, not a script: record it with engine import")
	}
	reached := func(line, lines int) {
		r.lines = lines
		r.tell("reading the script", int64(line), int64(lines))
	}
	if err := document.ReadLong(r.Input.File, data, reached, r.Document); err != nil {
		return err
	}
	if len(r.Requests) == 0 {
		return fault.Place{File: r.Input.File}.Refuse("the script has no acts: list them under acts, such as {act: create, entity: house}")
	}
	r.tell("reading the script", 1, 1)
	return nil
}

func (r *Reader) tell(doing string, done, total int64) {
	if r.Progress != nil {
		r.Progress(doing, done, total)
	}
}

// Words reads one act, as a command line gives it.
func (r *Reader) Words(words form.Words) error {
	kind, err := kindCalled(cmp.Or(append(words["act"], r.Kind)...))
	if err != nil {
		return err
	}
	act, err := words.Node(kind.New(), new(Header))
	if err != nil {
		return err
	}
	defer r.tell("reading the act", 1, 1)
	return r.Document(act)
}

// Document reads an act, a list of acts, or a top level with defaults for the acts in it and after it.
func (r *Reader) Document(n *document.Node) error {
	if n.Kind == document.Map && r.Kind != "" && field(n, "act") == nil {
		n.Fields = append(n.Fields, document.Field{Key: "act", Line: n.Line, Value: &document.Node{Kind: document.Text, Text: r.Kind}})
	}
	if n.Kind == document.Map && field(n, "act") == nil {
		var rest struct {
			Acts node `json:"acts"`
		}
		r.top = Header{}
		if field(n, "entity") != nil {
			return r.Input.At(n).Refuse("this has no field act: say which kind of act it is, such as act: create")
		}
		if err := r.Input.Fill("a script", n, &r.top, &rest); err != nil || rest.Acts.Node == nil {
			return err
		}
		if n = rest.Acts.Node; n.Kind != document.List {
			return r.Input.At(n).Refuse("acts must be a list, not %s: begin each act with a dash", n.Kind)
		}
	}
	switch n.Kind {
	case document.Null:
		return nil
	case document.List:
		for i, item := range n.Items {
			if err := r.act(item); err != nil {
				return r.Input.At(item).Wrap(err)
			}
			n.Items[i] = nil // a long script need not be in memory twice
			r.tell("checking the acts", int64(i+1), int64(len(n.Items)))
		}
		return nil
	}
	return r.Input.At(n).Wrap(r.act(n))
}

func (r *Reader) act(n *document.Node) error {
	kind, err := kindOf(n)
	if err != nil {
		return err
	}
	if r.Kind != "" && kind.Name != r.Kind {
		return fault.Refuse("this is the place for %s, not for %s", r.Kind, kind.Name)
	}
	decider, own, err := kind.read(&r.Input, n)
	if err != nil {
		return err
	}
	defaults := r.Override.or(r.top)
	if defaults.ID != "" {
		defaults.ID += "/" + strconv.Itoa(len(r.Requests)+1)
	}
	header := own.or(defaults)
	if r.Project != "" && header.Project != "" && header.Project != r.Project {
		return fault.Refuse("this act is for project %q, and those before it for %q: a script has one project", header.Project, r.Project)
	}
	r.Project = cmp.Or(r.Project, header.Project)
	if kind.NeedsWhy && header.Why == "" {
		return fault.Refuse("%s needs why: give the reason, for those who will ask", kind.Name)
	}
	request := engine.Request{
		Place: r.Input.At(n), Kind: kind.Name, Decider: decider, Branch: header.Branch, Why: header.Why, Date: header.Date.Time,
		Author: cmp.Or(header.Author, r.Author), Discipline: cmp.Or(header.Discipline, r.Discipline),
		Expect: header.Expect, ExpectHash: header.ExpectHash,
	}
	if err := header.check(); err != nil {
		return err
	}
	if p, ok := decider.(preparer); ok {
		if err := p.prepare(r, &request); err != nil {
			return err
		}
	}
	request.Discipline = cmp.Or(request.Discipline, DefaultDiscipline)
	if request.ID = header.ID; request.ID != "" {
		request.Intent = intent(kind, header, decider)
	}
	if len(r.Requests) >= shelveAfter && mayShelve(decider, n) {
		request.Decider = &shelved{r, kind, n.Fold()}
	}
	if n := len(r.Requests); n == cap(r.Requests) && n < r.lines {
		// Left to append, a long script would be copied dozens of times. It seldom has more acts than lines.
		r.Requests = slices.Grow(r.Requests, min(r.lines-n, 7*n))
	}
	r.Requests = append(r.Requests, request)
	return nil
}

// A preparer has checks or work that need no state, and so are done before the script is submitted.
// The request's discipline is still "" if none was given.
type preparer interface {
	prepare(r *Reader, request *engine.Request) error
}

func kindOf(n *document.Node) (*Kind, error) {
	if n.Kind != document.Map {
		return nil, fault.Refuse("an act must be a map such as {act: create, entity: house}, not %s", n.Kind)
	}
	name := field(n, "act")
	if name == nil {
		return nil, fault.Refuse("this has no field act: say which kind of act it is, such as act: create")
	}
	return kindCalled(name.Text)
}

func kindCalled(name string) (*Kind, error) {
	if kind := Named(strings.TrimSpace(name)); kind != nil {
		return kind, nil
	}
	return nil, fault.Refuse("there is no act %q%s", name, suggest.Choice(name, KindNames()))
}

// intent returns a digest of what an act asks for, however it was spelt. Empty
// fields are left out, so a field added later does not change the digest of an old act.
func intent(kind *Kind, header Header, decider engine.Decider) events.Digest {
	header.Project = ""
	header.Expect = nil
	header.ExpectHash = ""
	header.Date.Time = header.Date.UTC()
	if header.Branch == "main" {
		header.Branch = ""
	}
	var asked map[string]json.RawMessage
	for _, part := range [...]any{&header, decider} {
		text, _ := json.Marshal(part)
		_ = json.Unmarshal(text, &asked) // both are structs that always encode
	}
	text, _ := json.Marshal(asked) // by name, so the order of fields does not count either
	return events.Sum(append([]byte(kind.Name), text...))
}

func field(n *document.Node, name string) *document.Node {
	if i := slices.IndexFunc(n.Fields, func(f document.Field) bool { return strings.EqualFold(f.Key, name) }); i >= 0 {
		return n.Fields[i].Value
	}
	return nil
}

// A node is a field that is read later.
type node struct{ *document.Node }

func (n *node) Bind(_ *form.Input, given *document.Node) error {
	n.Node = given
	return nil
}

// A Script is a field that names a file of acts, and holds them.
type Script struct{ *Reader }

// Bind reads the script. The files that it names lie beside it.
func (s *Script) Bind(in *form.Input, n *document.Node) error {
	var file File
	if err := file.Bind(in, n); err != nil {
		return err
	}
	s.Reader = &Reader{Input: *file.input(in), Author: "someone"}
	return s.Read(file.data)
}

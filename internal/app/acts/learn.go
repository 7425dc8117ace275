package acts

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/app/library"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/document"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/rooms"
)

type learn struct {
	File      *File    `json:"file,omitempty" form:"arg" about:"file" doc:"a file of knowledge, or a CSV catalogue"`
	Catalogue string   `json:"catalogue,omitempty" doc:"the name of a CSV catalogue, by default that of its file"`
	Library   []string `json:"library,omitempty" doc:"parts of the built-in library: building, structure, enclosure, housing, frames, or all"`
	syllabus

	lessons []*lesson
}

// A syllabus is knowledge as it is written.
type syllabus struct {
	Classes      node `json:"classes,omitzero" doc:"classes, by name"`
	Catalogues   node `json:"catalogues,omitzero" doc:"catalogues, by name"`
	Technologies node `json:"technologies,omitzero" doc:"a list of technologies"`
	Evaluators   node `json:"evaluators,omitzero" doc:"evaluators, by name"`
	Views        node `json:"views,omitzero" doc:"views, by discipline"`
	Protocols    node `json:"protocols,omitzero" doc:"application protocols, by name"`
}

// A lesson is one definition, and where its words stand.
type lesson struct {
	aggregates.Piece
	in    *form.Input
	line  int
	lines map[string]int // of each name and expression in it
	files []*File

	warnings []string // of what its tables may not say as they were meant to
}

func (l *lesson) note(text string, line int) { l.lines[text] = cmp.Or(l.lines[text], line) }

// maxLessons bounds the definitions of one act.
const maxLessons = 20_000

func (a *learn) prepare(r *Reader, _ *engine.Request) error {
	in := r.Input
	if err := a.readLibrary(); err != nil {
		return err
	}
	if a.File != nil {
		if err := a.readFile(&in); err != nil {
			return err
		}
	}
	switch err := a.read(&in, &a.syllabus); {
	case err != nil:
		return err
	case len(a.lessons) == 0:
		return fault.Refuse("learn needs a file, a library, or classes, technologies, catalogues, evaluators, views or protocols")
	case len(a.lessons) > maxLessons:
		return fault.Refuse("one act learns at most %d definitions: split it", maxLessons)
	}
	return nil
}

// MarshalJSON stands for the act by what it teaches. The library stands for itself, so that a script can be applied again after that has changed.
func (a *learn) MarshalJSON() ([]byte, error) {
	taught := map[string]events.Value{"library": events.Text(strings.Join(a.Library, " "))}
	for _, l := range a.lessons {
		if !strings.HasPrefix(l.in.File, libraryPrefix) {
			taught[string(l.Kind)+" "+l.Name] = l.Definition
		}
	}
	return json.Marshal(taught)
}

const libraryPrefix = "the library's "

// readLibrary adds the first part to any other, since they need it.
func (a *learn) readLibrary() error {
	names := library.Names()
	for i, name := range a.Library {
		a.Library[i] = strings.ToLower(name)
		if !slices.Contains(slices.Concat(names, wholeLibrary), a.Library[i]) {
			return fault.Refuse("the library has no part %q%s", name, suggest.Choice(name, append(names, "all")))
		}
	}
	for i, name := range names {
		if !slices.ContainsFunc(a.Library, func(asked string) bool { return i == 0 || asked == name || slices.Contains(wholeLibrary, asked) }) {
			continue
		}
		for _, file := range library.Files(name) {
			text, err := library.Open(file)
			if err == nil {
				err = a.readDocuments(&form.Input{File: libraryPrefix + file, Open: library.Open}, text)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

var wholeLibrary = []string{"all", "true"}

func (a *learn) readFile(from *form.Input) error {
	name, in := slashed(a.File.path), a.File.input(from)
	if extension := strings.ToLower(path.Ext(name)); a.Catalogue == "" && extension != ".csv" && extension != ".tsv" {
		return a.readDocuments(in, a.File.data)
	}
	l := &lesson{in: in}
	rows, err := l.rowsOf(a.File)
	l.Piece = aggregates.Piece{
		Kind: aggregates.KindCatalogue, Name: cmp.Or(a.Catalogue, strings.TrimSuffix(path.Base(name), path.Ext(name))),
		Definition: events.Record(map[string]events.Value{"rows": rows, "source": events.Text(path.Base(name))}),
	}
	a.lessons = append(a.lessons, l)
	return err
}

func (a *learn) readDocuments(in *form.Input, text []byte) error {
	return document.Read(in.File, text, func(n *document.Node) error {
		var s syllabus
		if n.Kind == document.Null {
			return nil
		}
		if err := in.Fill("a file of knowledge", n, &s); err != nil {
			return err
		}
		return a.read(in, &s)
	})
}

func (a *learn) read(in *form.Input, s *syllabus) error {
	return cmp.Or(
		a.readKind(in, aggregates.KindClass, s.Classes.Node), a.readKind(in, aggregates.KindCatalogue, s.Catalogues.Node),
		a.readKind(in, aggregates.KindTechnology, s.Technologies.Node), a.readKind(in, aggregates.KindEvaluator, s.Evaluators.Node),
		a.readKind(in, aggregates.KindView, s.Views.Node), a.readKind(in, aggregates.KindProtocol, s.Protocols.Node),
	)
}

// readKind reads a map of definitions by name, or a list in which each has a name.
func (a *learn) readKind(in *form.Input, kind aggregates.Kind, n *document.Node) error {
	if n == nil {
		return nil
	}
	if n.Kind != document.Map && n.Kind != document.List {
		return in.At(n).Refuse("each %s needs a name and a definition: give a map such as {name: {...}}, not %s", kind, n.Kind)
	}
	entries := n.Fields
	for _, item := range n.Items {
		name, rest := field(item, "name"), *item
		if name == nil {
			return in.At(item).Refuse("this %s needs a name", kind)
		}
		rest.Fields = slices.DeleteFunc(slices.Clone(item.Fields), func(f document.Field) bool { return f.Value == name })
		entries = append(entries, document.Field{Key: name.Text, Line: item.Line, Value: &rest})
	}
	first := map[string]int{}
	for _, entry := range entries {
		l := &lesson{Piece: aggregates.Piece{Kind: kind, Name: form.Word(entry.Key)}, in: in, line: entry.Line, lines: map[string]int{}}
		place := fault.Place{File: in.File, Line: entry.Line}
		if line, twice := first[l.Name]; twice {
			return place.Refuse("%s %q is defined on line %d too: keep one", kind, l.Name, line)
		}
		var err error
		if l.Definition, err = grammar[kind](l, string(kind)+" "+l.Name, entry.Value); err != nil {
			return place.Wrap(err)
		}
		first[l.Name], a.lessons = entry.Line, append(a.lessons, l)
	}
	return nil
}

func (a *learn) Decide(_ context.Context, d *engine.Decision) error {
	pieces := make([]aggregates.Piece, len(a.lessons))
	for i, l := range a.lessons {
		pieces[i] = l.Piece
		for _, f := range l.files {
			d.Store(f.data, events.Digest{})
		}
		for _, warning := range l.warnings {
			d.Warnf("%s", warning)
		}
	}
	if d.Request.Bound && len(a.Library) > 0 {
		pieces = a.withoutOthersViews(d, pieces)
	}
	d.Learn(pieces)
	for _, l := range a.lessons {
		if err := knowledge.Check(d.State, l.Piece, rooms.CriteriaNames()); err != nil {
			place := fault.Place{File: l.in.File, Line: l.line}
			if flaw, ok := errors.AsType[*knowledge.Flaw](err); ok {
				place.Line = cmp.Or(l.lines[flaw.Source], l.line)
			}
			return place.Wrap(err)
		}
		if hint := ifcschema.Hint(l.Name); hint != "" && l.Kind == aggregates.KindClass {
			d.Warnf("IFC has no class %q, so only what is given that very class will have it%s", l.Name, hint)
		}
	}
	return nil
}

// withoutOthersViews leaves out those of the library's views that a bound token may not define, so that it can learn the rest.
func (a *learn) withoutOthersViews(d *engine.Decision, pieces []aggregates.Piece) (allowed []aggregates.Piece) {
	before := d.Snapshot()
	trial := before.Draft(d.Seq())
	trial.Learn(pieces)
	for _, l := range a.lessons {
		if l.Kind == aggregates.KindView && strings.HasPrefix(l.in.File, libraryPrefix) {
			if v := ownership.CheckView(d.History.Timeline(), d.Request.Discipline, before, trial.State, l.Name); v != nil {
				d.Warnf("the view %s is left as it is, since it belongs to %s: they can learn the library's themselves", l.Name, v.Owner)
				continue
			}
		}
		allowed = append(allowed, l.Piece)
	}
	return allowed
}

package questions

import (
	"context"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

type export struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only what concerns this entity"`
	when
	Format string `json:"format" form:"required" about:"format" doc:"ifc (IFC4), glb (glTF), events (JSON Lines), source (an imported file, byte for byte), attachment, svg (floor plans), iges, tables (CSV), xlsx, or niam (a protocol's diagram)"`
	Source string `json:"source" doc:"which imported model, where there are several"`
	Path   string `json:"path" about:"path" doc:"which attachment, where there are several: its path or name"`
	supposing
	View     string `json:"view" doc:"with ifc or glb, only what this discipline sees"`
	Protocol string `json:"protocol" doc:"what tables follow; by default that which the entity came in by, or space-frame"`
	Colour   string `json:"colour" doc:"with svg, what to colour rooms by: integration or score"`
	Against  string `json:"against" about:"ref" doc:"with svg, another state: show what has been added, removed and moved since"`
}

var formats = map[string]func(*export, context.Context, *Scope) (*Download, error){
	"events": (*export).events, "source": (*export).source, "attachment": (*export).attachment, "svg": (*export).picture,
	"iges": asIGES, "tables": asFolder, "xlsx": asWorkbook, "niam": (*export).niam, "ifc": (*export).ifc, "glb": (*export).glb,
}

func (q *export) ask(ctx context.Context, s *Scope) (*Download, error) {
	format, ok := formats[strings.ToLower(q.Format)]
	if !ok {
		return nil, fault.New(fault.Usage, "there is no format %q%s", q.Format, suggest.Choice(q.Format, slices.Sorted(maps.Keys(formats))))
	}
	if q.Colour+q.Against != "" && !strings.EqualFold(q.Format, "svg") {
		return nil, fault.New(fault.Usage, "colour and against are for the format svg: leave them out")
	}
	if q.View != "" && !slices.Contains([]string{"ifc", "glb"}, strings.ToLower(q.Format)) {
		return nil, fault.New(fault.Usage, "view is for the formats ifc and glb: leave it out")
	}
	return format(q, ctx, s)
}

func (q *export) source(ctx context.Context, s *Scope) (*Download, error) {
	m, err := s.at(ctx, q.At)
	if err != nil {
		return nil, err
	}
	files := map[string]events.File{}
	for cell := range m.Project().Cells(events.AspectSource) {
		files[cell.Name] = cell.Value.File()
	}
	if q.Entity != "" {
		e, err := m.Find(q.Entity)
		if err != nil {
			return nil, err
		}
		maps.DeleteFunc(files, func(source string, _ events.File) bool { return !slices.Contains(e.Sources(), source) })
	}
	return download(ctx, s, files, "source", q.Source)
}

func (q *export) attachment(ctx context.Context, s *Scope) (*Download, error) {
	if q.Entity == "" {
		return nil, fault.New(fault.Usage, "an attachment belongs to an entity: name it")
	}
	_, e, err := (&subject{q.Entity, q.when}).find(ctx, s)
	if err != nil {
		return nil, err
	}
	supposed, err := q.supposed(e)
	if err != nil {
		return nil, err
	}
	files := map[string]events.File{}
	for cell := range e.Attributes(supposed) {
		held := cell.Value.Files()
		for _, file := range held {
			path := cell.Path()
			if len(held) > 1 {
				path += "." + file.Name
			}
			if file.Name == q.Path {
				path = q.Path
			}
			files[path] = file
		}
	}
	return download(ctx, s, files, "path", q.Path)
}

// download returns the file that the field called by picks, or the only one.
func download(ctx context.Context, s *Scope, files map[string]events.File, by, wanted string) (*Download, error) {
	names := slices.Sorted(maps.Keys(files))
	switch _, ok := files[wanted]; {
	case ok:
	case len(names) == 0:
		return nil, fault.New(fault.NotFound, "there is no such file in this state")
	case wanted != "":
		return nil, fault.New(fault.NotFound, "there is no file with %s %q%s", by, wanted, suggest.Choice(wanted, names))
	case len(names) > 1:
		return nil, fault.New(fault.Usage, "there are %d files: give %s%s", len(names), by, suggest.Choice("", names))
	default:
		wanted = names[0]
	}
	data, err := s.Project.Blob(ctx, files[wanted].Digest)
	return &Download{files[wanted].MediaType, func(w io.Writer) error { _, err := w.Write(data); return err }}, err
}

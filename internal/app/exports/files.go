package exports

import (
	"context"
	"io"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

func (q *export) source(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	m, err := s.At(ctx, q.At)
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

func (q *export) attachment(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	if q.Entity == "" {
		return nil, fault.New(fault.Usage, "an attachment belongs to an entity: name it")
	}
	_, e, err := (&ask.Subject{Entity: q.Entity, When: q.When}).Find(ctx, s)
	if err != nil {
		return nil, err
	}
	supposed, err := q.Supposed(e)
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
func download(ctx context.Context, s *ask.Scope, files map[string]events.File, by, wanted string) (*ask.Download, error) {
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
	return ask.NewDownload(files[wanted].MediaType, func(w io.Writer) error { _, err := w.Write(data); return err }), err
}

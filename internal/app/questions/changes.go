package questions

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/render/changereport"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/projections/design"
)

type reportChanges struct {
	From   string `json:"from" form:"arg,required" about:"ref" doc:"the state before; 0 is the empty project"`
	To     string `json:"to" form:"arg,required" about:"ref" doc:"the state after"`
	Source string `json:"source" doc:"only the elements of this source"`
	Unfold bool   `json:"unfold" doc:"in text, list each element of a folded line, and all that changed in each"`
	Format string `json:"format" doc:"a file: html, xlsx, csv or json"`
}

// ChangesFormats are those of the change report as a file, each of which is also its extension.
var ChangesFormats = []string{"html", "xlsx", "csv", "json"}

// defineChanges gives the report as the type of the answer, which it is unless a file is asked for.
func defineChanges() ask.Definition {
	definition := ask.Define((*reportChanges).answer)
	definition.Result = reflect.TypeFor[*changereport.Report]()
	return definition
}

func (q *reportChanges) answer(ctx context.Context, s *ask.Scope) (ask.Answer, error) {
	format := strings.ToLower(q.Format)
	if format != "" && !slices.Contains(ChangesFormats, format) {
		return nil, fault.New(fault.Usage, "there is no format %q%s", q.Format, suggest.Choice(q.Format, ChangesFormats))
	}
	before, err := s.At(ctx, q.From)
	if err != nil {
		return nil, err
	}
	after, err := s.At(ctx, q.To)
	if err != nil {
		return nil, err
	}
	scope := changereport.Scope{Project: s.Project.Name(), Before: before.State, After: after.State, From: q.From, To: q.To, Source: q.Source, Unfold: q.Unfold}
	report, err := changereport.Make(ctx, after.History, scope)
	if err != nil {
		return nil, err
	}
	switch format {
	case "csv":
		return ask.NewDownload(ask.CSVType, report.WriteCSV), nil
	case "xlsx":
		return ask.NewDownload(ask.WorkbookType, report.WriteWorkbook), nil
	case "json":
		return ask.JSONDownload(report), nil
	case "html":
		illustrated, err := report.Illustrated(illustrator(ctx, s))
		if err != nil {
			return nil, err
		}
		return ask.NewDownload(ask.HTMLType, illustrated.Write), nil
	}
	return report, nil
}

func illustrator(ctx context.Context, s *ask.Scope) changereport.Illustrator {
	return changereport.Illustrator{
		Mesh: func(d *design.Design, e *aggregates.Entity) (*meshes.Mesh, meshes.Placement, error) {
			return s.MeshOf(ctx, &ask.Moment{Design: d}, e, "")
		},
		Levels: func(d *design.Design, layouts []aggregates.Layout) ([]*drawing.Level, error) {
			_, levels, err := s.Plans(ctx, &ask.Moment{Design: d}, layouts)
			return levels, err
		},
	}
}

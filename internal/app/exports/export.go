package exports

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

type export struct {
	Entity string `json:"entity" form:"arg" about:"entity" doc:"only what concerns this entity"`
	ask.When
	Format string `json:"format" form:"required" about:"format" doc:"ifc (IFC4), glb (glTF), events (JSON Lines), source (an imported file, byte for byte), attachment, svg (floor plans), iges, tables (CSV), xlsx, or niam (a protocol's diagram)"`
	Source string `json:"source" doc:"which imported model, where there are several"`
	Path   string `json:"path" about:"path" doc:"which attachment, where there are several: its path or name"`
	ask.Supposing
	View     string `json:"view" doc:"with ifc or glb, only what this discipline sees"`
	Protocol string `json:"protocol" doc:"what tables follow; by default that which the entity came in by, or space-frame"`
	Colour   string `json:"colour" doc:"with svg, what to colour rooms by: integration or score"`
	Against  string `json:"against" about:"ref" doc:"with svg, another state: show what has been added, removed and moved since"`
}

var formats = map[string]func(*export, context.Context, *ask.Scope) (*ask.Download, error){
	"events": (*export).events, "source": (*export).source, "attachment": (*export).attachment, "svg": (*export).picture,
	"iges": asIGES, "tables": asFolder, "xlsx": asWorkbook, "niam": (*export).niam, "ifc": (*export).ifc, "glb": (*export).glb,
}

// Formats returns the names of the formats, in order.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

func (q *export) answer(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	format, ok := formats[strings.ToLower(q.Format)]
	if !ok {
		return nil, fault.New(fault.Usage, "there is no format %q%s", q.Format, suggest.Choice(q.Format, Formats()))
	}
	if q.Colour+q.Against != "" && !strings.EqualFold(q.Format, "svg") {
		return nil, fault.New(fault.Usage, "colour and against are for the format svg: leave them out")
	}
	if q.View != "" && !slices.Contains([]string{"ifc", "glb"}, strings.ToLower(q.Format)) {
		return nil, fault.New(fault.Usage, "view is for the formats ifc and glb: leave it out")
	}
	return format(q, ctx, s)
}

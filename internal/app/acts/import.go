package acts

import (
	"cmp"
	"context"
	"net/http"
	"path"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/exchange"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/projections/tables"
)

type importFile struct {
	File   File   `json:"file" form:"arg,required" about:"file" doc:"an IFC file, plain or zipped; with as, an IGES file, a folder of CSV tables or a workbook"`
	Source string `json:"source,omitempty" doc:"the model that the file is a revision of, by default the discipline, or what as names"`

	NoMatch bool `json:"no_match,omitempty" doc:"take every product with a new GlobalId as a new one"`

	As          string `json:"as,omitempty" about:"entity" doc:"the entity that tables describe, which is made if need be"`
	Protocol    string `json:"protocol,omitempty" doc:"what the tables follow, by default space-frame"`
	Condition   string `json:"condition,omitempty" doc:"that of loads and results whose tables name none"`
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"the alternative that result tables are of"`

	model     *model.Model
	mediaType string
	progress  func(doing string, done, total int64)
}

func (a *importFile) prepare(r *Reader, _ *engine.Request) (err error) {
	a.progress = r.tell
	switch extension := strings.ToLower(path.Ext(a.File.path)); {
	case r.Skim || a.As != "":
		return nil
	case a.Protocol+a.Condition+a.Alternative != "" || slices.Contains([]string{".igs", ".iges", ".xlsx", ".csv"}, extension):
		return fault.Refuse("%s: tables need as: the entity that they describe", a.File.path)
	}
	a.mediaType = ifc.MediaType(a.File.data)
	a.model, err = ifc.Read(a.File.path, a.File.data, ifc.Options{Progress: func(done, total int64) { r.tell("reading "+a.File.path, done, total) }})
	return err
}

func (a *importFile) Decide(_ context.Context, d *engine.Decision) error {
	if a.As != "" {
		return a.importTables(d)
	}
	revision := imports.Revision{
		Source:   cmp.Or(a.Source, d.Request.Discipline),
		Path:     a.File.path,
		File:     a.File.attachment(fileDetails{MediaType: a.mediaType}).File(),
		Model:    a.model,
		NoMatch:  a.NoMatch,
		Keep:     func(pack []byte) { d.Store(pack, events.Digest{}) },
		Progress: a.progress,
	}
	d.Store(a.File.data, d.SourceFile(revision.Source).File().Digest)
	return revision.Record(d.Draft)
}

// importTables records a model as its difference from the last import, and any results as an evaluation.
func (a *importFile) importTables(d *engine.Decision) error {
	whole := d.Entity(a.As)
	if named, err := d.Find(a.As); err == nil {
		whole = named
	}
	d.Lead(whole.ID())
	if err := aggregates.CheckName("the entity's id", a.As); err != nil {
		return err
	}
	p, err := ProtocolOf(d.Draft, a.Protocol, whole)
	if err != nil {
		return err
	}
	alternative, err := whole.Find(aggregates.Address{Name: a.Alternative})
	if err != nil {
		return err
	}
	set, warnings, err := exchange.Read(a.File.path, a.File.data, p.Schema())
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		d.Warnf("%s", warning)
	}

	file := imports.Tables{
		Protocol:  p,
		Source:    a.Source,
		Entity:    whole.ID(),
		Condition: a.Condition,
		File:      a.File.attachment(fileDetails{MediaType: http.DetectContentType(a.File.data)}),
	}
	described, results := p.Split(set)
	switch {
	case len(described) > 0 && alternative != "":
		return fault.Refuse("only results are imported for an alternative: leave out table %s", described[0].Name)
	case len(described) > 0:
		d.Store(a.File.data, d.SourceFile(file.SourceName()).File().Digest)
		if err := file.RecordModel(d.Draft, described); err != nil {
			return err
		}
	case !whole.Exists():
		return fault.New(fault.NotFound, "%s holds only results, and there is no entity %q for them: import the model first", a.File.path, a.As)
	}
	if !slices.ContainsFunc(results, func(t *tables.Table) bool { return len(t.Rows) > 0 }) {
		return nil
	}
	gathered, err := gather(d, p, whole.ID(), alternative)
	if err != nil {
		return err
	}
	d.Store(a.File.data, events.Digest{})
	return file.RecordResults(d.Draft, gathered, results)
}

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
	"github.com/pentimento/pentimento/geometry/meshes"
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
	Match  bool   `json:"match,omitempty" doc:"choose the source by the elements that the file shares with each, or begin one that is named after the file"`
	codes

	NoMatch  bool   `json:"no_match,omitempty" doc:"take every product with a new GlobalId as a new one"`
	Encoding string `json:"encoding,omitempty" doc:"that of text which is not Unicode, such as windows-1251; by default the source's last, or windows-1252"`

	As          string `json:"as,omitempty" about:"entity" doc:"the entity that tables describe, which is made if need be"`
	Protocol    string `json:"protocol,omitempty" doc:"what the tables follow, by default space-frame"`
	Condition   string `json:"condition,omitempty" doc:"that of loads and results whose tables name none"`
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"the alternative that result tables are of"`

	model     *model.Model
	readAs    way // what that was read with
	mediaType string
	progress  func(doing string, done, total int64)

	// What Before has found, for the Decide that follows it.
	to       imports.Match
	warnings []string

	hasDiscipline bool // its author or their token has given one
}

// A way is what a source's record adds to the reading of its file.
type way struct {
	encoding string
	at       meshes.Placement
}

func (a *importFile) prepare(r *Reader, request *engine.Request) error {
	a.progress = r.tell
	a.hasDiscipline = request.Discipline != ""
	if err := a.checkCodes(); err != nil {
		return err
	}
	switch extension := strings.ToLower(path.Ext(a.File.path)); {
	case a.As != "" && a.Encoding != "":
		return fault.Refuse("encoding is for IFC files: save the tables as UTF-8, or as a workbook")
	case a.Match && a.Source+a.As != "":
		return fault.Refuse("match chooses the source of an IFC file, so it cannot go with source or as: leave one out")
	case r.Skim || a.As != "":
		return nil
	case a.Protocol+a.Condition+a.Alternative != "" || slices.Contains([]string{".igs", ".iges", ".xlsx", ".csv"}, extension):
		return fault.Refuse("%s: tables need as: the entity that they describe", a.File.path)
	}
	a.mediaType = ifc.MediaType(a.File.data)
	return a.read(way{a.Encoding, meshes.InPlace})
}

// read reads the file, unless it has been read in that way already.
func (a *importFile) read(as way) (err error) {
	if a.model != nil && as.at == a.readAs.at && (as.encoding == a.readAs.encoding || !a.model.HasLegacyText) {
		return nil
	}
	a.readAs = as
	a.model, err = ifc.Read(a.File.path, a.File.data, ifc.Options{
		Encoding: as.encoding,
		At:       as.at,
		Progress: func(done, total int64) { a.progress("reading "+a.File.path, done, total) },
	})
	return err
}

// destination returns the source that the file goes to.
func (a *importFile) destination(request *engine.Request, s aggregates.State) (imports.Match, error) {
	if a.Match {
		return imports.MatchSource(s, slashed(a.File.path), a.model)
	}
	return imports.Match{Source: cmp.Or(a.Source, request.Discipline)}, nil
}

// coming returns the source as the act leaves it, but for its file and its place.
func (a *importFile) coming(s aggregates.State) *imports.Source {
	source := imports.SourceNamed(s, a.to.Source)
	source.Encoding = cmp.Or(a.Encoding, source.Encoding)
	if len(imports.Sources(s)) < 2 {
		source.Map = nil // nothing is placed by its last one
	}
	source.Took(a.model.Map, ifc.Version)
	return source
}

func (a *importFile) Before(ctx context.Context, request *engine.Request, h *engine.History, s aggregates.State) ([]engine.Request, error) {
	if a.As != "" {
		return nil, nil
	}
	var err error
	a.to, err = a.destination(request, s)
	if err != nil {
		return nil, err
	}
	own := &ownActs{storedModels: storedModels{history: h}}
	err = own.beforeChange(ctx, s, a.coming(s))
	a.warnings = own.warnings
	return own.requests, err
}

func (a *importFile) Decide(ctx context.Context, d *engine.Decision) error {
	if a.As != "" {
		return a.importTables(d)
	}
	warn(d, a.warnings)
	before := d.Snapshot()
	if a.Match {
		a.tellMatch(d)
	}
	if (a.Match || a.Source != "") && !a.hasDiscipline && !d.Request.Bound {
		a.actForSource(d)
	}
	source := a.coming(before)
	frame, err := (&storedModels{history: d.History}).frameWith(ctx, before, source)
	if err != nil {
		return err
	}
	if at := frame.Place(source); at != source.At {
		source.At = at
		remarkOnPlace(d, source.Name, path.Base(a.File.path), at)
	}
	if err := a.read(way{source.Encoding, source.At}); err != nil {
		return err
	}

	revision := imports.Revision{
		Source:   source.Name,
		Path:     a.File.path,
		File:     a.File.attachment(fileDetails{MediaType: a.mediaType}).File(),
		Model:    a.model,
		NoMatch:  a.NoMatch,
		Keep:     keeper(d),
		Progress: a.progress,
	}
	d.Store(a.File.data, source.File.Digest)
	if err := revision.Record(d.Draft); err != nil {
		return err
	}
	source.Note(d.Draft)
	a.recordCodes(d, source.Name)
	if a.model.Map == nil && source.Map != nil && source.Alignment().IsNull() {
		d.Warnf("%s has no map conversion, so that of an earlier revision still places it: if its origin has changed, export it with one, or use engine align", a.File.path)
	}
	warn(d, frame.Doubts(source))
	frame.WarnIfApart(d.Draft, before, source)
	return nil
}

func (a *importFile) tellMatch(d *engine.Decision) {
	to := a.to
	remark := aggregates.Remark{Entity: sourceLabel(to.Source), Source: to.Source, Outcome: "matched", What: a.File.path, Detail: to.Reason}
	if to.IsNew {
		remark.Outcome = "new"
	}
	d.Remark(remark)
}

// actForSource gives the act the discipline of its source, so that it takes over nobody's model. A source that a match begins is a discipline of its own.
func (a *importFile) actForSource(d *engine.Decision) {
	if a.Match {
		d.ActFor(a.to.Source)
	}
	if d.SourceFile(a.to.Source).IsNull() {
		return
	}
	for issue := range d.Issues() {
		if issue.Source == a.to.Source {
			d.ActFor(d.History.Timeline().Signature(issue.Seq).Discipline)
			return
		}
	}
}

// keeper stores the meshes that an act brings.
func keeper(d *engine.Decision) func(pack []byte) {
	return func(pack []byte) { d.Store(pack, events.Digest{}) }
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
	warn(d, warnings)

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
		a.recordCodes(d, file.SourceName())
	case a.codes != codes{}:
		return fault.Refuse("%s holds only results, and so is no issue of a model: leave out revision and status", a.File.path)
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

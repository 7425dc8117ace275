package acts

import (
	"cmp"
	"context"
	"path"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/policies/identity"
)

type importFile struct {
	File   File   `json:"file" form:"arg,required" about:"file" doc:"an IFC file, plain or zipped; with as, an IGES file, a folder of CSV tables or a workbook"`
	Source string `json:"source,omitempty" doc:"the model that the file is a revision of, by default the discipline, or what as names"`

	NoMatch bool `json:"no_match,omitempty" doc:"take every product with a new GlobalId as a new one"`

	As          string `json:"as,omitempty" about:"entity" doc:"the entity that tables describe, which is made if need be"`
	Protocol    string `json:"protocol,omitempty" doc:"what the tables follow, by default space-frame"`
	Condition   string `json:"condition,omitempty" doc:"that of loads and results whose tables name none"`
	Alternative string `json:"alternative,omitempty" about:"alternative" doc:"the alternative that result tables are of"`

	model    *ifc.Model
	progress func(doing string, done, total int64)
}

func (a *importFile) prepare(r *Reader, _ *engine.Request) (err error) {
	switch extension := strings.ToLower(path.Ext(a.File.path)); {
	case r.Skim || a.As != "":
		return nil
	case a.Protocol+a.Condition+a.Alternative != "" || slices.Contains([]string{".igs", ".iges", ".xlsx", ".csv"}, extension):
		return fault.Refuse("%s: tables need as: the entity that they describe", a.File.path)
	}
	a.progress = r.tell
	a.model, err = ifc.Read(a.File.path, a.File.data, func(done, total int64) { r.tell("reading "+a.File.path, done, total) })
	return err
}

func (a *importFile) Decide(_ context.Context, d *engine.Decision) error {
	if a.As != "" {
		return a.importTables(d)
	}
	source := cmp.Or(a.Source, d.Request.Discipline)
	for _, warning := range a.model.Warnings {
		d.Warnf("%s", warning)
	}
	mediaType := "application/x-step"
	if slices.Equal(a.File.data[:min(2, len(a.File.data))], []byte("PK")) {
		mediaType = "application/zip"
	}
	a.doubtSource(d, source)
	d.Store(a.File.data, d.SourceFile(source).File().Digest)
	entities := supplied(a.model, a.clashes(d, source))
	found := identity.Recognise(d.State, source, entities, !a.NoMatch)
	if err := storeMeshes(d, a.model, entities, a.progress); err != nil {
		return err
	}
	if err := d.Supply(source, a.File.attachment(fileDetails{MediaType: mediaType}).File(), entities); err != nil {
		return err
	}
	found.Tell(d.Draft, source)
	return nil
}

// doubtSource warns if a source's first file looks like a revision of another's, which it would lie beside and not replace.
func (a *importFile) doubtSource(d *engine.Decision, source string) {
	if !d.SourceFile(source).IsNull() {
		return
	}
	shared := map[string]int{}
	for _, product := range a.model.Entities {
		for _, other := range d.Entity(product.ID).Sources() {
			if shared[other]++; shared[other] == len(a.model.Entities)/2+1 {
				d.Warnf("this begins the source %q, though most of its GlobalIds are those of %q: if it is a revision of that, revert it and import it with --source %[2]q", source, other)
			}
		}
	}
}

// clashes returns other ids for the products whose GlobalId another source has
// given to something plainly different. A product keeps the id that it came in under.
func (a *importFile) clashes(d *engine.Decision, source string) map[string]string {
	renamed := map[string]string{}
	for _, product := range a.model.Entities {
		e, apart := d.KnownTo(source, product.ID), product.ID+"@"+source
		switch sources := e.Sources(); {
		case len(sources) > 0 && slices.Contains(sources, source):
		case slices.Contains(d.KnownTo(source, apart).Sources(), source):
			renamed[product.ID] = apart
		case len(sources) > 0 && e.Exists() && len(e.Classes()) > 0 && !ifc.Akin(e.Classes()[0], product.Classes[0]):
			renamed[product.ID] = apart
			d.Warnf("%s:%d: GlobalId %s is an %s here and an %s in source %s: both are kept, this one as %s",
				a.File.path, product.Line, product.ID, product.Classes[0], e.Classes()[0], sources[0], apart)
		}
	}
	return renamed
}

func supplied(model *ifc.Model, renamed map[string]string) []aggregates.Supplied {
	id := func(globalID string) string { return cmp.Or(renamed[globalID], globalID) }
	entities := make([]aggregates.Supplied, len(model.Entities))
	for i, product := range model.Entities {
		e := aggregates.Supplied{
			ID: id(product.ID), Name: product.Name, Classes: product.Classes,
			Relations: map[string][]string{}, Components: product.Components, Beside: map[events.Slot]events.Value{},
		}
		for _, whole := range product.Wholes {
			e.Wholes = append(e.Wholes, id(whole))
		}
		for _, relation := range product.Relations {
			e.Relations[relation.Name] = append(e.Relations[relation.Name], id(relation.To))
		}
		entities[i] = e
	}
	return entities
}

package acts

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/ifc"
)

type importFile struct {
	File   File   `json:"file" form:"arg,required" about:"file" doc:"an IFC file, plain or zipped"`
	Source string `json:"source,omitempty" doc:"the model that the file is a revision of, by default the discipline"`

	model *ifc.Model
}

func (a *importFile) prepare(r *Reader, _ *engine.Request) (err error) {
	if r.Skim {
		return nil
	}
	var progress func(done, total int64)
	if r.Progress != nil {
		progress = func(done, total int64) { r.Progress("reading "+a.File.path, done, total) }
	}
	a.model, err = ifc.Read(a.File.path, a.File.data, progress)
	return err
}

func (a *importFile) Decide(_ context.Context, d *engine.Decision) error {
	source := cmp.Or(a.Source, d.Request.Discipline)
	for _, warning := range a.model.Warnings {
		d.Warnf("%s", warning)
	}
	mediaType := "application/x-step"
	if slices.Equal(a.File.data[:min(2, len(a.File.data))], []byte("PK")) {
		mediaType = "application/zip"
	}
	d.Store(a.File.data, d.SourceFile(source).File().Digest)
	return d.Supply(source, a.File.attachment(fileDetails{MediaType: mediaType}).File(), supplied(a.model, a.clashes(d, source)))
}

// clashes returns other ids for the products whose GlobalId another source has
// given to something plainly different. A product keeps the id that it came in under.
func (a *importFile) clashes(d *engine.Decision, source string) map[string]string {
	renamed := map[string]string{}
	for _, product := range a.model.Entities {
		e, apart := d.Entity(product.ID), product.ID+"@"+source
		switch sources := e.Sources(); {
		case len(sources) > 0 && slices.Contains(sources, source):
		case slices.Contains(d.Entity(apart).Sources(), source):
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
			Relations: map[string][]string{}, Components: product.Components,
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

// Package imports decides what an imported file does to a design.
//
// Each source, such as a discipline's model, has its own layer of the design, beneath people's work.
// An import makes that layer hold what the file holds. A product keeps its entity while it keeps its
// id, or can be recognised under a new one. One that has left the file goes, unless people have added to it.
package imports

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/policies/identity"
)

// A Revision is one file of a source, as it was read.
type Revision struct {
	Source  string
	Path    string      // as it was given, for warnings
	File    events.File // which the caller stores
	Model   *model.Model
	NoMatch bool // take every product with a new id as a new one

	// Keep gets the pack of the meshes that the design lacks, if there are any. The facts cite it, so the caller must store it.
	Keep func(pack []byte)
	// Progress hears of long work, from any goroutine.
	Progress func(doing string, done, total int64)
}

// Record adds to a draft the difference between the revision and its source's last.
func (r *Revision) Record(d *aggregates.Draft) error {
	for _, warning := range r.Model.Warnings {
		d.Warnf("%s", warning)
	}
	r.warnOfOtherSource(d)
	entities := supplied(r.Model, r.collisions(d))
	found := identity.Recognise(d.State, r.Source, entities, !r.NoMatch)
	r.citeMeshes(d.State, entities)
	if err := d.Supply(r.Source, r.File, entities); err != nil {
		return err
	}
	found.Tell(d, r.Source)
	return nil
}

// warnOfOtherSource warns if a source's first file looks like a revision of another's, which it would lie beside and not replace.
func (r *Revision) warnOfOtherSource(d *aggregates.Draft) {
	if !d.SourceFile(r.Source).IsNull() {
		return
	}
	majority := len(r.Model.Entities)/2 + 1
	shared := map[string]int{}
	for _, product := range r.Model.Entities {
		for _, other := range d.Entity(product.ID).Sources() {
			shared[other]++
			if shared[other] == majority {
				d.Warnf("this begins the source %q, though most of its GlobalIds are those of %q: if it is a revision of that, revert it and import it with --source %[2]q", r.Source, other)
			}
		}
	}
}

// collisions returns other ids for the products whose GlobalId another source has
// given to something plainly different. A product keeps the id that it came in under.
func (r *Revision) collisions(d *aggregates.Draft) map[string]string {
	renamed := map[string]string{}
	for _, product := range r.Model.Entities {
		e := d.KnownTo(r.Source, product.ID)
		apart := product.ID + "@" + r.Source
		switch sources := e.Sources(); {
		case slices.Contains(sources, r.Source):
		case slices.Contains(d.KnownTo(r.Source, apart).Sources(), r.Source):
			renamed[product.ID] = apart
		case len(sources) > 0 && e.Exists() && len(e.Classes()) > 0 && !model.Akin(e.Classes()[0], product.Classes[0]):
			renamed[product.ID] = apart
			d.Warnf("%s:%d: GlobalId %s is an %s here and an %s in source %s: both are kept, this one as %s",
				r.Path, product.Line, product.ID, product.Classes[0], e.Classes()[0], sources[0], apart)
		}
	}
	return renamed
}

func supplied(m *model.Model, renamed map[string]string) []aggregates.Supplied {
	id := func(globalID string) string { return cmp.Or(renamed[globalID], globalID) }
	entities := make([]aggregates.Supplied, len(m.Entities))
	for i, product := range m.Entities {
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

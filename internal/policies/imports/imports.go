// Package imports decides what an imported file does to a design.
//
// Each source, such as a discipline's model, has its own layer of the design, beneath people's work.
// An import makes that layer hold what the file holds. A product keeps its entity while it keeps its
// id, or can be recognised under a new one. One that has left the file goes, unless people have added to it.
package imports

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/roles"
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
	r.warnOfUncut(d)
	others := r.otherSources(d.State)
	entities := supplied(r.Model)
	colliding := r.findCollisions(d, others)
	rename(entities, colliding.kept)
	r.warnOfOtherSource(d, entities, others)
	found := identity.Recognise(d.State, r.Source, entities, !r.NoMatch)
	r.warnIfUnrelated(d, found)
	rename(entities, colliding.split) // only now, or each would be recognised as what it is parted from
	pairs := r.storeyPairs(d, entities, others)
	joinStoreys(d.State, entities, pairs, &found)
	r.citeMeshes(d.State, entities)
	if err := d.Supply(r.Source, r.File, entities); err != nil {
		return err
	}
	found.Tell(d, r.Source)
	r.doubtStoreys(d, pairs)
	return nil
}

// otherSources returns the names of the project's other sources, in order.
func (r *Revision) otherSources(s aggregates.State) (others []string) {
	for cell := range s.Project().Cells(events.AspectSource) {
		if cell.Name != r.Source {
			others = append(others, cell.Name)
		}
	}
	return others
}

// warnOfOtherSource warns if a source's first file looks like a revision of another's, which it would lie beside and not replace.
// The project, sites, buildings and storeys do not count, since the models of one building are meant to share them.
func (r *Revision) warnOfOtherSource(d *aggregates.Draft, entities []aggregates.Supplied, others []string) {
	if len(others) == 0 || !d.SourceFile(r.Source).IsNull() {
		return
	}
	products := 0
	shared := map[string]int{}
	for i := range entities {
		if roles.Setting.HasAny(d.Lineage(entities[i].Classes...)) {
			continue
		}
		products++
		for _, other := range d.Entity(entities[i].ID).Sources() {
			shared[other]++
		}
	}
	for _, other := range others {
		if 2*shared[other] > products {
			d.Warnf("this begins the source %q, though most of its GlobalIds are those of %q: if it is a revision of that, import it with --match or --source %[2]q instead, and revert this if it is recorded", r.Source, other)
		}
	}
}

// warnIfUnrelated warns if a file replaces a model with which it has nothing in common, as when it is given to the wrong source.
func (r *Revision) warnIfUnrelated(d *aggregates.Draft, found identity.Findings) {
	if d.SourceFile(r.Source).IsNull() {
		return
	}
	c := compare(d.State, r.Model)
	if c.holdsMany(r.Source) {
		return
	}
	sh := c.with(r.Source)
	isElement := func(m identity.Match) bool { return c.isElement(d.Entity(m.Old).Classes()) }
	if sh.size == 0 || c.isRevision(sh) || !c.isSlight(sh, nil) || slices.ContainsFunc(found.Matches, isElement) {
		return
	}
	but := ""
	if len(sh.held) > 0 {
		but = ", but for markers such as the origin"
	}
	d.Warnf("%s shares no element with the last issue of the source %q%s, and replaces all of that: if it is another model, revert this and import it with --match, or another --source", r.Path, r.Source, but)
}

func supplied(m *model.Model) []aggregates.Supplied {
	entities := make([]aggregates.Supplied, len(m.Entities))
	for i, product := range m.Entities {
		e := aggregates.Supplied{
			ID: product.ID, Name: product.Name, Classes: product.Classes, Wholes: product.Wholes,
			Relations: map[string][]string{}, Components: product.Components, Beside: map[events.Slot]events.Value{},
		}
		for _, relation := range product.Relations {
			e.Relations[relation.Name] = append(e.Relations[relation.Name], relation.To)
		}
		entities[i] = e
	}
	return entities
}

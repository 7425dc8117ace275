package imports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/asread"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A Source is a model that is imported from IFC files.
type Source struct {
	Name     string
	File     events.File // the last, which is zero if there is none yet
	Imported uint64      // the act that brought that
	asread.Record

	alignment  events.Value
	mayBeOnMap bool // the first release has read it, and did not note its Map
}

// SourceNamed returns a source as a state has it, or as one that is about to begin.
func SourceNamed(s aggregates.State, name string) *Source {
	source := &Source{Name: name, alignment: s.Alignment(name)}
	source.At = meshes.InPlace
	file := s.Project().Layer(asread.Slot(name), "")
	if file == nil {
		return source
	}
	source.File = file.Value.File()
	source.Imported = file.Origin
	if cell := s.Project().Layer(asread.Slot(name), name); cell != nil {
		source.Record = asread.Of(cell.Value)
	}
	if source.Record.File != source.File.Digest.String() {
		source.inferRecord(s)
	}
	return source
}

// inferRecord works out the record of a file that the first release has read. One of tables gets none.
func (source *Source) inferRecord(s aggregates.State) {
	source.Record = asread.Record{At: meshes.InPlace, Since: source.Since, Rereads: source.Rereads}
	for _, id := range s.SuppliedIDs(source.Name) {
		e := s.Entity(id)
		if !slices.ContainsFunc(e.Classes(), func(class string) bool { return strings.HasPrefix(class, "Ifc") }) {
			continue
		}
		source.Reader = 1
		since := e.Layer(events.Slot{Aspect: events.AspectExists}, source.Name).Origin
		source.Since = min(since, cmp.Or(source.Since, since))
		for cell := range e.Cells(events.AspectComponent) {
			source.mayBeOnMap = source.mayBeOnMap || cell.Component == components.Map || strings.EqualFold(cell.Component, "ePSet_MapConversion")
		}
	}
}

// IsImported reports whether the source has an IFC file.
func (source *Source) IsImported() bool { return source.Reader > 0 }

// Took notes what a version of the reader has made of the source's file. A file with no map conversion
// leaves the last one in force, or one forgotten export setting would throw the sources apart.
func (source *Source) Took(onMap *model.Map, reader int) {
	source.Reader = reader
	source.Map = cmp.Or(onMap, source.Map)
	source.mayBeOnMap = false
}

// IsAlignedLike reports whether people have given two versions of a source the same alignment, or none.
func (source *Source) IsAlignedLike(other *Source) bool {
	return source.alignment.Equal(other.alignment)
}

// Sources returns those that have IFC files, in the order in which they began.
func Sources(s aggregates.State) (sources []*Source) {
	for cell := range s.Project().Cells(events.AspectSource) {
		if source := SourceNamed(s, cell.Name); source.IsImported() {
			sources = append(sources, source)
		}
	}
	slices.SortStableFunc(sources, bySince)
	return sources
}

func bySince(a, b *Source) int { return cmp.Compare(a.Since, b.Since) }

// Note records how the source's last file, which a draft must have, was read.
func (source *Source) Note(d *aggregates.Draft) {
	slot := asread.Slot(source.Name)
	file := d.Project().Layer(slot, "")
	record := source.Record
	record.File = file.Value.File().Digest.String()
	record.Since = cmp.Or(record.Since, d.Seq())
	if old := d.Project().Layer(slot, source.Name); old == nil || !old.Value.Equal(record.Value()) {
		cell := file.Moved(slot, source.Name).Holding(record.Value())
		cell.Origin = d.Seq()
		d.Transplant("", nil, cell)
	}
}

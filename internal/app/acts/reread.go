package acts

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/imports"
)

// storedModels reads the files that sources have stored, for an act that changes one source.
type storedModels struct {
	history *engine.History
	state   aggregates.State

	warnings []string // of what had to be left as it was
}

func (m *storedModels) read(ctx context.Context, source *imports.Source, at meshes.Placement) (*model.Model, error) {
	data, err := m.history.File(ctx, source.File.Digest)
	if err != nil {
		return nil, err
	}
	return ifc.Read(source.File.Name, data, ifc.Options{Encoding: source.Encoding, At: at})
}

// tolerate lets an act go on without a stored file that will never be read. A passing fault stops it.
func (m *storedModels) tolerate(source *imports.Source, err error) error {
	if code := fault.CodeOf(err); err != nil && (code == fault.Refused || code == fault.Damaged || code == fault.NotFound) {
		m.warnings = append(m.warnings, fmt.Sprintf("the stored file of the source %q cannot be read again, so that source is left as it was: %v", source.Name, err))
		return nil
	}
	return err
}

// frameWith returns the project's frame, with one source as it is about to be.
func (m *storedModels) frameWith(ctx context.Context, coming *imports.Source) (f imports.Frame, err error) {
	f = imports.FrameWith(m.state, coming, func(source *imports.Source) *model.Map {
		read, failure := m.read(ctx, source, meshes.InPlace)
		if failure != nil {
			err = m.tolerate(source, failure)
			return nil
		}
		return read.Map
	})
	return f, err
}

// rereadings returns the engine's own acts that go before a change to one source: that source's stored file
// is read again if an older reader has read it, and so is that of each other source which the change displaces.
func (m *storedModels) rereadings(ctx context.Context, coming *imports.Source) (own []engine.Request, err error) {
	add := func(a *reread, why string) {
		if a != nil {
			own = append(own, engine.Request{Kind: actkind.Reread, Why: why, Decider: a})
		}
	}
	if stored := imports.SourceNamed(m.state, coming.Name); stored.IsImported() && stored.Reader < ifc.Version {
		a, err := m.withNewReader(ctx, stored)
		if err := m.tolerate(stored, err); err != nil {
			return nil, err
		}
		add(a, fmt.Sprintf("An earlier release read %s, and this one reads it better.", stored.File.Name))
	}
	frame, err := m.frameWith(ctx, coming)
	if err != nil {
		return nil, err
	}
	for _, other := range frame.Misplaced(coming) {
		a, err := m.movedTo(ctx, other, frame.Place(other))
		if err := m.tolerate(other, err); err != nil {
			return nil, err
		}
		add(a, fmt.Sprintf("The source %s keeps its place on the map, as that of %s changes.", other.Name, coming.Name))
	}
	return own, nil
}

// withNewReader starts from the state just after the file was imported, which is all that is left of the older reader.
func (m *storedModels) withNewReader(ctx context.Context, source *imports.Source) (*reread, error) {
	asRead, err := m.history.StateAt(ctx, source.Imported)
	if err != nil {
		return nil, err
	}
	read, err := m.read(ctx, source, source.At)
	if err != nil {
		return nil, err
	}
	source.Took(read, ifc.Version)
	frame, err := m.frameWith(ctx, source)
	if err != nil {
		return nil, err
	}
	if at := frame.Place(source); at != source.At && source.IsAsRead(m.state, asRead) {
		source.At = at
		read, err = m.read(ctx, source, at)
	}
	return &reread{*source, read, asRead}, err
}

// movedTo reads a file twice: where it is, to see that the design still follows it, and where it is to be.
func (m *storedModels) movedTo(ctx context.Context, source *imports.Source, at meshes.Placement) (*reread, error) {
	read, err := m.read(ctx, source, source.At)
	if err != nil {
		return nil, err
	}
	a := &reread{source: *source, model: read}
	scratch := m.state.Draft(m.state.Seq() + 1)
	if err := a.revision(func([]byte) {}).Record(scratch); err != nil {
		return nil, err
	}
	a.asRead = scratch.Snapshot()
	if !source.IsAsRead(m.state, a.asRead) {
		return nil, fault.Refuse("a merge, a revert or a pick has changed the shapes of %q since %s was imported: import a file that has them as they are now", source.Name, source.File.Name)
	}
	a.source.At = at
	a.model, err = m.read(ctx, source, at)
	return a, err
}

// A reread is the engine's own act. No script can ask for one.
type reread struct {
	source imports.Source // as it is to be
	model  *model.Model
	asRead aggregates.State // which holds just what its file gave before
}

func (a *reread) revision(keep func(pack []byte)) *imports.Revision {
	return &imports.Revision{
		Source:   a.source.Name,
		Path:     a.source.File.Name,
		File:     a.source.File,
		Model:    a.model,
		Keep:     keep,
		Progress: func(string, int64, int64) {},
	}
}

func (a *reread) Decide(_ context.Context, d *engine.Decision) error {
	source := a.source
	moved := source.At != imports.SourceNamed(d.State, source.Name).At
	source.Rereads = append(slices.Clip(source.Rereads), d.Seq())
	source.Note(d.Draft)
	detail := fmt.Sprintf("act %d, the engine's own", d.Seq())
	if moved {
		detail += "; " + imports.Words(source.At)
	}
	d.Remark(aggregates.Remark{Entity: sourceLabel(source.Name), Outcome: "reread", What: source.File.Name, Detail: detail})
	return a.revision(keeper(d)).Reread(d.Draft, a.asRead)
}

// sourceLabel stands for a source where a report names an entity.
func sourceLabel(name string) string { return "(source " + name + ")" }

package acts

import (
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/policies/merge"
)

// maxMergesRedone bounds the merges, reverts and picks that one act works out again, to read what they have mixed.
const maxMergesRedone = 32

// storedModels reads the files that sources have stored, for one act.
type storedModels struct {
	history *engine.History

	warnings []string // of what had to be left as it was
	packs    [][]byte // of the meshes that its readings cite
	err      error    // a passing fault in reading a map conversion
	redone   int
}

func (m *storedModels) read(ctx context.Context, source *imports.Source, at meshes.Placement) (*model.Model, error) {
	data, err := m.history.File(ctx, source.File.Digest)
	if err != nil {
		return nil, err
	}
	return ifc.Read(source.File.Name, data, ifc.Options{Encoding: source.Encoding, At: at})
}

// isLasting tells a file that will never be read from a passing fault.
func isLasting(err error) bool {
	code := fault.CodeOf(err)
	return err != nil && (code == fault.Refused || code == fault.Damaged || code == fault.NotFound)
}

// tolerate lets an act go on without a stored file that will never be read.
func (m *storedModels) tolerate(source *imports.Source, err error) error {
	if !isLasting(err) {
		return err
	}
	warning := fmt.Sprintf("the source %q cannot be read again, and may be misread or misplaced until its next import: %v", source.Name, err)
	if !slices.Contains(m.warnings, warning) {
		m.warnings = append(m.warnings, warning)
	}
	return nil
}

// maps leaves any passing fault in m.err.
func (m *storedModels) maps(ctx context.Context) imports.MapReader {
	return func(source *imports.Source) *model.Map {
		read, err := m.read(ctx, source, meshes.InPlace)
		if err == nil {
			return read.Map
		}
		if err := m.tolerate(source, err); err != nil {
			m.err = err
		}
		return nil
	}
}

// frameWith returns a state's frame, with one source as it is about to be.
func (m *storedModels) frameWith(ctx context.Context, s aggregates.State, coming *imports.Source) (imports.Frame, error) {
	frame := imports.FrameWith(s, coming, m.maps(ctx))
	return frame, m.err
}

// finish gives an act the warnings and the meshes that the readings have brought.
func (m *storedModels) finish(d *engine.Decision) {
	warn(d, m.warnings)
	for _, pack := range m.packs {
		keeper(d)(pack)
	}
}

// needsReading reports whether a source is other than this reader gives it at a place.
func needsReading(source *imports.Source, at meshes.Placement) bool {
	return source.IsImported() && (source.Reader < ifc.Version || source.At != at)
}

// rereading works out a source's layer in a state as this reader gives it at a place.
func (m *storedModels) rereading(ctx context.Context, s aggregates.State, name string, at meshes.Placement) (*imports.Rereading, error) {
	source := imports.SourceNamed(s, name)
	r, err := m.ofLastFile(ctx, s, source, at)
	if err != nil {
		return nil, err
	}
	if !source.HasOneLayer(s, r.Was) {
		was, is, err := m.ofLastMerge(ctx, s, source, at)
		switch {
		case err == nil && (source.HasOneGeometry(s, was) || !source.HasOneGeometry(s, r.Was)):
			r.Was, r.Is = was, is
		case err != nil && !isLasting(err):
			return nil, err
		}
	}
	if at != source.At && !source.HasOneGeometry(s, r.Was) {
		return nil, fault.Refuse("a merge, a revert, a pick or a backtrack has changed the shapes of %q since %s was imported: import a file that has them as they are now", name, source.File.Name)
	}
	return r, nil
}

// ofLastFile reads a source's last file as it was read, and as it is to be.
func (m *storedModels) ofLastFile(ctx context.Context, s aggregates.State, source *imports.Source, at meshes.Placement) (*imports.Rereading, error) {
	r := &imports.Rereading{Source: *source}
	var err error
	if source.Reader < ifc.Version {
		r.Was, err = m.history.StateAt(ctx, source.Imported) // which is all that is left of the older reader
	} else {
		r.Was, _, err = m.supplied(ctx, s, source, source.At)
	}
	if err != nil {
		return nil, err
	}
	var onMap *model.Map
	r.Is, onMap, err = m.supplied(ctx, r.Was, source, at)
	r.Source.Took(onMap, ifc.Version)
	r.Source.At = at
	return r, err
}

// supplied returns a state in which a source's layer holds just what its last file gives at a place.
func (m *storedModels) supplied(ctx context.Context, s aggregates.State, source *imports.Source, at meshes.Placement) (aggregates.State, *model.Map, error) {
	read, err := m.read(ctx, source, at)
	if err != nil {
		return s, nil, err
	}
	revision := imports.Revision{
		Source:   source.Name,
		Path:     source.File.Name,
		File:     source.File,
		Model:    read,
		NoMatch:  true, // its products were matched when it came in
		Keep:     func(pack []byte) { m.packs = append(m.packs, pack) },
		Progress: func(string, int64, int64) {},
	}
	d := s.Draft(s.Seq())
	err = revision.Record(d)
	return d.Snapshot(), read.Map, err
}

// ofLastMerge is like ofLastFile, for a layer that a merge, a revert or a pick has mixed from several files.
func (m *storedModels) ofLastMerge(ctx context.Context, s aggregates.State, source *imports.Source, at meshes.Placement) (was, is aggregates.State, err error) {
	c, err := m.lastMerge(ctx, s, source)
	if err != nil {
		return was, is, err
	}
	// A merge counts once, though moving a source works it out at both places.
	m.redone++
	if m.redone > maxMergesRedone {
		return was, is, fault.Refuse("over %d merges have mixed its files", maxMergesRedone)
	}
	if source.Reader < ifc.Version {
		was, err = m.history.StateAt(ctx, c.seq)
	} else {
		was, err = m.redo(ctx, c, source.Name, source.At)
	}
	if err != nil {
		return was, is, err
	}
	is, err = m.redo(ctx, c, source.Name, at)
	return was, is, err
}

// lastMerge finds the last merge, revert or pick to have changed a source's layer since its last file came in.
func (m *storedModels) lastMerge(ctx context.Context, s aggregates.State, source *imports.Source) (course, error) {
	t := m.history.Timeline()
	for seq := range t.Lineage(s.Seq()) {
		if seq <= source.Imported {
			break
		}
		kind := t.Signature(seq).Kind
		if !actkind.Of(kind).Merges {
			continue
		}
		before, after, err := around(historyAt(ctx, m.history), t, seq)
		if err != nil {
			return course{}, err
		}
		if source.HasOneLayer(before, after) {
			continue
		}
		act, err := m.history.Act(ctx, seq)
		if err != nil {
			return course{}, err
		}
		if i := slices.IndexFunc(act.Facts, func(f events.Fact) bool { return f.Slot.Aspect == events.AspectMerge }); i >= 0 {
			return course{kind: kind, seq: seq, ours: t.Parent(seq), of: uint64(act.Facts[i].Value.Number())}, nil
		}
	}
	return course{}, fault.Refuse("no merge has changed it")
}

// redo works a past merge out again, with one source read at a place on all its sides. It refuses if people had to choose for that source.
func (m *storedModels) redo(ctx context.Context, c course, name string, at meshes.Placement) (aggregates.State, error) {
	readAt := historyAt(ctx, m.history).then(func(s aggregates.State) (aggregates.State, error) {
		if !needsReading(imports.SourceNamed(s, name), at) {
			return s, nil
		}
		r, err := m.rereading(ctx, s, name, at)
		if err != nil {
			return s, err
		}
		d := s.Draft(s.Seq())
		r.Move(d)
		return d.Snapshot(), nil
	})
	base, ours, theirs, err := c.sides(readAt, m.history.Timeline())
	if err != nil {
		return ours, err
	}
	var merged [2]aggregates.State
	for i, side := range [...]merge.Side{merge.Ours, merge.Theirs} {
		d := ours.Draft(c.seq)
		if _, err := merge.Into(d, &merge.Request{Base: base, Theirs: theirs, Otherwise: side, Mesh: storedMeshes(ctx, m.history)}); err != nil {
			return ours, err
		}
		merged[i] = d.Snapshot()
	}
	if !imports.SourceNamed(ours, name).HasOneLayer(merged[0], merged[1]) {
		return ours, fault.Refuse("act %d had conflicts in it", c.seq)
	}
	return merged[0], nil
}

package ask

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/findings"
	"github.com/pentimento/pentimento/internal/render/drawing"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// maxDrawnWalls bounds one picture.
const maxDrawnWalls = 100_000

// Plans surveys some layouts, and returns them ready to be drawn.
func (s *Scope) Plans(ctx context.Context, m *Moment, layouts []aggregates.Layout) (*spaces.Survey, []*drawing.Level, error) {
	survey := spaces.Of(m.State, layouts)
	if len(survey.Walls) > maxDrawnWalls {
		return nil, nil, fault.New(fault.Usage, "a picture holds at most %d walls, not %d: name one level", maxDrawnWalls, len(survey.Walls))
	}
	levels := drawing.Surveyed(m.State, survey, layouts)
	for _, level := range levels {
		if !spaces.IsStorey(m.Entity(level.ID)) {
			continue
		}
		err := level.CutStorey(m.Design, survey, func(id string) (*meshes.Mesh, meshes.Placement, error) { return s.MeshOf(ctx, m, m.Entity(id), "") })
		if err != nil {
			return nil, nil, err
		}
	}
	if len(levels) > 1 { // a storey that is only a datum would be an empty frame
		levels = slices.DeleteFunc(levels, func(l *drawing.Level) bool {
			return spaces.IsStorey(m.Entity(l.ID)) && len(l.Rooms)+len(l.Walls)+len(l.Columns)+len(l.Fixtures) == 0
		})
	}
	return survey, levels, nil
}

// MeshOf returns an entity's mesh with its openings cut, or nil.
func (s *Scope) MeshOf(ctx context.Context, m *Moment, e *aggregates.Entity, discipline string) (*meshes.Mesh, meshes.Placement, error) {
	item, ok := s.Memory.Scenes.Item(m.Design, e, scene.Options{Discipline: discipline})
	if !ok || ctx.Err() != nil {
		return nil, item.Placement, ctx.Err()
	}
	mesh, err := s.Memory.Scenes.Mesh(ctx, s.Project, item)
	return mesh, item.Placement, err
}

// shapes gives the meshes of a history to those that judge contacts.
func (m *Memory) shapes(ctx context.Context, h findings.History) contacts.Shapes {
	return func(s aggregates.State, e *aggregates.Entity) (contacts.Shape, bool) {
		item, ok := m.Scenes.Item(design.Of(s), e, scene.Options{})
		mesh := func() (*meshes.Mesh, error) { return m.Scenes.Mesh(ctx, filesOf{h}, item) }
		return contacts.Shape{Key: item.Key, At: item.Placement, Mesh: mesh}, ok
	}
}

// filesOf has those of a dry run too, which its project has not.
type filesOf struct{ findings.History }

func (f filesOf) Blob(ctx context.Context, digest events.Digest) ([]byte, error) {
	return f.File(ctx, digest)
}

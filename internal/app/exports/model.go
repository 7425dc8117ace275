package exports

import (
	"context"
	"io"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/gltf"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/ifc4"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/views"
)

// An excerpt is as much of a design as is exported.
type excerpt struct {
	*design.Design // with the alternative committed, if one is supposed
	real           *ask.Moment
	members        []*aggregates.Entity
	shows          func(unit events.Unit, component string) bool

	root     string
	supposed events.Alternative
}

func (q *export) excerpt(ctx context.Context, s *ask.Scope) (*excerpt, error) {
	if q.Entity == "" && q.Alternative != "" {
		return nil, fault.New(fault.Usage, "an alternative belongs to an entity: name it")
	}
	m, err := s.At(ctx, q.At)
	if err != nil {
		return nil, err
	}
	x := &excerpt{Design: m.Design, real: m, shows: func(events.Unit, string) bool { return true }}
	if q.Entity == "" {
		x.members = m.Members()
	} else if err := x.narrow(q); err != nil {
		return nil, err
	}
	if q.View != "" {
		if err := s.CheckViews(m, q.View); err != nil {
			return nil, err
		}
		view := views.Of(m.History.Timeline(), m.State, q.View)
		x.members = slices.DeleteFunc(x.members, func(e *aggregates.Entity) bool { return !view.Sees(m.Entity(e.ID())) })
		x.shows = view.Shows
		if len(x.members) == 0 {
			s.Warn("the view " + q.View + " sees nothing here, so the file is empty")
		}
	}
	return x, nil
}

func (x *excerpt) narrow(q *export) error {
	e, err := x.Find(q.Entity)
	if err != nil {
		return err
	}
	x.supposed, err = q.Supposed(e)
	if err != nil {
		return err
	}
	x.root = e.ID()
	if x.supposed != "" {
		scratch := x.Draft(x.Seq() + 1)
		if err := scratch.Commit(x.root, x.supposed, true); err != nil {
			return err
		}
		x.Design = design.Of(scratch.Snapshot())
	}
	x.members = tree.Of(x.Design, x.Entity(x.root)).Members()
	return nil
}

func (q *export) ifc(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	x, err := q.excerpt(ctx, s)
	if err != nil {
		return nil, err
	}
	reasons, err := reasonsFor(ctx, x)
	model := &ifc4.Model{
		Project: s.Project.Name(), Design: x.Design, Members: x.members, Shows: x.shows, Rationale: reasons.of,
		Item: func(e *aggregates.Entity, uncut bool) (scene.Item, bool) {
			if scene.Role(x.Design, e) == roles.Whole {
				return scene.Item{}, false
			}
			return s.Memory.Scenes.Item(x.Design, e, scene.Options{Discipline: q.View, Uncut: uncut})
		},
		Mesh: func(item scene.Item) (meshes.Marked, error) { return s.Memory.Scenes.Marked(ctx, s.Project, item) },
	}
	if seq := x.real.Point.Seq; seq > 0 {
		last := design.StampOf(x.real.History.Timeline(), seq)
		model.Author = last.Author
		model.Date = last.Date
	}
	return ask.NewDownload(ifc4.MediaType, func(w io.Writer) error { return ifc4.Write(ctx, w, model) }), err
}

func (q *export) glb(ctx context.Context, s *ask.Scope) (*ask.Download, error) {
	x, err := q.excerpt(ctx, s)
	if err != nil {
		return nil, err
	}
	var things []gltf.Thing
	for _, e := range x.members {
		role := scene.Role(x.Design, e)
		if !role.IsDrawn() {
			continue
		}
		if item, ok := s.Memory.Scenes.Item(x.Design, e, scene.Options{Discipline: q.View}); ok {
			label := design.LabelOf(e)
			things = append(things, gltf.Thing{
				ID: label.ID, Name: label.Name, Class: label.Class, Role: role, Paint: item.Paint, Key: item.Key, Placement: item.Placement,
				Mesh: func() (meshes.Marked, error) { return s.Memory.Scenes.Marked(ctx, s.Project, item) },
			})
		}
	}
	file, err := gltf.Lay(ctx, s.Project.Name(), things)
	if err != nil {
		return nil, err
	}
	return ask.NewDownload(gltf.MediaType, file.Write), nil
}

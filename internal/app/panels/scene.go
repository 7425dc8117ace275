package panels

import (
	"context"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/app/ask"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/paint"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/render/page"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/internal/render/tree"
	"github.com/pentimento/pentimento/internal/render/words"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/views"
)

type depict struct {
	ask.When
	Known       string `json:"known" about:"ref" doc:"a state whose scene the caller has: give only what differs from that"`
	View        string `json:"view" doc:"only what this discipline sees"`
	Entity      string `json:"entity" about:"entity" doc:"the id of the entity that has the alternative"`
	Alternative string `json:"alternative" about:"alternative" doc:"draw as if this alternative were committed, in each state where it can be"`
}

// A Scene is what there is to draw, or how that differs from another state.
type Scene struct {
	Seq      uint64               `json:"seq"`
	Supposed bool                 `json:"supposed"` // the alternative is drawn in place of what is committed
	Items    []SceneItem          `json:"items"`
	Removed  []string             `json:"removed"`
	Meshes   map[string]SceneMesh `json:"meshes"` // by key; none that the other state has
	Storeys  []scene.Storey       `json:"storeys"`
}

// A SceneItem is an entity that has a shape.
type SceneItem struct {
	design.Label
	LongName  string          `json:"long_name,omitempty"` // of an imported room, whose name is often only a number
	Role      roles.Role      `json:"role"`
	Mesh      string          `json:"mesh"`
	Placement [3]geometry.Vec `json:"placement"`         // the origin, x axis and z axis of the mesh
	Wholes    []string        `json:"wholes"`            // all that it is part of, its storey among them
	Colours   []string        `json:"colours,omitempty"` // that its file gives it, as #rrggbb or #rrggbbaa; "" where it gives none

	item scene.Item
}

// A SceneMesh is a mesh as flat lists, to a hundredth of a millimetre.
type SceneMesh struct {
	Points    []float64   `json:"points"`
	Triangles []uint32    `json:"triangles"`
	Lines     []uint32    `json:"lines"`
	Runs      []paint.Run `json:"runs,omitempty"` // which of an item's colours its triangles have, unless all have the first
}

func (q *depict) answer(ctx context.Context, s *ask.Scope) (*Scene, error) {
	answer, err := q.whole(ctx, s, q.At)
	if err != nil {
		return nil, err
	}
	known := map[string]bool{}
	if q.Known != "" {
		earlier, err := q.whole(ctx, s, q.Known)
		if err != nil {
			return nil, err
		}
		known = answer.subtract(earlier)
	}
	for _, item := range answer.Items {
		if known[item.Mesh] {
			continue
		}
		mesh, err := s.Memory.Scenes.Marked(ctx, s.Project, item.item)
		if err != nil {
			return nil, err
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		known[item.Mesh] = true
		answer.Meshes[item.Mesh] = flattened(mesh)
	}
	return answer, nil
}

// whole returns all of a state's scene but its meshes.
func (q *depict) whole(ctx context.Context, s *ask.Scope, ref string) (*Scene, error) {
	m, err := s.At(ctx, ref)
	if err != nil {
		return nil, err
	}
	d := q.suppose(m)
	members := d.Members()
	answer := &Scene{Seq: m.Point.Seq, Supposed: d != m.Design, Items: []SceneItem{}, Removed: []string{}, Meshes: map[string]SceneMesh{}, Storeys: scene.Storeys(d, members)}
	if q.View != "" {
		view := views.Of(m.History.Timeline(), m.State, q.View)
		members = slices.DeleteFunc(members, func(e *aggregates.Entity) bool { return !view.Sees(m.Entity(e.ID())) })
	}
	for _, e := range members {
		item, ok := s.Memory.Scenes.Item(d, e, scene.Options{Discipline: q.View})
		if !ok || roles.Annotations.HasAny(e.Classes()) {
			continue
		}
		if role := scene.Role(d, e); role.IsDrawn() {
			at := item.Placement
			wholes := append([]string{}, slices.Sorted(maps.Keys(tree.WholesAbove(d, e.ID())))...)
			answer.Items = append(answer.Items, SceneItem{
				Label: design.LabelOf(e), LongName: e.Designed(components.IFC, "long_name").Text(), Role: role,
				Mesh: item.Key, Placement: [3]geometry.Vec{at.Origin, at.X, at.Z}, Wholes: wholes, Colours: coloursOf(item.Paint), item: item,
			})
		}
	}
	return answer, nil
}

// suppose returns the design with the alternative committed. Where it is not yet proposed, or cannot be committed, that is the design as it stands.
func (q *depict) suppose(m *ask.Moment) *design.Design {
	e := m.Entity(q.Entity)
	supposed, err := e.Find(aggregates.Address{Name: q.Alternative})
	if err != nil || supposed == "" || e.Holds(supposed, "") {
		return m.Design
	}
	scratch := m.Draft(m.Seq() + 1)
	if scratch.Commit(e.ID(), supposed, true) != nil {
		return m.Design
	}
	return design.Of(scratch.Snapshot())
}

// subtract leaves only what differs from another scene, and returns the keys of that one's meshes.
func (s *Scene) subtract(other *Scene) map[string]bool {
	keys := map[string]bool{}
	left := map[string]SceneItem{}
	for _, item := range other.Items {
		keys[item.Mesh] = true
		left[item.ID] = item
	}
	s.Items = slices.DeleteFunc(s.Items, func(item SceneItem) bool {
		was := left[item.ID]
		delete(left, item.ID)
		was.item = scene.Item{}
		item.item = scene.Item{}
		return reflect.DeepEqual(was, item)
	})
	s.Removed = append(s.Removed, slices.Sorted(maps.Keys(left))...)
	return keys
}

func coloursOf(p paint.Paint) []string {
	colours := make([]string, len(p.Palette))
	for i, c := range p.Palette {
		if c != paint.None {
			colours[i] = "#" + c.String()
		}
	}
	return colours
}

func flattened(mesh meshes.Marked) SceneMesh {
	flat := SceneMesh{make([]float64, 0, 3*len(mesh.Points)), make([]uint32, 0, 3*len(mesh.Triangles)), []uint32{}, paint.RunsOf(mesh.Marks)}
	for _, point := range mesh.Points {
		for _, x := range point {
			flat.Points = append(flat.Points, math.Round(x*1e5)/1e5)
		}
	}
	for _, triangle := range mesh.Triangles {
		flat.Triangles = append(flat.Triangles, triangle[:]...)
	}
	for _, line := range mesh.Lines {
		flat.Lines = append(flat.Lines, line[:]...)
	}
	return flat
}

// Text lists the items.
func (s *Scene) Text(p *page.Page) {
	for _, item := range s.Items {
		p.Linef("%s: %s", words.Called(item.Label), item.Role)
	}
	for _, id := range s.Removed {
		p.Linef("%s: removed", id)
	}
}

package scene_test

import (
	"cmp"
	"context"
	"math"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/policies/layouts"
	"github.com/pentimento/pentimento/projections/design"
)

type vec = geometry.Vec

type onePack []byte

func (p onePack) Blob(context.Context, events.Digest) ([]byte, error) { return p, nil }

func drawn(t *testing.T, blobs scene.Blobs, s aggregates.State, id string, o scene.Options) (volume float64, box geometry.Box) {
	t.Helper()
	var cache scene.Cache
	item, ok := cache.Item(design.Of(s), s.Entity(id), o)
	if !ok {
		t.Fatalf("%s has no shape", id)
	}
	mesh, err := cache.Mesh(t.Context(), blobs, item)
	if err != nil {
		t.Fatal(err)
	}
	return mesh.Volume(), mesh.Box(item.Placement)
}

func TestAPlanWallIsThickAndHasItsDoorCut(t *testing.T) {
	d := aggregates.State{}.Draft(1)
	if err := cmp.Or(d.Create("g", "", nil), layouts.SetLevel(d, "g", 10, 3, 0)); err != nil {
		t.Fatal(err)
	}
	dr, _ := layouts.Open(d, "g", "")
	if err := cmp.Or(
		dr.Draw("w", []vec{{0, 0}, {6, 0}, {6, 4}, {0, 4}, {0, 0}}, false, func(string) error { return nil }),
		dr.Open(layouts.Opening{ID: "d", Kind: "door", At: &vec{2, 0}, Width: 1, Height: 2}),
	); err != nil {
		t.Fatal(err)
	}
	s := d.Snapshot()
	wall := s.Entity("d").Element().To
	whole, box := drawn(t, nil, s, wall, scene.Options{Uncut: true})
	cut, _ := drawn(t, nil, s, wall, scene.Options{})
	if math.Abs(whole-6.3*0.3*3) > 1e-6 || math.Abs(whole-cut-1*2*0.3) > 1e-6 || box.Min.Sub(vec{-0.15, -0.15, 10}).Len() > 1e-6 {
		t.Errorf("it has %g m3 whole and %g cut, in %v", whole, cut, box)
	}
	if role := scene.Role(design.Of(s), s.Entity("d")); role != "door" {
		t.Errorf("the door is a %s", role)
	}
}

// A merge can take the shape from one side and the place from the other, so that no stored mesh goes with both.
func TestAMeshFollowsAPlaceThatItWasNotStoredFor(t *testing.T) {
	mesh := solids.Mesh([]cells.Piece{cells.Block(geometry.Box{Max: vec{2, 1, 1}})}, vec{})
	pack := onePack(meshes.Pack(map[string]*meshes.Mesh{mesh.Digest(): mesh}))
	e := aggregates.Supplied{ID: "e", Components: map[string]map[string]events.Value{
		"shape":     {"digest": events.Text("a"), "min": aggregates.PointValue(vec{}), "max": aggregates.PointValue(vec{1, 1, 1})},
		"placement": {"origin": aggregates.PointValue(vec{5, 0, 0}), "frame": events.Text("site")},
	}}
	// The site is at [100, 0, 0], with its x to the north.
	stored := aggregates.Meshed{Mesh: mesh.Digest(), Placement: meshes.Placement{Origin: vec{100, 5, 0}, X: vec{0, 1, 0}, Z: geometry.Up}}
	e.Beside = map[events.Slot]events.Value{aggregates.MeshSlot(e.Designed): stored.Value(e.Designed)}
	e.Components["placement"]["origin"] = aggregates.PointValue(vec{8, 0, 0})
	d := aggregates.State{}.Draft(1)
	if err := d.Supply("file", events.File{}, []aggregates.Supplied{e}); err != nil {
		t.Fatal(err)
	}
	if _, box := drawn(t, pack, d.Snapshot(), "e", scene.Options{}); box.Min.Sub(vec{99, 8, 0}).Len()+box.Max.Sub(vec{100, 10, 1}).Len() > 1e-6 {
		t.Errorf("it is at %v", box)
	}
}

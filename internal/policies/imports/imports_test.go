package imports_test

import (
	"cmp"
	"strconv"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/internal/testing/memlog"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A step is an import of some products, or else a note that a person adds to an entity.
type step struct {
	source   string // arch by default
	products string // "id class shape; ...", where a shape is the width of a wedge and may be left out
	noMatch  bool
	noteOn   string
}

func wedge(width float64) *meshes.Mesh {
	return &meshes.Mesh{
		Points:    []geometry.Vec{{}, {width, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		Triangles: [][3]uint32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
	}
}

func modelOf(products string) *model.Model {
	m := new(model.Model)
	for product := range strings.SplitSeq(products, ";") {
		words := strings.Fields(product)
		e := model.Entity{ID: words[0], Classes: words[1:2], Line: len(m.Entities) + 1}
		if len(words) > 2 {
			width, _ := strconv.ParseFloat(words[2], 64)
			e.Mesh = wedge(width)
			e.MeshName = e.Mesh.Digest()
			e.Placement = meshes.InPlace
			e.Components = map[string]map[string]events.Value{components.Shape: {"digest": events.Text(words[2])}}
		}
		m.Entities = append(m.Entities, e)
	}
	return m
}

// An outcome is what the last of some steps did.
type outcome struct {
	state    aggregates.State
	warnings string
	packed   int // meshes
}

func play(t *testing.T, steps ...step) (last outcome) {
	log := new(memlog.Log)
	for _, s := range steps {
		last = outcome{}
		log.Record(t, events.Act{}, func(d *aggregates.Draft) error {
			if s.noteOn != "" {
				d.Note(s.noteOn, "keep it")
				return nil
			}
			revision := imports.Revision{
				Source: cmp.Or(s.source, "arch"), Path: "house.ifc", Model: modelOf(s.products), NoMatch: s.noMatch,
				Progress: func(string, int64, int64) {},
				Keep: func(pack []byte) {
					unpacked, err := meshes.Unpack(pack)
					if err != nil {
						t.Fatal(err)
					}
					last.packed += len(unpacked)
				},
			}
			err := revision.Record(d)
			last.warnings = strings.Join(d.Warnings(), "\n")
			return err
		})
	}
	last.state = log.Head(timeline.Main)
	return last
}

func TestWhatStaysAndWhatGoes(t *testing.T) {
	house := step{products: "a IfcWall 1; b IfcDoor 2"}
	for _, c := range []struct {
		name    string
		steps   []step
		want    string // the ids in the design
		warning string
	}{
		{"a first file", []step{house}, "a b", ""},
		{"a product leaves", []step{house, {products: "a IfcWall 1"}}, "a", ""},
		{"a product with a note leaves", []step{house, {noteOn: "b"}, {products: "a IfcWall 1"}}, "a b", "b has left the file but stays"},
		{"a new id", []step{house, {products: "a IfcWall 1; x IfcDoor 2"}}, "a b", ""},
		{"a new id, with no matching", []step{house, {products: "a IfcWall 1; x IfcDoor 2", noMatch: true}}, "a x", ""},
		{"a new id of another class", []step{house, {products: "a IfcWall 1; x IfcWindow 2"}}, "a x", ""},
		{"another source adds to the design", []step{house, {source: "mep", products: "p IfcPipeSegment 3"}}, "a b p", ""},
		{
			"a product leaves one of its two sources",
			[]step{house, {source: "mep", products: "b IfcDoor 2; p IfcPump; q IfcPump"}, {products: "a IfcWall 1"}}, "a b p q",
			`b has left the file but stays, since the source "mep" has it too`,
		},
		{"one id for a wall and its standard case", []step{house, {source: "mep", products: "a IfcWallStandardCase; p IfcPump"}}, "a b p", ""},
		{
			"one id for a wall and a pump",
			[]step{house, {source: "mep", products: "p IfcPump; a IfcPump"}}, "a a@mep b p",
			"house.ifc:2: GlobalId a is an IfcPump here and an IfcWall in source arch",
		},
		{
			"the pump keeps its id when the wall has gone",
			[]step{house, {source: "mep", products: "a IfcPump"}, {products: "b IfcDoor 2"}, {source: "mep", products: "a IfcPump"}}, "a@mep b", "",
		},
		{"a revision under another source's name", []step{house, {source: "arc", products: house.products}}, "a b", `most of its GlobalIds are those of "arch"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := play(t, c.steps...)
			var ids []string
			for _, e := range got.state.Entities() {
				ids = append(ids, e.ID())
			}
			if strings.Join(ids, " ") != c.want {
				t.Errorf("the design has %q, want %q", ids, c.want)
			}
			if !strings.Contains(got.warnings, c.warning) || c.warning == "" && got.warnings != "" {
				t.Errorf("the warnings are %q, want %q", got.warnings, c.warning)
			}
		})
	}
}

func TestEachMeshIsKeptOnce(t *testing.T) {
	for _, c := range []struct {
		name          string
		first, second string
		want          int
	}{
		{"two shapes", "s IfcSite", "a IfcWall 1; b IfcWall 2", 2},
		{"one shape twice", "s IfcSite", "a IfcWall 1; b IfcWall 1", 1},
		{"the same file again", "a IfcWall 1", "a IfcWall 1", 0},
		{"a new product of a known shape", "a IfcWall 1", "a IfcWall 1; b IfcBeam 1", 0},
		{"a product reshaped", "a IfcWall 1; b IfcWall 2", "a IfcWall 1; b IfcWall 3", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := play(t, step{products: c.first}, step{products: c.second})
			if got.packed != c.want {
				t.Errorf("%d meshes were packed, want %d", got.packed, c.want)
			}
			for _, product := range modelOf(c.second).Entities {
				m, _ := got.state.Entity(product.ID).Meshed()
				if m.Mesh != product.Mesh.Digest() || m.Pack.Size == 0 || m.Pieces == "" {
					t.Errorf("%s cites %+v", product.ID, m)
				}
			}
		})
	}
}

func TestOnlyARoomOfThatShapeGetsAFloor(t *testing.T) {
	state := play(t, step{products: "room IfcSpace 1"}, step{products: "beam IfcBeam 1; room IfcSpace 1"}).state
	for id, want := range map[string]bool{"room": true, "beam": false} {
		if m, _ := state.Entity(id).Meshed(); (m.Floor != "") != want {
			t.Errorf("%s has the floor %q", id, m.Floor)
		}
	}
}

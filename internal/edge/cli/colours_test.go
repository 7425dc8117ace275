package cli_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"maps"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// colouredAreas returns, by product, the area that each colour covers in a file as we read it.
func colouredAreas(t *testing.T, path string) map[string]map[string]float64 {
	t.Helper()
	m, err := ifc.Read(path, mustRead(t, path), nil)
	if err != nil {
		t.Fatal(err)
	}
	products := map[string]map[string]float64{}
	for _, e := range m.Entities {
		if e.Paint.Palette == nil {
			continue
		}
		marked, areas := e.Paint.Mark(e.Mesh), map[string]float64{}
		for i, c := range marked.Triangles {
			from := marked.Points[c[0]]
			areas[e.Paint.Of(marked, i).String()] += marked.Points[c[1]].Sub(from).Cross(marked.Points[c[2]].Sub(from)).Len() / 2
		}
		products[e.ID] = areas
	}
	return products
}

func coloursElsewhere(t *testing.T, path string) (products map[string][]string) {
	t.Helper()
	needReaders(t)
	out, err := exec.Command("node", "../../../examples/exports/read-colours.js", path).Output()
	if err == nil {
		err = json.Unmarshal(out, &products)
	}
	if err != nil {
		t.Fatal(err)
	}
	return products
}

func TestTheColoursOfRealModelsAreReadAndExported(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"duplex-architecture", "freecad-testhouse", "pcert-structural", "revit-aalseth-lane", "revit-ifc4x3-wall-door-column"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, s := sharedtest.Path(t, "ifc/"+name+".ifc"), shell{t, t.TempDir()}
			s.run("engine", "import", source, "--why", "in")
			export := s.export("ifc")
			ours := colouredAreas(t, source)
			if diff := cmp.Diff(ours, colouredAreas(t, export), cmpopts.EquateApprox(1e-3, 1e-6)); diff != "" {
				t.Errorf("areas by colour (-source +export):\n%s", diff)
			}
			for _, path := range []string{source, export} {
				compared := 0
				for id, want := range coloursElsewhere(t, path) {
					got := slices.Sorted(maps.Keys(ours[id]))
					if len(got) == 0 { // web-ifc has a colour of its own for those
						continue
					}
					compared++
					if !slices.Equal(got, want) {
						t.Errorf("%s: %s has %v, and %v in web-ifc", filepath.Base(path), id, got, want)
					}
				}
				if compared == 0 {
					t.Errorf("%s: no colours were compared", filepath.Base(path))
				}
			}
		})
	}
}

func TestColoursAreExportedInLinearLightWithOpeningsCut(t *testing.T) {
	t.Parallel()
	s := shell{t, t.TempDir()}
	s.run("engine", "import", "testdata/colours/porch.ifc", "--why", "in")
	path := s.export("glb")
	var doc struct {
		Nodes []struct {
			Name string
			Mesh int
		}
		Meshes    []struct{ Primitives []struct{ Material int } }
		Materials []struct {
			AlphaMode            string
			PbrMetallicRoughness struct{ BaseColorFactor [4]float64 }
		}
	}
	data := mustRead(t, path)
	if err := json.NewDecoder(bytes.NewReader(data[20:][:binary.LittleEndian.Uint32(data[12:])])).Decode(&doc); err != nil {
		t.Fatal(err)
	}
	got := map[string][][4]float64{}
	for _, node := range doc.Nodes[1:] {
		for _, p := range doc.Meshes[node.Mesh].Primitives {
			m := doc.Materials[p.Material]
			colour := m.PbrMetallicRoughness.BaseColorFactor
			got[node.Name] = append(got[node.Name], colour)
			if (m.AlphaMode == "BLEND") != (colour[3] < 1) {
				t.Errorf("%s has the opacity %v and the mode %q", node.Name, colour[3], m.AlphaMode)
			}
		}
	}
	red, green := [4]float64{0.6038, 0, 0, 1}, [4]float64{0, 0.3185, 0, 1}
	want := map[string][][4]float64{"Wall": {red, green}, "Window": {green, {0, 0, 1, 0.2}}, "Sign": {red, green}, "Post": {{0.36, 0.2, 0.08, 1}}}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 1e-4 })); diff != "" {
		t.Errorf("colours (-want +got):\n%s", diff)
	}
	export := s.export("ifc")
	if diff := cmp.Diff(colouredAreas(t, "testdata/colours/porch.ifc"), colouredAreas(t, export), cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Errorf("areas by colour (-source +export):\n%s", diff)
	}
	readElsewhere(t, path)
	readElsewhere(t, export)
}

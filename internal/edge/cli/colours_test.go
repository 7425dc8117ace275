package cli_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// colouredAreas returns, by product, the area that each colour covers in a file as we read it.
func colouredAreas(t *testing.T, path string) map[string]map[string]float64 {
	t.Helper()
	m, err := ifc.Read(path, mustRead(t, path), ifc.Options{})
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

func TestColoursOfRealModelsAreReadAndExported(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"duplex-architecture", "freecad-testhouse", "pcert-structural", "revit-aalseth-lane", "revit-ifc4x3-wall-door-column"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, s := sharedtest.Path(t, "ifc/"+name+".ifc"), shell{t, t.TempDir()}
			s.run("engine", "import", source, "--why", "in")
			export := s.export("ifc")
			ours := colouredAreas(t, source)
			wantColoursOf(t, source, export)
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
	wantColoursOf(t, "testdata/colours/porch.ifc", export)
	readElsewhere(t, path)
	readElsewhere(t, export)
}

// revisedPorch writes the porch with some texts replaced, and returns its path.
func revisedPorch(t *testing.T, oldNew ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "porch.ifc")
	text := strings.NewReplacer(oldNew...).Replace(string(mustRead(t, "testdata/colours/porch.ifc")))
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantColoursOf(t *testing.T, source, export string) {
	t.Helper()
	if diff := cmp.Diff(colouredAreas(t, source), colouredAreas(t, export), cmpopts.EquateApprox(1e-3, 1e-6)); diff != "" {
		t.Errorf("areas by colour (-source +export):\n%s", diff)
	}
}

func TestColoursChangeWithNoChangeOfDesign(t *testing.T) {
	t.Parallel()
	s := shell{t, t.TempDir()}
	revisions := map[int]string{
		1: revisedPorch(t, "IFCSTYLEDITEM", "IFCNOSTYLE", "IFCINDEXEDCOLOURMAP", "IFCNOMAP"),
		4: revisedPorch(t, "(#33,#34)", "(#34,#33)"), // the stored mesh has its layers in the other order
		5: revisedPorch(t, "0.8,0.,0.", "0.8,0.8,0."),
		6: revisedPorch(t, "(#34,(#23)", "(#34,(#20)"),
		7: revisedPorch(t, "IFCSTYLEDITEM", "IFCNOSTYLE"),
	}
	s.run("engine", "import", revisions[1], "--why", "first")
	s.run("engine", "propose", "Wall", "finish", "rendered", "--discipline", "facade")
	s.run("engine", "commit", "Wall", "rendered", "--discipline", "facade", "--why", "it weathers well")
	digest := s.digest()
	for seq := 4; seq <= 7; seq++ {
		said := s.run("engine", "import", revisions[seq], "--why", "repainted")
		if !bytes.Contains(said, []byte("no change in the current design")) || s.digest() != digest {
			t.Errorf("act %d has changed the design: %s", seq, said)
		}
	}
	for seq, source := range revisions {
		export := s.export("ifc", "--at", strconv.Itoa(seq))
		wantColoursOf(t, source, export)
		if bytes.Contains(mustRead(t, export), []byte("repainted")) {
			t.Errorf("at act %d, a recolouring is given as a last change", seq)
		}
	}
	if stale := s.run("replay", "stale", "--json"); string(bytes.TrimSpace(stale)) != "[]" {
		t.Errorf("stale: %s", stale)
	}
	s.run("engine", "import", revisedPorch(t, "'Post'", "'Pillar'"), "--why", "renamed")
	if next := s.run("replay", "follow", "--discipline", "general", "--after", "3", "--limit", "1", "--json"); !bytes.Contains(next, []byte("renamed")) {
		t.Errorf("the feed has a message of a recolouring: %s", next)
	}
}

func TestColoursMakeNoConflict(t *testing.T) {
	t.Parallel()
	yellow := []string{"0.8,0.,0.", "0.8,0.8,0."}
	reshaped := []string{"4.,0.3,3.", "4.,0.4,3.", "(5.,0.,1.)", "(5.,0.,2.)"}
	for name, c := range map[string]struct{ ours, want []string }{
		"recoloured on one side":   {nil, yellow},
		"recoloured on both":       {[]string{"0.8,0.,0.", "0.,0.,0."}, yellow},
		"reshaped on the other":    {reshaped, reshaped},
		"removed on the other one": {[]string{"IFCBUILDINGELEMENTPROXY('0Sign00000000000000000',$,'Sign',$,$,#7,#61,$,$)", "IFCGONE()"}, append([]string{"IFCINDEXEDCOLOURMAP", "IFCNOMAP"}, yellow...)},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := shell{t, t.TempDir()}
			s.run("engine", "import", revisedPorch(t), "--why", "first")
			s.run("engine", "branch", "paint")
			if c.ours != nil {
				s.run("engine", "import", revisedPorch(t, c.ours...), "--why", "ours")
			}
			s.run("engine", "import", revisedPorch(t, yellow...), "--branch", "paint", "--why", "theirs")
			digest := s.digest()
			s.run("engine", "merge", "paint", "--why", "agreed")
			if s.digest() != digest {
				t.Error("the merge has changed the design")
			}
			wantColoursOf(t, revisedPorch(t, c.want...), s.export("ifc"))
		})
	}
}

package cli_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// export writes a file, and returns its path.
func (s shell) export(format string, args ...string) string {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "export."+format)
	s.run("replay", append([]string{"export", "--format", format, "-o", path}, args...)...)
	return path
}

// An exportReading is what another's reader makes of a file.
type exportReading struct {
	Faults   []string
	Products map[string]exportedProduct
}

type exportedProduct struct {
	Class, Name, Parent string
	Box                 *[2]geometry.Vec
	Properties          map[string]map[string]struct {
		Type  string
		Value json.RawMessage
	}
}

func needReaders(t *testing.T) {
	t.Helper()
	_, err := os.Stat("../../../examples/node_modules/web-ifc")
	sharedtest.Need(t, err, "web-ifc: run npm ci in examples")
}

// readElsewhere has web-ifc or the Khronos validator read some files of one format, and fails if they find fault.
func readElsewhere(t *testing.T, paths ...string) []exportReading {
	t.Helper()
	needReaders(t)
	var stderr bytes.Buffer
	cmd := exec.Command("node", append([]string{"../../../examples/exports/read-" + filepath.Ext(paths[0])[1:] + ".js"}, paths...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, &stderr)
	}
	readings, lines := make([]exportReading, len(paths)), json.NewDecoder(bytes.NewReader(out))
	for i := range readings {
		if err := lines.Decode(&readings[i]); err != nil {
			t.Fatal(err)
		}
		for _, fault := range readings[i].Faults {
			t.Errorf("file %d, %s: %s", i+1, filepath.Base(paths[i]), fault)
		}
	}
	return readings
}

func (r *exportReading) counts() map[string]int {
	counts := map[string]int{}
	for _, p := range r.Products {
		counts[p.Class]++
	}
	return counts
}

func (r *exportReading) find(t *testing.T, id string) exportedProduct {
	t.Helper()
	for _, p := range r.Products {
		if decodedText(p.Properties["Pentimento_Identity"]["Id"].Value) == id {
			return p
		}
	}
	t.Fatalf("no product has the id %q", id)
	return exportedProduct{}
}

// above returns the GlobalId of the nearest product of a class that one hangs from, or "".
func (r *exportReading) above(p exportedProduct, class string) string {
	for p.Parent != "" && r.Products[p.Parent].Class != class {
		p = r.Products[p.Parent]
	}
	return p.Parent
}

// glbBoxes returns, by id, the boxes of a file's nodes in the design's coordinates, and counts its meshes.
func glbBoxes(t *testing.T, path string) (boxes map[string]*[2]geometry.Vec, meshes int) {
	t.Helper()
	var doc struct {
		Scenes []struct{ Extras struct{ Origin geometry.Vec } }
		Nodes  []struct {
			Mesh        int
			Translation geometry.Vec
			Rotation    [4]float64
			Extras      struct{ ID string }
		}
		Meshes []struct {
			Primitives []struct{ Attributes struct{ Position int } }
		}
		Accessors   []struct{ BufferView, Count int }
		BufferViews []struct{ ByteOffset int }
	}
	data := mustRead(t, path)
	end := 20 + int(binary.LittleEndian.Uint32(data[12:]))
	if err := json.Unmarshal(data[20:end], &doc); err != nil {
		t.Fatal(err)
	}
	turn := func(q [4]float64, v geometry.Vec) geometry.Vec {
		axis := geometry.Vec(q[:3])
		return v.Add(axis.Cross(axis.Cross(v).Add(v.Times(q[3]))).Times(2))
	}
	boxes = map[string]*[2]geometry.Vec{}
	for _, node := range doc.Nodes[1:] {
		a := doc.Accessors[doc.Meshes[node.Mesh].Primitives[0].Attributes.Position]
		points := make([]geometry.Vec, a.Count)
		for i := range points {
			var own geometry.Vec
			for k := range own {
				own[k] = float64(math.Float32frombits(binary.LittleEndian.Uint32(data[end+8+doc.BufferViews[a.BufferView].ByteOffset+12*i+4*k:])))
			}
			yUp := turn(doc.Nodes[0].Rotation, turn(node.Rotation, own).Add(node.Translation))
			points[i] = geometry.Vec{yUp[0], -yUp[2], yUp[1]}.Add(doc.Scenes[0].Extras.Origin)
		}
		boxes[node.Extras.ID] = new(boxRound(points...))
	}
	return boxes, len(doc.Meshes)
}

func boxRound(points ...geometry.Vec) [2]geometry.Vec {
	box := geometry.BoxOf(points...)
	return [2]geometry.Vec{box.Min, box.Max}
}

func boxesAgree(got *[2]geometry.Vec, want [2]geometry.Vec, within float64) bool {
	for k := range 6 {
		if got == nil || math.Abs(got[k/3][k%3]-want[k/3][k%3]) > within {
			return false
		}
	}
	return true
}

package cli_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A sourceReading is what web-ifc found in a file before it was imported.
type sourceReading struct {
	LengthScaleToMetres float64
	ProductCounts       map[string]int
	Samples             []struct {
		GlobalID, Class, Name, Storey string
		BBox                          *struct{ Min, Max geometry.Vec }
		Properties                    []struct {
			Pset, Name, Type string
			Value            json.RawMessage
		}
	}
}

type exportedEntity struct {
	ID, Name  string
	Classes   []string
	PartOf    []string `json:"part_of"`
	Relations map[string][]string
	Design    map[string]map[string]json.RawMessage
	Box       *[2]geometry.Vec
}

func (s shell) entitiesByID(args ...string) map[string]exportedEntity {
	var state struct{ Entities []exportedEntity }
	s.ask(&state, append([]string{"state"}, args...)...)
	byID := map[string]exportedEntity{}
	for _, e := range state.Entities {
		byID[e.ID] = e
	}
	return byID
}

// plainClass is the class that an export must keep. IFC4 allows a standard case only with a use of layers, and a grid only with axes.
func plainClass(class string) string {
	return strings.Replace(strings.TrimSuffix(strings.ToUpper(class), "STANDARDCASE"), "IFCGRID", "IFCANNOTATION", 1)
}

func plainCounts(counts map[string]int) map[string]int {
	plain := map[string]int{}
	for class, n := range counts {
		plain[plainClass(class)] += n
	}
	delete(plain, "IFCPROJECT")
	return plain
}

func TestRealModelsAreExportedWhole(t *testing.T) {
	t.Parallel()
	dir := sharedtest.Path(t, "ifc")
	models, _ := filepath.Glob(filepath.Join(dir, "*.ifc"))
	var mu sync.Mutex
	sampled, missed := 0, map[string][]string{}
	t.Cleanup(func() {
		t.Logf("%d boxes were sampled", sampled)
		for reader, ids := range missed {
			if t.Logf("%s: %d of %d boxes are over 2 cm out: %v", reader, len(ids), sampled, ids); 50*len(ids) > sampled {
				t.Errorf("%s: fewer than 98%% of the boxes agree", reader)
			}
		}
	})
	for _, model := range append(models, filepath.Join(dir, "revisions/r10.ifc")) {
		t.Run(filepath.Base(model), func(t *testing.T) {
			t.Parallel()
			var want sourceReading
			if err := json.Unmarshal(mustRead(t, strings.TrimSuffix(model, "ifc")+"expected.json"), &want); err != nil {
				t.Fatal(err)
			}
			first, second := shell{t, t.TempDir()}, shell{t, t.TempDir()}
			first.run("engine", "import", model, "--why", "in")
			file, glb := first.export("ifc"), first.export("glb")
			second.run("engine", "import", file, "--why", "in again")
			ours := second.entitiesByID()
			wantKept(t, first.entitiesByID(), ours)
			theirs := readElsewhere(t, file)[0]
			wantAsInSource(t, &want, &theirs)
			readElsewhere(t, glb)
			drawn, _ := glbBoxes(t, glb)

			mu.Lock()
			defer mu.Unlock()
			for _, s := range want.Samples {
				if s.BBox == nil {
					continue
				}
				sampled++
				for reader, box := range map[string]*[2]geometry.Vec{"web-ifc": theirs.Products[s.GlobalID].Box, "import": ours[s.GlobalID].Box, "glb": drawn[s.GlobalID]} {
					if !boxesAgree(box, [2]geometry.Vec{s.BBox.Min, s.BBox.Max}, 0.02) {
						missed[reader] = append(missed[reader], filepath.Base(model)+" "+s.Class+" "+s.GlobalID)
					}
				}
			}
		})
	}
}

func wantAsInSource(t *testing.T, want *sourceReading, got *exportReading) {
	t.Helper()
	if diff := cmp.Diff(plainCounts(want.ProductCounts), plainCounts(got.counts())); diff != "" {
		t.Errorf("counts (-source +export):\n%s", diff)
	}
	for _, s := range want.Samples {
		p := got.Products[s.GlobalID]
		if storey := got.above(p, "IfcBuildingStorey"); plainClass(p.Class) != plainClass(s.Class) || p.Name != s.Name && s.Name != "" || storey != s.Storey {
			t.Errorf("%s is %s %q in %q, want %s %q in %q", s.GlobalID, p.Class, p.Name, storey, s.Class, s.Name, s.Storey)
		}
		for _, property := range s.Properties {
			kept := p.Properties[property.Pset][property.Name]
			var before, after float64
			same := cmp.Equal(decodedText(kept.Value), decodedText(property.Value))
			if json.Unmarshal(property.Value, &before) == nil && json.Unmarshal(kept.Value, &after) == nil {
				same = isInSI(after, before, property.Type, want.LengthScaleToMetres)
			}
			if !same {
				t.Errorf("%s: %s.%s is %s %s, want %s %s", s.GlobalID, property.Pset, property.Name, kept.Type, kept.Value, property.Type, property.Value)
			}
		}
	}
}

func decodedText(raw json.RawMessage) (text string) {
	if json.Unmarshal(raw, &text) != nil {
		return "not a text: " + string(raw)
	}
	return text
}

// isInSI reports whether a number is another in a file's units. Of those, only that of length is known.
func isInSI(si, given float64, measure string, metres float64) bool {
	factors := []float64{1}
	switch {
	case strings.HasSuffix(measure, "LENGTHMEASURE"):
		return math.Abs(si-given*metres) < 1e-4
	case measure == "IFCAREAMEASURE":
		factors = append(factors, metres*metres)
	case measure == "IFCVOLUMEMEASURE":
		factors = append(factors, metres*metres*metres)
	case measure == "IFCPLANEANGLEMEASURE":
		factors = append(factors, math.Pi/180)
	}
	for _, factor := range factors {
		if math.Abs(si-given*factor) <= 2e-5*math.Max(1, math.Abs(si)) {
			return true
		}
	}
	return false
}

// wantKept checks that a design which has been out and in again has every entity, link and property that it had.
func wantKept(t *testing.T, before, after map[string]exportedEntity) {
	t.Helper()
	if len(after) != len(before) {
		t.Errorf("%d entities came back, of %d", len(after), len(before))
	}
	idNow := map[string]string{}
	for id, e := range after {
		if idNow[id] = id; e.Design["Pentimento_Identity"] != nil {
			idNow[decodedText(e.Design["Pentimento_Identity"]["Id"])] = id
		}
	}
	var lost []string
	links := func(id, name string, was, is []string, written json.RawMessage) {
		for _, to := range was {
			if !strings.Contains(strings.Join(is, " ")+string(written), idNow[to]) {
				lost = append(lost, fmt.Sprint(id, " ", name, " ", to))
			}
		}
	}
	for id, was := range before {
		is := after[idNow[id]]
		if is.ID == "" || plainClass(is.Classes[0]) != plainClass(was.Classes[0]) || was.Name != "" && is.Name != was.Name {
			lost = append(lost, fmt.Sprint(id, was.Classes, was.Name))
			continue
		}
		if was.Relations["voids"] == nil { // old files also put openings in storeys, which IFC4 forbids
			links(id, "part of", was.PartOf, is.PartOf, nil)
		}
		for name, targets := range was.Relations {
			links(id, name, targets, is.Relations[name], is.Design["Pentimento_Relations"][name])
		}
		for component, values := range was.Design {
			// An export writes these anew, or has only their digests, as docs/export.md says.
			if slices.Contains([]string{"shape", "placement", "boundaries", "junctions", "unread"}, component) {
				continue
			}
			spare := map[string]string{"ifc": "Attributes", "type": "Type", "material": "Material", "map": "Map"}[component]
			for name, v := range values {
				mapped := component == "type" && name == "class" || name == "shape_type" || name == "number_of_riser" || name == "profiles"
				if !mapped && !bytes.Equal(v, is.Design[component][name]) && !bytes.Equal(v, is.Design["Pentimento_"+spare][name]) {
					lost = append(lost, fmt.Sprintf("%s %s.%s = %s, now %s", id, component, name, v, is.Design[component][name]))
				}
			}
		}
	}
	if len(lost) > 0 {
		t.Errorf("%d things are lost, such as:\n%s", len(lost), strings.Join(lost[:min(len(lost), 8)], "\n"))
	}
}

func TestEachRevisionIsExportedAsItWas(t *testing.T) {
	t.Parallel()
	house := shell{t, t.TempDir()}
	revision := func(n int) string { return sharedtest.Path(t, fmt.Sprintf("ifc/revisions/r%02d.ifc", n)) }
	for n := 1; n <= 10; n++ {
		house.run("engine", "import", revision(n), "--why", "next")
	}
	for n := 1; n <= 10; n++ {
		if !bytes.Equal(mustRead(t, house.export("source", "--at", fmt.Sprint(n))), mustRead(t, revision(n))) {
			t.Errorf("revision %d does not come back byte for byte", n)
		}
	}
	var want sourceReading
	if err := json.Unmarshal(mustRead(t, sharedtest.Path(t, "ifc/revisions/r06.expected.json")), &want); err != nil {
		t.Fatal(err)
	}
	wantAsInSource(t, &want, &readElsewhere(t, house.export("ifc", "--at", "6"))[0])
}

func TestSeveralSourcesAreExportedAsOneProject(t *testing.T) {
	t.Parallel()
	site := shell{t, t.TempDir()}
	for _, name := range []string{"pcert-architecture", "pcert-structural", "pcert-hvac", "revit-ifc4x3-wall-door-column"} {
		site.run("engine", "import", sharedtest.Path(t, "ifc/"+name+".ifc"), "--discipline", name, "--why", "from "+name)
	}
	read := readElsewhere(t, site.export("ifc"), site.export("ifc", "--view", "pcert-hvac"))
	projects := 0
	for id, e := range site.entitiesByID() {
		if e.Classes[0] == "IfcProject" {
			projects++
		} else if p := read[0].Products[id]; e.Box != nil && !boxesAgree(p.Box, *e.Box, 0.02) {
			t.Errorf("%s %s has the box %v, want %v", p.Class, id, p.Box, e.Box)
		}
	}
	if all, services := read[0].counts(), read[1].counts(); projects != 2 || all["IfcWall"] == 0 || services["IfcWall"] != 0 || services["IfcAirTerminal"] != 2 {
		t.Errorf("of %d projects, the whole has %v and the services %v", projects, all, services)
	}
}

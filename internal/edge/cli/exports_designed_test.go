package cli_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
)

func TestTheDemoIsExported(t *testing.T) {
	t.Parallel()
	demo := shell{t, t.TempDir()}
	demo.run("engine", "demo", "--no-serve")
	asked := [][]string{
		{"-p", "office"}, {"-p", "office", "office.structure", "--alternative", "steel-frame"},
		{"-p", "office", "--view", "enclosure"}, {"-p", "office", "--at", "0"}, {"-p", "clinic"},
	}
	var files, drawings []string
	for _, args := range asked {
		files, drawings = append(files, demo.export("ifc", args...)), append(drawings, demo.export("glb", args...))
	}
	if !bytes.Equal(mustRead(t, files[0]), mustRead(t, demo.export("ifc", asked[0]...))) || !bytes.Equal(mustRead(t, drawings[0]), mustRead(t, demo.export("glb", asked[0]...))) {
		t.Error("one state gives two files")
	}
	readElsewhere(t, drawings...)
	read := readElsewhere(t, files...)
	office, steel, enclosure, empty := read[0], read[1], read[2], read[3]

	drawn, meshes := glbBoxes(t, drawings[0])
	want := map[string]int{"IfcProject": 1, "IfcSite": 1, "IfcBuilding": 1, "IfcBuildingStorey": 1}
	for id, e := range demo.entitiesByID("-p", "office") {
		class := map[string]string{"girder": "IfcBeam", "column": "IfcColumn", "window": "IfcWindow", "room": "IfcSpace"}[e.Classes[0]]
		if class == "" {
			continue
		}
		want[class]++
		p := office.find(t, id)
		if office.above(p, "IfcBuilding") == "" {
			t.Errorf("%s is in no building", id)
		}
		// A member's own box is that of its axis, which its body must hold.
		if e.Box != nil && (p.Box == nil || !boxesAgree(p.Box, boxRound(p.Box[0], p.Box[1], e.Box[0], e.Box[1]), 0.001) || !boxesAgree(drawn[id], *p.Box, 0.001)) {
			t.Errorf("%s is at %v, but at %v in IFC and %v in GLB", id, e.Box, p.Box, drawn[id])
		}
	}
	for class, n := range want {
		if got := office.counts()[class]; got != n {
			t.Errorf("%d of %s, want %d", got, class, n)
		}
	}
	if meshes >= len(drawn)/2 {
		t.Errorf("%d meshes for %d nodes, of which most are alike", meshes, len(drawn))
	}

	// This corner carries 3 by 2.75 m of two floors, at 4 kPa.
	column := office.find(t, "office.structure.tier-1.edge-1").Properties
	for path, want := range map[[2]string]string{
		{"Pentimento_Required_loading", "live"}: "IFCFORCEMEASURE 66000", {"section", "depth"}: "IFCLENGTHMEASURE 0.2",
		{"Pentimento_Evaluated_dead_space-frame", "moment"}: "IFCTORQUEMEASURE 2235.5",
		{"Pentimento_Rationale", "LastChange.Author"}:       `IFCLABEL "engineer"`,
	} {
		if p := column[path[0]][path[1]]; !strings.HasPrefix(p.Type+" "+string(p.Value), want) {
			t.Errorf("%v is %s %s, want %s", path, p.Type, p.Value, want)
		}
	}
	if !bytes.Contains(mustRead(t, files[1]), []byte("IFCMATERIAL('steel'")) || bytes.Contains(mustRead(t, files[1]), []byte("IFCMATERIAL('glulam'")) || steel.counts()["IfcColumn"] == 0 {
		t.Errorf("the steel frame is not of steel: %v", steel.counts())
	}
	if counts := enclosure.counts(); counts["IfcWindow"] != want["IfcWindow"] || counts["IfcColumn"] != 0 || len(empty.Products) != 1 {
		t.Errorf("the enclosure has %v, and the empty design %v", counts, empty.counts())
	}
}

func TestAPlanIsExported(t *testing.T) {
	t.Parallel()
	flat := shell{t, t.TempDir()}
	flat.run("engine", "apply", "../../../examples/plans/good-flat.yaml")
	file := flat.export("ifc")
	readElsewhere(t, flat.export("glb"))
	want := map[string]int{}
	for _, e := range flat.entitiesByID() {
		for class, ifc := range map[string]string{"level": "IfcBuildingStorey", "space": "IfcSpace", "window": "IfcWindow", "opening": "IfcOpeningElement"} {
			if slices.Contains(e.Classes, class) {
				want[ifc]++
			}
		}
	}
	read := readElsewhere(t, file)[0]
	for class, n := range want {
		if got := read.counts()[class]; got != n || len(want) != 4 {
			t.Errorf("%d of %s, want %v", got, class, want)
		}
	}
	for _, p := range read.Products {
		if slices.Contains([]string{"IfcWall", "IfcDoor", "IfcWindow", "IfcSpace"}, p.Class) && (p.Box == nil || read.above(p, "IfcBuildingStorey") == "") {
			t.Errorf("%s %s has no shape or no storey", p.Class, p.Name)
		}
	}
	back, fills, bounded := shell{t, t.TempDir()}, 0, 0
	back.run("engine", "import", file, "--why", "in")
	for _, e := range back.entitiesByID() {
		fills, bounded = fills+len(e.Relations["fills"]), bounded+min(1, len(e.Relations["bounded-by"]))
	}
	if counts := read.counts(); fills != counts["IfcDoor"]+counts["IfcWindow"] || bounded != want["IfcSpace"] {
		t.Errorf("%d openings are filled and %d spaces bounded, among %v", fills, bounded, counts)
	}
}

func TestAwkwardDesignsAreExported(t *testing.T) {
	t.Parallel()
	const name = `O'Neil \X2\ 벽 é 🏠 */ #1=;`
	long := strings.Repeat("n", 300)
	quoted, _ := json.Marshal(name)
	script := filepath.Join(t.TempDir(), "odd.yaml")
	if err := os.WriteFile(script, []byte(`
- {act: create, entity: room, classes: [room]}
- {act: create, entity: hut, classes: [building], in: room}
- {act: create, entity: hole, classes: [IfcOpeningElement]}
- {act: create, entity: rail, classes: [IfcRail], in: hut}
- {act: create, entity: bridge, classes: [IfcBridge]}
- {act: create, entity: pier, name: `+string(quoted)+`, classes: [column]}
- {act: relate, entity: pier, relation: faces, to: room}
- {act: grid, planes: {W: {x: 50000.001 m}, E: {x: 50000.301 m}, S: {y: 90000 m}, N: {y: 90000.2 m}, L0: {z: 0 m}, L1: {z: 3 m}}}
- {act: place, entity: pier, extent: {between: [W, E, S, N, L0, L1]}}
- {act: refine, entity: pier, component: odd, values: {warp: 2 m6, tiny: 1.0e-20, mixed: [1, a], none: [], rows: [[1, 2], [3, 4]], `+long+`a: 1, `+long+`b: `+long+`}}
- {act: propose, entity: pier, decision: stone, alternative: granite}
- {act: propose, entity: pier, decision: stone, alternative: chalk}
- {act: reject, entity: pier, alternative: chalk, why: too soft}
- {act: commit, entity: pier, alternative: granite, author: ana, date: 2024-05-06, why: "it lasts,\nand is near"}
`), 0o600); err != nil {
		t.Fatal(err)
	}
	odd, back := shell{t, t.TempDir()}, shell{t, t.TempDir()}
	odd.run("engine", "apply", script)
	file, glb := odd.export("ifc"), odd.export("glb")
	want := [2]geometry.Vec{{50000.001, 90000, 0}, {50000.301, 90000.2, 3}}
	if drawn, _ := glbBoxes(t, glb); !boxesAgree(drawn["pier"], want, 1e-5) {
		t.Errorf("the far pier is drawn at %v", drawn["pier"])
	}
	back.run("engine", "import", file, "--why", "in")
	var pier exportedEntity
	back.ask(&pier, "show", name)
	for path, want := range map[[2]string]string{
		{"odd", "mixed"}: `[1,"a"]`, {"odd", "rows"}: "[[1,2],[3,4]]", {"Pentimento_Identity", "Id"}: "pier",
		{"Pentimento_Rationale", "stone.Committed"}: "granite", {"Pentimento_Rationale", "stone.Author"}: "ana",
		{"Pentimento_Rationale", "stone.Why"}: "it lasts,\nand is near", {"Pentimento_Rationale", "stone.Option.chalk"}: "ruled-out: too soft",
	} {
		if got := decodedText(pier.Design[path[0]][path[1]]); got != want {
			t.Errorf("%v is %q, want %q", path, got, want)
		}
	}
	if len(pier.Design["odd"]) != 7 || pier.Design["Pentimento_Relations"]["faces"] == nil {
		t.Errorf("the pier came back with %s", pier.Design)
	}
	readElsewhere(t, glb)
	if read := readElsewhere(t, file)[0]; read.find(t, "pier").Name != name || !boxesAgree(read.find(t, "pier").Box, want, 1e-3) {
		t.Errorf("web-ifc reads %q at %v", read.find(t, "pier").Name, read.find(t, "pier").Box)
	}
}

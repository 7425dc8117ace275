package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// These are rules of the IFC4 schema, by its names for them.

// given returns a project with a file applied, or imported if it is IFC.
func given(t *testing.T, name, text string) shell {
	t.Helper()
	s, path := shell{t, t.TempDir()}, filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(name) == ".ifc" {
		s.run("engine", "import", path, "--why", "in")
	} else {
		s.run("engine", "apply", path)
	}
	return s
}

// wantMatches counts the matches of some patterns in a file.
func wantMatches(t *testing.T, path string, counts map[string]int) {
	t.Helper()
	file := mustRead(t, path)
	for pattern, want := range counts {
		if got := regexp.MustCompile(pattern).FindAll(file, -1); len(got) != want {
			t.Errorf("%s matches %q, want %d matches", pattern, got, want)
		}
	}
}

// HasNoSubtraction and IsNotFilling.
func TestAnExportedOpeningHasNoOpeningAndFillsNone(t *testing.T) {
	t.Parallel()
	wall := given(t, "wall.yaml", `
- {act: create, entity: wall, classes: [wall]}
- {act: create, entity: hole, classes: [opening], in: wall}
- {act: create, entity: niche, classes: [opening], in: wall}
- {act: create, entity: notch, classes: [opening], in: hole}
- {act: relate, entity: niche, relation: fills, to: hole}
`)
	wantMatches(t, wall.export("ifc"), map[string]int{
		"IFCRELVOIDSELEMENT": 2, "IFCVIRTUALELEMENT.*'notch'": 1, "IFCRELFILLSELEMENT": 0, `IFCPROPERTYLISTVALUE\('fills'`: 1,
	})
}

// ConnectsStructuralMembers, a set of at least one.
func TestAnExportedConnectionJoinsAMember(t *testing.T) {
	t.Parallel()
	frame := given(t, "frame.yaml", `
- {act: create, entity: joint, classes: [IfcStructuralPointConnection]}
- {act: create, entity: spare, classes: [IfcStructuralPointConnection]}
- {act: create, entity: bar, classes: [IfcStructuralCurveMember]}
- {act: relate, entity: bar, relation: connects, to: joint}
- {act: relate, entity: bar, relation: faces, to: spare}
`)
	wantMatches(t, frame.export("ifc"), map[string]int{"=IFCSTRUCTURALPOINTCONNECTION.*'joint'": 1, "IFCANNOTATION.*'spare'": 1})
	wantMatches(t, frame.export("ifc", "joint"), map[string]int{"=IFCSTRUCTURALPOINTCONNECTION": 0, "IFCANNOTATION.*'joint'": 1})
}

// NormalizedPriority.
func TestAnExportedLayerHasAPriorityUpTo100(t *testing.T) {
	t.Parallel()
	wall := given(t, "wall.ifc", `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCWALL('0000000000000000000001',$,'wall',$,$,$,$,$,$);
#2=IFCMATERIALLAYER($,0.1,$,$,$,$,100);
#3=IFCMATERIALLAYER($,0.1,$,$,$,$,999);
#4=IFCMATERIALLAYER($,0.1,$,$,$,$,-1);
#5=IFCMATERIALLAYERSET((#2,#3,#4),$,$);
#6=IFCRELASSOCIATESMATERIAL('0000000000000000000002',$,$,$,(#1),#5);
ENDSEC;END-ISO-10303-21;`)
	wantMatches(t, wall.export("ifc"), map[string]int{
		`IFCMATERIALLAYER\(.*,100\)`: 1, `IFCMATERIALLAYER\(.*,\$\)`: 2, `priority',\$,IFCINTEGER\((999|-1)\)`: 2,
	})
}

// UniquePropertySetNames, and WR31 of a list.
func TestAnExportedObjectHasOneSetOfRelations(t *testing.T) {
	t.Parallel()
	pier := given(t, "pier.yaml", `
- {act: create, entity: "0000000000000000000001", classes: [room]}
- {act: create, entity: pier, classes: [column]}
- {act: refine, entity: pier, component: Pentimento_Relations, values: {faces: [earlier], shades: [another], none: []}}
- {act: relate, entity: pier, relation: faces, to: "0000000000000000000001"}
`)
	wantMatches(t, pier.export("ifc"), map[string]int{
		"'Pentimento_Relations'": 1, `'faces'.*'0{21}1'.*'earlier'`: 1, `'shades'.*'another'`: 1, `IFCPROPERTYSINGLEVALUE\('none',\$,\$,\$\)`: 1,
	})
}

// UR1 of IfcRoot.
func TestGlobalIdsAreUniqueAfterAnExportedDesignIsImportedBesideItself(t *testing.T) {
	t.Parallel()
	room := given(t, "room.yaml", `
- {act: level, entity: ground, height: 3 m}
- {act: wall, entity: outer, level: ground, from: [0, 0], via: [[4, 0], [4, 3], [0, 3]], to: [0, 0]}
- {act: opening, entity: door, level: ground, kind: door, at: [2, 0], width: 0.8 m}
`)
	for _, source := range []string{"first", "second"} {
		room.run("engine", "import", room.export("ifc"), "--source", source, "--why", "back")
	}
	seen := map[string]string{}
	for _, root := range regexp.MustCompile(`=(IFC\w+)\('([\w$]{22})',\$,`).FindAllStringSubmatch(string(mustRead(t, room.export("ifc"))), -1) {
		class, id := root[1], root[2]
		if seen[id] != "" {
			t.Errorf("%s is the GlobalId of an %s and an %s", id, seen[id], class)
		}
		seen[id] = class
	}
	if len(seen) == 0 {
		t.Error("the file has no GlobalIds")
	}
}

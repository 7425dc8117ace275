package ifc_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/model"
)

// editedModels come from different tools, in three releases and three length units.
var editedModels = []string{
	"ac20-fzk-haus", "archicad-double-guids", "pcert-architecture", "revit-aalseth-lane", "revit-ifc4x3-wall-door-column",
}

var (
	sitePlacement = regexp.MustCompile(`IFCSITE\('([^']+)',#\d+,(?:'[^']*'|[^'#])*(#\d+)`)
	firstWall     = regexp.MustCompile(`(#\d+)= ?(IFCWALL(?:STANDARDCASE)?)\('([^']+)',#\d+,('[^']+')`)
)

// find returns the groups of the first match, which must exist.
func find(t *testing.T, pattern *regexp.Regexp, text string) []string {
	t.Helper()
	groups := pattern.FindStringSubmatch(text)
	if groups == nil {
		t.Fatalf("nothing matches %s", pattern)
	}
	return groups
}

// insert puts instances at the end of a file's data.
func insert(text string, instances ...string) string {
	end := strings.LastIndex(text, "ENDSEC;")
	return text[:end] + strings.Join(instances, "\n") + "\n" + text[end:]
}

func wantOnly(t *testing.T, before *model.Model, text, id, what string) {
	t.Helper()
	d := compare(before, read(t, text))
	if len(d.added)+len(d.removed) > 0 || len(d.changed) != 1 || d.changed[id] != what {
		t.Errorf("difference = %.600s, want only %s of %s", fmt.Sprintf("%+v", d), what, id)
	}
}

func TestEditsToRealModelsBlameNoNeighbour(t *testing.T) {
	for _, name := range editedModels {
		t.Run(name, func(t *testing.T) {
			text := shared(t, name+".ifc")
			before := read(t, text)

			site := find(t, sitePlacement, text)
			step := find(t, regexp.MustCompile(site[2]+`= ?IFCLOCALPLACEMENT\([^,]+,(#\d+)`), text)
			axes := find(t, regexp.MustCompile(step[1]+`= ?IFCAXIS2PLACEMENT3D\(#\d+([^;]+;)`), text)
			moved := insert(strings.Replace(text, step[0], strings.TrimSuffix(step[0], step[1])+"#9000001", 1),
				"#9000001=IFCAXIS2PLACEMENT3D(#9000002"+axes[1], "#9000002=IFCCARTESIANPOINT((12345.678,-987.6,5.));")
			changed := compare(before, read(t, moved)).changed
			if !strings.HasPrefix(changed[site[1]], "placement.origin") {
				t.Errorf("moving the site changed its %q", changed[site[1]])
			}
			for id, what := range changed {
				if id != site[1] && what != "shape.max shape.min" { // boxes are in the world's coordinates
					t.Errorf("moving the site changed %s of %s", what, id)
				}
			}

			wall := find(t, firstWall, text)
			rewritten := func(old, replacement string) string {
				return strings.Replace(text, wall[0], strings.Replace(wall[0], old, replacement, 1), 1)
			}
			wantOnly(t, before, rewritten(wall[2], "IFCPLATE"), wall[3], "classes")
			wantOnly(t, before, rewritten(wall[4], "$"), wall[3], "name")
		})
	}
}

func TestAnotherStoreyAtTheSamePlaceIsNoMove(t *testing.T) {
	twoStoreys := edit(hut, "#26=IFCBUILDINGSTOREY('0Loft00000000000000000',#2,'Loft',$,$,#200,$,$,.ELEMENT.,2700.);",
		"#200=IFCLOCALPLACEMENT(#21,#201);", "#201=IFCAXIS2PLACEMENT3D(#202,$,$);", "#202=IFCCARTESIANPOINT((0.,0.,2700.));")
	upstairs := edit(twoStoreys, "#32=IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(#70),#26);",
		"#71=IFCLOCALPLACEMENT(#200,#203);", "#203=IFCAXIS2PLACEMENT3D(#204,$,$);", "#204=IFCCARTESIANPOINT((0.,0.,-2700.));")
	wantOnly(t, read(t, twoStoreys), upstairs, post, "wholes")
}

func TestStructuralItemsAndSystemsAreKept(t *testing.T) {
	const member, system = "0Member000000000000000", "0System000000000000000"
	text := edit(hut, "#200=IFCSTRUCTURALCURVEMEMBER('"+member+"',$,'Bar',$,$,#25,#201,.RIGID_JOINED_MEMBER.,#15);",
		"#201=IFCPRODUCTDEFINITIONSHAPE($,$,(#202));", "#202=IFCTOPOLOGYREPRESENTATION(#12,'Reference','Edge',(#203));",
		"#203=IFCEDGE(#204,#205);", "#204=IFCVERTEXPOINT(#10);", "#205=IFCVERTEXPOINT(#52);",
		"#206=IFCSYSTEM('"+system+"',$,'Frame',$,$);", "#207=IFCRELASSIGNSTOGROUP('',$,$,$,(#200),$,#206);")
	m := read(t, text)
	if got := entity(t, m, member).Relations; !slices.Equal(got, []model.Relation{{Name: "member-of", To: system}}) {
		t.Errorf("the member's relations = %v", got)
	}
	wantOnly(t, m, edit(text, "#205=IFCVERTEXPOINT(#43);"), member, "shape.digest shape.max shape.size_x shape.size_y shape.size_z")
}

func TestConstituentsAreASet(t *testing.T) {
	text := edit(hut, "#200=IFCRELASSOCIATESMATERIAL('',$,$,$,(#64),#201);", "#201=IFCMATERIALCONSTITUENTSET($,$,(#202,#203));",
		"#202=IFCMATERIALCONSTITUENT('Frame',$,#113,0.3,$);", "#203=IFCMATERIALCONSTITUENT('Fill',$,#114,0.7,$);")
	m := read(t, text)
	wantSame(t, m, read(t, edit(text, "#201=IFCMATERIALCONSTITUENTSET($,$,(#203,#202));")))
	wantOnly(t, m, edit(text, "#202=IFCMATERIALCONSTITUENT('Frame',$,#113,0.2,$);"), window, "material.constituent_1.fraction")
}

func TestNoSetCanMarkAnEntityWithdrawn(t *testing.T) {
	components := entity(t, read(t, swap(t, "'Qto_WallBaseQuantities'", "'import'")), wall).Components
	if components["import"] != nil || len(components["import (set)"]) != 2 {
		t.Errorf("components = %v", components)
	}
}

func TestARealModelZippedOrCutOff(t *testing.T) {
	text := shared(t, "revisions/r10.ifc")
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	w, err := archive.Create("house/model.ifc")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write([]byte(text)); err != nil {
		t.Fatal(err)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	wantSame(t, read(t, text), read(t, packed.String()))

	for n := 100; n < len(text)-100; n += len(text) / 40 {
		want := fmt.Sprintf("r10.ifc:%d: the file is cut off", 1+strings.Count(text[:n-1], "\n"))
		if m, err := ifc.Read("r10.ifc", []byte(text[:n]), ifc.Options{}); m != nil || fault.CodeOf(err) != fault.Refused || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("cut after %d bytes: got %v, want %s", n, err, want)
		}
	}
}

package ifc_test

import (
	_ "embed"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/model"
)

//go:embed testdata/hut.ifc
var hut string

const (
	project = "0Project00000000000000"
	site    = "0Site00000000000000000"
	ground  = "0Ground000000000000000"
	room    = "0Room00000000000000000"
	zone    = "0Zone00000000000000000"
	wall    = "0Wall00000000000000000"
	opening = "0Opening00000000000000"
	window  = "0Window000000000000000"
	post    = "0Post00000000000000000"
)

// edit returns text with the given instances put in, in place of any of the same number.
func edit(text string, instances ...string) string {
	for _, instance := range instances {
		id, _, _ := strings.Cut(instance, "=")
		text = regexp.MustCompile(`(?m)^`+id+`=.*\n`).ReplaceAllString(text, "")
		text = strings.Replace(text, "ENDSEC;\nEND-", instance+"\nENDSEC;\nEND-", 1)
	}
	return text
}

// swap returns the hut with the first of each old text replaced by the new.
func swap(t *testing.T, oldNew ...string) string {
	t.Helper()
	text := hut
	for pair := range slices.Chunk(oldNew, 2) {
		if !strings.Contains(text, pair[0]) {
			t.Fatalf("the hut has no %q", pair[0])
		}
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return text
}

func metres(xs ...float64) events.Value {
	var items []events.Value
	for _, x := range xs {
		items = append(items, events.Quantity(x, length, ""))
	}
	if len(items) == 1 {
		return items[0]
	}
	return events.List(items...)
}

func TestWhatIsKept(t *testing.T) {
	m, text := read(t, hut), events.Text
	if len(m.Entities) != 10 || len(m.Warnings) != 0 {
		t.Errorf("%d entities and warnings %q, want 10 and none", len(m.Entities), m.Warnings)
	}
	for id, want := range map[string]string{
		project: "Hut [IfcProject] [] []",
		zone:    "Heated [IfcZone] [] []",
		room:    "1 [IfcSpace] [" + ground + "] [{bounded-by " + wall + "} {member-of " + zone + "}]",
		wall:    "Façade [IfcWallStandardCase IfcWall] [" + ground + "] []",
		opening: " [IfcOpeningElement] [" + wall + "] [{voids " + wall + "}]",
		window:  "Window [IfcWindow] [" + ground + "] [{fills " + opening + "}]",
	} {
		e := entity(t, m, id)
		if got := fmt.Sprint(e.Name, " ", e.Classes, e.Wholes, e.Relations); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	degrees := func(x float64) events.Value {
		return events.Quantity(x*(math.Pi/180), units.Dimension{Angle: 1}, "")
	}
	for _, c := range []struct {
		id, component, attribute string
		want                     events.Value
	}{
		{project, "map", "eastings", metres(500000)},
		{project, "map", "target_crs.name", text("EPSG:25832")},
		{site, "ifc", "ref_latitude", degrees(55.5)},
		{site, "placement", "origin", metres(90, 80, 0)},
		{site, "placement", "frame", events.Value{}},
		{room, "ifc", "long_name", text("Küche")},
		{room, "boundaries", wall, events.List(text("physical external"))},
		{window, "ifc", "overall_width", metres(0.8)},
		{window, "placement", "origin", metres(1, 2.5, 0.9)},
		{window, "placement", "x_axis", events.List(events.Number(0), events.Number(1), events.Number(0))},
		{window, "placement", "frame", text(site)},
		{wall, "ifc", "tag", text("W1")},
		{wall, "type", "name", text("Timber frame")},
		{wall, "material", "layers", events.List(text("Larch"), text("Wood fibre"))},
		{wall, "material", "thicknesses", metres(0.05, 0.2)},
		{wall, "classification", "Office codes", text("21.1")},
		{wall, "Pset_WallCommon", "FireRating", text("REI 30")},
		{wall, "Pset_WallCommon", "IsExternal", events.Bool(true)},
		{wall, "Pset_WallCommon", "Pitch", degrees(30)},
		{wall, "Qto_WallBaseQuantities", "Length", metres(4)},
		{wall, "shape", "size_z", metres(2.4938)},
		{post, "shape", "max", metres(90.2, 80.1, 2.5)},
		{post, "shape", "size_x", metres(0.2)},
	} {
		if got := entity(t, m, c.id).Components[c.component][c.attribute]; !got.Equal(c.want) {
			t.Errorf("%s %s.%s = %v, want %v", c.id, c.component, c.attribute, got, c.want)
		}
	}
}

// Digests are stored in logs: if these change, every shape changes at the next import.
func TestDigestsArePinned(t *testing.T) {
	m := read(t, hut)
	for id, want := range map[string]string{wall: "707aaea4345eb9d8", post: "cd377b3c618e31d4"} {
		if got := entity(t, m, id).Components["shape"]["digest"].Text(); got != want {
			t.Errorf("%s has the digest %s, want %s", id, got, want)
		}
	}
}

func TestOneEditChangesOneThing(t *testing.T) {
	type changed = map[string]string
	const moved, box, reshaped = "placement.origin", "shape.max shape.min", "shape.digest shape.max "
	for name, c := range map[string]struct {
		old, new string
		want     changed
	}{
		"new class":                 {"IFCCOLUMN(", "IFCMEMBER(", changed{post: "classes"}},
		"another storey":            {"(#70),#24", "(#70),#26", changed{post: "wholes"}},
		"renamed storey":            {"'Ground'", "'Entrance'", changed{ground: "name"}},
		"cleared attribute":         {"'Faces the sea'", "$", changed{wall: "ifc.description"}},
		"cleared property":          {"IFCBOOLEAN(.T.)", "$", changed{wall: "Pset_WallCommon.IsExternal"}},
		"cleared name":              {"'Post'", "$", changed{post: "name"}},
		"site moved":                {"90000.,", "91000.,", changed{site: moved, wall: box, post: box}},
		"site turned":               {"(#23,$,$)", "(#23,#13,#14)", changed{site: "placement.x_axis", wall: box, post: box}},
		"map moved":                 {"500000.,", "500001.,", changed{project: "map.eastings"}},
		"wall moved":                {"(1000.,2000.", "(1000.2,2000.", changed{wall: moved + " " + box, opening: moved, window: moved}},
		"window moved":              {"(500.,0.", "(600.,0.", changed{opening: moved, window: moved}},
		"lower":                     {"#13,2700.", "#13,2000.", changed{wall: reshaped + "shape.size_z"}},
		"taller, but cut as before": {"#13,2700.", "#13,2800.", changed{}},
		"steeper cut":               {"0.6,0.8", "0.8,0.6", changed{wall: reshaped + "shape.size_z"}},
		"other side cut":            {"#50,.F.", "#50,.T.", changed{wall: reshaped + "shape.min shape.size_z"}},
		"mapped profile":            {"(200.,0.)", "(250.,0.)", changed{post: reshaped + "shape.size_x"}},
		"arc for a corner":          {"#81,$,", "#81,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4))),", changed{post: reshaped + "shape.min shape.size_x shape.size_y"}},
		"scaled":                    {"$,$,#10,$,$", "$,$,#10,2.,$", changed{post: reshaped + "shape.size_x shape.size_y shape.size_z"}},
		"mirrored":                  {"$,$,#10,$,$", "#14,#15,#10,$,$", changed{post: reshaped + "shape.size_x shape.size_y"}},
		"material":                  {"'Larch'", "'Cedar'", changed{wall: "material.layers"}},
		"layers swapped":            {"#111,#112", "#112,#111", changed{wall: "material.layers material.thicknesses"}},
		"type property":             {"REI 30", "REI 60", changed{wall: "Pset_WallCommon.FireRating"}},
		"classification":            {"'21.1'", "'21.2'", changed{wall: "classification.Office codes"}},
		"left the zone":             {"(#27),$,#33", "(),$,#33", changed{room: "relations"}},
		"boundary":                  {".EXTERNAL.", ".INTERNAL.", changed{room: "boundaries." + wall}},
	} {
		t.Run(name, func(t *testing.T) {
			d := compare(read(t, hut), read(t, swap(t, c.old, c.new)))
			if diff := cmp.Diff(c.want, d.changed); diff != "" || len(d.added)+len(d.removed) > 0 {
				t.Errorf("added %v, removed %v, changes (-want +got):\n%s", d.added, d.removed, diff)
			}
		})
	}
}

func TestAnotherWayOfWritingIsNoChange(t *testing.T) {
	for name, text := range map[string]string{
		"defaults written": swap(t, "(#10,$,$)", "(#10,#13,#15)", "(#48,$,", "(#48,#11,", "$,$,#10,$,$", "#15,#14,#10,1.,#13", "'W1',$", "'W1',.NOTDEFINED."),
		"minus zero":       swap(t, "(0.,0.,0.)", "(-0.,-1.E-9,0.)"),
		"noise on a half":  swap(t, "250.05", "250.04999"),
		"long direction":   swap(t, "(0.,0.,1.)", "(0.,0.,7.)"),
		"plane turned":     swap(t, "#52,#53,#15", "#52,#53,#14"),
		"plane flipped":    swap(t, "0.6,0.8", "-0.6,-0.8", "#50,.F.", "#50,.T."),
		"other start":      swap(t, "(0.,0.),(200.,0.),(0.,100.),(0.,0.)", "(200.,0.),(0.,100.),(0.,0.),(200.,0.)"),
		"segments written": swap(t, "#81,$,", "#81,(IFCLINEINDEX((1,2,3,1))),"),
		"polyline":         edit(hut, "#80=IFCPOLYLINE((#10,#82,#83,#10));", "#82=IFCCARTESIANPOINT((200.,0.));", "#83=IFCCARTESIANPOINT((0.,100.));"),
		"styled":           edit(hut, "#82=IFCSTYLEDITEM(#78,(),$);"),
		"new type id":      swap(t, "0WallType0", "0WallType1"),
		"later release":    swap(t, "'IFC4'", "'IFC4X3_ADD2'"),
		"complex instance": edit(hut, "#4=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));",
			"#70=(IFCCOLUMN($) IFCELEMENT($) IFCOBJECT($) IFCPRODUCT(#71,#72) IFCROOT('"+post+"',#2,'Post',$));"),
		"lower case":   regexp.MustCompile(`(?m)IFC\w+\(|\.[A-Z_]+\.|^[A-Z][-\w]+`).ReplaceAllStringFunc(hut, strings.ToLower),
		"windows":      strings.NewReplacer("\n", "\r\n", "ç", "\xe7").Replace(hut),
		"on one line":  strings.ReplaceAll(hut, "\n", ""),
		"other tool":   rewrite(hut, 7),
		"other length": swap(t, ".MILLI.", ".CENTI.", "90000.,80000.", "9000.,8000.", "2700.", "270.", "1000.,2000.", "100.,200.", "2700.", "270.", "4000.,250.05", "400.,25.005", "2400.", "240.", "(500.,0.,900.", "(50.,0.,90.", "1200.,800.", "120.,80.", "2500.", "250.", "(200.,0.),(0.,100.)", "(20.,0.),(0.,10.)", "4000.", "400.", "#113,50.", "#113,5.", "#114,200.", "#114,20."),
	} {
		t.Run(name, func(t *testing.T) { wantSame(t, read(t, hut), read(t, text)) })
	}
}

func TestMeshesAreComparedByTheirFaces(t *testing.T) {
	mesh := func(points, triangles string) *model.Model {
		return read(t, edit(hut, "#78=IFCTRIANGULATEDFACESET(#82,$,$,("+triangles+"),$);", "#82=IFCCARTESIANPOINTLIST3D(("+points+"));"))
	}
	square := mesh("(0,0,0),(9,0,0),(9,9,0),(0,9,0)", "(1,2,3),(1,3,4)")
	wantSame(t, square, mesh("(0,9,0),(9,9,0),(9,0,0),(0,0,0)", "(1,4,2),(3,2,4)"))
	if d := compare(square, mesh("(0,0,0),(9,0,0),(9,9,1),(0,9,0)", "(1,2,3),(1,3,4)")); d.changed[post] != "shape.digest shape.max shape.size_z" {
		t.Errorf("lifting a corner changed %v", d.changed)
	}
}

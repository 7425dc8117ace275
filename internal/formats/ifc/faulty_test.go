package ifc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/formats/ifc"
)

// faults are files that are read with a warning, by the words of that warning.
func faults() map[string][]string {
	return map[string][]string{
		"has no GlobalId":       {"#200=IFCBEAM($,$,'B',$,$,#71,$,$,$);", "#201=IFCBEAM('',$,'B',$,$,#41,$,$,$);"},
		"invalid GlobalId":      {`#200=IFCBEAM('a\X\09b',$,$,$,$,$,$,$,$);`, "#201=IFCBEAM('" + strings.Repeat("x", 999) + "',$,$,$,$,$,$,$,$);"},
		"same GlobalId":         {"#200=IFCBEAM('" + post + "',$,$,$,$,$,$,$,$);", "#201=IFCBEAM('" + post + "~2',$,$,$,$,$,$,$,$);"},
		"a part of itself":      {"#200=IFCRELAGGREGATES('',$,$,$,#60,(#20,#60));"},
		"relative to itself":    {"#25=IFCLOCALPLACEMENT(#61,#11);"},
		"placement of IfcSite":  {"#21=IFCLOCALPLACEMENT(#25,#22);"},
		"shape of IfcColumn":    {"#77=IFCSHAPEREPRESENTATION(#12,'Body','',(#74,#78));"},
		`property "C.C"`:        {"#97=IFCCOMPLEXPROPERTY('C',$,'',(#97,#92));"},
		"(IfcSectionedSpine)":   {"#78=IFCSECTIONEDSPINE(#80,(#79),(#11));"},
		"(malformed)":           {"#79=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.,$);"},
		"leads to nothing":      {"#47=IFCEXTRUDEDAREASOLID(#999,$,#998,2700.);", "#32=IFCRELAGGREGATES('',$,$,$,#997,(#70));"},
		"names no length unit":  {"#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'loop',#200);", "#200=IFCMEASUREWITHUNIT(IFCREAL(2.),#4);"},
		"more than one project": {"#200=IFCPROJECT('1Project00000000000000',$,$,$,$,$,$,$,$);"},
	}
}

func TestFaultsWarnAndLoseNoProduct(t *testing.T) {
	for warning, instances := range faults() {
		t.Run(warning, func(t *testing.T) {
			text := edit(hut, instances...)
			m := read(t, text)
			if !slices.ContainsFunc(m.Warnings, func(w string) bool { return strings.Contains(w, warning) }) {
				t.Errorf("warnings = %q", m.Warnings)
			}
			if want := 9 + strings.Count(text, "=IFCBEAM") + strings.Count(text, "=IFCPROJECT("); len(m.Entities) != want {
				t.Errorf("%d entities, want %d", len(m.Entities), want)
			}
			for seed := range uint64(8) {
				wantSame(t, m, read(t, rewrite(text, seed)))
			}
		})
	}
}

func TestEditingATwinDoesNotSwapThem(t *testing.T) {
	twins := edit(hut, "#200=IFCCOLUMN('"+post+"',$,'Post',$,$,#201,#72,$,$);", "#201=IFCLOCALPLACEMENT(#25,#202);",
		"#202=IFCAXIS2PLACEMENT3D(#203,$,$);", "#203=IFCCARTESIANPOINT((0.,3000.,0.));")
	for instance, want := range map[string]string{
		"#200=IFCCOLUMN('" + post + "',$,'A post',$,$,#201,#72,$,$);": "name",
		"#203=IFCCARTESIANPOINT((-300.,3000.,0.));":                   "placement.origin shape.max shape.min",
		"#32=IFCRELAGGREGATES('',$,$,$,#24,(#70,#200));":              "wholes",
	} {
		if d := compare(read(t, twins), read(t, edit(twins, instance))); len(d.changed) != 1 || d.changed[post+"~2"] != want {
			t.Errorf("%s changed %v, want the second twin's %s", instance, d.changed, want)
		}
	}
}

func TestUnknownClassesAreKnownByTheirForm(t *testing.T) {
	m := read(t, swap(t, "IFCCOLUMN(", "IFCTOTEM(", "IFCWALLTYPE(", "IFCTOTEMTYPE(", "IFCOPENINGELEMENT(", "IFCGAP("))
	if d := compare(read(t, hut), m); len(d.removed) > 0 || d.changed[post] != "classes" || entity(t, m, post).Classes[0] != "IfcTotem" {
		t.Errorf("difference = %+v", d)
	}
	if got := entity(t, m, wall).Components["Pset_WallCommon"]["FireRating"].Text(); got != "REI 30" {
		t.Errorf("the wall inherits the fire rating %q", got)
	}
}

func TestGridPlacementsFollowTheirAxes(t *testing.T) {
	onGrid := edit(hut, "#71=IFCGRIDPLACEMENT(#200,$);", "#200=IFCVIRTUALGRIDINTERSECTION((#201,#202),(0.,0.));",
		"#201=IFCGRIDAXIS('A',#204,.T.);", "#202=IFCGRIDAXIS('1',#205,.T.);", "#203=IFCGRID('0Grid00000000000000000',$,$,$,$,#25,$,(#201),(#202),$,$);",
		"#204=IFCPOLYLINE((#10,#43));", "#205=IFCPOLYLINE((#10,#63));")
	d := compare(read(t, onGrid), read(t, edit(onGrid, "#205=IFCPOLYLINE((#43,#63));")))
	if len(d.changed) != 2 || d.changed[post] != "placement.origin shape.max shape.min" || d.changed["0Grid00000000000000000"] != "shape.digest" {
		t.Errorf("moving an axis changed %v", d.changed)
	}
	// The axes run east and north from the origin, so their left is north and west.
	offset := edit(onGrid, "#200=IFCVIRTUALGRIDINTERSECTION((#201,#202),(300.,400.,50.));",
		"#204=IFCPOLYLINE((#10,#206));", "#205=IFCPOLYLINE((#10,#207));", "#206=IFCCARTESIANPOINT((9.,0.));", "#207=IFCCARTESIANPOINT((0.,9.));")
	if got := entity(t, read(t, offset), post).Placement.Origin; got.Sub([3]float64{89.6, 80.3, 0.05}).Len() > 1e-9 {
		t.Errorf("the post stands at %v", got)
	}
}

// ladder returns instances from #1000 up, each of which refers to the next.
func ladder(n int, format string) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, "#%d="+format+";\n", 1000+i, 1001+i)
	}
	return out.String()
}

func TestDepthAndSharingAreBounded(t *testing.T) {
	shape := "#77=IFCSHAPEREPRESENTATION(#12,'Body','',(#1000));"
	doubling := "IFCBOOLEANRESULT(.UNION.,#%[2]d,#%[2]d)"
	if m := read(t, edit(hut, shape, ladder(200, doubling), "#1200=IFCBLOCK(#11,1.,1.,1.);")); len(m.Warnings) > 0 {
		t.Errorf("a shape of 2^200 shared blocks gave %q", m.Warnings)
	}
	if m := read(t, edit(hut, shape, ladder(20_000, doubling))); !strings.Contains(strings.Join(m.Warnings, ""), "10000 deep") {
		t.Errorf("a very deep shape gave %q", m.Warnings)
	}
	bomb := edit(hut, "#97=IFCCOMPLEXPROPERTY('C',$,'',(#1000));", ladder(14, "IFCCOMPLEXPROPERTY('C',$,'',(#%[2]d"+strings.Repeat(",#%[2]d", 9)+"))"))
	if _, err := ifc.Read("hut.ifc", []byte(bomb), ifc.Options{}); err == nil || !strings.Contains(err.Error(), "fewer property sets") {
		t.Errorf("10^14 properties gave %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for want, text := range map[string]string{
		"hut.ifc:45: the file is cut off": hut[:strings.Index(hut, "#41=")+12],
		"not IFC":                         swap(t, "'IFC4'", "'AUTOMOTIVE_DESIGN'"),
		"no project and no products":      "ISO-10303-21;DATA;ENDSEC;END-ISO-10303-21;",
	} {
		if _, err := ifc.Read("hut.ifc", []byte(text), ifc.Options{}); fault.CodeOf(err) != fault.Refused || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
}

func TestProgressRisesToItsTotal(t *testing.T) {
	var shares []float64
	if _, err := ifc.Read("", estate(500), ifc.Options{Progress: func(done, total int64) { shares = append(shares, float64(done)/float64(total)) }}); err != nil {
		t.Fatal(err)
	}
	if len(shares) < 5 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress = %v", shares)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(hut)
	for _, instances := range faults() {
		f.Add(edit(hut, instances...))
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ifc.Read("", []byte(text), ifc.Options{})
		if err == nil {
			checkInvariants(t, m)
			wantSame(t, m, read(t, text))
		} else if fault.CodeOf(err) != fault.Refused {
			t.Errorf("%v is not a refusal", err)
		}
	})
}

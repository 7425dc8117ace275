package ifc_test

import (
	"strings"
	"testing"
)

func TestWhatNoMeshShowsIsCompared(t *testing.T) {
	const (
		composite = "#400=IFCCOMPOSITECURVE((#401),.F.); #401=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#308); #78=IFCSWEPTDISKSOLID(#400,0.1,$,0.,2.); "
		mass      = "#400=IFCPROFILEPROPERTIES('Steel',$,(#401),#79); #401=IFCPROPERTYSINGLEVALUE('Mass',$,IFCREAL(42.),$); "
		heavier   = "#401=IFCPROPERTYSINGLEVALUE('Mass',$,IFCREAL(57.),$);"
		unused    = `#500=IFCCOLUMNTYPE('',$,'T',$,$,$,(#501),$,$,$); #501=IFCREPRESENTATIONMAP(#11,#502);
			#502=IFCSHAPEREPRESENTATION(#12,'Body','',(#503)); #504=IFCRELDEFINESBYTYPE('',$,$,$,(#70),#500);
			#503=IFCTRIANGULATEDFACESET(#505,$,$,((1,2,3),(1,3,4)),$); #505=IFCCARTESIANPOINTLIST3D(((0,0,0),(2,0,0),(2,1,0),(0,1,0))); `
	)
	for _, c := range []struct{ name, before, edit, want string }{
		{"the end of a sweep", composite, "#78=IFCSWEPTDISKSOLID(#400,0.1,$,0.,1.);", "shape.views"},
		{"its start", composite, "#78=IFCSWEPTDISKSOLID(#400,0.1,$,1.,2.);", "shape.views"},
		{"a default start", composite, "#78=IFCSWEPTDISKSOLID(#400,0.1,$,$,2.);", ""},
		{"a profile's property", mass, heavier, "shape.views"},
		{"that of a cut member", mass + "#78=IFCBOOLEANRESULT(.DIFFERENCE.,#402,#304); #402=IFCEXTRUDEDAREASOLID(#79,$,#13,2.);", heavier, "shape.views"},
		{"that of a mirrored profile", mass + "#78=IFCEXTRUDEDAREASOLID(#402,$,#13,2.); #402=IFCMIRROREDPROFILEDEF(.AREA.,$,#79,*,$);", heavier, "shape.views"},
		{"an unused shape in other triangles", unused, "#503=IFCTRIANGULATEDFACESET(#505,$,$,((1,2,4),(2,3,4)),$);", ""},
		{"an unused shape that grows", unused, "#505=IFCCARTESIANPOINTLIST3D(((0,0,0),(3,0,0),(3,1,0),(0,1,0)));", "shape.views"},
		{"one that moves", unused, "#505=IFCCARTESIANPOINTLIST3D(((0,0,1),(2,0,1),(2,1,1),(0,1,1)));", "shape.views"},
	} {
		before := inMetres(t, c.before)
		m := read(t, before)
		if got := compare(m, read(t, edit(before, strings.Fields(c.edit)...))).changed[post]; got != c.want {
			t.Errorf("%s changes %q, want %q", c.name, got, c.want)
		}
		wantSame(t, m, read(t, rewrite(before, 1)))
	}
}

package ifc_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestMalformedGeometryCostsOneProduct(t *testing.T) {
	sound := edit(hut, "#71=IFCLOCALPLACEMENT(#25,#200);", "#200=IFCAXIS2PLACEMENT3D(#201,#202,$);",
		"#201=IFCCARTESIANPOINT((0.,0.,0.));", "#202=IFCDIRECTION((0.,0.,1.));")
	for instance, want := range map[string]string{
		"#201=IFCCARTESIANPOINT((1,5,0,0,1,0));":                 "a point has 6 coordinates",
		"#201=IFCCARTESIANPOINT($);":                             "a point has 0 coordinates",
		"#201=IFCCARTESIANPOINT(($,0.,1.));":                     "a point has a coordinate that is no number",
		"#201=IFCCARTESIANPOINT(('1.',0.,1.));":                  "a point has a coordinate that is no number",
		"#81=IFCCARTESIANPOINTLIST2D(((0.,0.),(9.,$),(0.,9.)));": "a point has a coordinate that is no number",
		"#202=IFCDIRECTION((0,0,0,6,0,8));":                      "a direction has 6 coordinates",
		"#202=IFCDIRECTION((0.,0.,0.));":                         "a direction has no length",
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,$);":               "an extrusion has no depth",
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,0.);":              "an extrusion has no depth",
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,2,5);":             "an IfcExtrudedAreaSolid has too many numbers, as from a decimal comma",
		"#79=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4,5,0,2);":        "an IfcRectangleProfileDef has too many numbers, as from a decimal comma",
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,3.D0);":            `"3.D0" is no number`,
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,*****);":           `"*****" is no number`,
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,∞);":               `"∞" is no number`,
	} {
		text := edit(sound, instance)
		above, _, _ := strings.Cut(text, instance)
		line := 1 + strings.Count(above, "\n")
		want = fmt.Sprintf(`test.ifc:%d: %s, so IfcColumn "Post" has no shape`, line, want)
		m := read(t, text)
		if len(m.Warnings) != 1 || !strings.HasPrefix(m.Warnings[0], want) {
			t.Errorf("%s gave %q, want %s", instance, m.Warnings, want)
		}
		if d := compare(read(t, sound), m); len(d.changed) != 1 || entity(t, m, post).Mesh != nil {
			t.Errorf("%s changed %v", instance, d.changed)
		}
	}
}

func TestMalformedGeometryOutsideABodyCostsNoShape(t *testing.T) {
	const point = "#201=IFCCARTESIANPOINT((1,5,0,0)); "
	for instances, want := range map[string]string{
		point: "no product's shape depends on it",
		point + "#72=IFCPRODUCTDEFINITIONSHAPE($,$,(#73,#202)); #202=IFCSHAPEREPRESENTATION(#12,'Axis','',(#203)); #203=IFCPOLYLINE((#10,#201));": `that part of IfcColumn "Post"`,
	} {
		m := read(t, edit(hut, strings.Fields(instances)...))
		if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], want) || entity(t, m, post).Mesh == nil {
			t.Errorf("%s gave %q, want %s", instances, m.Warnings, want)
		}
	}
}

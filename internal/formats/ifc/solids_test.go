package ifc_test

import (
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
)

// inMetres returns the hut in metres and radians, with the post made of #78 and a stock of parts.
func inMetres(t *testing.T, instances string) string {
	t.Helper()
	stock := `#3=IFCUNITASSIGNMENT((#18,#8)); #300=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.); #301=IFCBLOCK(#11,2.,2.,2.);
		#302=IFCCARTESIANPOINT((1.,1.,1.)); #303=IFCAXIS2PLACEMENT3D(#302,$,$); #304=IFCBLOCK(#303,2.,2.,2.); #305=IFCPLANE(#303);
		#306=IFCCARTESIANPOINT((4.,0.,0.)); #307=IFCCARTESIANPOINT((4.,3.,0.)); #308=IFCPOLYLINE((#10,#306,#307));
		#309=IFCPOLYLINE((#10,#306,#307,#10)); #310=IFCCIRCLE(#11,4.); #78=IFCEXTRUDEDAREASOLID(#79,$,#13,1.);`
	return edit(edit(hut, strings.Fields(stock)...), strings.Fields(instances)...)
}

const cube = `#78=IFCPOLYGONALFACESET(#400,.T.,(#401,#402,#403,#404,#405,#406),$);
	#400=IFCCARTESIANPOINTLIST3D(((0,0,0),(2,0,0),(2,2,0),(0,2,0),(0,0,2),(2,0,2),(2,2,2),(0,2,2),(1,0,0)));
	#401=IFCINDEXEDPOLYGONALFACE((1,9,2,3,4)); #402=IFCINDEXEDPOLYGONALFACE((8,7,6,5)); #403=IFCINDEXEDPOLYGONALFACE((5,6,2,1));
	#404=IFCINDEXEDPOLYGONALFACE((6,7,3,2)); #405=IFCINDEXEDPOLYGONALFACE((7,8,4,3)); #406=IFCINDEXEDPOLYGONALFACE((8,5,1,4));`

func TestSolidsHaveTheVolumeOfTheClosedForm(t *testing.T) {
	const pi = math.Pi
	flat := map[string]float64{
		"#79=IFCISHAPEPROFILEDEF(.AREA.,$,$,4.,6.,1.,1.,$);":                                                  12,
		"#79=IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,4.,6.,1.,1.,$,2.,2.,$);":                                11,
		"#79=IFCLSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,$,$,$);":                                                 9,
		"#79=IFCLSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,$,$,0.24497866312686414);":                               949.0 / 120, // a slope of 1 in 4
		"#79=IFCTSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,2.,$,$,$,$,$);":                                          12,
		"#79=IFCUSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,1.,$,$,$);":                                              12,
		"#79=IFCCSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,2.,$);":                                                  14,
		"#79=IFCZSHAPEPROFILEDEF(.AREA.,$,$,6.,4.,1.,1.,$,$);":                                                12,
		"#79=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,6.,4.,1.,$,$);":                                          16,
		"#79=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4.,2.,3.,0.5);":                                                9,
		"#79=IFCMIRROREDPROFILEDEF(.AREA.,$,#300,*,$);":                                                       2,
		"#79=IFCCENTERLINEPROFILEDEF(.AREA.,$,#308,0.5);":                                                     3.5,
		"#79=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#309);":                                                    6,
		"#78=IFCEXTRUDEDAREASOLID(#300,$,#53,5.);":                                                            8,
		"#78=IFCFIXEDREFERENCESWEPTAREASOLID(#300,$,#308,$,$,#13);":                                           14,
		"#78=IFCSURFACECURVESWEPTAREASOLID(#300,$,#308,0.,0.5,#305);":                                         4,
		"#78=IFCRECTANGULARPYRAMID(#11,2.,3.,4.);":                                                            8,
		"#78=IFCBOOLEANRESULT(.UNION.,#301,#304);":                                                            15,
		"#78=IFCBOOLEANRESULT(.DIFFERENCE.,#301,#304);":                                                       7,
		"#78=IFCBOOLEANRESULT(.INTERSECTION.,#301,#304);":                                                     1,
		"#78=IFCCSGSOLID(#301); #76=IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM(#14,#15,#10,1.,$,2.,3.);":  48,
		"#78=IFCBOOLEANRESULT(.DIFFERENCE.,#301,#400); #400=IFCHALFSPACESOLID(#305,.T.);":                     4,
		"#78=IFCBOOLEANRESULT(.DIFFERENCE.,#301,#400); #400=IFCPOLYGONALBOUNDEDHALFSPACE(#305,.F.,#11,#309);": 6.5,
		"#78=IFCEXTRUDEDAREASOLIDTAPERED(#300,$,#13,3.,#400); #400=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,2.);": 14,
		cube: 8,
	}
	curved := map[string]float64{
		"#79=IFCISHAPEPROFILEDEF(.AREA.,$,$,4.,6.,1.,1.,1.);":                                                        16 - pi,
		"#79=IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,4.,2.,1.);":                                                    4 + pi,
		"#79=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,2.,1.);":                                                           3 * pi,
		"#79=IFCELLIPSEPROFILEDEF(.AREA.,$,$,2.,1.);":                                                                2 * pi,
		"#79=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#400,(#309)); #400=IFCCIRCLE(#11,6.);":                         36*pi - 6,
		"#80=IFCTRIMMEDCURVE(#310,(#306),(IFCPARAMETERVALUE(1.5707963)),.F.,.PARAMETER.);":                           12*pi + 8,
		"#80=IFCINDEXEDPOLYCURVE(#81,(IFCARCINDEX((1,2,3))),$); #81=IFCCARTESIANPOINTLIST2D(((2,0),(0,-2),(-2,0)));": 2 * pi,
		"#80=IFCBSPLINECURVEWITHKNOTS(2,(#10,#306,#307),$,$,$,(3,3),(0.,1.),$);":                                     4 * (1 - 1.0/64), // a parabola in eight chords
		"#78=IFCREVOLVEDAREASOLID(#300,$,#400,3.14159265); #400=IFCAXIS1PLACEMENT(#306,#14);":                        8 * pi,
		"#78=IFCSWEPTDISKSOLID(#308,1.,0.5,$,$);":                                                                    5.25 * pi,
		"#78=IFCSWEPTDISKSOLID(#310,1.,$,$,$);":                                                                      8 * pi * pi,
		"#78=IFCSPHERE(#11,3.);":                                                                                     36 * pi,
		"#78=IFCRIGHTCIRCULARCONE(#11,3.,2.);":                                                                       4 * pi,
		"#78=IFCRIGHTCIRCULARCYLINDER(#11,3.,2.);":                                                                   12 * pi,
		`#78=IFCADVANCEDBREP(#400); #400=IFCCLOSEDSHELL((#401,#402,#403)); #401=IFCADVANCEDFACE((#410),$,.T.); #402=IFCADVANCEDFACE((#411),$,.T.);
		#403=IFCADVANCEDFACE((#412,#413),#404,.T.); #404=IFCCYLINDRICALSURFACE(#11,4.); #410=IFCFACEBOUND(#420,.F.); #411=IFCFACEBOUND(#421,.T.);
		#412=IFCFACEBOUND(#420,.T.); #413=IFCFACEBOUND(#421,.F.); #420=IFCEDGELOOP((#422)); #421=IFCEDGELOOP((#423));
		#422=IFCEDGECURVE(#424,#424,#310,.T.); #423=IFCEDGECURVE(#425,#425,#426,.T.); #424=IFCVERTEXPOINT(#306); #425=IFCVERTEXPOINT(#427);
		#426=IFCCIRCLE(#428,4.); #427=IFCCARTESIANPOINT((4.,0.,2.)); #428=IFCAXIS2PLACEMENT3D(#429,$,$); #429=IFCCARTESIANPOINT((0.,0.,2.));`: 32 * pi,
	}
	for tolerance, cases := range map[float64]map[string]float64{1e-9: flat, 0.005: curved} {
		for instances, want := range cases {
			m := read(t, inMetres(t, instances))
			if mesh := entity(t, m, post).Mesh; mesh == nil || len(m.Warnings) > 0 {
				t.Errorf("%s gives no mesh, or %q", instances, m.Warnings)
			} else if got := mesh.Volume(); math.Abs(got/want-1) > tolerance {
				t.Errorf("%s holds %v, want %v", instances, got, want)
			}
		}
	}
}

func TestOneSolidWrittenInSeveralWaysIsNoChange(t *testing.T) {
	block := read(t, inMetres(t, "#78=IFCCSGSOLID(#301);"))
	for _, instances := range []string{
		cube,
		"#78=IFCEXTRUDEDAREASOLID(#400,#402,#13,2.); #400=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,2.000001); #402=IFCAXIS2PLACEMENT3D(#403,$,#14); #403=IFCCARTESIANPOINT((1.,1.,0.));",
		"#78=IFCBOOLEANRESULT(.DIFFERENCE.,#400,#401); #400=IFCBLOCK(#11,2.,2.,9.); #401=IFCHALFSPACESOLID(#50,.F.); #52=IFCCARTESIANPOINT((7.,0.,2.)); #53=IFCDIRECTION((0.,0.,1.));",
	} {
		if d := compare(block, read(t, inMetres(t, instances))); d.changed[post] != "" {
			t.Errorf("%s changed %s", instances, d.changed[post])
		}
	}
}

func TestAnOpeningShrinksTheBoxAndLeavesTheMesh(t *testing.T) {
	e := entity(t, read(t, inMetres(t, `#78=IFCCSGSOLID(#301); #60=IFCOPENINGELEMENT('0Opening00000000000000',#2,$,$,$,#71,#400,$,$);
		#66=IFCRELVOIDSELEMENT('',$,$,$,#70,#60); #23=IFCCARTESIANPOINT((0.,0.,0.)); #400=IFCPRODUCTDEFINITIONSHAPE($,$,(#401));
		#401=IFCSHAPEREPRESENTATION(#12,'Body','CSG',(#402)); #402=IFCBLOCK(#11,2.,2.,0.5);`)), post)
	box, _ := boxOf(e)
	if want := (geometry.Box{Min: geometry.Vec{0, 0, 0.5}, Max: geometry.Vec{2, 2, 2}}); box != want || math.Abs(e.Mesh.Volume()-8) > 1e-9 {
		t.Errorf("the box is %v and the volume %v", box, e.Mesh.Volume())
	}
}

func TestEqualShapesAreOneMesh(t *testing.T) {
	m := read(t, inMetres(t, "#78=IFCBLOCK(#11,2.,2.,2.); #46=IFCBLOCK(#11,2.,2.,2.);"))
	if a, b := entity(t, m, post).Mesh, entity(t, m, wall).Mesh; a == nil || a != b {
		t.Errorf("the meshes are %p and %p", a, b)
	}
}

func TestWildShapesAreReportedAndLeftOut(t *testing.T) {
	for instances, want := range map[string]string{
		"#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,1.E300);":     "malformed",
		"#78=IFCSPHERE(#11,1.E308);":                        "malformed",
		"#80=IFCTRIMMEDCURVE(#80,(0.),(1.),.T.,$);":         "too intricate",
		"#79=IFCDERIVEDPROFILEDEF(.AREA.,$,#79,#76,$);":     "containing itself",
		"#78=IFCTRIANGULATEDFACESET(#81,$,$,((1,2,99)),$);": "malformed",
		"#78=IFCGEOMETRICSET((#1000)); #1060=IFCBLOCK(#11,1.,1.,1.); " + ladder(60, "IFCGEOMETRICSET((#%[2]d,#%[2]d))"): "too intricate",
	} {
		m := read(t, inMetres(t, instances))
		if entity(t, m, post).Mesh != nil || entity(t, m, wall).Mesh == nil || !strings.Contains(strings.Join(m.Warnings, ""), want) {
			t.Errorf("%.80s gave %q", instances, m.Warnings)
		}
	}
}

// The faces of a closed surface add up to nothing, so one that is lost or turned over shows.
func TestRealSolidsAreClosed(t *testing.T) {
	for _, e := range read(t, shared(t, "tekla-mini-project.ifc")).Entities {
		if e.Mesh == nil {
			continue
		}
		var sum geometry.Vec
		var area float64
		for _, corners := range e.Mesh.Triangles {
			a, b, c := e.Mesh.Points[corners[0]], e.Mesh.Points[corners[1]], e.Mesh.Points[corners[2]]
			normal := b.Sub(a).Cross(c.Sub(a))
			sum, area = sum.Add(normal), area+normal.Len()
		}
		if sum.Len() > 1e-3*area {
			t.Errorf("the mesh on line %d is open by %.2g of its area", e.Line, sum.Len()/area)
		}
	}
}

func TestABodyWrittenTwiceCountsOnce(t *testing.T) {
	wantSame(t, read(t, hut), read(t, edit(hut, "#44=IFCPRODUCTDEFINITIONSHAPE($,$,(#45,#200));", "#200=IFCSHAPEREPRESENTATION(#12,'Body','Clipping',(#46));")))
}

func TestThinSolidsAreComparedToTheMicrometre(t *testing.T) {
	coat := func(millimetres string) string {
		return edit(hut, "#78=IFCEXTRUDEDAREASOLID(#79,#11,#13,"+millimetres+");")
	}
	for _, c := range []struct {
		before, after string
		size          float64
		isChange      bool
	}{
		{"0.01", "0.04", 0.00004, true},
		{"0.11", "0.14", 0.00014, true},
		{"0.998", "0.999", 0.000999, true},
		{"0.04", "0.0401", 0.00004, false},
		{"0.9999999", "1.0000001", 0.001, false},
		{"1.11", "1.14", 0.0011, false},
	} {
		after := read(t, coat(c.after))
		changed := compare(read(t, coat(c.before)), after).changed[post]
		size := entity(t, after, post).Components["shape"]["size_z"].Number()
		if strings.Contains(changed, "shape.digest") != c.isChange || size != c.size {
			t.Errorf("%s to %s mm changes %q, and gives a size of %v", c.before, c.after, changed, size)
		}
		wantSame(t, after, read(t, rewrite(coat(c.after), 1)))
	}
	converted := edit(coat("4.E-5"), "#3=IFCUNITASSIGNMENT((#18));", "#81=IFCCARTESIANPOINTLIST2D(((0.,0.),(0.2,0.),(0.,0.1),(0.,0.)));")
	if changed := compare(read(t, coat("0.04")), read(t, converted)).changed[post]; strings.Contains(changed, "digest") || strings.Contains(changed, "size") {
		t.Errorf("metres for millimetres change %q", changed)
	}
}

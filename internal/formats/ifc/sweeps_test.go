package ifc_test

import (
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

func box(x0, y0, z0, x1, y1, z1 float64) geometry.Box {
	return geometry.Box{Min: geometry.Vec{x0, y0, z0}, Max: geometry.Vec{x1, y1, z1}}
}

func TestSolidsHaveTheirTrueBoxes(t *testing.T) {
	const (
		// The post is mapped as it is, and #410 is a quarter of #310, a circle of radius 4.
		stock = `#76=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#10,1.,$); #411=IFCCARTESIANPOINT((0.,4.,0.));
			#410=IFCTRIMMEDCURVE(#310,(#306),(#411),.T.,.CARTESIAN.); `
		disk = "#78=IFCSWEPTDISKSOLID(#400,1.,$,$,$); "
	)
	quarter, hook := box(0, 0, -1, 5, 5, 1), box(0, -1, -1, 5, 3, 1)
	for _, c := range []struct {
		name, instances string
		want            geometry.Box
	}{
		{"0 to 1 is all of a polyline", "#78=IFCSWEPTDISKSOLID(#308,1.,$,0.,1.);", hook},
		{"so is 0 to its length", "#78=IFCSWEPTDISKSOLID(#400,0.1,$,0.,1.5); #400=IFCPOLYLINE((#10,#401,#402)); #401=IFCCARTESIANPOINT((1.,0.,0.)); #402=IFCCARTESIANPOINT((1.,0.5,0.));", box(0, -0.1, -0.1, 1.1, 0.5, 0.1)},
		{"and 0 to its segments", "#78=IFCSWEPTDISKSOLID(#308,1.,$,0.,2.);", hook},
		{"other parameters count segments", "#78=IFCSWEPTDISKSOLID(#308,1.,$,0.,0.5);", box(0, -1, -1, 2, 1, 1)},
		{"a start with no end", "#78=IFCSWEPTDISKSOLID(#308,1.,$,1.,$);", box(3, 0, -1, 5, 3, 1)},

		{"a trimmed circle", "#78=IFCSWEPTDISKSOLID(#410,1.,$,$,$);", quarter},
		{"a circle with parameters", "#78=IFCSWEPTDISKSOLID(#310,1.,$,0.,1.570796327);", quarter},
		{"parameters that pass zero", "#78=IFCSWEPTDISKSOLID(#310,1.,$,4.71238898,0.);", box(0, -5, -1, 5, 0, 1)},
		{"an arc against its sense", disk + "#400=IFCTRIMMEDCURVE(#310,(#411),(#306),.F.,.CARTESIAN.);", quarter},
		{"an arc in a composite curve", disk + "#400=IFCCOMPOSITECURVE((#401),.F.); #401=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.F.,#410);", quarter},
		{"an indexed arc", disk + "#400=IFCINDEXEDPOLYCURVE(#401,(IFCARCINDEX((1,2,3))),$); #401=IFCCARTESIANPOINTLIST3D(((4,0,0),(3.2,2.4,0),(0,4,0)));", quarter},
		{"an ellipse", "#78=IFCSWEPTDISKSOLID(#400,1.,$,0.,1.570796327); #400=IFCELLIPSE(#11,4.,3.);", box(0, 0, -1, 5, 4, 1)},
		{"a spline", disk + "#400=IFCBSPLINECURVEWITHKNOTS(2,(#10,#306,#307),$,$,$,(3,3),(0.,1.),$);", hook},
		{"a rectangle on an arc", "#78=IFCFIXEDREFERENCESWEPTAREASOLID(#300,$,#410,$,$,#13);", box(0, 0, -1, 4.5, 4.5, 1)},

		{"a sphere and a block", "#78=IFCBOOLEANRESULT(.INTERSECTION.,#400,#401); #400=IFCSPHERE(#11,2.); #401=IFCBLOCK(#11,1.,2.,3.);", box(0, 0, 0, 1, 2, 2)},
		{"a block and a sphere", "#78=IFCBOOLEANRESULT(.INTERSECTION.,#401,#400); #400=IFCSPHERE(#11,2.); #401=IFCBLOCK(#11,1.,2.,3.);", box(0, 0, 0, 1, 2, 2)},
		{"a sphere and a half-space", "#78=IFCBOOLEANRESULT(.INTERSECTION.,#400,#401); #400=IFCSPHERE(#11,2.); #401=IFCHALFSPACESOLID(#402,.F.); #402=IFCPLANE(#11);", box(-2, -2, 0, 2, 2, 2)},
		{"a sphere and a cylinder", "#78=IFCBOOLEANRESULT(.INTERSECTION.,#400,#401); #400=IFCSPHERE(#11,2.); #401=IFCRIGHTCIRCULARCYLINDER(#11,3.,1.);", box(-1, -1, 0, 1, 1, 2)},
		{"a block and itself", "#78=IFCBOOLEANRESULT(.INTERSECTION.,#301,#301);", box(0, 0, 0, 2, 2, 2)},

		{"a trapezium that leans right", "#79=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,2.,2.,1.,1.);", box(-1.5, -0.5, 0, 1.5, 0.5, 1)},
		{"one that leans left", "#79=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,2.,1.,1.,-2.);", box(-2, -0.5, 0, 2, 0.5, 1)},
		{"one that is wider above", "#79=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,2.,5.,1.,-1.);", box(-2.5, -0.5, 0, 2.5, 0.5, 1)},
		{"one within its base", "#79=IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,4.,2.,1.,0.5);", box(-2, -0.5, 0, 2, 0.5, 1)},
	} {
		m := read(t, inMetres(t, stock+c.instances))
		mesh := entity(t, m, post).Mesh
		if mesh == nil || len(m.Warnings) > 0 {
			t.Errorf("%s gives no mesh, or %q", c.name, m.Warnings)
			continue
		}
		if got := mesh.Box(meshes.InPlace); miss(got, c.want) > 5e-5 {
			t.Errorf("%s has the box %v, want %v", c.name, got, c.want)
		}
		if _, err := meshes.BodyOf(mesh).Volume(); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestAThinBarLosesLittleToItsChords(t *testing.T) {
	const radius = 0.008
	for _, instances := range []string{
		"#78=IFCRIGHTCIRCULARCYLINDER(#11,1.,0.008);",
		"#79=IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.008);",
		"#80=IFCINDEXEDPOLYCURVE(#81,(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),$); #81=IFCCARTESIANPOINTLIST2D(((0.008,0),(0,0.008),(-0.008,0),(0,-0.008)));",
	} {
		if share := entity(t, read(t, inMetres(t, instances)), post).Mesh.Volume() / (math.Pi * radius * radius); share < 0.988 || share > 1 {
			t.Errorf("%s has %v of its volume", instances, share)
		}
	}
}

func TestASweepAlongACurveThatContainsItselfEnds(t *testing.T) {
	m := read(t, inMetres(t, `#78=IFCSWEPTDISKSOLID(#400,1.,$,$,$); #400=IFCCOMPOSITECURVE((#401,#402),.F.); #401=IFCCOMPOSITECURVESEGMENT($,.T.,#308);
		#402=IFCCOMPOSITECURVESEGMENT($,.T.,#403); #403=IFCGRADIENTCURVE((#402),.F.,#308,$);`))
	if !strings.Contains(strings.Join(m.Warnings, ""), "could not be built") {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

package ifc_test

import (
	"math"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// road is an alignment. In plan, #515, it has a line of 100 m, a clothoid of 50 m, and 100 m of a circle that turns right.
// With its heights, #528, it climbs at 2% for 120 m and goes over a crest.
const road = `#500=IFCCARTESIANPOINT((0.,0.)); #501=IFCDIRECTION((1.,0.)); #502=IFCAXIS2PLACEMENT2D(#500,#501); #503=IFCVECTOR(#501,1.); #504=IFCLINE(#500,#503);
	#505=IFCCURVESEGMENT(.CONTINUOUS.,#502,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(100.),#504);
	#506=IFCCARTESIANPOINT((100.,0.)); #507=IFCAXIS2PLACEMENT2D(#506,#501); #508=IFCCLOTHOID(#502,-100.);
	#509=IFCCURVESEGMENT(.CONTINUOUS.,#507,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(50.),#508);
	#510=IFCCARTESIANPOINT((149.921931,-2.081009)); #511=IFCDIRECTION((0.992197667,-0.124674733)); #512=IFCAXIS2PLACEMENT2D(#510,#511); #513=IFCCIRCLE(#502,200.);
	#514=IFCCURVESEGMENT(.CONTINUOUS.,#512,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(-100.),#513); #515=IFCCOMPOSITECURVE((#505,#509,#514),.F.);
	#520=IFCCARTESIANPOINT((0.,10.)); #521=IFCDIRECTION((1.,0.02)); #522=IFCAXIS2PLACEMENT2D(#520,#521);
	#523=IFCCURVESEGMENT(.CONTINUOUS.,#522,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(120.023998),#504);
	#524=IFCCARTESIANPOINT((120.,12.4)); #525=IFCAXIS2PLACEMENT2D(#524,#521); #526=IFCPOLYNOMIALCURVE(#502,(0.,1.),(12.4,0.02,-0.0002),$);
	#527=IFCCURVESEGMENT(.CONTINUOUS.,#525,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(130.017),#526); #528=IFCGRADIENTCURVE((#523,#527),.F.,#515,$);
	#530=IFCDIRECTION((0.,1.,0.)); `

// placedAlong returns the hut with its post at a point by distance, of which the arguments are given.
func placedAlong(t *testing.T, point, instances string) string {
	t.Helper()
	return inMetres(t, road+"#71=IFCLINEARPLACEMENT($,#540,$); #540=IFCAXIS2PLACEMENTLINEAR(#541,$,$); #541=IFCPOINTBYDISTANCEEXPRESSION("+point+"); "+instances)
}

func TestLinearPlacementsFollowTheirCurves(t *testing.T) {
	type vec = geometry.Vec
	east, north := vec{1, 0, 0}, vec{0, 1, 0}
	level := func(origin, x vec) meshes.Placement { return meshes.Placement{Origin: origin, X: x, Z: geometry.Up} }
	sin, cos := math.Sincos(0.3)
	for _, c := range []struct {
		point, instances string
		want             meshes.Placement
	}{
		// By hand.
		{"IFCLENGTHMEASURE(5.),$,$,$,#308", "", level(vec{4, 1, 0}, north)},
		{"IFCLENGTHMEASURE(7.),1.,2.,3.,#308", "", level(vec{3, 6, 2}, north)},
		{"IFCLENGTHMEASURE(900.),$,$,$,#504", "", level(vec{900, 0, 0}, east)},
		{"IFCLENGTHMEASURE(1.2),$,$,$,#310", "", level(vec{4 * cos, 4 * sin, 0}, vec{-sin, cos, 0})},
		{"IFCLENGTHMEASURE(5.2),$,$,$,#400", `#400=IFCINDEXEDPOLYCURVE(#401,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),$);
			#401=IFCCARTESIANPOINTLIST2D(((4,-4),(4,0),(0,4),(-4,0)));`, level(vec{4 * cos, 4 * sin, 0}, vec{-sin, cos, 0})},
		{"IFCLENGTHMEASURE(1.),$,$,$,#400", "#400=IFCCOMPOSITECURVE((#401),.F.); #401=IFCCOMPOSITECURVESEGMENT($,.F.,#308);", level(vec{4, 2, 0}, vec{0, -1, 0})},
		{"IFCLENGTHMEASURE(5.),$,$,$,#308", "#71=IFCLINEARPLACEMENT($,#540,#303);", level(vec{1, 1, 1}, east)},

		// By IfcOpenShell 0.8.4.
		{"IFCLENGTHMEASURE(30.),2.,1.,0.5,#515", "", level(vec{30.5, 2, 1}, east)},
		{"IFCLENGTHMEASURE(140.),$,$,$,#515", "", level(vec{139.9744, -1.0662, 0}, vec{0.9968, -0.0799, 0})},
		{"IFCLENGTHMEASURE(220.),2.,$,$,#515", "", level(vec{217.3694, -20.8834, 0}, vec{0.8893, -0.4573, 0})},
		{"IFCLENGTHMEASURE(60.),2.,1.,$,#528", "", meshes.Placement{Origin: vec{59.98, 2, 12.1998}, X: vec{0.9998, 0, 0.02}, Z: vec{-0.02, 0, 0.9998}}},
		{"IFCLENGTHMEASURE(220.),$,$,$,#528", "", meshes.Placement{Origin: vec{216.4547, -22.662, 12.4}, X: vec{0.8891, -0.4572, -0.02}, Z: vec{0.0178, -0.0091, 0.9998}}},
		{"IFCLENGTHMEASURE(220.),$,$,$,#528", "#540=IFCAXIS2PLACEMENTLINEAR(#541,#13,$);", level(vec{216.4547, -22.662, 12.4}, vec{0.8893, -0.4573, 0})},
		{"IFCLENGTHMEASURE(220.),$,$,$,#528", "#540=IFCAXIS2PLACEMENTLINEAR(#541,$,#530);", level(vec{216.4547, -22.662, 12.4}, north)},
	} {
		m := read(t, placedAlong(t, c.point, c.instances))
		got := entity(t, m, post).Placement
		if got.Origin.Sub(c.want.Origin).Len()+got.X.Sub(c.want.X).Len()+got.Z.Sub(c.want.Z).Len() > 3e-4 || len(m.Warnings) > 0 {
			t.Errorf("%s %s is at %v, want %v; warnings %q", c.point, c.instances, got, c.want, m.Warnings)
		}
	}
}

// unknownPlaces are points by distance that cannot be worked out, each with the instances that make it so.
var unknownPlaces = map[string]string{
	"IFCLENGTHMEASURE(7.1),$,$,$,#308":  "",
	"IFCLENGTHMEASURE(-1.),$,$,$,#308":  "",
	"IFCPARAMETERVALUE(0.5),$,$,$,#308": "",
	"IFCLENGTHMEASURE(1.),$,$,$,$":      "",
	"IFCLENGTHMEASURE(220.),$,$,$,#515": "#508=IFCSINESPIRAL(#502,1.,2.,3.);",
	"IFCLENGTHMEASURE(220.),$,$,$,#528": "#528=IFCGRADIENTCURVE((#523),.F.,#515,$);",
	"IFCLENGTHMEASURE(10.),$,$,$,#528":  "#528=IFCGRADIENTCURVE((#523),.F.,#528,$);",
	"IFCLENGTHMEASURE(1.),$,$,$,#400":   "#400=IFCCOMPOSITECURVE((#401),.F.); #401=IFCCOMPOSITECURVESEGMENT($,.T.,#400);",
}

func TestAPlaceThatIsUnknownIsToldAndComparedAsItIsWritten(t *testing.T) {
	for point, instances := range unknownPlaces {
		m := read(t, placedAlong(t, point, instances))
		if entity(t, m, post).Components["placement"]["anchor"].IsNull() {
			t.Errorf("%s %s has no anchor", point, instances)
		}
		if !strings.Contains(strings.Join(m.Warnings, ""), "is unknown") {
			t.Errorf("%s %s warns %q", point, instances, m.Warnings)
		}
	}
	beyond := func(distance string) string { return placedAlong(t, "IFCLENGTHMEASURE("+distance+"),$,$,$,#308", "") }
	if got := compare(read(t, beyond("8.")), read(t, beyond("9."))).changed[post]; got != "placement.anchor" {
		t.Errorf("another distance changed %q", got)
	}
}

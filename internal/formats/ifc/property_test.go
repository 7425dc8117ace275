package ifc_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pentimento/pentimento/events/units"
)

func TestMeasuresBecomeSI(t *testing.T) {
	const unitsInUse = `#200=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#201); #201=IFCMEASUREWITHUNIT(IFCREAL(304.8),#4);
		#202=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.); #203=IFCDERIVEDUNIT((#204,#205),.PLANARFORCEUNIT.,$);
		#204=IFCDERIVEDUNITELEMENT(#202,1); #205=IFCDERIVEDUNITELEMENT(#18,-2);
		#206=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.); #207=IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.);
		#208=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.); #209=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',$,-459.67);`
	for written, want := range map[string]units.Quantity{
		"IFCPOSITIVELENGTHMEASURE(250.),$":             {SI: 0.25, Dimension: length, Unit: "mm"},
		"IFCLENGTHMEASURE(10.),#200":                   {SI: 3.048, Dimension: length, Unit: "ft"},
		"IFCREAL(10.),#200":                            {SI: 3.048, Dimension: length, Unit: "ft"},
		"IFCAREAMEASURE(500.),#207":                    {SI: 5e-4, Dimension: units.Dimension{Length: 2}, Unit: "mm2"},
		"IFCMASSMEASURE(500.),#208":                    {SI: 0.5, Dimension: units.Dimension{Mass: 1}, Unit: "g"},
		"IFCPLANARFORCEMEASURE(2.5),$":                 {SI: 2500, Dimension: units.Dimension{Length: -1, Mass: 1, Time: -2}, Unit: "kPa"},
		"IFCTHERMALTRANSMITTANCEMEASURE(0.24),$":       {SI: 0.24, Dimension: units.Dimension{Mass: 1, Time: -3, Temperature: -1}},
		"IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),#206": {SI: 293.15, Dimension: units.Dimension{Temperature: 1}, Unit: "°C"},
		"IFCTHERMODYNAMICTEMPERATUREMEASURE(68.),#209": {SI: 293.15, Dimension: units.Dimension{Temperature: 1}, Unit: "°F"},
		"IFCINTEGER(123456789012),$":                   {SI: 123456789012},
		"IFCMONETARYMEASURE(1234567.89),$":             {SI: 1234567.89},
	} {
		m := read(t, edit(hut, unitsInUse, "#3=IFCUNITASSIGNMENT((#4,#203));", "#97=IFCPROPERTYSINGLEVALUE('X',$,"+written+");"))
		got := entity(t, m, wall).Components["Pset_WallCommon"]["X"].Quantity()
		if math.Abs(got.SI/want.SI-1) > 1e-12 || got.Dimension != want.Dimension || got.Unit != want.Unit {
			t.Errorf("%s = %#v, want %#v", written, got, want)
		}
	}
}

func TestNoPropertyIsLost(t *testing.T) {
	text := edit(hut,
		`#200=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#70),IFCPROPERTYSETDEFINITIONSET((#201,#202,#203,#204,#205,#206)));`,
		`#201=IFCPROPERTYSET('',$,'Data',$,(#210,#211,#213,#214,#215,#216,#217,#218,#219));`,
		`#202=IFCPROPERTYSET('',$,'Data',$,(#210,#212));`,
		`#203=IFCPROPERTYSET('',$,$,$,(#210));`,
		`#204=IFCPROPERTYSET('',$,'shape',$,(#210));`,
		`#205=IFCDOORPANELPROPERTIES('',$,$,$,$,.SWINGING.,$,.LEFT.,$);`,
		`#206=IFCDOORPANELPROPERTIES('',$,$,$,$,.SLIDING.,$,.RIGHT.,$);`,
		`#210=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('y'),$);`,
		`#211=IFCPROPERTYSINGLEVALUE('A (2)',$,IFCLABEL('z'),$);`,
		`#212=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);`,
		`#213=IFCPROPERTYSINGLEVALUE('',$,IFCLOGICAL(.U.),$);`,
		`#214=IFCPROPERTYSINGLEVALUE('Two\X\0Alines',$,IFCTEXT('a\X\0Ab'),$);`,
		`#215=IFCCOMPLEXPROPERTY('Outer',$,'',(#210));`,
		`#216=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$);`,
		`#217=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCLABEL('high'),IFCLABEL('low'),$,$);`,
		`#218=IFCPROPERTYTABLEVALUE('Table',$,(IFCLABEL('in')),(IFCLABEL('out')),$,$,$,$);`,
		`#219=IFCPROPERTYREFERENCEVALUE('Finish',$,$,#113);`)
	got := map[string]string{}
	for component, values := range entity(t, read(t, text), post).Components {
		for name, v := range values {
			if component == "shape" || component == "placement" || strings.HasSuffix(name, "panel_position") {
				continue
			}
			if len(v.Items()) == 1 {
				v = v.Items()[0]
			}
			got[fmt.Sprint(component, "/", name)] = v.Text()
		}
	}
	want := map[string]string{
		"Data/A": "x", "Data/A (2)": "z", "Data/A (3)": "y", "Data/(unnamed)": "UNKNOWN", "Data/Two lines": "a\nb",
		"Data/Outer.A": "y", "Data/Status": "NEW", "Data/Range": "", "Data/Range.lower": "low", "Data/Range.upper": "high",
		"Data/Table": "out", "Data/Table.at": "in", "Data/Finish": "Larch", "(unnamed)/A": "y", "shape (set)/A": "y",
		"IfcDoorPanelProperties/left.panel_operation": "SWINGING", "IfcDoorPanelProperties/right.panel_operation": "SLIDING",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("properties (-want +got):\n%s", diff)
	}
	wantSame(t, read(t, text), read(t, rewrite(text, 3)))
}

func TestMaterialProfiles(t *testing.T) {
	material := entity(t, read(t, edit(hut,
		`#200=IFCRELASSOCIATESMATERIAL('',$,$,$,(#70),#201);`, `#201=IFCMATERIALPROFILESETUSAGE(#202,5,$);`,
		`#202=IFCMATERIALPROFILESET('Post',$,(#203),$);`, `#203=IFCMATERIALPROFILE($,$,#113,#48,$,$);`,
		`#204=IFCMATERIALPROPERTIES('Fire',$,(#92),#113);`)), post).Components["material"]
	if material["profiles"].Items()[0].Text() != "Larch" || material["profile_1.profile.x_dim"].Number() != 4 ||
		material["cardinal_point"].Number() != 5 || material["profile_1.material.Fire.FireRating"].Text() != "REI 30" {
		t.Errorf("material = %v", material)
	}
}

func TestUnitsThatADimensionCannotTell(t *testing.T) {
	const stock = `#3=IFCUNITASSIGNMENT((#4,#400)); #400=IFCMONETARYUNIT('DKK'); #401=IFCDERIVEDUNITELEMENT(#18,-2); #402=IFCDERIVEDUNITELEMENT(#18,2); `
	for _, c := range []struct{ value, unit, want string }{
		{"IFCMONETARYMEASURE(45.)", "IFCDERIVEDUNIT((#401),.USERDEFINED.,'EUR/m2')", "EUR/m2"},
		{"IFCREAL(45.)", "IFCDERIVEDUNIT((#401),.USERDEFINED.,'USD/m2')", "USD/m2"},
		{"IFCREAL(45.)", "IFCDERIVEDUNIT((#401),.USERDEFINED.,'" + units.Dimension{Length: -2}.Symbol() + "')", ""},
		{"IFCREAL(45.)", "IFCDERIVEDUNIT((#402),.USERDEFINED.,'m2')", ""},
		{"IFCMONETARYMEASURE(45.)", "IFCDERIVEDUNIT((#401),.USERDEFINED.,$)", "DKK"},
		{"IFCMONETARYMEASURE(45.)", "IFCMONETARYUNIT($)", "DKK"},
		{"IFCLABEL('5')", "IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)", "kg"},
		{"IFCLABEL('5')", "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)", "g"},
		{"IFCLABEL('5')", "IFCSIUNIT(*,.MASSUNIT.,.MILLI.,.GRAM.)", "1e-06 kg"},
		{"IFCLABEL('5')", "IFCMONETARYUNIT('EUR')", "EUR"},
		{"$", "IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.)", ""},
	} {
		text := edit(hut, append(strings.Fields(stock), "#97=IFCPROPERTYSINGLEVALUE('X',$,"+c.value+",#403);", "#403="+c.unit+";")...)
		if got := entity(t, read(t, text), wall).Components["Pset_WallCommon"]["X.unit"].Text(); got != c.want {
			t.Errorf("%s in %s has the unit %q, want %q", c.value, c.unit, got, c.want)
		}
	}
}

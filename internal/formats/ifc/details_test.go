package ifc_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// onPost gives the post a property set with #201, and a stock of other things.
const onPost = `#198=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#70),#199); #199=IFCPROPERTYSET('',$,'Data',$,(#201));
	#300=IFCMONETARYUNIT('EUR'); #301=IFCCONTEXTDEPENDENTUNIT($,.USERDEFINED.,'piece'); #302=IFCCLASSIFICATION($,$,$,'Codes',$,$,$);`

func hutWith(instances string) string {
	return edit(edit(hut, strings.Fields(onPost)...), strings.Fields("#201=IFCPROPERTYSINGLEVALUE('X',$,$,$); "+instances)...)
}

func TestValuesThatBelongTogether(t *testing.T) {
	for instances, want := range map[string]map[string]string{
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCLENGTHMEASURE(0.0125),$);":            {"Data.X": "0.0125 mm"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCLENGTHMEASURE(2500.04),$);":           {"Data.X": "2500.04 mm"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCLENGTHMEASURE(1.E-10),$);":            {"Data.X": "0 mm"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCMONETARYMEASURE(123456789.12),#300);": {"Data.X": "123456789.12", "Data.X.unit": "EUR"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCILLUMINANCEMEASURE(500.),$);":         {"Data.X": "500", "Data.X.unit": "lx"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCREAL(2.),#202); #202=IFCCONVERSIONBASEDUNIT($,.USERDEFINED.,'dozen',#203); #203=IFCMEASUREWITHUNIT(IFCREAL(12.),#301);": {
			"Data.X": "24", "Data.X.unit": "piece",
		},
		"#199=IFCPROPERTYSET('',$,'Data',$,(#201,#202)); #201=IFCPROPERTYSINGLEVALUE('X',$,IFCREAL(1.),#301); #202=IFCPROPERTYSINGLEVALUE('X',$,IFCREAL(2.),#300);": {
			"Data.X": "1", "Data.X.unit": "piece", "Data.X (2)": "2", "Data.X (2).unit": "EUR",
		},
		`#201=IFCPROPERTYREFERENCEVALUE('X',$,$,#202); #202=IFCIRREGULARTIMESERIES('Day',$,$,$,$,$,$,$,(#203,#204));
		#203=IFCIRREGULARTIMESERIESVALUE('late',(IFCREAL(1.))); #204=IFCIRREGULARTIMESERIESVALUE('early',(IFCREAL(2.)));`: {
			"Data.X": "Day", "Data.X.values.time_stamp": "[late, early]", "Data.X.values.list_values": "[[1], [2]]",
		},
		`#202=IFCRELASSOCIATESCLASSIFICATION('',$,$,$,(#70),#204); #203=IFCRELASSOCIATESCLASSIFICATION('',$,$,$,(#70),#205);
		#204=IFCCLASSIFICATIONREFERENCE($,'A','Zinc',#302,$,$); #205=IFCCLASSIFICATIONREFERENCE($,'B','Brass',#302,$,$);`: {
			"Data.X": "", "classification.Codes": "A", "classification.Codes.name": "Zinc", "classification.Codes (2)": "B", "classification.Codes (2).name": "Brass",
		},
		`#202=IFCRELDEFINESBYTYPE('',$,$,$,(#70),#203); #203=IFCCOLUMNTYPE('',$,$,$,$,(#204),$,$,$,$); #204=IFCPROPERTYSET('',$,'Data',$,(#205));
		#205=IFCPROPERTYBOUNDEDVALUE('X',$,IFCREAL(9.),$,$,IFCREAL(5.)); #201=IFCPROPERTYSINGLEVALUE('X',$,IFCREAL(7.),$);`: {
			"Data.X": "7", "type.class": "IfcColumnType", "type.Data.X": "5", "type.Data.X.upper": "9",
		},
		`#202=IFCRELASSOCIATESDOCUMENT('',$,$,$,(#70),#203); #203=IFCDOCUMENTREFERENCE('a.pdf',$,$,$,#204);
		#204=IFCDOCUMENTINFORMATION('D1','Detail',$,$,$,$,$,'C',$,$,$,$,$,$,$,$,$);`: {
			"Data.X": "", "documents.Detail": "a.pdf", "documents.Detail.identification": "D1", "documents.Detail.revision": "C",
		},
	} {
		got := map[string]string{}
		for component, values := range entity(t, read(t, hutWith(instances)), post).Components {
			for name, v := range values {
				if component != "shape" && component != "placement" {
					got[component+"."+name] = v.String()
				}
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", instances, diff)
		}
	}
}

// These are kinds of instance that none of the real models has. Each file is read with ONE and with TWO in place of the *.
func TestWhatIsNotUnderstoodIsCompared(t *testing.T) {
	for instances, want := range map[string]string{
		"#202=IFCRELASSIGNSTOPROCESS('',$,$,$,(#70),$,#203,$); #203=IFCTASK('',$,'*',$,$,$,$,$,$,.F.,$,$,$);": "unread.relationships",
		"#202=IFCRELASSOCIATESLIBRARY('',$,$,$,(#70),#203); #203=IFCLIBRARYREFERENCE('*',$,$,$,$,$);":         "unread.relationships",
		"#202=IFCRELNOVEL('',$,$,$,#70,'*');": "unread.relationships",
		"#202=IFCRELASSOCIATESDOCUMENT('',$,$,$,(#199),#203); #203=IFCDOCUMENTREFERENCE('*',$,$,$,$);":                                                                                             "unread.Data",
		"#202=IFCRESOURCEAPPROVALRELATIONSHIP($,$,(#201),#203); #203=IFCAPPROVAL('*',$,$,$,$,$,$,$,$);":                                                                                            "unread.Data",
		"#201=IFCPROPERTYENUMERATEDVALUE('X',$,(IFCLABEL('a')),#202); #202=IFCPROPERTYENUMERATION('X',(IFCLABEL('a'),IFCLABEL('*')),$);":                                                           "unread.Data",
		"#202=IFCRELASSOCIATESMATERIAL('',$,$,$,(#70),#203); #203=IFCMATERIAL('Oak',$,$); #204=IFCEXTERNALREFERENCERELATIONSHIP($,$,#205,(#203)); #205=IFCCLASSIFICATIONREFERENCE($,'*',$,$,$,$);": "unread.material",
		"#202=IFCRELINTERFERESELEMENTS('',$,$,$,#70,#40,$,'*',.U.);":                                                                                                                               "connections." + wall,
		"#202=IFCRELCONNECTSPATHELEMENTS('',$,$,$,$,#70,#40,(),(),.*.,.ATEND.);":                                                                                                                   "junctions." + wall,
		"#72=IFCPRODUCTDEFINITIONSHAPE($,$,(#77,#202)); #202=IFCSHAPEREPRESENTATION(#12,'Annotation','Annotation2D',(#203)); #203=IFCTEXTLITERAL('*',#11,.LEFT.);":                                 "shape.views",
		"#77=IFCSHAPEREPRESENTATION(#12,'Body','',(#78,#203)); #203=IFCTEXTLITERAL('*',#11,.LEFT.);":                                                                                               "shape.views",
	} {
		one, two := hutWith(strings.ReplaceAll(instances, "*", "ONE")), hutWith(strings.ReplaceAll(instances, "*", "TWO"))
		if diff := cmp.Diff(map[string]string{post: want}, compare(read(t, one), read(t, two)).changed); diff != "" {
			t.Errorf("%s (-want +got):\n%s", instances, diff)
		}
		wantSame(t, read(t, one), read(t, rewrite(one, 1)))
	}
}

func TestABadNumberCostsOneProduct(t *testing.T) {
	for instance, c := range map[string]struct{ warning, changed string }{
		"#81=IFCCARTESIANPOINTLIST2D(((0.,0.),(200.,nan),(0.,100.),(0.,0.)));": {`"nan" is no number, so IfcColumn "Post" has no shape`, "shape.digest shape.max shape.min shape.size_x shape.size_y shape.size_z"},
		"#201=IFCPROPERTYSINGLEVALUE('X',$,IFCREAL(-1.#IND),$);":               {`"-1.#IND" is no number, and is kept as text of IfcColumn "Post"`, "Data.X"},
		"#202=IFCCOLOURRGB($,1.#INF,0.,0.);":                                   {"a number is malformed or not finite", ""},
	} {
		m := read(t, hutWith(instance))
		d := compare(read(t, hutWith("")), m)
		if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], c.warning) || d.changed[post] != c.changed || len(d.changed) > 1 {
			t.Errorf("%s gave %q and changed %v", instance, m.Warnings, d.changed)
		}
	}
}

func TestAMeshIsComparedByItsSurface(t *testing.T) {
	const points = "#82=IFCCARTESIANPOINTLIST3D(((0,0,0),(9,0,0),(9,9,0),(0,9,0),(0,0,9),(9,0,9),(9,9,9),(0,9,9),(4,0,0),(9,9,1),(0,0,1)));"
	const sides = "(1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8)"
	for _, c := range []struct {
		name, a, b string
		isSame     bool
	}{
		{"a flat face cut the other way", sides + ",(1,4,3),(1,3,2),(5,6,7),(5,7,8)", sides + ",(1,4,2),(2,4,3),(5,6,8),(6,7,8)", true},
		{"a point on one side of an edge", sides + ",(1,4,3),(1,3,2)", sides + ",(1,4,9),(9,4,3),(9,3,2)", true},
		{"a lid or a floor", sides + ",(1,4,3),(1,3,2)", sides + ",(5,6,7),(5,7,8)", false},
		{"a fold along the other diagonal", "(11,2,10),(11,10,4)", "(11,2,4),(2,10,4)", false},
	} {
		mesh := func(triangles string) string {
			return edit(hut, "#78=IFCTRIANGULATEDFACESET(#82,$,$,("+triangles+"),$);", points)
		}
		if got := compare(read(t, mesh(c.a)), read(t, mesh(c.b))).changed[post]; got == "" != c.isSame {
			t.Errorf("%s changed %q", c.name, got)
		}
	}
}

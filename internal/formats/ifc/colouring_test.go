package ifc_test

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/model"
)

// stockOfStyles has red as #500, clear blue as #510, green as #520 and a style of lines as #530. #320 is a cube of side 1, apart from the others.
const stockOfStyles = `#500=IFCSURFACESTYLE($,.BOTH.,(#501)); #501=IFCSURFACESTYLESHADING(#502,$); #502=IFCCOLOURRGB($,1.,0.,0.);
	#510=IFCSURFACESTYLE($,.BOTH.,(#511)); #511=IFCSURFACESTYLERENDERING(#512,0.8,$,$,$,$,$,$,.FLAT.); #512=IFCCOLOURRGB($,0.,0.,1.);
	#520=IFCSURFACESTYLE($,.POSITIVE.,(#521)); #521=IFCSURFACESTYLESHADING(#522,0.); #522=IFCCOLOURRGB($,0.,0.6,0.);
	#530=IFCCURVESTYLE($,$,$,#502,$); #78=IFCBLOCK(#11,2.,2.,2.);
	#320=IFCBLOCK(#321,1.,1.,1.); #321=IFCAXIS2PLACEMENT3D(#306,$,$); `

// areasByColour returns text such as "-:6 ff0000:24".
func areasByColour(e model.Entity) string {
	marked, areas := e.Paint.Mark(e.Mesh), map[string]float64{}
	for i, t := range marked.Triangles {
		a, b, c := marked.Points[t[0]], marked.Points[t[1]], marked.Points[t[2]]
		areas[e.Paint.Of(marked, i).String()] += b.Sub(a).Cross(c.Sub(a)).Len() / 2
	}
	var words []string
	for _, colour := range slices.Sorted(maps.Keys(areas)) {
		words = append(words, fmt.Sprintf("%s:%.4g", colour, areas[colour]))
	}
	return strings.Join(words, " ")
}

func TestColours(t *testing.T) {
	styled := func(item, style int) string { return fmt.Sprintf(" #9%d=IFCSTYLEDITEM(#%[1]d,(#%d),$); ", item, style) }
	const (
		two       = " #77=IFCSHAPEREPRESENTATION(#12,'Body','CSG',(#78,#320)); "
		materials = ` #540=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#541),#113); #541=IFCSTYLEDREPRESENTATION(#12,$,$,(#542)); #542=IFCSTYLEDITEM($,(#543),$);
			#543=IFCPRESENTATIONSTYLEASSIGNMENT((#500)); #544=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#545),#114);
			#545=IFCSTYLEDREPRESENTATION(#12,$,$,(#546)); #546=IFCSTYLEDITEM($,(#520),$); #547=IFCMATERIAL('Air',$,$); `
		madeOf  = materials + " #550=IFCRELASSOCIATESMATERIAL('m',#2,$,$,(#70),#551); "
		typed   = " #94=IFCRELDEFINESBYTYPE('t',#2,$,$,(#40,#70),#90); "
		clipped = " #78=IFCBOOLEANRESULT(.DIFFERENCE.,#401,#400); #400=IFCHALFSPACESOLID(#305,.F.); "
		twice   = clipped + " #401=IFCBOOLEANRESULT(.DIFFERENCE.,#301,#304); "
		palette = " #560=IFCCOLOURRGBLIST(((1.,0.,0.),(0.,0.6,0.))); "
		faces   = ` #78=IFCSHELLBASEDSURFACEMODEL((#400)); #400=IFCOPENSHELL((#401,#404)); #401=IFCFACE((#402)); #402=IFCFACEBOUND(#403,.T.);
			#403=IFCPOLYLOOP((#10,#306,#307)); #404=IFCFACE((#405)); #405=IFCFACEBOUND(#406,.T.); #406=IFCPOLYLOOP((#10,#407,#306)); #407=IFCCARTESIANPOINT((0.,0.,1.)); `
	)
	for name, c := range map[string]struct{ instances, want string }{
		"none":                    {"", "-:24"},
		"an item":                 {styled(78, 500), "ff0000:24"},
		"through an assignment":   {styled(78, 540) + "#540=IFCPRESENTATIONSTYLEASSIGNMENT((#530,#510));", "0000ff33:24"},
		"a style of lines":        {styled(78, 530), "-:24"},
		"the front, not the back": {"#540=IFCSTYLEDITEM(#78,(#500,#520),$); #500=IFCSURFACESTYLE($,.NEGATIVE.,(#501));", "009900:24"},
		"a style within itself":   {styled(78, 540) + "#540=IFCPRESENTATIONSTYLEASSIGNMENT((#540,#500));", "ff0000:24"},
		"frame and glass":         {two + styled(78, 500) + styled(320, 510), "0000ff33:6 ff0000:24"},
		"one item of two":         {two + styled(320, 510), "-:24 0000ff33:6"},
		"a mapped item":           {two + styled(74, 520) + styled(320, 510), "0000ff33:6 009900:24"},
		"mirrored and scaled":     {two + styled(78, 500) + "#76=IFCCARTESIANTRANSFORMATIONOPERATOR3D(#14,#15,#10,2.,$);", "-:24 ff0000:96"},

		"the first operand":        {twice + styled(301, 500) + styled(304, 520), "ff0000:16"},
		"a difference on the way":  {twice + styled(301, 500) + styled(401, 520), "009900:16"},
		"the result":               {twice + styled(301, 500) + styled(78, 510), "0000ff33:16"},
		"a union":                  {"#78=IFCBOOLEANRESULT(.UNION.,#301,#320);" + styled(301, 500) + styled(320, 520), "009900:6 ff0000:24"},
		"a union that is then cut": {clipped + "#401=IFCBOOLEANRESULT(.UNION.,#301,#320);" + styled(301, 500) + styled(320, 520), "009900:6 ff0000:16"},

		"a face":                 {faces + styled(404, 500) + styled(78, 520), "009900:6 ff0000:2"},
		"a shell":                {faces + styled(400, 500) + styled(78, 520), "ff0000:8"},
		"a map of polygons":      {cube + palette + "#561=IFCINDEXEDCOLOURMAP(#78,0.2,#560,(1,2,2,1,2,2));", "00990033:16 ff000033:8"},
		"a map that falls short": {cube + palette + "#561=IFCINDEXEDCOLOURMAP(#78,$,#560,(1,7,0));" + styled(78, 510), "0000ff33:20 ff0000:4"},
		"a map of triangles, one of them flat": {
			cube + palette + "#78=IFCTRIANGULATEDFACESET(#400,$,$,((1,9,2),(1,2,3),(1,9,5)),$); #561=IFCINDEXEDCOLOURMAP(#78,$,#560,(2,1,2));", "009900:1 ff0000:2",
		},

		"a material":                    {madeOf + "#551=IFCMATERIALLIST((#114));", "009900:24"},
		"a material behind an item":     {two + styled(320, 510) + materials + "#550=IFCRELASSOCIATESMATERIAL('m',#2,$,$,(#70),#113);", "0000ff33:6 ff0000:24"},
		"the first layer of the type":   {materials + typed, "ff0000:24"},
		"the first layer with a colour": {madeOf + "#551=IFCMATERIALLAYERSETUSAGE(#110,.AXIS2.,.POSITIVE.,0.,$); #111=IFCMATERIALLAYER(#547,1.,$,$,$,$,$);", "009900:24"},
		"its own before its type's":     {madeOf + typed + "#551=IFCMATERIAL('Plain',$,$);", "-:24"},
		"a profile":                     {madeOf + "#551=IFCMATERIALPROFILESET($,$,(#552),$); #552=IFCMATERIALPROFILE($,$,#114,#300,$,$);", "009900:24"},
		"materials that disagree":       {madeOf + "#551=IFCMATERIALLIST((#113,#114));", "-:24"},
	} {
		t.Run(name, func(t *testing.T) {
			text := inMetres(t, stockOfStyles+c.instances)
			m := read(t, text)
			if got := areasByColour(entity(t, m, post)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			plain := read(t, strings.ReplaceAll(text, "IFCCOLOURRGB", "IFCNOCOLOUR"))
			wantSame(t, m, plain)
			if !reflect.DeepEqual(entity(t, m, post).Mesh, entity(t, plain, post).Mesh) {
				t.Error("colours have changed the mesh")
			}
		})
	}
}

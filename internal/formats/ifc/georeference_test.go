package ifc_test

import (
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc"
)

// The hut is in millimetres. Each of these puts its origin 500 km east and 6 km north, with its x to the north.
func TestMapConversionsAreReadInMetres(t *testing.T) {
	const sets = `#220=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#20),#221); #221=IFCPROPERTYSET('',$,'EPset_MapConversion',$,(#222,#223,#224));
		#224=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,IFCREAL(1.),$);`
	plain := strings.Replace(hut, "IFCMAPCONVERSION(", "IFCNOTE(", 1)
	for instances, scale := range map[string]float64{
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,#18); #202=IFCMAPCONVERSION(#12,#201,5.E5,6.E3,0.,0.,2.,0.001);":                                              1,
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,#18); #202=IFCMAPCONVERSION(#12,#201,5.E5,6.E3,0.,0.,1.,0.0009996);":                                          0.9996,
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,#18); #202=IFCMAPCONVERSION(#12,#201,5.E5,6.E3,0.,0.,1.,0.9996);":                                             0.9996,
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,#18); #202=IFCMAPCONVERSION(#12,#201,5.E5,6.E3,0.,0.,1.,$);":                                                  1,
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,$); #202=IFCMAPCONVERSION(#12,#201,5.E5,6.E3,0.,0.,1.,0.001);":                                                1,
		"#201=IFCPROJECTEDCRS('a',$,$,$,$,$,$); #202=IFCMAPCONVERSION(#12,#201,5.E8,6.E6,0.,0.,1.,1.);":                                                   1,
		sets + "#222=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(5.E8),$); #223=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(6.E6),$);": 1,
		sets + `#222=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCREAL(5.E5),$); #223=IFCPROPERTYSINGLEVALUE('Northings',$,IFCREAL(6.E3),$);
		#225=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#20),#226); #226=IFCPROPERTYSET('',$,'ePSet_ProjectedCRS',$,(#227));
		#227=IFCPROPERTYSINGLEVALUE('MapUnit',$,IFCLABEL('METRE'),$);`: 1,
	} {
		got := read(t, insert(plain, instances)).Map
		want := meshes.Placement{Origin: geometry.Vec{5e5, 6e3, 0}, X: geometry.Vec{0, 1, 0}, Z: geometry.Up}
		if got == nil || got.Placement != want || geometry.Tidy(got.Scale) != scale {
			t.Errorf("%s gives %+v", instances, got)
		}
	}
	if got := read(t, plain).Map; got != nil {
		t.Errorf("a file with no conversion gives %+v", got)
	}
}

func TestAModelIsReadIntoAnotherFrame(t *testing.T) {
	text := shared(t, "duplex-architecture.ifc")
	at := meshes.Placement{Origin: geometry.Vec{100, 20, 3}, X: geometry.Vec{0, 1, 0}, Z: geometry.Up}
	moved, err := ifc.Read("", []byte(text), ifc.Options{At: at})
	if err != nil {
		t.Fatal(err)
	}
	own := read(t, text)
	for _, e := range own.Entities {
		box, _ := boxOf(e)
		want := geometry.BoxOf(at.World(box.Min), at.World(box.Max))
		if got, ok := boxOf(entity(t, moved, e.ID)); ok != (e.Mesh != nil) || ok && miss(got, want) > 1.1e-4 {
			t.Errorf("%s is at %v, want %v", e.ID, got, want)
		}
	}
	for id, what := range compare(own, moved).changed {
		if strings.Trim(strings.NewReplacer("shape.min", "", "shape.max", "", "placement.origin", "", "placement.x_axis", "").Replace(what), " ") != "" {
			t.Errorf("the frame changed %s of %s", what, id)
		}
	}
}

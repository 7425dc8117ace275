//go:build linux

package faults_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/inprocess"
)

// fileOfOneColumn returns an IFC file with one column, whose id and height are its number.
func fileOfOneColumn(number int) string {
	return fmt.Sprintf(`ISO-10303-21;
HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#6),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);
#7=IFCLOCALPLACEMENT($,#5);
#8=IFCBLOCK(#5,1.,1.,%d.);
#9=IFCSHAPEREPRESENTATION(#6,'Body','CSG',(#8));
#10=IFCPRODUCTDEFINITIONSHAPE($,$,(#9));
#11=IFCCOLUMN('1%021[1]d',$,'c%[1]d',$,$,#7,#10,$,$);
ENDSEC;
END-ISO-10303-21;
`, number)
}

func TestASourceThat32MergesHaveMixedCanBeAligned(t *testing.T) {
	const branches = 33 // the first merge mixes nothing
	files := map[string]string{"site.ifc": fileOfOneColumn(100), "frame.ifc": fileOfOneColumn(99)}
	var script strings.Builder
	script.WriteString("- {act: import, file: site.ifc, source: site, why: first}\n")
	script.WriteString("- {act: import, file: frame.ifc, source: frame, why: first}\n")
	for i := 1; i <= branches; i++ {
		name := fmt.Sprint("b", i)
		files[name+".ifc"] = fileOfOneColumn(i)
		fmt.Fprintf(&script, "- {act: branch, name: %s}\n", name)
		fmt.Fprintf(&script, "- {act: import, file: %[1]s.ifc, source: frame, branch: %[1]s, why: a column}\n", name)
	}
	for i := 1; i <= branches; i++ {
		fmt.Fprintf(&script, "- {act: merge, from: b%d, why: agreed}\n", i)
	}
	p := inprocess.Open(t)
	p.Record(script.String(), files)
	p.Record("{act: align, source: frame, offset: [1, 0, 0]}", nil)
}

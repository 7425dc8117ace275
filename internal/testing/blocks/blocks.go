// Package blocks writes IFC models of boxes, for tests that know from their coordinates how the boxes meet.
package blocks

import (
	"fmt"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
)

// A Block is one element. Its name is also what its GlobalId follows from.
type Block struct {
	Class    string // such as "Beam", for IfcBeam
	Name     string
	Min, Max geometry.Vec // in metres
	Voids    string       // the name of the block that it is an opening in, or ""
}

// Moved returns the block in another place.
func (b Block) Moved(x, y, z float64) Block {
	by := geometry.Vec{x, y, z}
	b.Min = b.Min.Add(by)
	b.Max = b.Max.Add(by)
	return b
}

// ID returns the GlobalId of the block with a name.
func ID(name string) string { return "0" + events.Sum([]byte(name)).String()[:21] }

const opening = `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCUNITASSIGNMENT((#1));#3=IFCDIRECTION((0.,0.,1.));
#4=IFCCARTESIANPOINT((0.,0.,0.));#5=IFCAXIS2PLACEMENT3D(#4,$,$);#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);
#7=IFCPROJECT('0project00000000000000',$,'Blocks',$,$,$,$,(#6),#2);#8=IFCLOCALPLACEMENT($,#5);
#9=IFCBUILDINGSTOREY('0storey000000000000000',$,'Level 1',$,$,#8,$,$,$,0.);#10=IFCRELAGGREGATES('0aggregates00000000000',$,$,$,#7,(#9));
`

// IFC returns a model with one storey, Level 1, that has the blocks.
func IFC(blocks ...Block) string {
	w := writer{last: 10}
	w.WriteString(opening)
	numbers := map[string]string{}
	var contained []string
	for _, b := range blocks {
		numbers[b.Name] = w.block(b)
		if b.Voids == "" {
			contained = append(contained, numbers[b.Name])
		}
	}
	for _, b := range blocks {
		if b.Voids != "" {
			w.add("IFCRELVOIDSELEMENT('%s',$,$,$,%s,%s)", ID("voids "+b.Name), numbers[b.Voids], numbers[b.Name])
		}
	}
	if len(contained) > 0 {
		w.add("IFCRELCONTAINEDINSPATIALSTRUCTURE('0contains0000000000000',$,$,$,(%s),#9)", strings.Join(contained, ","))
	}
	w.WriteString("ENDSEC;END-ISO-10303-21;\n")
	return w.String()
}

type writer struct {
	strings.Builder
	last int
}

// add writes an instance, and returns its number.
func (w *writer) add(format string, args ...any) string {
	w.last++
	fmt.Fprintf(w, "#%d=%s;\n", w.last, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", w.last)
}

// block gives one with no size a place, and no shape.
func (w *writer) block(b Block) string {
	size, middle := b.Max.Sub(b.Min), b.Min.Add(b.Max).Times(0.5)
	origin := w.add("IFCCARTESIANPOINT((%f,%f,%f))", middle[0], middle[1], b.Min[2])
	placement := w.add("IFCLOCALPLACEMENT(#8,%s)", w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", origin))
	shape := "$"
	if size != (geometry.Vec{}) {
		profile := w.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,%f,%f)", size[0], size[1])
		solid := w.add("IFCEXTRUDEDAREASOLID(%s,#5,#3,%f)", profile, size[2])
		shape = w.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", w.add("IFCSHAPEREPRESENTATION(#6,'Body','SweptSolid',(%s))", solid))
	}
	return w.add("IFC%s('%s',$,'%s',$,$,%s,%s,$,$)", strings.ToUpper(b.Class), ID(b.Name), b.Name, placement, shape)
}

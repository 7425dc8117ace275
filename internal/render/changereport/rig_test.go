package changereport_test

import (
	"fmt"
	"hash/crc32"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/app/form"
	"github.com/pentimento/pentimento/internal/render/changereport"
	"github.com/pentimento/pentimento/internal/testing/inprocess"
	"github.com/pentimento/pentimento/internal/testing/sharedtest"
)

// A box is a product of a model that a test writes.
type box struct {
	id, class, name, tag string
	storey               int // Level 1 is at 0 m, Level 2 at 3 m, and Level 10 beneath both
	at, size             [3]float64
	voids, fills         string
	properties           map[string]string // "Set.Name": a value in STEP
}

var storeys = map[int]float64{1: 0, 2: 3, 10: -3}

func globalID(id string) string { return ("0" + id + strings.Repeat("_", 22))[:22] }

func modelOf(boxes []box) string {
	var b strings.Builder
	n := 0
	add := func(format string, args ...any) string {
		n++
		fmt.Fprintf(&b, "#%d=%s;\n", n, fmt.Sprintf(format, args...))
		return fmt.Sprint("#", n)
	}
	fresh := func() string { return globalID(fmt.Sprint("rel", n)) }
	axes := func(at [3]float64) string {
		return add("IFCAXIS2PLACEMENT3D(%s,$,$)", add("IFCCARTESIANPOINT((%f,%f,%f))", at[0], at[1], at[2]))
	}
	origin, up := axes([3]float64{}), add("IFCDIRECTION((0.,0.,1.))")
	context := add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,%s,$)", origin)
	units := add("IFCUNITASSIGNMENT((%s))", add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"))
	add("IFCPROJECT('%s',$,'Project',$,$,$,$,(%s),%s)", globalID("project"), context, units)
	refs := map[string]string{}
	for _, level := range []int{1, 2, 10} {
		placed := add("IFCLOCALPLACEMENT($,%s)", axes([3]float64{0, 0, storeys[level]}))
		refs[fmt.Sprint(level)] = add("IFCBUILDINGSTOREY('%s',$,'Level %d',$,$,%s,$,$,$,%f)", globalID(fmt.Sprint("storey", level)), level, placed, storeys[level])
	}
	for _, x := range boxes {
		corner := add("IFCAXIS2PLACEMENT2D(%s,$)", add("IFCCARTESIANPOINT((%f,%f))", x.size[0]/2, x.size[1]/2))
		shape := "$"
		if x.size[2] > 0 {
			solid := add("IFCEXTRUDEDAREASOLID(%s,%s,%s,%f)", add("IFCRECTANGLEPROFILEDEF(.AREA.,$,%s,%f,%f)", corner, x.size[0], x.size[1]), origin, up, x.size[2])
			shape = add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", add("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(%s))", context, solid))
		}
		self := add("%s('%s',$,'%s',$,$,%s,%s,'%s',$)", strings.ToUpper(x.class), globalID(x.id), x.name, add("IFCLOCALPLACEMENT($,%s)", axes(x.at)), shape, x.tag)
		refs[x.id] = self
		if x.storey != 0 {
			add("IFCRELCONTAINEDINSPATIALSTRUCTURE('%s',$,$,$,(%s),%s)", fresh(), self, refs[fmt.Sprint(x.storey)])
		}
		if x.voids != "" {
			add("IFCRELVOIDSELEMENT('%s',$,$,$,%s,%s)", fresh(), refs[x.voids], self)
		}
		if x.fills != "" {
			add("IFCRELFILLSELEMENT('%s',$,$,$,%s,%s)", fresh(), refs[x.fills], self)
		}
		for path, value := range x.properties {
			set, name, _ := strings.Cut(path, ".")
			property := add("IFCPROPERTYSINGLEVALUE('%s',$,%s,$)", name, value)
			held := add("IFCPROPERTYSET('%s',$,'%s',$,(%s))", globalID(fmt.Sprint(crc32.ChecksumIEEE([]byte(x.id+path)))), set, property)
			add("IFCRELDEFINESBYPROPERTIES('%s',$,$,$,(%s),%s)", fresh(), self, held)
		}
	}
	return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n" + b.String() + "ENDSEC;\nEND-ISO-10303-21;\n"
}

// issue imports a model, with some more fields of the act.
func issue(p *inprocess.Project, model, fields string) uint64 {
	return p.Record("- {act: import, file: model.ifc, "+fields+"}", map[string]string{"model.ifc": model})
}

func shared(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(sharedtest.Path(t, "ifc/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// between returns the fields of the question, with more of them given as a name and then a value.
func between[Ref uint64 | int | string](from, to Ref, more ...string) form.Words {
	words := form.Words{"from": {fmt.Sprint(from)}, "to": {fmt.Sprint(to)}}
	for i := 0; i < len(more); i += 2 {
		if more[i+1] != "" {
			words[more[i]] = []string{more[i+1]}
		}
	}
	return words
}

func report(p *inprocess.Project, words form.Words) *changereport.Report {
	return inprocess.Ask[*changereport.Report](p, "changes", words)
}

// linesOf returns each element's kinds and text.
func linesOf(r *changereport.Report) string {
	var lines []string
	for _, e := range r.Elements {
		lines = append(lines, fmt.Sprint(e.Kinds, " ", e.Text))
	}
	return strings.Join(lines, "\n")
}

// rawID matches a GlobalId, a UUID, a digest, and the number that Revit ends a name with.
var rawID = regexp.MustCompile(`(^|[^\w$+/-])[0-3][\w$]{21}([^\w$+/=]|$)|[0-9A-Fa-f]{8}-[0-9A-Fa-f]{4}-|\b[0-9a-f]{16,}\b|:\d{6}`)

func wantNoIDs(t *testing.T, text string) {
	t.Helper()
	if found := rawID.FindString(text); found != "" {
		t.Errorf("people are shown the id %q", found)
	}
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%.3000s", part, text)
		}
	}
}

package merge_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/policies/imports"
	"github.com/pentimento/pentimento/policies/merge"
	"github.com/pentimento/pentimento/projections/diff"
)

// A thing is a product as its file has it: placed relative to a host.
type thing struct {
	class, host string
	at          geometry.Vec
	degrees     float64      // about the vertical
	size        geometry.Vec // zero if it has no shape
	offset      geometry.Vec // of the shape in its own coordinates
	round       bool         // a cylinder, which is too intricate for convex pieces
}

// A house is a file's products, by name.
type house map[string]thing

type edit func(house)

func (h house) with(edits ...edit) house {
	h = maps.Clone(h)
	for _, e := range edits {
		e(h)
	}
	return h
}

func alter(name string, how func(*thing)) edit {
	return func(h house) {
		t := h[name]
		how(&t)
		h[name] = t
	}
}

func shift(name string, x, y, z float64) edit {
	return alter(name, func(t *thing) { t.at = t.at.Add(geometry.Vec{x, y, z}) })
}

func turn(name string, degrees float64) edit {
	return alter(name, func(t *thing) { t.degrees += degrees })
}

func add(name string, t thing) edit { return func(h house) { h[name] = t } }

func window(name, wall string, x float64) edit {
	return func(h house) {
		h[name+"Opening"] = thing{class: "OPENINGELEMENT", host: wall, at: geometry.Vec{x, 0, 1}, size: geometry.Vec{1, 0.2, 1}}
		h[name] = thing{class: "WINDOW", host: name + "Opening", at: geometry.Vec{0, 0.05, 0}, size: geometry.Vec{1, 0.075, 1}}
	}
}

func wallAt(x, y float64) thing {
	return thing{class: "WALL", host: "Storey", at: geometry.Vec{x, y, 0}, size: geometry.Vec{8, 0.2, 3}}
}

func smallHouse() house {
	return house{
		"Site":     {class: "SITE"},
		"Building": {class: "BUILDING", host: "Site"},
		"Storey":   {class: "BUILDINGSTOREY", host: "Building"},
		"North":    wallAt(0, 6),
		"South":    wallAt(0, 0),
	}
}

func idOf(name string) string { return "0" + name + strings.Repeat("_", 21-len(name)) }

func (h house) file() []byte {
	var lines []string
	put := func(format string, args ...any) string {
		lines = append(lines, fmt.Sprintf("#%d=", len(lines)+1)+fmt.Sprintf(format, args...)+";")
		return fmt.Sprint("#", len(lines))
	}
	axes := func(at geometry.Vec, degrees float64) string {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		return put("IFCAXIS2PLACEMENT3D(%s,$,%s)", put("IFCCARTESIANPOINT((%.9f,%.9f,%.9f))", at[0], at[1], at[2]), put("IFCDIRECTION((%.15f,%.15f,0.))", cos, sin))
	}
	context := put("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,%s,$)", axes(geometry.Vec{}, 0))
	units := put("IFCUNITASSIGNMENT((%s))", put("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"))
	products := map[string]string{"": put("IFCPROJECT('%s',$,'Project',$,$,$,$,(%s),%s)", idOf("Project"), context, units)}
	shape := func(t thing) string {
		if t.size == (geometry.Vec{}) {
			return "$"
		}
		centre := put("IFCAXIS2PLACEMENT2D(%s,$)", put("IFCCARTESIANPOINT((%f,%f))", t.size[0]/2, t.size[1]/2))
		profile := fmt.Sprintf("IFCRECTANGLEPROFILEDEF(.AREA.,$,%s,%f,%f)", centre, t.size[0], t.size[1])
		if t.round {
			profile = fmt.Sprintf("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,%s,%f,0.05)", centre, t.size[0]/2)
		}
		solid := put("IFCEXTRUDEDAREASOLID(%s,%s,%s,%f)", put("%s", profile), axes(t.offset, 0), put("IFCDIRECTION((0.,0.,1.))"), t.size[2])
		return put("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", put("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(%s))", context, solid))
	}
	placements := map[string]string{"": "$"}
	var write func(name string)
	write = func(name string) {
		if products[name] != "" {
			return
		}
		t := h[name]
		write(t.host)
		placements[name] = put("IFCLOCALPLACEMENT(%s,%s)", placements[t.host], axes(t.at, t.degrees))
		products[name] = put("IFC%s('%s',$,'%s',$,$,%s,%s,$,$)", t.class, idOf(name), name, placements[name], shape(t))
		relation := map[string]string{"OPENINGELEMENT": "VOIDSELEMENT", "WINDOW": "FILLSELEMENT"}[t.class]
		switch head := fmt.Sprintf("'1%s',$,$,$", idOf(name)[1:]); {
		case relation != "":
			put("IFCREL%s(%s,%s,%s)", relation, head, products[t.host], products[name])
		case t.host == "Storey":
			put("IFCRELCONTAINEDINSPATIALSTRUCTURE(%s,(%s),%s)", head, products[name], products[t.host])
		case t.class != "FURNITURE": // which only its placement ties to a wall
			put("IFCRELAGGREGATES(%s,%s,(%s))", head, products[t.host], products[name])
		}
	}
	for _, name := range slices.Sorted(maps.Keys(h)) {
		write(name)
	}
	const header = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
	return []byte(header + strings.Join(lines, "\n") + "\nENDSEC;\nEND-ISO-10303-21;\n")
}

// An office imports houses, and keeps their meshes.
type office struct {
	t      *testing.T
	seq    uint64
	meshes map[string]*meshes.Mesh

	lacksMeshes  bool // its merges cannot read them
	firstRelease bool // its records have no host and no digest in the world
}

func newOffice(t *testing.T) *office { return &office{t: t, meshes: map[string]*meshes.Mesh{}} }

func (o *office) act(s aggregates.State, decide func(*aggregates.Draft) error) aggregates.State {
	o.t.Helper()
	o.seq++
	d := s.Draft(o.seq)
	if err := decide(d); err != nil {
		o.t.Fatal(err)
	}
	return d.Finish(&events.Act{Seq: o.seq})
}

func (o *office) imported(s aggregates.State, h house) aggregates.State {
	o.t.Helper()
	return o.act(s, o.revision(h).Record)
}

func (o *office) revision(h house) *imports.Revision {
	o.t.Helper()
	model, err := ifc.Read("house.ifc", h.file(), ifc.Options{})
	if err != nil {
		o.t.Fatal(err)
	}
	for i := range model.Entities {
		if e := &model.Entities[i]; o.firstRelease {
			e.Host, e.WorldDigest = "", ""
		}
	}
	revision := imports.Revision{Source: "arch", Path: "house.ifc", Model: model, NoMatch: true, Progress: func(string, int64, int64) {}}
	revision.Keep = func(pack []byte) {
		unpacked, err := meshes.Unpack(pack)
		if err != nil {
			o.t.Fatal(err)
		}
		maps.Copy(o.meshes, unpacked)
	}
	return &revision
}

// merged returns the state after a merge, or its open conflicts.
func (o *office) merged(base, ours, theirs aggregates.State, otherwise merge.Side) (after aggregates.State, open []merge.Conflict) {
	o.t.Helper()
	request := &merge.Request{Base: base, Theirs: theirs, Name: "theirs", Otherwise: otherwise}
	if !o.lacksMeshes {
		request.Mesh = func(m aggregates.Meshed) (*meshes.Mesh, error) { return o.meshes[m.Mesh], nil }
	}
	after = o.act(ours, func(d *aggregates.Draft) (err error) {
		open, err = merge.Into(d, request)
		return err
	})
	return after, open
}

// differences lists how a state differs from what importing a house into an empty project gives.
func (o *office) differences(got aggregates.State, h house) (lines []string) {
	o.t.Helper()
	want := o.imported(aggregates.State{}, h)
	d := diff.Between(got, want)
	for _, id := range slices.Concat(d.Added, d.Removed) {
		lines = append(lines, id+" is in only one")
	}
	for _, c := range d.Changed {
		lines = append(lines, fmt.Sprintf("%s %s is %s, want %s", c.Entity, c.Path, c.Before, c.After))
	}
	for _, e := range want.Entities() {
		a, b := slices.Collect(got.Entity(e.ID()).Cells(events.AspectMesh)), slices.Collect(e.Cells(events.AspectMesh))
		if !slices.EqualFunc(a, b, isSameMesh) {
			lines = append(lines, e.ID()+" has another mesh record")
		}
	}
	return lines
}

func isSameMesh(got, want *aggregates.Cell) bool {
	a, b := aggregates.MeshedOf(got.Value), aggregates.MeshedOf(want.Value)
	apart := a.Placement.Origin.Sub(b.Placement.Origin).Len() + a.Placement.X.Sub(b.Placement.X).Len() + a.Placement.Z.Sub(b.Placement.Z).Len()
	return got.Slot == want.Slot && a.Mesh == b.Mesh && a.Host == b.Host && apart < 1e-6 && (a.WorldDigest == "" || a.WorldDigest == b.WorldDigest) &&
		got.Value.Field("within").IsNull() == want.Value.Field("within").IsNull()
}

// inMidAir returns the openings and windows whose middle is not inside a host.
func inMidAir(s aggregates.State) (ids []string) {
	for _, e := range s.Entities() {
		if !slices.Contains(e.Classes(), "IfcWindow") && !slices.Contains(e.Classes(), "IfcOpeningElement") {
			continue
		}
		box := e.Shape("").Box()
		middle := geometry.Mean([]geometry.Vec{box.Min, box.Max})
		isHeld := slices.ContainsFunc(s.LinksFrom(e, events.AspectRelation), func(link aggregates.Link) bool {
			host := s.Entity(link.Target)
			m, _ := host.Meshed()
			var own []geometry.Vec
			for _, p := range host.Shape("").Points() {
				own = append(own, m.Placement.Own(p))
			}
			return geometry.BoxOf(own...).Meets(geometry.BoxOf(m.Placement.Own(middle)))
		})
		if !isHeld {
			ids = append(ids, e.ID())
		}
	}
	return ids
}

package ifc_test

import (
	"cmp"
	"flag"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/formats/ifc"
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model"
)

var (
	editSeed   = flag.Uint64("seed", 1, "of the edits to real models")
	everywhere = flag.Bool("everywhere", false, "edit each attribute in every real model that has it, and not only in the smallest")
)

// bookkeeping is the list in docs/ifc.md. An entry is a class with all its attributes, or one attribute of a class.
var bookkeeping = map[string][]string{
	"ids":             {"IfcTypeObject.GlobalId", "IfcPropertyDefinition.GlobalId", "IfcRelationship.GlobalId"},
	"owner histories": {"IfcRoot.OwnerHistory"},
	"labels":          {"IfcRelationship.Name", "IfcRelationship.Description", "IfcRelAssigns.RelatedObjectsType", "IfcPropertyEnumeration.Name"},
	"units":           {"IfcUnitAssignment", "IfcNamedUnit", "IfcDerivedUnit", "IfcDerivedUnitElement", "IfcMonetaryUnit", "IfcMeasureWithUnit", "IfcDimensionalExponents"},
	"the way a shape is written": {
		"IfcProject.RepresentationContexts", "IfcRepresentationContext", "IfcProductRepresentation.Name", "IfcProductRepresentation.Description",
		"IfcRepresentation.ContextOfItems", "IfcRepresentation.RepresentationType", "IfcProfileDef.ProfileName",
		"IfcCompositeCurve.SelfIntersect", "IfcCompositeCurveSegment.Transition", "IfcTrimmedCurve.MasterRepresentation",
		"IfcTriangulatedFaceSet.Normals", "IfcTriangulatedFaceSet.Closed",
	},
}

// presentation is on that list too. Nothing leads to these, and they are the only kinds of instance that the edits leave out.
var presentation = []string{
	"IfcStyledItem", "IfcStyledRepresentation", "IfcMaterialDefinitionRepresentation", "IfcPresentationLayerAssignment", "IfcShapeAspect", "IfcOwnerHistory",
}

func isBookkeeping(in instance, attribute string) bool {
	for _, entries := range bookkeeping {
		for _, entry := range entries {
			if class, name, _ := strings.Cut(entry, "."); in.is(class) && (name == "" || name == attribute) {
				return true
			}
		}
	}
	return false
}

func TestBookkeepingIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../../docs/ifc.md")
	if err != nil {
		t.Fatal(err)
	}
	for kind := range bookkeeping {
		if !strings.Contains(string(page), "\n| "+kind+" |") {
			t.Errorf("docs/ifc.md has no row for %q", kind)
		}
	}
}

// ledTo returns the instances that some roots lead to, by their attributes and by the relationships that they are in, each with its first root.
func (e *editable) ledTo(roots []int) map[int]int {
	inRelationships := map[int][]int{}
	for i, in := range e.instances {
		for position, arg := range in.args {
			if name := in.class.Attributes[position].Name; in.is("IfcRelationship") && strings.HasPrefix(name, "Related") || in.is("IfcMaterialProperties") && name == "Material" {
				for _, to := range arg.refs() {
					inRelationships[to] = append(inRelationships[to], i)
				}
			}
		}
	}
	reached := map[int]int{}
	var walk func(i, root int)
	walk = func(i, root int) {
		if _, seen := reached[i]; seen || e.instances[i].is(presentation...) {
			return
		}
		reached[i] = root
		next := slices.Clone(inRelationships[i])
		for position, arg := range e.instances[i].args {
			// A relationship leads to what it gives, and not to the others that it gives that to.
			if name := e.instances[i].class.Attributes[position].Name; name != "RelatedObjects" && name != "RelatedElements" {
				next = append(next, arg.refs()...)
			}
		}
		for _, to := range next {
			walk(to, root)
		}
	}
	for _, root := range roots {
		walk(root, root)
	}
	return reached
}

func (e *editable) where(test func(instance) bool) (found []int) {
	for i, in := range e.instances {
		if test(in) {
			found = append(found, i)
		}
	}
	return found
}

func isEntity(in instance) bool { return in.is("IfcProduct", "IfcProject", "IfcGroup") }

func isGeometry(in instance) bool {
	return in.is("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement", "IfcRepresentation", "IfcRepresentationMap", "IfcProductRepresentation")
}

var takesText = regexp.MustCompile(`(Name|Description|Specification|ObjectType|ElementType|Tag|Formula|Category|Location|Identification|^Source|Phase|Occurrence)$`)

// A mutation is one edit of a file: an instance with another attribute, and any new ones that it then refers to.
type mutation struct {
	*editable
	random  *rand.Rand
	reached map[int]int
	changed map[int]instance
}

// other returns a value that says something else, or false if it knows none. The donor is what another instance has there.
func (m *mutation) other(v, donor value, attribute string) (value, bool) {
	switch v.kind {
	case step.Null:
		if donor.kind == step.Null && takesText.MatchString(attribute) {
			return value{kind: step.String, text: "other"}, true
		}
		if donor.kind == step.Ref && isPosition(m.instances[donor.ref]) {
			return m.askew(donor), true
		}
		return donor, donor.kind != step.Null
	case step.Integer:
		v.number++
	case step.Real:
		v.number += 0.37 * max(1, math.Abs(v.number))
	case step.String:
		v.text += "?"
	case step.Enum:
		v.text = cmp.Or(map[string]string{"T": "F", "F": "T", "AREA": "CURVE", "DIFFERENCE": "UNION", "USERDEFINED": "OTHER"}[v.text], "USERDEFINED")
	case step.Ref:
		if isPosition(m.instances[v.ref]) {
			return m.askew(v), true
		}
		_, isUsed := m.reached[v.ref]
		return value{}, isUsed
	default:
		if len(v.items) == 0 {
			return donor, donor.kind != step.Null
		}
		i := m.random.IntN(len(v.items))
		item, ok := m.other(v.items[i], value{}, "")
		v.items = slices.Clone(v.items)
		v.items[i] = item
		if item.kind == step.Null {
			v.items = slices.Delete(v.items, i, i+1)
		}
		return v, ok
	}
	return v, true
}

// isPosition picks the instances that may well say what $ would.
func isPosition(in instance) bool {
	return in.is("IfcCartesianPoint", "IfcDirection", "IfcPlacement", "IfcCartesianTransformationOperator")
}

// askew refers to a copy of a position in which every coordinate is another.
func (m *mutation) askew(v value) value {
	in := m.instances[v.ref]
	in.args = slices.Clone(in.args)
	for i, arg := range in.args {
		if arg.kind == step.Ref {
			in.args[i] = m.askew(arg)
		}
		in.args[i].items = slices.Clone(arg.items)
		for k := range arg.items {
			in.args[i].items[k].number += (0.2 + m.random.Float64()) * max(1, math.Abs(arg.items[k].number))
		}
	}
	v.ref = len(m.instances) + len(m.changed)
	m.changed[v.ref] = in
	return v
}

// moments are the area of all the meshes and its first and second moments, which any change to a surface disturbs.
func moments(m *model.Model) map[string][3]geometry.Vec {
	all := map[string][3]geometry.Vec{}
	for _, e := range m.Entities {
		if e.Mesh == nil {
			continue
		}
		var sum [3]geometry.Vec
		for _, t := range e.Mesh.Triangles {
			a, b, c := e.Placement.World(e.Mesh.Points[t[0]]), e.Placement.World(e.Mesh.Points[t[1]]), e.Placement.World(e.Mesh.Points[t[2]])
			area := b.Sub(a).Cross(c.Sub(a)).Len() / 2
			sum[0][0] += area
			for _, p := range [...]geometry.Vec{a.Add(b).Times(0.5), b.Add(c).Times(0.5), c.Add(a).Times(0.5)} {
				p = p.Sub(e.Placement.Origin)
				sum[1] = sum[1].Add(p.Add(e.Placement.Origin).Times(area / 3))
				sum[2] = sum[2].Add(geometry.Vec{p[0] * p[1], p[1] * p[2], p[2] * p[0]}.Times(area / 3))
			}
		}
		if area := sum[0][0]; area > 0 {
			all[e.ID] = [3]geometry.Vec{{math.Sqrt(area)}, sum[1].Times(1 / area), sum[2].Times(1 / area)}
		}
	}
	return all
}

func haveSameSurfaces(a, b *model.Model) bool {
	return maps.EqualFunc(moments(a), moments(b), func(x, y [3]geometry.Vec) bool {
		return x[0].Sub(y[0]).Len() < 2e-4 && x[1].Sub(y[1]).Len() < 2e-4 && x[2].Sub(y[2]).Len() < 2e-3
	})
}

// smallestFirst are the twelve real models.
var smallestFirst = []string{
	"vectorworks-japanese", "pcert-hvac", "pcert-architecture", "revit-ifc4x3-wall-door-column", "archicad-double-guids", "pcert-structural",
	"revit-aalseth-lane", "freecad-testhouse", "duplex-architecture", "ac20-fzk-haus", "tekla-mini-project", "allplan-smiley-west",
}

// Each class is edited in the smallest model that has it. That is cut down to a few products for each
// such class, so that it is quick to read. With -everywhere, each is edited in every model, and none is cut down.
func TestEveryAttributeIsComparedOrIsBookkeeping(t *testing.T) {
	taken := map[string]bool{}
	for n, name := range smallestFirst {
		random := rand.New(rand.NewPCG(*editSeed, uint64(n)))
		file := editableOf(t, shared(t, name+".ifc"))
		reached := file.ledTo(file.where(isEntity))
		byClass := map[string][]int{}
		for _, i := range slices.Sorted(maps.Keys(reached)) {
			if class := file.instances[i].class.Name; !taken[class] {
				byClass[class] = append(byClass[class], i)
			}
		}
		roots := file.where(func(in instance) bool { return in.is("IfcProject") })
		for _, class := range slices.Sorted(maps.Keys(byClass)) {
			members := byClass[class]
			random.Shuffle(len(members), func(i, j int) { members[i], members[j] = members[j], members[i] })
			byClass[class] = members[:min(len(members), 8)]
			for _, i := range byClass[class] {
				roots = append(roots, reached[i])
			}
			taken[class] = !*everywhere
		}
		if !*everywhere {
			reached = file.ledTo(roots)
			for i := range file.lines {
				if _, kept := reached[i]; !kept {
					file.lines[i] = ""
				}
			}
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			before := read(t, file.write(nil))
			edits := 0
			for _, class := range slices.Sorted(maps.Keys(byClass)) {
				for position := range file.instances[byClass[class][0]].args {
					edits += (&mutation{editable: file, random: random, reached: reached}).try(t, before, byClass[class], position)
				}
			}
			t.Logf("%d edits to %d classes", edits, len(byClass))
		})
	}
}

// try edits one attribute in one instance after another, until that makes a change. Only an edit to geometry may make none, and only if
// it leaves every surface as it was, as when a cutting plane is shifted along itself: that is the way a shape is written.
func (m *mutation) try(t *testing.T, before *model.Model, members []int, position int) (edits int) {
	t.Helper()
	attribute := m.instances[members[0]].class.Attributes[position].Name
	if isBookkeeping(m.instances[members[0]], attribute) {
		return 0
	}
	for _, i := range members {
		m.changed = map[int]instance{}
		v, ok := m.other(m.instances[i].args[position], m.donor(members, position), attribute)
		if !ok {
			continue
		}
		edits++
		edit := m.instances[i].with(position, v)
		m.changed[i] = edit
		after, err := ifc.Read("", []byte(m.write(m.changed)), ifc.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if d := compare(before, after); len(d.added)+len(d.removed)+len(d.changed) > 0 {
			return edits
		}
		if !isGeometry(edit) && attribute != "RepresentationMaps" || !haveSameSurfaces(before, after) {
			t.Errorf("no change to %s from\n%.300s to\n%.300s", attribute, m.lines[i], edit.line(i))
			return edits
		}
	}
	if name := m.instances[members[0]].class.Name + "." + attribute; edits > 0 && !mayChangeNoSurface.MatchString(name) {
		t.Errorf("%s changed nothing in %d instances", name, edits)
	}
	return edits
}

// mayChangeNoSurface are the attributes of geometry that often say nothing: a type's list of the shapes that its products
// use anyway, the name of the one body, the sense of a face or a hole, a side that closes a ring, and whether a cutter has lids.
var mayChangeNoSurface = regexp.MustCompile(`\.RepresentationMaps$|\.RepresentationIdentifier$|^IfcFace(Outer)?Bound\.Orientation$|\.Segments$|^IfcRoundedRectangleProfileDef\.ProfileType$`)

// donor returns what some instance has in a position, other than a default.
func (e *editable) donor(members []int, position int) value {
	for _, i := range members {
		v := e.instances[i].args[position]
		if written := v.String(); !slices.Contains([]string{"$", "''", "()", ".NOTDEFINED."}, written) {
			return v
		}
	}
	return value{}
}

// inOtherUnits returns a file in millimetres if it is in metres, and else in metres.
func (e *editable) inOtherUnits(t *testing.T, metres float64) string {
	t.Helper()
	factor, prefix := metres, value{}
	if metres == 1 {
		factor, prefix = 1000, value{kind: step.Enum, text: "MILLI"}
	}
	var scale func(v value, isLength bool) value
	scale = func(v value, isLength bool) value {
		if v.kind == step.Typed {
			isLength = strings.HasSuffix(v.text, "LENGTHMEASURE") && !strings.Contains(v.text, "PER")
		}
		if isLength && (v.kind == step.Real || v.kind == step.Integer) {
			return value{kind: step.Real, number: v.number * factor}
		}
		v.items = slices.Clone(v.items)
		for i, item := range v.items {
			v.items[i] = scale(item, isLength)
		}
		return v
	}
	changed := map[int]instance{}
	for i, in := range e.instances {
		switch {
		case in.is("IfcUnitAssignment"):
			units := in.args[0]
			units.items = slices.Clone(units.items)
			for k, unit := range units.items {
				if e.instances[unit.ref].get("UnitType").text == "LENGTHUNIT" {
					units.items[k].ref = len(e.instances)
				}
			}
			changed[i] = in.with(0, units)
		case in.is("IfcMapConversion"):
			changed[i] = in.with(in.class.Position("Scale"), value{kind: step.Real, number: cmp.Or(in.get("Scale").number, 1) / factor})
		case in.is("IfcMeasureWithUnit"), in.get("Unit").kind == step.Ref:
		default:
			for position, arg := range in.args {
				in = in.with(position, scale(arg, in.class.Attributes[position].Measure == "LENGTH"))
			}
			changed[i] = in
		}
	}
	unit := e.instances[slices.IndexFunc(e.instances, func(in instance) bool { return in.is("IfcSIUnit") })]
	unit.args = []value{{}, {kind: step.Enum, text: "LENGTHUNIT"}, prefix, {kind: step.Enum, text: "METRE"}}
	changed[len(e.instances)] = unit
	return e.write(changed)
}

func TestRealModelsInOtherUnits(t *testing.T) {
	for _, name := range smallestFirst {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := shared(t, name+".ifc")
			other := editableOf(t, text).inOtherUnits(t, sharedJSON[expected](t, name+".expected.json").LengthScaleToMetres)
			wantSame(t, read(t, text), read(t, other))
		})
	}
}

package ifc

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/geometry/meshes"
)

// views returns the digest of what a product shows besides its mesh: its other representations, such as an
// axis, a plan symbol or a clearance, what its body says and no mesh shows, and the shapes of its type that it does not use.
func (r *reader) views(d *draft) digest {
	sum := d.unusedShapes
	if d.isWritten() {
		return sum
	}
	for representation := range d.ref("Representation").refs("Representations") {
		switch {
		case !r.spend(1 + representation.get("Items").Len()):
			return 0
		case standing(representation) == d.body.standing:
			sum += r.unmeshed(representation, 0)
		default:
			sum += r.shapes.outline(representation).digest
		}
	}
	return sum + r.shapes.axes(d.item)
}

// isWritten reports whether a draft's shape is compared by how it is written, for want of a whole mesh.
func (d *draft) isWritten() bool { return d.mesh == nil || d.body.problem != "" }

// unusedShapes returns the digest of the maps that a product's type has, and the product does not use.
func (r *reader) unusedShapes(d *draft, m *mesher) (sum digest) {
	types := r.given(typeAspect, d.item)
	if !slices.ContainsFunc(types, func(t item) bool { return t.get("RepresentationMaps").Len() > 0 }) {
		return 0
	}
	used := r.mapsUsed(d)
	for _, t := range types {
		for shape := range t.refs("RepresentationMaps") {
			if _, isUsed := slices.BinarySearch(used, shape.Index()); isUsed || !r.spend(1) {
				continue
			}
			if _, known := r.unused[shape.Index()]; !known {
				r.unused[shape.Index()] = r.mapDigest(shape, m)
			}
			sum += r.unused[shape.Index()]
		}
	}
	return sum
}

// mapsUsed returns the sorted indices of the maps that a product's representations name.
func (r *reader) mapsUsed(d *draft) (used []int) {
	for representation := range d.ref("Representation").refs("Representations") {
		if !r.spend(1 + representation.get("Items").Len()) {
			return nil
		}
		for it := range representation.refs("Items") {
			if source := it.ref("MappingSource"); source.Exists() {
				used = append(used, source.Index())
			}
		}
	}
	slices.Sort(used)
	return used
}

// mapDigest goes by the surface of a body that can be built in full, and otherwise by how the map is written.
func (r *reader) mapDigest(shape item, m *mesher) digest {
	representation := shape.ref("MappedRepresentation")
	if !strings.EqualFold(representation.text("RepresentationIdentifier"), "body") {
		return r.shapes.of(shape)
	}
	b := m.begin(map[int]bool{})
	built := b.formOf(representation)
	b.settle()
	if built.mesh == nil || built.problem != "" {
		return r.shapes.of(shape)
	}
	f := m.figureOf(built.mesh)
	if f.fingerprint == 0 {
		return r.shapes.of(shape)
	}
	low := vector(f.mesh.Box(meshes.InPlace).Min).roundPoint()
	return f.fingerprint.withVector(low).with(r.shapes.of(shape.ref("MappingOrigin"))).with(r.unmeshed(representation, 0))
}

// unmeshed returns the digest of what a representation says that leaves no trace in a mesh: text and the like,
// the properties of profiles, and the parameters of sweeps that are built whole.
func (r *reader) unmeshed(it item, depth int) digest {
	const maxDepth = 16
	switch {
	case depth > maxDepth:
		return 0
	case it.is("IfcSweptAreaSolid"):
		return r.unmeshed(it.ref("SweptArea"), depth+1) + r.unmeshed(it.ref("EndSweptArea"), depth+1) + r.shapes.unusedParameters(it)
	case it.is("IfcRepresentation"):
		return r.unmeshedAmong(it, "Items", depth)
	case it.is("IfcGeometricSet"):
		return r.unmeshedAmong(it, "Elements", depth)
	case it.is("IfcCompositeProfileDef"):
		return r.related[it.Index()] + r.unmeshedAmong(it, "Profiles", depth)
	case it.is("IfcProfileDef"):
		return r.related[it.Index()] + r.unmeshed(it.ref("ParentProfile"), depth+1)
	case it.is("IfcMappedItem"):
		if inner := r.unmeshed(it.ref("MappingSource").ref("MappedRepresentation"), depth+1); inner != 0 {
			return inner.with(r.shapes.of(it.ref("MappingTarget"))).with(r.shapes.of(it.ref("MappingSource").ref("MappingOrigin")))
		}
	case it.is("IfcBooleanResult"):
		return r.unmeshed(r.uncut(it), depth+1)
	case it.is("IfcCsgSolid"):
		return r.unmeshed(it.ref("TreeRootExpression"), depth+1)
	case it.is("IfcSweptDiskSolid"):
		return r.shapes.unusedParameters(it)
	case it.is("IfcTextLiteral"), it.is("IfcAnnotationFillArea"), it.is("IfcLightSource"), it.is("IfcPlacement"), it.is("IfcPoint"), it.is("IfcVertex"):
		return r.shapes.of(it)
	}
	return 0
}

func (r *reader) unmeshedAmong(it item, attribute string, depth int) (sum digest) {
	if known, ok := r.unmeshedIn[it.Index()]; ok {
		return known
	}
	for each := range it.refs(attribute) {
		sum += r.unmeshed(each, depth+1)
	}
	r.unmeshedIn[it.Index()] = sum
	return sum
}

// uncut returns the solid that a run of boolean operations starts from.
func (r *reader) uncut(it item) item {
	for n := 0; it.is("IfcBooleanResult") && n < maxNesting && r.spend(1); n++ {
		it = it.ref("FirstOperand")
	}
	return it
}

// unusedParameters returns the digest of the start and end of a sweep that takes its whole curve; see [build.sweptPart].
func (s *shapes) unusedParameters(sweep item) digest {
	curve := sweep.ref("Directrix")
	if !curve.Exists() || curve.is("IfcPolyline") || curve.is("IfcConic") || curve.is("IfcLine") {
		return 0
	}
	parameter := func(attribute string) float64 {
		v := sweep.get(attribute)
		x, _ := v.Number()
		return s.units.of(measureOfType(v.Type()), item{}).roundedInShape(x)
	}
	from, to := parameter("StartParam"), parameter("EndParam")
	if from == 0 && to == 0 {
		return 0
	}
	return digestOf("parameters").withNumber(from).withNumber(to)
}

package ifc

import "slices"

// views returns the digest of what a product shows besides its mesh: its other representations, such as an
// axis, a plan symbol or a clearance, any text within its body, and the shapes of its type that it does not use.
func (r *reader) views(d *draft) (sum digest) {
	var used []int // maps
	for representation := range d.ref("Representation").refs("Representations") {
		if !r.spend(1 + representation.get("Items").Len()) {
			return 0
		}
		for it := range representation.refs("Items") {
			if source := it.ref("MappingSource"); source.Exists() {
				used = append(used, source.Index())
			}
		}
		switch {
		case d.isWritten():
		case standing(representation) == d.body.standing:
			sum += r.shapes.unmeshed(representation, 0)
		default:
			sum += r.shapes.outline(representation).digest
		}
	}
	slices.Sort(used)
	for _, t := range r.given(typeAspect, d.item) {
		for shape := range t.refs("RepresentationMaps") {
			if _, isUsed := slices.BinarySearch(used, shape.Index()); !isUsed && r.spend(1) {
				sum += r.shapes.of(shape)
			}
		}
	}
	if !d.isWritten() {
		sum += r.shapes.axes(d.item)
	}
	return sum
}

// isWritten reports whether a draft's shape is compared by how it is written, for want of a whole mesh.
func (d *draft) isWritten() bool { return d.mesh == nil || d.body.problem != "" }

// unmeshed returns the digest of the items in a representation that leave no trace in a mesh.
func (s *shapes) unmeshed(it item, depth int) (sum digest) {
	const maxDepth = 16
	var items string
	switch {
	case depth > maxDepth:
		return 0
	case it.is("IfcRepresentation"):
		items = "Items"
	case it.is("IfcGeometricSet"):
		items = "Elements"
	case it.is("IfcMappedItem"):
		if inner := s.unmeshed(it.ref("MappingSource").ref("MappedRepresentation"), depth+1); inner != 0 {
			return inner.with(s.of(it.ref("MappingTarget"))).with(s.of(it.ref("MappingSource").ref("MappingOrigin")))
		}
		return 0
	case it.is("IfcTextLiteral"), it.is("IfcAnnotationFillArea"), it.is("IfcLightSource"), it.is("IfcPlacement"), it.is("IfcPoint"), it.is("IfcVertex"):
		return s.of(it)
	default:
		return 0
	}
	if known, ok := s.unmeshedIn[it.Index()]; ok {
		return known
	}
	for each := range it.refs(items) {
		sum += s.unmeshed(each, depth+1)
	}
	s.unmeshedIn[it.Index()] = sum
	return sum
}

package ifc

import "strings"

// An outline is the digest of how a representation is written.
type outline struct {
	digest digest
	broken bool
}

// written returns a digest of all the representations of a product.
func (s *shapes) written(product item) (sum digest, sound bool) {
	sound = true
	for representation := range product.ref("Representation").refs("Representations") {
		if !s.spend(1) {
			break
		}
		o := s.outline(representation)
		sum, sound = sum+o.digest, sound && !o.broken
	}
	return sum + s.axes(product), sound
}

// axes returns a digest of those of a grid.
func (s *shapes) axes(product item) (sum digest) {
	for _, axes := range gridAxes {
		for axis := range product.refs(axes) {
			sum += digestOf(axes).with(s.of(axis))
		}
	}
	return sum
}

// outline takes the items one by one, so a broken one hides no change in another.
func (s *shapes) outline(representation item) outline {
	if o, ok := s.outlines[representation.Index()]; ok {
		return o
	}
	faults, purpose := s.faults, strings.ToLower(representation.text("RepresentationIdentifier"))
	var items digest
	for it := range representation.refs("Items") {
		items += s.of(it)
	}
	o := outline{digest: digestOf(purpose).with(items), broken: s.faults > faults}
	s.outlines[representation.Index()] = o
	return o
}

// sectionName returns the name of the steel section behind the cuts and mappings of a product's one body.
func (s *shapes) sectionName(product item) string {
	var it item
	for representation := range product.ref("Representation").refs("Representations") {
		if strings.EqualFold(representation.text("RepresentationIdentifier"), "body") {
			if it.Exists() {
				return ""
			}
			it = representation
		}
	}
	for range maxNesting {
		switch items := it.get("Items"); {
		case !s.spend(1):
			return ""
		case items.Len() == 1:
			it = s.item(items.At(0))
		case it.is("IfcMappedItem"):
			it = it.ref("MappingSource").ref("MappedRepresentation")
		case it.is("IfcBooleanResult"):
			it = it.ref("FirstOperand")
		default:
			// A rectangle or a circle is named after its element's type, a steel section after itself.
			if profile := it.ref("SweptArea"); profile.is("IfcParameterizedProfileDef") &&
				profile.class.Name != "IfcRectangleProfileDef" && profile.class.Name != "IfcCircleProfileDef" {
				return profile.text("ProfileName")
			}
			return ""
		}
	}
	return ""
}

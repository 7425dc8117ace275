package ifc

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// vague are the supertypes that say nothing a person would ask for, and that
// differ between releases.
var vague = []string{
	"IfcRoot", "IfcObjectDefinition", "IfcObject", "IfcContext", "IfcProduct", "IfcGroup",
	"IfcElement", "IfcBuildingElement", "IfcBuiltElement", "IfcElementComponent", "IfcBuildingElementComponent",
	"IfcDistributionElement", "IfcDistributionFlowElement", "IfcPort", "IfcDeepFoundation",
	"IfcFeatureElement", "IfcFeatureElementAddition", "IfcFeatureElementSubtraction",
	"IfcSpatialElement", "IfcSpatialStructureElement", "IfcExternalSpatialStructureElement", "IfcFacility",
	"IfcPositioningElement", "IfcLinearPositioningElement", "IfcStructuralItem", "IfcStructuralActivity",
}

// isEntity reports whether the instances of a class become entities.
func isEntity(c *ifcschema.Class) bool {
	return c.Is("IfcProduct") || c.Is("IfcProject") || c.Is("IfcGroup")
}

// usefulClasses returns a class's name and those of its telling supertypes.
func usefulClasses(c *ifcschema.Class) []string {
	names := []string{c.Name}
	for _, super := range c.Lineage[1:] {
		// A zone is a system from IFC4 on, but nobody who asks for systems means zones.
		if !slices.Contains(vague, super) && c.Name != "IfcZone" {
			names = append(names, super)
		}
	}
	return names
}

// guessSpelling spells a class that no release has: IFCFOO as IfcFoo.
func guessSpelling(keyword string) string {
	rest, ok := strings.CutPrefix(keyword, "IFC")
	if !ok || rest == "" {
		return keyword
	}
	return "Ifc" + rest[:1] + strings.ToLower(rest[1:])
}

// adoptUnknown finds a supertype for the classes that no release has, by how
// their instances are written and used.
func (s *source) adoptUnknown() {
	adopt := func(it item, super string) {
		if it.Exists() && s.classes[it.Keyword()].Lineage == nil && it.Arg(0).Kind() == step.String {
			s.classes[it.Keyword()] = s.release.Find(super).Extend(it.class.Name)
		}
	}
	product := s.release.Find("IfcProduct")
	placement, shape := product.Position("ObjectPlacement"), product.Position("Representation")
	for in := range s.file.All() {
		if class := s.classes[in.Keyword()]; class.Lineage == nil &&
			(s.item(in.Arg(placement)).is("IfcObjectPlacement") || s.item(in.Arg(shape)).is("IfcProductRepresentation")) {
			adopt(item{in, class, s}, "IfcElement")
		}
	}
	for rel := range s.all("IfcRelContainedInSpatialStructure", "IfcRelDefinesByType", "IfcRelAssignsToGroup") {
		for element := range rel.refs("RelatedElements") {
			adopt(element, "IfcElement")
		}
		adopt(rel.ref("RelatingType"), "IfcTypeProduct")
		adopt(rel.ref("RelatingGroup"), "IfcGroup")
	}
}

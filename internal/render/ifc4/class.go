package ifc4

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/internal/model/roles"
)

const (
	proxy       = "IfcBuildingElementProxy"
	subtraction = "IfcFeatureElementSubtraction"
)

// abstract are the classes of objects and types that can have no instances of their own.
var abstract = strings.Fields(`IfcRoot IfcObjectDefinition IfcObject IfcContext IfcProduct
	IfcElement IfcBuildingElement IfcElementComponent IfcReinforcingElement IfcPort
	IfcFeatureElement IfcFeatureElementAddition IfcFeatureElementSubtraction IfcSpatialElement IfcSpatialStructureElement
	IfcExternalSpatialStructureElement IfcStructuralItem IfcStructuralMember IfcStructuralConnection IfcStructuralActivity
	IfcStructuralAction IfcStructuralReaction IfcElementType IfcBuildingElementType IfcElementComponentType IfcReinforcingElementType
	IfcSpatialElementType IfcSpatialStructureElementType IfcDistributionFlowElementType IfcDistributionControlElementType
	IfcEnergyConversionDeviceType IfcFlowControllerType IfcFlowFittingType IfcFlowMovingDeviceType IfcFlowSegmentType
	IfcFlowStorageDeviceType IfcFlowTerminalType IfcFlowTreatmentDeviceType`)

// standIns take the place of classes that IFC4 lacks or deprecates, or that need what a design does not keep:
// the axes of a grid, the profile of a standard beam, the parts of an elemented wall in any view.
var standIns = map[string]string{
	"IfcGrid": "IfcAnnotation", "IfcPositioningElement": "IfcAnnotation", "IfcLinearElement": "IfcAnnotation",
	"IfcBeamStandardCase": "IfcBeam", "IfcColumnStandardCase": "IfcColumn", "IfcMemberStandardCase": "IfcMember",
	"IfcWallElementedCase": "IfcWall", "IfcSlabElementedCase": "IfcSlab",
	"IfcFacility": "IfcBuilding", "IfcFacilityPart": "IfcBuildingStorey", "IfcBuiltSystem": "IfcBuildingSystem",
	"IfcEdgeFeature": "IfcVoidingFeature", "IfcEarthworksCut": "IfcVoidingFeature", "IfcGeotechnicalElement": "IfcGeographicElement",
	"IfcElectricDistributionPoint": "IfcElectricDistributionBoard", "IfcDistributionBoard": "IfcElectricDistributionBoard",
	"IfcDoorStyle": "IfcDoorType", "IfcWindowStyle": "IfcWindowType",
}

// layered are the classes that must have a use of a layer set, and what they are without one.
var layered = map[string]string{"IfcWallStandardCase": "IfcWall", "IfcSlabStandardCase": "IfcSlab", "IfcPlateStandardCase": "IfcPlate"}

var planned = map[aggregates.Role]string{
	aggregates.RoleLevel: "IfcBuildingStorey", aggregates.RoleWall: "IfcWall", aggregates.RoleSurface: "IfcCovering",
	aggregates.RoleSpace: "IfcSpace", aggregates.RoleColumn: "IfcColumn", aggregates.RoleStair: "IfcStair",
}

// concrete returns the nearest class to a named one that IFC4 can have instances of and that is beneath a root, or "".
func concrete(name string, roots ...string) string {
	c := ifcschema.IFC4.Find(name)
	if c == nil || !slices.ContainsFunc(roots, c.Is) {
		return ""
	}
	for _, class := range c.Lineage {
		if standIn, ok := standIns[class]; ok {
			return standIn
		}
		if ifcschema.IFC4.Has(class) && !slices.Contains(abstract, class) {
			return class
		}
	}
	return ""
}

// classOf returns an entity's class in IFC4.
func classOf(state aggregates.State, e *aggregates.Entity, hasParts bool) string {
	if el := e.Element(); el.Role == aggregates.RoleWall && el.Virtual {
		return "IfcVirtualElement"
	} else if class, ok := planned[el.Role]; ok {
		return class
	}
	for _, name := range state.Lineage(e.Classes()...) {
		if class, ok := roles.ExportedAs[name]; ok {
			return class
		}
		class := concrete(name, "IfcProduct", "IfcGroup", "IfcProject")
		if plain, ok := layered[class]; ok && (e.Designed(components.Material, "layer_set_direction").IsNull() || len(e.Designed(components.Material, "layers").Items()) == 0) {
			return plain
		}
		if class != "" {
			return class
		}
	}
	if hasParts && len(e.Sources()) == 0 {
		return "IfcElementAssembly"
	}
	return proxy
}

// typeClassOf returns the class for the type of an object. IFC4 wants a wall's type to be a wall type, whatever the source had.
func typeClassOf(object *ifcschema.Class, given string) string {
	class := concrete(given, "IfcTypeProduct")
	for _, name := range object.Lineage {
		if own := name + "Type"; concrete(own, "IfcTypeProduct") == own {
			if class != "" && ifcschema.IFC4.Find(class).Is(own) {
				return class
			}
			return own
		}
	}
	if class == "" {
		return "IfcTypeProduct"
	}
	return class
}

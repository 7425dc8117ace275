package roles

import "slices"

// Classes are classes that the product treats alike.
type Classes []string

// HasAny reports whether one of an entity's classes is among them.
func (c Classes) HasAny(classes []string) bool {
	return slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(c, class) })
}

// Voids are no obstacle, though they have a shape.
var Voids = Classes{
	"space", "room", "zone", "hvac-zone", "level", "site", "building", "opening", "surface", "cell", "decomposition", "IfcSpace", "IfcZone", "IfcOpeningElement",
	"IfcSpatialZone", "IfcSite", "IfcBuilding", "IfcBuildingStorey", "IfcVoidingFeature", "IfcVirtualElement", "IfcAnnotation", "IfcGrid", "IfcExternalSpatialElement",
}

// Rooms are the entities whose names and numbers are part of the design.
var Rooms = Classes{"space", "room", "IfcSpace"}

// Storeys are those of imported models and of designs.
var Storeys = Classes{"level", "storey", "IfcBuildingStorey"}

// Setting is what holds the products of an imported model. The models of one building are meant to share it.
var Setting = Classes{"IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey", "IfcFacility", "IfcFacilityPart"}

// Annotations are never drawn, since the shape of one may be the whole volume that a drawing looks into.
var Annotations = Classes{"IfcAnnotation"}

// DesignedOpenings are the parts that are cut from a designed whole.
var DesignedOpenings = Classes{"opening"}

// Cells are what a shape is cut into.
var Cells = Classes{"decomposition", "cell", "room", "zone"}

// Coverings are finishes and ceilings, which are drawn as slabs and carry no structure.
var Coverings = Classes{"IfcCovering", "finish"}

// Points have a place, and are not meant to have a shape.
var Points = Classes{"IfcDistributionPort", "IfcStructuralPointConnection", "IfcReferent"}

// The classes that make up the plan of an imported storey.
var (
	ImportedStoreys    = Classes{"IfcBuildingStorey"}
	ImportedSpaces     = Classes{"IfcSpace"}
	ImportedSolidWalls = Classes{"IfcWall"}
	ImportedWalls      = Classes{"IfcWall", "IfcCurtainWall"}
	ImportedBoundaries = Classes{"IfcWall", "IfcCurtainWall", "IfcPlate", "IfcColumn"} // what may bound a room
	ImportedOnFloor    = Classes{"IfcWall", "IfcSpace", "IfcColumn"}                   // what begins at the floor, and so tells its level
	ImportedDoors      = Classes{"IfcDoor"}
	ImportedWindows    = Classes{"IfcWindow"}
	ImportedOpenings   = Classes{"IfcDoor", "IfcWindow", "IfcOpeningElement"}
	ImportedDecks      = Classes{"IfcRoof", "IfcSlab"} // an opening in one leads to no room beside it
	ImportedStairs     = Classes{"IfcStair", "IfcRamp"}
	ImportedRailings   = Classes{"IfcRailing"}
)

// ImportedAs returns the IFC class that a criterion for plans takes for one of the library's, or "".
func ImportedAs(class string) string {
	switch class {
	case "door", "window", "wall", "space":
		return ExportedAs[class]
	}
	return ""
}

// ExportedAs gives the IFC class for a class of the library, and for all that are kinds of it.
var ExportedAs = map[string]string{
	"site": "IfcSite", "building": "IfcBuilding", "level": "IfcBuildingStorey", "storey": "IfcBuildingStorey",
	"space": "IfcSpace", "room": "IfcSpace", "hvac-zone": "IfcSpatialZone",
	"system": "IfcBuildingSystem", "decomposition": "IfcGroup",
	"wall": "IfcWall", "partition": "IfcWall", "shear-wall": "IfcWall", "shear-panel": "IfcWall", "core": "IfcWall",
	"slab": "IfcSlab", "ground-floor": "IfcSlab", "roof": "IfcRoof", "layer": "IfcBuildingElementPart",
	"beam": "IfcBeam", "column": "IfcColumn", "brace": "IfcMember", "member": "IfcMember", "footing": "IfcFooting", "pile": "IfcPile",
	"door": "IfcDoor", "balcony-door": "IfcDoor", "window": "IfcWindow", "opening": "IfcOpeningElement",
	"duct": "IfcDuctSegment", "pipe": "IfcPipeSegment", "equipment": "IfcDistributionElement", "finish": "IfcCovering",
}

// Package roles says what the classes of the library and of IFC mean to the product:
// how an entity is drawn, whether it can clash, and what part it has in a storey's plan.
package roles

// A Role is what an entity is to the eye.
type Role string

// The roles.
const (
	Wall      Role = "wall"
	Slab      Role = "slab"
	Roof      Role = "roof"
	Beam      Role = "beam"
	Column    Role = "column"
	Door      Role = "door"
	Window    Role = "window"
	Stair     Role = "stair"
	Space     Role = "space"
	Opening   Role = "opening"
	Site      Role = "site"
	Furniture Role = "furniture"
	Service   Role = "service"
	Other     Role = "other"
	Whole     Role = "whole" // its parts are drawn in its place; no class gives this role
)

var classesOf = map[Role]Classes{
	Wall:      {"wall", "shear-wall", "shear-panel", "core", "IfcWall", "IfcCurtainWall"},
	Slab:      {"slab", "floor", "footing", "foundation", "IfcSlab", "IfcFooting", "IfcCovering", "IfcPlate", "IfcStructuralSurfaceMember"},
	Roof:      {"roof", "IfcRoof"},
	Beam:      {"beam", "member", "IfcBeam", "IfcMember", "IfcStructuralCurveMember"},
	Column:    {"column", "IfcColumn", "IfcPile"},
	Door:      {"door", "balcony-door", "IfcDoor"},
	Window:    {"window", "glazing", "IfcWindow"},
	Stair:     {"flight", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRailing"},
	Space:     {"space", "room", "zone", "cell", "level", "storey", "IfcSpace", "IfcZone", "IfcSpatialZone", "IfcExternalSpatialElement", "IfcBuildingStorey"},
	Opening:   {"opening", "IfcOpeningElement", "IfcVoidingFeature", "IfcVirtualElement"},
	Site:      {"site", "IfcSite", "IfcGeographicElement"},
	Furniture: {"furniture", "IfcFurnishingElement", "IfcFurniture"},
	Service:   {"duct", "pipe", "services-system", "IfcDistributionElement", "IfcFlowSegment", "IfcFlowFitting", "IfcFlowTerminal", "IfcDistributionPort"},
}

var byClass = func() map[string]Role {
	roles := map[string]Role{}
	for role, classes := range classesOf {
		for _, class := range classes {
			roles[class] = role
		}
	}
	return roles
}()

// Of returns the role of the first class in a lineage that has one.
func Of(lineage []string) Role {
	for _, class := range lineage {
		if role, ok := byClass[class]; ok {
			return role
		}
	}
	return Other
}

// IsBuilt reports whether what has this role is a piece of the building, and not room, a hole, the ground or a sum of pieces.
func (r Role) IsBuilt() bool { return r != Space && r != Opening && r != Site && r != Whole }

// IsDrawn reports whether what has this role shows in a scene by its own shape.
func (r Role) IsDrawn() bool { return r != Whole && r != Opening }

// IsSolid reports whether a plan fills in what has this role, where it is cut.
func (r Role) IsSolid() bool { return r == Wall || r == Column || r == Beam || r == Slab || r == Roof }

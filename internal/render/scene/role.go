package scene

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

var roles = func() map[string]string {
	byClass := map[string]string{}
	for role, classes := range map[string][]string{
		"wall":      {"wall", "shear-wall", "shear-panel", "core", "IfcWall", "IfcCurtainWall"},
		"slab":      {"slab", "floor", "footing", "foundation", "IfcSlab", "IfcFooting", "IfcCovering", "IfcPlate", "IfcStructuralSurfaceMember"},
		"roof":      {"roof", "IfcRoof"},
		"beam":      {"beam", "member", "IfcBeam", "IfcMember", "IfcStructuralCurveMember"},
		"column":    {"column", "IfcColumn", "IfcPile"},
		"door":      {"door", "balcony-door", "IfcDoor"},
		"window":    {"window", "glazing", "IfcWindow"},
		"stair":     {"flight", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRailing"},
		"space":     {"space", "room", "zone", "cell", "level", "storey", "IfcSpace", "IfcZone", "IfcSpatialZone", "IfcExternalSpatialElement", "IfcBuildingStorey"},
		"opening":   {"opening", "IfcOpeningElement", "IfcVoidingFeature", "IfcVirtualElement"},
		"site":      {"site", "IfcSite", "IfcGeographicElement"},
		"furniture": {"furniture", "IfcFurnishingElement", "IfcFurniture"},
		"service":   {"duct", "pipe", "services-system", "IfcDistributionElement", "IfcFlowSegment", "IfcFlowFitting", "IfcFlowTerminal", "IfcDistributionPort"},
	} {
		for _, class := range classes {
			byClass[class] = role
		}
	}
	return byClass
}()

// Role says what an entity is to the eye: wall, slab, roof, beam, column, door, window, stair, space,
// opening, site, furniture, service, other, or whole for one whose parts are what is drawn.
func Role(d *design.Design, e *aggregates.Entity) string {
	role := "other"
	for _, class := range d.Lineage(e.Classes()...) {
		if roles[class] != "" {
			role = roles[class]
			break
		}
	}
	if _, imported := e.Meshed(); imported {
		if role == "slab" && e.Designed("ifc", "predefined_type").Text() == "ROOF" {
			return "roof"
		}
		return role
	}
	if role != "space" && role != "site" && e.Element().Role == "" && hasPlacedParts(d, e) {
		return "whole"
	}
	return role
}

func hasPlacedParts(d *design.Design, e *aggregates.Entity) bool {
	return slices.ContainsFunc(d.LinksTo(e.ID(), events.AspectWhole), func(link aggregates.Link) bool {
		_, placed := link.From.Box("")
		return placed && e.Holds(link.Alternative, "") && !slices.Contains(d.Lineage(link.From.Classes()...), "opening")
	})
}

package scene

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/design"
)

// Role says what an entity is to the eye.
func Role(d *design.Design, e *aggregates.Entity) roles.Role {
	role := roles.Of(d.Lineage(e.Classes()...))
	if _, imported := e.Meshed(); imported {
		if role == roles.Slab && e.Designed(components.IFC, "predefined_type").Text() == "ROOF" {
			return roles.Roof
		}
		return role
	}
	if role != roles.Space && role != roles.Site && e.Element().Role == "" && hasPlacedParts(d, e) {
		return roles.Whole
	}
	return role
}

func hasPlacedParts(d *design.Design, e *aggregates.Entity) bool {
	return slices.ContainsFunc(d.LinksTo(e.ID(), events.AspectWhole), func(link aggregates.Link) bool {
		_, placed := link.From.Box("")
		return placed && e.Holds(link.Alternative, "") && !roles.DesignedOpenings.HasAny(d.Lineage(link.From.Classes()...))
	})
}

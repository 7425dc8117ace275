package model

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// maxDepth bounds a chain of sites or of wholes.
const maxDepth = 64

// A Source tells what one source says of its entities, be it in a file that has just been read or in a design.
type Source interface {
	// Designed returns an attribute of an entity's design, or null.
	Designed(id, component, name string) events.Value
	// Whole returns what an entity is part of, or "".
	Whole(id string) string
}

// Elevation returns the height of a storey in the world, if its source states one. That is the height of its
// placement. Without one it is its Elevation, which counts from its building, or else from what that stands in.
func Elevation(s Source, storey string) (z float64, stated bool) {
	if z, placed := height(s, storey); placed {
		return z, true
	}
	elevation := s.Designed(storey, components.IFC, "elevation")
	stated = elevation.Kind() == events.KindNumber
	whole := s.Whole(storey)
	for depth := 0; whole != "" && depth < maxDepth; depth++ {
		if base, placed := height(s, whole); placed {
			return base + elevation.Number(), stated
		}
		whole = s.Whole(whole)
	}
	return elevation.Number(), stated
}

// height adds up the heights of an entity's origin and of the sites in whose coordinates it is given.
func height(s Source, id string) (z float64, placed bool) {
	for depth := 0; id != "" && depth < maxDepth; depth++ {
		origin := s.Designed(id, components.Placement, "origin").Items()
		if len(origin) < 3 {
			break
		}
		z += origin[2].Number()
		placed = true
		id = s.Designed(id, components.Placement, "frame").Text()
	}
	return z, placed
}

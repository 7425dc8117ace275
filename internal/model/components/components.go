// Package components names the design components that the product itself fills or reads.
// The names are stored, and people write them in paths, so they never change.
package components

// The components that an import fills. Each property or quantity set is one more, under its own name.
const (
	IFC            = "ifc" // the product's own attributes
	Type           = "type"
	Material       = "material"
	Classification = "classification"
	Documents      = "documents"
	Boundaries     = "boundaries"
	Connections    = "connections" // what relationships say of the entity's links, by the other entity
	Junctions      = "junctions"   // the same, where walls meet
	Unread         = "unread"      // digests of what the file says besides, by component
	Placement      = "placement"
	Shape          = "shape" // designed entities have one too
	Map            = "map"
	Import         = "import" // marks an entity that has left its file
)

// ShapeReference is true of an opening that only shows where its host has a hole already, and is not cut from it.
const ShapeReference = "reference"

// ShapeViews is the digest of what an imported entity shows besides its mesh, such as an axis or a plan symbol.
const ShapeViews = "views"

// ShapeUnbuilt says why a shape could not be built, or only in part.
const ShapeUnbuilt = "unbuilt"

// Plan holds what is worked out about an element of a floor plan.
const Plan = "plan"

// The paths of the attributes that say what shape an entity has, and where it is.
const (
	ShapePrefix     = "design." + Shape + "."
	PlanPrefix      = "design." + Plan + "."
	placementPrefix = "design." + Placement + "."

	CellsPath     = ShapePrefix + "cells"  // of a designed shape
	DigestPath    = ShapePrefix + "digest" // of an imported shape
	DimensionPath = ShapePrefix + "dimension"
	MinPath       = ShapePrefix + "min"
	MaxPath       = ShapePrefix + "max"
	SurfacesPath  = "design." + Boundaries + ".digest"
	OriginPath    = placementPrefix + "origin"
	XAxisPath     = placementPrefix + "x_axis"
	ZAxisPath     = placementPrefix + "z_axis"
)

// WithdrawnPath is that of the mark on an entity that has left its file.
const WithdrawnPath = "design." + Import + ".withdrawn"

// IsReserved reports whether an import fills a component itself, so that no property set may have its name.
func IsReserved(name string) bool {
	switch name {
	case IFC, Type, Material, Classification, Documents, Boundaries, Connections, Junctions, Unread, Placement, Shape, Map, Import:
		return true
	}
	return false
}

// IsByID reports whether the attributes of a component are named by the ids of other entities.
func IsByID(name string) bool { return name == Boundaries || name == Connections || name == Junctions }

// IsGeometry reports whether a component says what shape an entity has, or where it is.
func IsGeometry(name string) bool { return name == Shape || name == Placement }

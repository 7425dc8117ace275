// Package ifc reads an IFC file into entities that depend on its content alone.
//
// Two files that say the same give equal models, whatever their numbering, order,
// owner histories and length unit, and despite noise in their last digits. So
// the difference between two models is what a person changed. docs/ifc.md lists
// what is kept, and where.
//
// [Read] drafts an entity for each product, fills the drafts in from the file's
// relationships, placements and shapes, and only then settles their ids, since
// products that share a GlobalId are told apart by their content.
package ifc

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A Model is what one file says.
type Model struct {
	Schema   string   // as the file names it: IFC2X3, IFC4X3_ADD2
	Entities []Entity // sorted by ID
	Warnings []string // each starts with the file and line
}

// An Entity is a product, a group or the project. Every id that it holds is
// that of an entity in its model, and no entity is a part of itself.
type Entity struct {
	ID, Name  string
	Line      int
	Classes   []string   // its IFC class, then the supertypes that people ask for
	Wholes    []string   // sorted
	Relations []Relation // sorted by name, then id
	// Components holds attributes by component. No component is empty.
	// Entities share the inner maps, so they must not be changed.
	Components map[string]map[string]events.Value

	// Mesh is its shape before openings are cut, or nil. Equal shapes are one Mesh.
	Mesh      *meshes.Mesh
	Placement meshes.Placement // of that, in the world
}

// A Relation leads from the entity that holds it to another.
type Relation struct{ Name, To string }

// attributes are the content of a component.
type attributes = map[string]events.Value

// The components that are not property or quantity sets.
const (
	ownComponent            = "ifc"
	typeComponent           = "type"
	materialComponent       = "material"
	classificationComponent = "classification"
	documentsComponent      = "documents"
	boundariesComponent     = "boundaries"
	placementComponent      = "placement"
	shapeComponent          = "shape"
	mapComponent            = "map"
	importComponent         = "import" // where the design marks an entity that has left its file
)

func isReserved(component string) bool {
	switch component {
	case ownComponent, typeComponent, materialComponent, classificationComponent, documentsComponent,
		boundariesComponent, placementComponent, shapeComponent, mapComponent, importComponent:
		return true
	}
	return false
}

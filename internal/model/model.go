// Package model holds a building model as it was read from a file. A format makes one, and a policy turns it into facts.
//
// Its subpackages hold the names that several layers must agree on.
package model

import (
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// A Model is what one file says.
type Model struct {
	Schema   string   // as the file names it: IFC2X3, IFC4X3_ADD2
	Entities []Entity // sorted by ID
	Warnings []string // each starts with the file and line
	Map      *Map     // nil if the file does not say where on earth it lies

	HasLegacyText bool // another encoding may give other text
}

// A Map says where a file's own coordinates lie on a map.
type Map struct {
	System    string           // such as EPSG:25832; it may be empty
	Placement meshes.Placement // in metres east, north and up
	Scale     float64          // of the projection: near 1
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
	MeshName  string           // its digest, which the reader knows already
	Placement meshes.Placement // of that, in the world
	Paint     paint.Paint      // of its triangles
	// WorldDigest is equal for two meshes that are the same but for a shift, once they are placed. It may be empty.
	WorldDigest string
	Host        string // the entity that it is placed relative to, or ""
}

// A Relation leads from the entity that holds it to another.
type Relation struct{ Name, To string }

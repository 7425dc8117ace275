// Package meshes holds shapes as triangles and lines: what is drawn and exported.
package meshes

import "github.com/pentimento/pentimento/geometry"

// A Mesh is a shape in metres, in coordinates of its own. Triangles run anticlockwise from outside.
// Meshes are shared, so one must not be changed once it is made.
type Mesh struct {
	Points    []geometry.Vec
	Triangles [][3]uint32
	Lines     [][2]uint32 // of what has no surface, such as the axis of a member
}

// A Placement takes a mesh's own coordinates to the world's. X and Z are unit vectors at right angles.
type Placement struct{ Origin, X, Z geometry.Vec }

// InPlace is the placement that moves nothing.
var InPlace = Placement{X: geometry.Vec{1, 0, 0}, Z: geometry.Up}

// Y returns the third axis.
func (p Placement) Y() geometry.Vec { return p.Z.Cross(p.X) }

// World returns where a point of the mesh is in the world.
func (p Placement) World(v geometry.Vec) geometry.Vec {
	return p.Origin.Add(p.X.Times(v[0])).Add(p.Y().Times(v[1])).Add(p.Z.Times(v[2]))
}

// Own undoes [Placement.World].
func (p Placement) Own(v geometry.Vec) geometry.Vec {
	v = v.Sub(p.Origin)
	return geometry.Vec{v.Dot(p.X), v.Dot(p.Y()), v.Dot(p.Z)}
}

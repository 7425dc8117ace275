// Package contacts says how two elements of a design meet: whether they touch, which lies on which, and whether they clash.
package contacts

import (
	"cmp"
	"fmt"
	"hash/fnv"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/policies/ownership"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/shapes"
	"github.com/pentimento/pentimento/projections/timeline"
)

// Gap is how far apart, in metres, two surfaces may be and still touch. Models that are drawn to meet miss by less.
const Gap = 0.005

// A Shape is an entity's mesh with its openings cut, which is read only if it is needed.
type Shape struct {
	Key  string // names the content of the mesh
	At   meshes.Placement
	Mesh func() (*meshes.Mesh, error)
}

// Shapes returns an entity's shape, or false if it has none. It is safe for concurrent use.
type Shapes func(s aggregates.State, e *aggregates.Entity) (Shape, bool)

// A Body is the room that an element takes.
type Body struct {
	Box    geometry.Box
	Digest uint64 // differs if anything about its shape or its place does; never 0
}

// Sides say where a contact is. Something that fills a hole has both, and what only stands beside has neither.
type Sides uint8

// The sides.
const (
	On    Sides = 1 << iota // its underside lies on the other
	Under                   // the other's underside lies on it
)

// A Contact is how one element meets another. The zero Contact is that of two which are apart.
type Contact struct {
	Touches bool
	Sides   Sides
	Clash   checks.Verdict // of two that touch; it has failed if they run into each other
}

// Reversed returns the contact as the other element has it.
func (c Contact) Reversed() Contact {
	c.Sides = c.Sides&On<<1 | c.Sides&Under>>1
	return c
}

// unknown is the contact of two that are near each other, and could not be compared.
var unknown = Contact{Touches: true, Clash: checks.Unchecked}

// A Survey compares the elements of one state. It keeps the surfaces that it has used, and is for one goroutine.
type Survey struct {
	check    shapes.ClashCheck
	shapes   Shapes
	surfaces map[*aggregates.Entity][]*triangle
}

// NewSurvey returns a Survey that finds the same clashes as [shapes.ClashCheck].
func NewSurvey(t *timeline.Timeline, s aggregates.State, find Shapes) *Survey {
	v := &Survey{shapes: find, surfaces: map[*aggregates.Entity][]*triangle{}}
	v.check = shapes.ClashCheck{
		State:    s,
		PlacedBy: func(e *aggregates.Entity) string { return ownership.ShapedBy(t, e) },
		Mesh:     v.mesh,
	}
	return v
}

func (v *Survey) mesh(e *aggregates.Entity) (*meshes.Mesh, meshes.Placement, error) {
	shape, ok := v.shapes(v.check.State, e)
	if !ok {
		return nil, shape.At, nil
	}
	mesh, err := shape.Mesh()
	return mesh, shape.At, err
}

// Body returns an entity's body, or nil if nothing can run into it. It reads no file.
// Lacking is true of an imported element that should have one.
func (v *Survey) Body(e *aggregates.Entity) (body *Body, lacking bool) {
	pieces, lacking := v.check.Body(e)
	if len(pieces) == 0 {
		return nil, lacking && len(e.Sources()) > 0
	}
	body = &Body{Box: pieces.Box()}
	shape, _ := v.shapes(v.check.State, e)
	digest := fnv.New64a()
	fmt.Fprint(digest, shape.Key, [3][3]float64{shape.At.Origin, shape.At.X, shape.At.Z})
	if _, imported := e.Meshed(); !imported {
		fmt.Fprint(digest, pieces, e.Shape(""), v.check.PlacedBy(e))
		// A wall of a plan is drawn thicker than its shape.
		if mesh, at, _ := v.mesh(e); mesh != nil {
			body.Box = body.Box.Union(mesh.Box(at))
		}
	}
	body.Digest = max(1, digest.Sum64())
	return body, false
}

// Between returns how one element with a body meets another. If a mesh cannot be read, it also returns why.
func (v *Survey) Between(a, b *aggregates.Entity) (Contact, error) {
	if a.ID() > b.ID() {
		c, err := v.Between(b, a)
		return c.Reversed(), err
	}
	ours, errA := v.surface(a)
	theirs, errB := v.surface(b)
	if err := cmp.Or(errA, errB); err != nil {
		return unknown, err
	}
	clash, checked, err := v.check.Between(a, b)
	if err != nil {
		return unknown, nil //nolint:nilerr // the meshes have been read, so the shapes are too intricate
	}
	search := pairSearch{left: maxTrianglePairs}
	if clash == nil && !search.touch(ours, theirs) && search.left > 0 {
		return Contact{}, nil
	}
	c := Contact{Touches: true, Clash: checks.Held}
	if search.liesOn(ours, theirs) {
		c.Sides |= On
	}
	if search.liesOn(theirs, ours) {
		c.Sides |= Under
	}
	switch {
	case clash != nil:
		c.Clash = checks.Failed
	case !checked || search.left <= 0:
		c.Clash = checks.Unchecked
	}
	return c, nil
}

func (v *Survey) surface(e *aggregates.Entity) ([]*triangle, error) {
	if surface, ok := v.surfaces[e]; ok {
		return surface, nil
	}
	mesh, at, err := v.mesh(e)
	if err != nil || mesh == nil {
		return nil, err
	}
	v.surfaces[e] = surfaceOf(mesh, at)
	return v.surfaces[e], nil
}

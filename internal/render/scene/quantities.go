package scene

import (
	"context"
	"errors"
	"fmt"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/design"
)

// A quantityCache keeps what has been measured by the key of its item, so equal shapes are measured once.
type quantityCache struct {
	bodies  recent[string, *meshes.Body]
	answers recent[question, answer]
}

// A question names one quantity of one mesh with its openings.
type question struct {
	key       string
	dimension int
	role      roles.Role   // for an area
	up        geometry.Vec // likewise, in the mesh's coordinates
}

type answer struct {
	value float64
	lack  error
}

// answerSize is about what it costs to keep an answer, in bytes.
const answerSize = 160

// Measure does the work of an [aggregates.Measurer].
func (c *Cache) Measure(ctx context.Context, blobs Blobs, s aggregates.State, id string, dimension int) (float64, error) {
	d, e := design.Of(s), s.Entity(id)
	if err := c.checkBuilt(d, e); err != nil {
		return 0, err
	}
	item, ok := c.Item(d, e, Options{})
	if !ok {
		return 0, errors.New("it has no mesh")
	}
	q := question{key: item.Key, dimension: dimension}
	if dimension == 2 {
		q.role = roles.Of(d.Lineage(e.Classes()...))
		q.up = meshes.Placement{X: item.Placement.X, Z: item.Placement.Z}.Own(geometry.Up).Tidy().Unit()
	}
	a, known := c.quantities.answers.get(q)
	if known {
		return a.value, a.lack
	}
	body, err := c.body(ctx, blobs, item)
	if err != nil {
		return 0, fmt.Errorf("its mesh cannot be read: %w", err)
	}
	a.value, a.lack = q.putTo(body)
	c.quantities.answers.put(q, a, answerSize)
	return a.value, a.lack
}

// checkBuilt returns an error if the meshes do not show all of an entity's shape, or all that is cut from it.
func (c *Cache) checkBuilt(d *design.Design, e *aggregates.Entity) error {
	if why := e.Designed(components.Shape, components.ShapeUnbuilt); !why.IsNull() {
		return fmt.Errorf("its shape could not be built in full: %s", why)
	}
	for _, opening := range d.Voids(e.ID()) {
		if why := opening.Designed(components.Shape, components.ShapeUnbuilt); !why.IsNull() {
			return fmt.Errorf("the shape of its opening %s could not be built in full: %s", opening.ID(), why)
		}
		// One that its file gives no shape cuts nothing.
		if c.part(opening, "").key == "" && !opening.Designed(components.Shape, "digest").IsNull() {
			return fmt.Errorf("its opening %s has no mesh", opening.ID())
		}
	}
	return nil
}

func (q question) putTo(body *meshes.Body) (float64, error) {
	switch {
	case q.dimension == 1:
		return body.Length()
	case q.dimension == 3:
		return body.Volume()
	case q.role == roles.Space || q.role == roles.Site:
		return body.Shadow(q.up)
	case q.role == roles.Wall:
		return body.Side(meshes.WallBuild, q.up)
	case q.role == roles.Slab || q.role == roles.Roof:
		return body.Side(meshes.SlabBuild, q.up)
	}
	return body.Side(meshes.AnyBuild, q.up)
}

func (c *Cache) body(ctx context.Context, blobs Blobs, item Item) (*meshes.Body, error) {
	if body, ok := c.quantities.bodies.get(item.Key); ok {
		return body, nil
	}
	host, err := c.read(ctx, blobs, &item.body)
	if err != nil {
		return nil, err
	}
	openings, err := c.openings(ctx, blobs, item)
	if err != nil {
		return nil, err
	}
	body := meshes.BodyOf(host, openings...)
	c.quantities.bodies.put(item.Key, body, body.Size())
	return body, nil
}

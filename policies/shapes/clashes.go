package shapes

import (
	"cmp"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/cells"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/geometry/solids"
)

// A Clash is two entities whose secondary shapes run into each other.
type Clash struct {
	A         string       `json:"a"`
	B         string       `json:"b"`
	Dimension int          `json:"dimension"`
	Measure   float64      `json:"measure"`
	At        geometry.Vec `json:"at"`
}

// A ClashCheck says what to check.
type ClashCheck struct {
	State      aggregates.State
	Discipline string                             // whose secondary shapes; "" for any
	PlacedBy   func(e *aggregates.Entity) string  // the discipline
	Wanted     func(a, b *aggregates.Entity) bool // in either order
	Continue   func() error                       // asked now and then

	// Mesh gives an entity's mesh with its openings cut, or nil. It decides wherever one of two is imported.
	Mesh func(e *aggregates.Entity) (*meshes.Mesh, meshes.Placement, error)

	bodies    map[*aggregates.Entity]cells.Shape
	solids    map[*aggregates.Entity]*solids.Solid
	compared  []*aggregates.Entity
	shapeless []string
}

// graze is how far, in metres, imported shapes may reach into each other by mere rounding.
const graze = 0.002

// Clashes checks the entities that have a shape, are no space, and have not been broken down into their parts.
// Two whose primary shapes touch are joined by design, and so are two that one discipline placed if they meet, or one is part of the other.
func (c *ClashCheck) Clashes(entities []*aggregates.Entity) ([]Clash, error) {
	clashes := []Clash{}
	var index boxes.Index[int]
	for i, e := range entities {
		body, lacking := c.Body(e)
		if lacking {
			c.shapeless = append(c.shapeless, e.ID())
		}
		if len(body) == 0 {
			continue
		}
		c.compared = append(c.compared, e)
		for _, j := range slices.Sorted(slices.Values(index.Meeting(body.Box()))) {
			if !c.Wanted(entities[j], e) && !c.Wanted(e, entities[j]) {
				continue
			}
			clash, _, err := c.Between(entities[j], e)
			if err = cmp.Or(err, c.Continue()); err != nil {
				return nil, err
			} else if clash != nil {
				clashes = append(clashes, *clash)
			}
		}
		index.Set(i, body.Box())
	}
	return clashes, nil
}

// Between checks one pair of entities, each of which has a [ClashCheck.Body]. It returns nil if they do not clash,
// or if they could not be checked: they are near each other, and the mesh of one encloses nothing.
func (c *ClashCheck) Between(a, b *aggregates.Entity) (clash *Clash, checked bool, err error) {
	if (c.isWithin(a, b) || c.isWithin(b, a)) && c.PlacedBy(a) == c.PlacedBy(b) {
		return nil, true, nil
	}
	bodyA, _ := c.Body(a)
	bodyB, _ := c.Body(b)
	_, importedA := a.Meshed()
	if _, importedB := b.Meshed(); importedA || importedB {
		return c.betweenMeshes(a, b, bodyA, bodyB)
	}
	clash, err = c.betweenCells(a, b, bodyA, bodyB)
	return clash, err == nil, err
}

func (c *ClashCheck) betweenCells(a, b *aggregates.Entity, bodyA, bodyB cells.Shape) (*Clash, error) {
	primary, err := cells.Relate(a.Shape(""), b.Shape(""))
	if err != nil || primary.Relation == cells.Touches || primary.InteriorsMeet() && c.PlacedBy(a) == c.PlacedBy(b) {
		return nil, err
	}
	t, err := cells.Relate(bodyA, bodyB)
	if err != nil || !t.InteriorsMeet() {
		return nil, err
	}
	common, err := cells.Intersection(bodyA, bodyB)
	if len(common) == 0 {
		return nil, err
	}
	return &Clash{a.ID(), b.ID(), t.Dimension, t.Measure, common.Centre().Tidy()}, nil
}

func (c *ClashCheck) betweenMeshes(a, b *aggregates.Entity, bodyA, bodyB cells.Shape) (clash *Clash, checked bool, err error) {
	if !bodyA.Box().Grown(-graze/2).Meets(bodyB.Box().Grown(-graze/2)) || c.joined(a, b) || c.joined(b, a) || !cells.Meet(bodyA, bodyB) {
		return nil, true, nil
	}
	solidA, errA := c.solid(a)
	solidB, errB := c.solid(b)
	if err := cmp.Or(errA, errB); err != nil || solidA == nil || solidB == nil {
		return nil, false, err
	}
	if o := solids.Overlapping(solidA, solidB); o.Depth > graze {
		centre := geometry.Vec{math.Round(o.Centre[0]*1e6) / 1e6, math.Round(o.Centre[1]*1e6) / 1e6, math.Round(o.Centre[2]*1e6) / 1e6}
		return &Clash{a.ID(), b.ID(), 3, geometry.Tidy(o.Volume), centre.Tidy()}, true, nil
	}
	return nil, true, nil
}

// joined reports whether a file says that one entity belongs in another: it is its part, is of the same assembly, is connected to it, or fills an opening in it.
func (c *ClashCheck) joined(a, b *aggregates.Entity) bool {
	return slices.ContainsFunc(c.State.LinksFrom(a, events.AspectWhole), func(link aggregates.Link) bool {
		inAssembly := slices.Contains(c.State.Entity(link.Target).Classes(), "IfcElementAssembly") && b.Layer(link.Slot, link.Source) != nil
		return link.Source != "" && (link.Target == b.ID() || inAssembly)
	}) ||
		slices.ContainsFunc(c.State.LinksFrom(a, events.AspectRelation), func(link aggregates.Link) bool {
			if link.Name == "fills" {
				return slices.Contains(c.State.Openings(b.ID()), c.State.Entity(link.Target))
			}
			return link.Target == b.ID() && (link.Name == "connects" || link.Name == "joins")
		})
}

// solid returns nil for what encloses nothing.
func (c *ClashCheck) solid(e *aggregates.Entity) (*solids.Solid, error) {
	if c.solids == nil {
		c.solids = map[*aggregates.Entity]*solids.Solid{}
	}
	if solid, known := c.solids[e]; known {
		return solid, nil
	}
	mesh, at, err := c.Mesh(e)
	if c.solids[e] = nil; mesh != nil {
		c.solids[e] = solids.SolidOf(mesh, at)
	}
	return c.solids[e], err
}

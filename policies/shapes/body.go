package shapes

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/cells"
)

// BodyComponent is the design component that says how a shape grows. Followed by a dash and a discipline, it says so for that one alone.
const BodyComponent = "body"

var drops = map[string]float64{"top": 1, "centre": 0.5, "center": 0.5, "bottom": 0}

// Secondary returns an entity's shape as one discipline grows it, or for "" as the first that has its own way does.
// Without a component that says how, it goes by the entity's section, plate or thickness.
func Secondary(e *aggregates.Entity, discipline string) []cells.Piece {
	components := map[string]map[string]events.Value{}
	chosen, thickness := BodyComponent+"-"+discipline, 0.0
	for cell := range e.Attributes("") {
		if cell.Unit != events.Design {
			continue
		}
		if components[cell.Component] == nil {
			components[cell.Component] = map[string]events.Value{}
		}
		if components[cell.Component][cell.Name] = cell.Value; discipline == "" && components[chosen] == nil && strings.HasPrefix(cell.Component, chosen) {
			chosen = cell.Component
		}
		if cell.Name == "thickness" {
			thickness = cmp.Or(thickness, cell.Value.Number())
		}
	}
	sizes := components["section"]
	for _, name := range [...]string{BodyComponent, chosen} {
		if components[name] != nil {
			sizes, thickness = components[name], 0
		}
	}
	size := func(name string) float64 { return cmp.Or(sizes[name].Number(), sizes["diameter"].Number()) }
	body := cells.Body{Width: size("width"), Depth: size("depth"), Thickness: cmp.Or(sizes["thickness"].Number(), thickness, components["plate"]["depth"].Number()), Drop: 1}
	if drop, ok := drops[sizes["align"].Text()]; ok {
		body.Drop = drop
	} else if !sizes["diameter"].IsNull() {
		body.Drop = 0.5
	} else if slices.Contains(e.Classes(), "roof") { // it lies on the structure
		body.Drop = 0
	}
	return e.Shape("").Grown(body)
}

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
}

// The classes of what is no obstacle, though it has a shape.
var voids = []string{"space", "room", "zone", "hvac-zone", "level", "site", "building", "opening", "surface", "cell", "IfcSpace", "IfcZone", "IfcOpeningElement"}

// Clashes checks the entities that have a shape, are no space, and have no part with a shape.
// Two whose primary shapes touch are joined by design, and so are two that meet and were placed by one discipline.
func (c *ClashCheck) Clashes(entities []*aggregates.Entity) ([]Clash, error) {
	clashes, bodies := []Clash{}, make([]cells.Shape, len(entities))
	var index boxes.Index[int]
	for i, e := range entities {
		if bodies[i] = Secondary(e, c.Discipline); len(bodies[i]) == 0 || !c.isObstacle(e) {
			continue
		}
		for _, j := range slices.Sorted(slices.Values(index.Meeting(bodies[i].Box()))) {
			if !c.Wanted(entities[j], e) && !c.Wanted(e, entities[j]) {
				continue
			}
			clash, err := c.between(entities[j], e, bodies[j], bodies[i])
			if err = cmp.Or(err, c.Continue()); err != nil {
				return nil, err
			} else if clash != nil {
				clashes = append(clashes, *clash)
			}
		}
		index.Set(i, bodies[i].Box())
	}
	return clashes, nil
}

func (c *ClashCheck) isObstacle(e *aggregates.Entity) bool {
	return !e.Element().Virtual && !slices.ContainsFunc(c.State.Lineage(e.Classes()...), func(class string) bool { return slices.Contains(voids, class) }) &&
		!slices.ContainsFunc(c.State.LinksTo(e.ID(), events.AspectWhole), func(link aggregates.Link) bool {
			_, placed := link.From.Box("")
			return placed && e.Holds(link.Alternative, "") && !slices.Contains(c.State.Lineage(link.From.Classes()...), "opening") && !slices.Contains(link.From.Classes(), "surface")
		})
}

func (c *ClashCheck) between(a, b *aggregates.Entity, bodyA, bodyB cells.Shape) (*Clash, error) {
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

package shapes

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry/cells"
)

// BodyComponent is the design component that says how a shape grows. Followed by a dash and a discipline, it says so for that one alone.
const BodyComponent = "body"

var drops = map[string]float64{"top": 1, "centre": 0.5, "center": 0.5, "bottom": 0}

// Secondary returns an entity's shape as one discipline grows it, or for "" as the first that has its own way does.
// What no such component says, it takes from the entity's section, plate or thickness.
func Secondary(e *aggregates.Entity, discipline string) []cells.Piece {
	if _, imported := e.Meshed(); imported {
		return e.Shape("")
	}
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
		if cell.Name == "thickness" && !strings.HasPrefix(cell.Component, BodyComponent+"-") {
			thickness = cmp.Or(thickness, cell.Value.Number())
		}
	}
	body, aligned := cells.Body{Thickness: cmp.Or(thickness, components["plate"]["depth"].Number()), Drop: 1}, false
	if slices.Contains(e.Classes(), "roof") { // it lies on the structure
		body.Drop = 0
	}
	for _, name := range [...]string{"section", BodyComponent, chosen} {
		sizes := components[name]
		size := func(name string) float64 { return max(0, sizes[name].Number()) }
		body.Width, body.Depth = cmp.Or(size("width"), size("diameter"), body.Width), cmp.Or(size("depth"), size("diameter"), body.Depth)
		body.Thickness = cmp.Or(size("thickness"), body.Thickness)
		if drop, ok := drops[sizes["align"].Text()]; ok {
			body.Drop, aligned = drop, true
		} else if size("diameter") > 0 && !aligned {
			body.Drop = 0.5
		}
	}
	return e.Shape("").Grown(body)
}

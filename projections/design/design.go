package design

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A Design reads the current design of a state. It is for one goroutine.
type Design struct {
	aggregates.State
	Current func(id string) bool
}

// Of returns the design of a state.
func Of(state aggregates.State) *Design { return &Design{state, state.CurrentFunc()} }

// Members returns the entities of the current design, ordered by id.
func (d *Design) Members() []*aggregates.Entity {
	return slices.DeleteFunc(d.Entities(), func(e *aggregates.Entity) bool { return !d.Current(e.ID()) })
}

// Counts reports whether a link shows. An entity in the current design shows
// its links within that design; one outside shows all that it has.
func (d *Design) Counts(from string, link *aggregates.Cell) bool {
	target := d.Entity(link.Target)
	if !d.Current(from) {
		return target.Exists()
	}
	return d.Current(link.Target) && target.Holds(link.Alternative, "")
}

// Facets returns an entity's facets as they would be if supposed were committed.
func (d *Design) Facets(e *aggregates.Entity, supposed events.Alternative) []Facet {
	return Facets(e, supposed, func(link *aggregates.Cell) bool { return d.Counts(e.ID(), link) })
}

// Parts returns, in order, the parts that an entity would have if supposed were committed.
func (d *Design) Parts(e *aggregates.Entity, supposed events.Alternative) []string {
	parts := []string{}
	for _, link := range d.LinksTo(e.ID(), events.AspectWhole) {
		if e.Holds(link.Alternative, supposed) {
			parts = append(parts, link.From.ID())
		}
	}
	return slices.Compact(parts)
}

// A Unit holds values by component and attribute.
type Unit map[string]map[string]events.Value

// An Entity is an entity with its three units.
type Entity struct {
	ID         string              `json:"id"`
	Name       string              `json:"name"`
	Classes    []string            `json:"classes"`
	PartOf     []string            `json:"part_of"`
	Relations  map[string][]string `json:"relations"`
	Function   Unit                `json:"function"`
	Design     Unit                `json:"design"`
	Evaluation map[string]Unit     `json:"evaluation"`          // by condition
	Box        *[2][3]float64      `json:"box" nullable:"true"` // nil for an entity with no geometry
}

// Describe returns an entity as it would be if supposed were committed.
func (d *Design) Describe(e *aggregates.Entity, supposed events.Alternative) Entity {
	out := Entity{
		ID: e.ID(), Name: e.Name(), Classes: e.Classes(), PartOf: []string{},
		Relations: map[string][]string{}, Function: Unit{}, Design: Unit{}, Evaluation: map[string]Unit{},
	}
	if box, ok := e.Box(supposed); ok {
		out.Box = &[2][3]float64{box.Min, box.Max}
	}
	for _, facet := range d.Facets(e, supposed) {
		switch cell := facet.Cells[0]; {
		case cell.Aspect == events.AspectWhole:
			out.PartOf = texts(facet.Value)
		case cell.Aspect == events.AspectRelation:
			out.Relations[cell.Name] = texts(facet.Value)
		case cell.Unit == events.Function:
			out.Function.put(cell)
		case cell.Unit == events.Design:
			out.Design.put(cell)
		case cell.Unit == events.Evaluation:
			if out.Evaluation[cell.Condition] == nil {
				out.Evaluation[cell.Condition] = Unit{}
			}
			out.Evaluation[cell.Condition].put(cell)
		}
	}
	return out
}

// Only takes from e the components that are not wanted, and returns it.
func (e Entity) Only(wanted func(unit events.Unit, component string) bool) Entity {
	sift := func(unit events.Unit, u Unit) {
		maps.DeleteFunc(u, func(component string, _ map[string]events.Value) bool { return !wanted(unit, component) })
	}
	sift(events.Function, e.Function)
	sift(events.Design, e.Design)
	for condition, u := range e.Evaluation {
		if sift(events.Evaluation, u); len(u) == 0 {
			delete(e.Evaluation, condition)
		}
	}
	return e
}

func (u Unit) put(cell *aggregates.Cell) {
	if u[cell.Component] == nil {
		u[cell.Component] = map[string]events.Value{}
	}
	u[cell.Component][cell.Name] = cell.Value
}

func texts(list events.Value) []string {
	out := make([]string, len(list.Items()))
	for i, item := range list.Items() {
		out[i] = item.Text()
	}
	return out
}

// A Label is enough of an entity to call it by.
type Label struct {
	ID    string `json:"id"`
	Name  string `json:"name"`
	Class string `json:"class"` // its first
}

// LabelOf returns an entity's label.
func LabelOf(e *aggregates.Entity) Label {
	label := Label{ID: e.ID(), Name: e.Name()}
	if classes := e.Classes(); len(classes) > 0 {
		label.Class = classes[0]
	}
	return label
}

package ownership

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/shapes"
)

// A title says whose something is: it belongs to the discipline whose act filled the cell. With no cell it is nobody's.
type title struct {
	cell *aggregates.Cell
	what string
}

// titleTo returns the title to the place of a cell in an entity. The entity need not have that cell.
//
//   - A component of a design or an evaluation, with all in it, belongs to the discipline that made it.
//   - A requirement belongs to the one that set it. Others may add theirs to the same component.
//   - A commitment, and the right to say that it has been looked at, belong to the one that committed it.
//   - All that a file gives, and its alignment, belongs to the one that last imported its source.
//   - An entity, its name, each class, link and group, a place in a plan, a plane and a definition belong to the one that last set them.
//   - A new group for an entity, and a class that makes it a void, are for its own discipline to give.
//   - Notes, options that are not committed, and what the engine works out are nobody's.
func titleTo(s aggregates.State, e *aggregates.Entity, cell *aggregates.Cell) title {
	slot := cell.Slot
	if cell.Source != "" {
		return resolve(s, cell, wordsFor(e.ID(), &slot))
	}
	holder := e.Cell(slot)
	switch slot.Aspect {
	case events.AspectComponent, events.AspectAttribute, events.AspectFormula, events.AspectComputed, events.AspectShare:
		if slot.Unit == events.Function {
			return titleToRequirement(s, e, slot)
		}
		slot.Target = ""
		holder = firstHeader(s, e, aggregates.ComponentOf(&slot))
	case events.AspectGroup, events.AspectMembership:
		holder = cmp.Or(holder, e.Cell(events.Slot{Aspect: events.AspectExists}))
	case events.AspectClass:
		if roles.Voids.HasAny(s.Lineage(slot.Name)) { // which would hide its clashes
			holder = cmp.Or(holder, e.Cell(events.Slot{Aspect: events.AspectExists}))
		}
	case events.AspectAlignment:
		holder = cmp.Or(e.Cell(events.Slot{Aspect: events.AspectSource, Name: slot.Name}), holder)
	case events.AspectGrounds:
		return titleToGrounds(e, slot)
	case events.AspectPlan:
		if slot.Name != "" {
			return title{}
		}
	case events.AspectKnowledge:
		if slot.Component == string(aggregates.KindView) {
			return title{} // see checkView
		}
	case events.AspectNote, events.AspectAlternative, events.AspectMaker, events.AspectCase:
		return title{}
	}
	return resolve(s, holder, wordsFor(e.ID(), &slot))
}

// firstHeader returns the cell that made a component. One that is shared was made where it is oldest, and the body that all disciplines see is its shape's.
func firstHeader(s aggregates.State, e *aggregates.Entity, component events.Slot) *aggregates.Cell {
	header := e.Cell(component)
	if header == nil && component.Unit == events.Design && component.Component == shapes.BodyComponent {
		component.Component = aggregates.ShapeComponent
		return e.Cell(component)
	}
	for _, id := range s.Sharers(e.ID(), component) {
		if other := s.Entity(id).Cell(component); header != nil && other != nil && other.Origin < header.Origin {
			header = other
		}
	}
	return header
}

// resolve goes from a cell of a file to the import of that file.
func resolve(s aggregates.State, cell *aggregates.Cell, what string) title {
	switch {
	case cell == nil || cell.Source == aggregates.Inherited || cell.Source == aggregates.Computed:
		return title{}
	case cell.Source != "":
		return title{s.Project().Cell(events.Slot{Aspect: events.AspectSource, Name: cell.Source}), what}
	}
	return title{cell, what}
}

func titleToRequirement(s aggregates.State, e *aggregates.Entity, slot events.Slot) title {
	if slot.Name == "" {
		return title{}
	}
	slot.Aspect = events.AspectAttribute
	return resolve(s, cmp.Or(e.Formula(slot), e.Cell(slot)), wordsFor(e.ID(), &slot))
}

func titleToGrounds(e *aggregates.Entity, slot events.Slot) title {
	switch {
	case slot.Name != "":
		return title{}
	case slot.Unit == events.Evaluation:
		return title{e.Cell(slot), slot.Path() + " of " + e.ID()}
	case slot.Unit != 0 || slot.Alternative == "":
		return title{}
	}
	return title{e.Commitment(slot.Alternative), "decision " + slot.Alternative.Decision() + " of " + e.ID()}
}

// titleToInherited gives a value that is handed down to whoever gave the entity the class that it comes by.
func titleToInherited(s aggregates.State, e *aggregates.Entity, cell *aggregates.Cell) title {
	handsDown := func(rule events.Value) bool {
		return !rule.Field(cell.Unit.String()).Field(cell.Component).Field(cell.Name).IsNull()
	}
	for given := range e.Cells(events.AspectClass) {
		for _, class := range s.Lineage(given.Name) {
			if slices.ContainsFunc(knowledge.ClassRules(s, e, class), handsDown) {
				return resolve(s, given, cell.Path()+" of "+e.ID())
			}
		}
	}
	return title{}
}

func wordsFor(id string, slot *events.Slot) string {
	switch slot.Aspect {
	case events.AspectExists, events.AspectMesh, events.AspectAlias, events.AspectNote:
		return "the entity " + id
	case events.AspectName, events.AspectGroup:
		return fmt.Sprintf("the %s of %s", slot.Aspect, id)
	case events.AspectMembership:
		return fmt.Sprintf("the place of %s in the group %s", id, slot.Name)
	case events.AspectClass:
		return fmt.Sprintf("the class %s of %s", slot.Name, id)
	case events.AspectWhole, events.AspectRelation:
		return fmt.Sprintf("the link %s %s %s", id, cmp.Or(slot.Name, aggregates.PartOf), slot.Target)
	case events.AspectCommitment:
		return "decision " + slot.Name + " of " + id
	case events.AspectPlan:
		return "the place of " + id + " in its plan"
	case events.AspectPlane:
		return "the plane " + slot.Name
	case events.AspectSource, events.AspectAlignment:
		return "the imported model " + slot.Name
	case events.AspectKnowledge:
		return "the " + slot.Component + " " + slot.Name
	}
	if slot.Unit != events.Function {
		slot = new(aggregates.ComponentOf(slot))
	}
	return slot.Path() + " of " + id
}

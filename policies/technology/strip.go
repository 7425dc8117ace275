package technology

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// A function to strip is named by a component, a class, a part, a decision, a technology or a discipline.
// Each method returns the word that strips something, or "".

func (ad *adaptation) strips(names ...string) string {
	for _, word := range ad.from.Strip {
		if slices.Contains(names, word) {
			ad.stripped[word] = true
			return word
		}
	}
	return ""
}

func (ad *adaptation) disciplineOf(cell *aggregates.Cell) string {
	if ad.from.Discipline == nil {
		return ""
	}
	return ad.from.Discipline(cell.Origin)
}

// stripsAlternative also goes by the requirements that a technology read.
func (ad *adaptation) stripsAlternative(model *aggregates.Entity, a events.Alternative) string {
	names := []string{a.Decision(), a.Name(), ad.disciplineOf(model.Commitment(a))}
	for reading, value := range model.Cell(aggregates.GroundsOf(a)).Grounds() {
		if parts := reading.Path.Parts(); len(parts) > 1 && parts[0] == events.Function.String() && !value.IsNull() {
			names = append(names, parts[1], reading.Path.String(), parts[0]+"."+parts[1])
		}
	}
	return ad.strips(names...)
}

func (ad *adaptation) stripsPart(part *aggregates.Entity) string {
	return ad.strips(append(ad.from.State.Lineage(part.Classes()...), part.ID(), part.Maker("").Part)...)
}

// stripsComponent also goes by the view that alone lists a component.
func (ad *adaptation) stripsComponent(header *aggregates.Cell) string {
	var views []string
	for view := range ad.from.State.Known(aggregates.KindView) {
		if listed := knowledge.Texts(view.Value.Field("definition").Field("components")); slices.Contains(listed, header.Component) || slices.Contains(listed, header.Path()) {
			views = append(views, view.Name)
		}
	}
	if len(views) == 0 {
		views = []string{ad.disciplineOf(header)}
	} else if len(views) > 1 {
		views = nil
	}
	return ad.strips(append(views, header.Component, header.Path())...)
}

package knowledge

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// ClassRules returns what a class says of one of its entities: the entries of linked
// that the entity's links call for, and then the definition itself. Each may have function, design and constraints.
func ClassRules(s aggregates.State, e *aggregates.Entity, class string) (rules []events.Value) {
	definition := s.Definition(aggregates.KindClass, class)
	for _, entry := range definition.Field("linked").Items() {
		if isLinkedAs(s, e, entry) {
			rules = append(rules, entry)
		}
	}
	return append(rules, definition)
}

func isLinkedAs(s aggregates.State, e *aggregates.Entity, entry events.Value) bool {
	wanted := Texts(entry.Field("to"))
	fits := func(other *aggregates.Entity) bool {
		return wanted == nil || slices.ContainsFunc(s.Lineage(other.Classes()...), func(class string) bool { return slices.Contains(wanted, class) })
	}
	if relation := entry.Field("related").Text(); relation != "" {
		aspect, name := linkOf(relation)
		return slices.ContainsFunc(s.LinksFrom(e, aspect), func(l aggregates.Link) bool { return l.Name == name && fits(s.Entity(l.Target)) })
	}
	aspect, name := linkOf(entry.Field("related_by").Text())
	return slices.ContainsFunc(s.LinksTo(e.ID(), aspect), func(l aggregates.Link) bool { return l.Name == name && fits(l.From) })
}

func linkOf(relation string) (aspect events.Aspect, name string) {
	if relation == aggregates.PartOf {
		return events.AspectWhole, ""
	}
	return events.AspectRelation, relation
}

// Relinked returns, in order, the entities whose [ClassRules] may differ in two states because the links or the classes of some have changed.
func Relinked(before, after aggregates.State, changed []string) (ids []string) {
	if !hasLinkedClass(after) {
		return nil
	}
	for _, id := range changed {
		was, is := before.Entity(id), after.Entity(id)
		isOther := was.Exists() != is.Exists() || !slices.Equal(was.Classes(), is.Classes())
		if isOther {
			ids = append(ids, after.Linking(id)...)
		}
		for _, pair := range [...][2]*aggregates.Entity{{was, is}, {is, was}} {
			for _, aspect := range [...]events.Aspect{events.AspectWhole, events.AspectRelation} {
				for link := range pair[0].Cells(aspect) {
					if isOther || pair[1].Cell(link.Slot) == nil {
						ids = append(ids, id, link.Target)
					}
				}
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func hasLinkedClass(s aggregates.State) bool {
	for cell := range s.Known(aggregates.KindClass) {
		if !cell.Value.Field("definition").Field("linked").IsNull() {
			return true
		}
	}
	return false
}

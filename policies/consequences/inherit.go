package consequences

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// inherit brings up to date the entities whose classes or links have changed, or all of them if a class has.
func inherit(d *aggregates.Draft, before aggregates.State, facts []events.Fact) {
	var ids, linking []string
	learnt := false
	for i := range facts {
		switch fact := &facts[i]; fact.Slot.Aspect {
		case events.AspectClass, events.AspectExists:
			ids = append(ids, fact.Entity)
		case events.AspectWhole, events.AspectRelation:
			linking = append(linking, fact.Entity)
		case events.AspectKnowledge:
			learnt = learnt || fact.Slot.Component == string(aggregates.KindClass)
		}
	}
	switch {
	case learnt:
		for _, e := range d.Entities() {
			ids = append(ids, e.ID())
		}
	case len(ids)+len(linking) == 0 || !knowsClasses(d.State):
		return
	default:
		ids = append(ids, knowledge.Relinked(before, d.State, sortedSet(slices.Concat(ids, linking)))...)
	}
	lineages := map[string][]string{}
	for _, id := range sortedSet(ids) {
		e := d.Entity(id)
		var classes []string
		if e.Exists() {
			classes = e.Classes()
		}
		key := strings.Join(classes, "\n")
		if _, ok := lineages[key]; !ok {
			lineages[key] = nearestFirst(d.State, classes)
		}
		d.Inherit(id, bequests(d.State, e, lineages[key]))
	}
}

func sortedSet(ids []string) []string {
	slices.Sort(ids)
	return slices.Compact(ids)
}

func knowsClasses(s aggregates.State) bool {
	for range s.Known(aggregates.KindClass) {
		return true
	}
	return false
}

// nearestFirst returns the learnt classes among some and those above them, a subclass before any class above it.
func nearestFirst(s aggregates.State, classes []string) (ordered []string) {
	for lineage := s.Lineage(classes...); len(lineage) > 0; {
		i := max(0, slices.IndexFunc(lineage, func(class string) bool {
			return !slices.ContainsFunc(lineage, func(other string) bool {
				return ifcschema.Supertype(other) == class || slices.Contains(knowledge.Texts(s.Definition(aggregates.KindClass, other).Field("is")), class)
			})
		}))
		if s.Knowledge(aggregates.KindClass, lineage[i]) != nil {
			ordered = append(ordered, lineage[i])
		}
		lineage = slices.Delete(lineage, i, i+1)
	}
	return ordered
}

// bequests returns what some classes hand down to an entity, in their order.
func bequests(s aggregates.State, e *aggregates.Entity, classes []string) (all []aggregates.Bequest) {
	for _, class := range classes {
		for _, rule := range knowledge.ClassRules(s, e, class) {
			all = appendBequests(all, rule)
		}
	}
	return all
}

func appendBequests(all []aggregates.Bequest, rule events.Value) []aggregates.Bequest {
	for _, unit := range [...]events.Unit{events.Function, events.Design} {
		for component, attributes := range rule.Field(unit.String()).Fields() {
			for name, value := range attributes.Fields() {
				slot := events.Slot{Aspect: events.AspectAttribute, Unit: unit, Component: component, Name: name}
				all = append(all, aggregates.Bequest{Slot: slot, Value: value, Formula: knowledge.Formula{Value: value}.Source()})
			}
		}
	}
	return all
}

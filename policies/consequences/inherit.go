package consequences

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// inherit brings up to date the entities whose classes have changed, or all of them if a class has.
func inherit(d *aggregates.Draft, facts []events.Fact) {
	var ids []string
	learnt := false
	for i := range facts {
		switch fact := &facts[i]; fact.Slot.Aspect {
		case events.AspectClass, events.AspectExists:
			ids = append(ids, fact.Entity)
		case events.AspectKnowledge:
			learnt = learnt || fact.Slot.Component == string(aggregates.KindClass)
		}
	}
	if learnt {
		for _, e := range d.Entities() {
			ids = append(ids, e.ID())
		}
	} else if len(ids) == 0 || !knowsClasses(d.State) {
		return
	}
	slices.Sort(ids)
	byClasses := map[string][]aggregates.Bequest{}
	for _, id := range slices.Compact(ids) {
		var classes []string
		if e := d.Entity(id); e.Exists() {
			classes = e.Classes()
		}
		key := strings.Join(classes, "\n")
		if _, ok := byClasses[key]; !ok {
			byClasses[key] = bequests(d.State, classes)
		}
		d.Inherit(id, byClasses[key])
	}
}

func knowsClasses(s aggregates.State) bool {
	for range s.Known(aggregates.KindClass) {
		return true
	}
	return false
}

// bequests returns what some classes hand down, a subclass's before those of any class above it.
func bequests(s aggregates.State, classes []string) (all []aggregates.Bequest) {
	for lineage := s.Lineage(classes...); len(lineage) > 0; {
		i := max(0, slices.IndexFunc(lineage, func(class string) bool {
			return !slices.ContainsFunc(lineage, func(other string) bool {
				return ifcschema.Supertype(other) == class || slices.Contains(knowledge.Texts(s.Definition(aggregates.KindClass, other).Field("is")), class)
			})
		}))
		for _, unit := range [...]events.Unit{events.Function, events.Design} {
			for component, attributes := range s.Definition(aggregates.KindClass, lineage[i]).Field(unit.String()).Fields() {
				for name, value := range attributes.Fields() {
					slot := events.Slot{Aspect: events.AspectAttribute, Unit: unit, Component: component, Name: name}
					all = append(all, aggregates.Bequest{Slot: slot, Value: value, Formula: knowledge.Formula{Value: value}.Source()})
				}
			}
		}
		lineage = slices.Delete(lineage, i, i+1)
	}
	return all
}

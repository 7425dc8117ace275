package protocols

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/tables"
)

// rowsAttribute holds the rows of a table that has no conditions, and the results that no entity keeps.
const rowsAttribute = "rows"

// Split parts some tables into the results, and the rest.
func (p *Protocol) Split(set tables.Set) (model, results tables.Set) {
	for _, t := range set {
		if o := p.objectOf(t.Name); o != nil && o.unit == events.Evaluation {
			results = append(results, t)
		} else {
			model = append(model, t)
		}
	}
	return model, results
}

func (o *Object) id(whole string, key events.Value) string {
	if o.Roles[0].path == pathID {
		return keyOf(key)
	}
	return whole + "." + o.Name + "-" + keyOf(key)
}

// Entities returns what checked tables say of a whole and its parts, results aside.
// A row that names an entity which people have made adds to it, and leaves it where it is.
func (p *Protocol) Entities(s aggregates.State, set tables.Set, whole string) ([]aggregates.Supplied, error) {
	entities, index := []aggregates.Supplied{{ID: whole, Classes: []string{p.Name}}}, map[string]int{whole: 0}
	for _, o := range p.Objects {
		t, lists := set.Get(o.Table), map[[2]string][]events.Value{}
		for i, row := range t.Rows {
			owner, kept := whole, row.Cells[len(o.Roles)-len(o.kept()):]
			if o.owner() != nil {
				owner = o.owner().id(whole, row.Cells[0])
			}
			switch _, isHere := index[owner]; {
			case o.unit == events.Evaluation:
			case !isHere:
				return nil, t.Refuse(i, o.Roles[0].Name, "%s is only in a catalogue: add it to table %s", keyOf(row.Cells[0]), o.owner().Table)
			case o.isEntity():
				e := o.entity(s, whole, row.Cells)
				if err := aggregates.CheckName("the entity's id", e.ID); err != nil || e.ID == whole {
					return nil, t.Refuse(i, o.Roles[0].Name, "%q cannot be the id of a part of %s: choose another", e.ID, whole)
				}
				index[e.ID], entities = len(entities), append(entities, e)
			case o.isSingle():
				for name, value := range attributes(o.kept(), kept) {
					entities[index[owner]].Set(o.unit, o.Table, name, value)
				}
			default:
				key := [2]string{owner, cmp.Or(t.Cell(i, tables.Condition).Text(), rowsAttribute)}
				lists[key] = append(lists[key], listed(o.kept(), kept))
			}
		}
		for key, rows := range lists {
			entities[index[key[0]]].Set(o.unit, o.Table, key[1], events.List(rows...))
		}
	}
	return entities, nil
}

func (o *Object) entity(s aggregates.State, whole string, cells []events.Value) aggregates.Supplied {
	e := aggregates.Supplied{ID: o.id(whole, cells[0]), Relations: map[string][]string{}}
	if made := s.Entity(e.ID).Cell(events.Slot{Aspect: events.AspectExists}); made == nil || made.Source != "" || o.Roles[0].path != pathID {
		e.Classes, e.Wholes = o.classes, []string{whole}
	}
	for i, role := range o.Roles {
		switch slot := role.slot; {
		case role.derived || cells[i].IsNull():
		case role.isRelation():
			e.Relations[role.Name] = []string{role.Object.id(whole, cells[i])}
		case role.path == aggregates.PathName:
			e.Name = keyOf(cells[i])
		case slot.Name != "" && slot.Unit != events.Evaluation:
			e.Set(slot.Unit, slot.Component, slot.Name, role.stored(cells[i]))
		}
	}
	return e
}

// Record makes some checked results the evaluations of what was gathered, in place of any that it had.
// A row that no entity of the alternative can keep for itself is kept by the whole.
func (g *Gathering) Record(d *aggregates.Draft, results tables.Set) error {
	wanted := map[string][]aggregates.Component{}
	for _, t := range results {
		o, loose := g.objectOf(t.Name), map[string][]events.Value{}
		for i, row := range t.Rows {
			condition := t.Cell(i, tables.Condition).Text()
			if owner := g.entities[o.owner()][keyOf(row.Cells[0])]; owner != "" && !g.shared[owner] {
				wanted[owner] = append(wanted[owner], aggregates.Component{Condition: condition, Name: o.Table, Values: attributes(o.kept(), row.Cells[1:])})
			} else {
				loose[condition] = append(loose[condition], listed(o.Roles, row.Cells))
			}
		}
		for _, condition := range Conditions(tables.Set{t}) {
			if rows := loose[condition]; rows != nil {
				g.Note(g.Whole.ID, condition, o.Table, map[string]events.Value{rowsAttribute: events.List(rows...)})
			}
		}
	}
	for _, e := range g.all {
		var a events.Alternative
		if e == g.Whole {
			a = e.As
		}
		if !g.shared[e.ID] {
			if err := d.ReplaceEvaluations(e.ID, a, g.Name, slices.Concat(wanted[e.ID], g.notes[e.ID])); err != nil {
				return err
			}
		}
	}
	return nil
}

// Note has [Gathering.Record] add a component to the evaluation of the whole, or of a part.
func (g *Gathering) Note(id, condition, component string, values map[string]events.Value) {
	g.notes[id] = append(g.notes[id], aggregates.Component{Condition: condition, Name: component, Values: values})
}

package protocols

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/projections/tables"
)

// A Gathering is the tables of a whole, as its design has them. They are not checked, and hold no results yet.
type Gathering struct {
	*Protocol
	Whole  *reading.Entity
	Tables tables.Set
	Others []*reading.Entity // the parts, at any depth, that are no instance of an object

	all      []*reading.Entity
	entities map[*Object]map[string]string // ids by key
	shared   map[string]bool               // parts that the whole has with or without its alternative
	notes    map[string][]aggregates.Component
}

// Gather reads the tables of a whole. All that it reads is listed by the whole's reader.
func (p *Protocol) Gather(whole *reading.Entity) (*Gathering, error) {
	g := &Gathering{Protocol: p, Whole: whole, Tables: p.Schema(), entities: map[*Object]map[string]string{}, notes: map[string][]aggregates.Component{}}
	g.descend()
	instances := map[*Object][]*reading.Entity{}
	for _, e := range g.all[1:] {
		if i := slices.IndexFunc(p.Objects, func(o *Object) bool { return o.isEntity() && e.Is(o.classes[0]) && !o.Roles[0].valueOf(e).IsNull() }); i >= 0 {
			instances[p.Objects[i]] = append(instances[p.Objects[i]], e)
		} else {
			g.Others = append(g.Others, e)
		}
	}
	for _, o := range p.Objects {
		var err error
		switch {
		case o.Table == "" || o.unit == events.Evaluation:
		case o.isEntity():
			err = g.addEntities(o, instances[o])
		case o.owner() == nil:
			err = g.AddKept(o.Table, whole)
		default:
			for _, owner := range g.Tables.Get(o.owner().Table).Rows {
				err = cmp.Or(err, g.AddKept(o.Table, whole.Entity(owner.Entity, ""), owner.Cells[0]))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

// IsEmpty reports whether no table has a row.
func (g *Gathering) IsEmpty() bool {
	return !slices.ContainsFunc(g.Tables, func(t *tables.Table) bool { return len(t.Rows) > 0 })
}

func (g *Gathering) descend() {
	g.all, g.shared = []*reading.Entity{g.Whole}, map[string]bool{g.Whole.ID: false}
	for i := 0; i < len(g.all); i++ {
		whole := g.all[i]
		for _, part := range whole.Parts() {
			if _, seen := g.shared[part.ID]; seen {
				continue
			}
			g.all, g.shared[part.ID] = append(g.all, part), g.shared[whole.ID]
			if i == 0 && whole.As != "" {
				g.shared[part.ID] = !slices.ContainsFunc(whole.State.LinksFrom(whole.State.Entity(part.ID), events.AspectWhole), func(link aggregates.Link) bool {
					return link.Target == whole.ID && link.Alternative.Within(whole.As)
				})
			}
		}
	}
}

func read(e *reading.Entity, parts ...string) events.Value {
	return e.Read(aggregates.Reading{Entity: e.ID, As: e.As, Path: aggregates.PathOf(parts...)})
}

func (r *Role) valueOf(e *reading.Entity) events.Value {
	switch parts := r.path.Parts(); {
	case r.path == pathID:
		return events.Text(e.ID)
	case r.isRelation():
		if ids := read(e, aggregates.PathRelations, r.Name).Items(); len(ids) != 1 {
			return read(e, aggregates.PathRelations, r.Name)
		} else if key := r.Object.Roles[0].valueOf(e.Entity(ids[0].Text(), "")); !key.IsNull() {
			return key
		}
		return events.Value{}
	case len(parts) > 1: // one reading of the component serves all its roles
		return read(e, parts[:len(parts)-1]...).Field(parts[len(parts)-1])
	default:
		return read(e, parts...)
	}
}

// add appends a row of an entity, from values as they are stored.
func (g *Gathering) add(o *Object, entity string, values []events.Value, condition string) (err error) {
	t := g.Tables.Get(o.Table)
	t.Add(entity)
	last := len(t.Rows) - 1
	if len(values) > len(o.Roles) {
		return fault.Refuse("%s has a row of %s with too many values: it takes %s", entity, o.Table, namesOf(o.kept()))
	}
	for i, value := range values {
		if value.Kind() == events.KindList && len(value.Items()) == 0 {
			continue
		}
		if t.Rows[last].Cells[i], err = o.Roles[i].cell(value); err != nil {
			return t.Refuse(last, o.Roles[i].Name, "%v", err)
		}
	}
	if o.unit != events.Design {
		t.Rows[last].Cells[len(o.Roles)] = events.Text(condition)
	}
	return nil
}

func namesOf(roles []Role) string { return strings.Join(roleNames(roles), ", ") }

func roleNames(roles []Role) []string {
	names := make([]string, len(roles))
	for i := range roles {
		names[i] = roles[i].Name
	}
	return names
}

func (g *Gathering) addEntities(o *Object, instances []*reading.Entity) error {
	for _, e := range instances {
		values := make([]events.Value, len(o.Roles))
		for i := range o.Roles {
			values[i] = o.Roles[i].valueOf(e)
		}
		if err := g.add(o, e.ID, values, ""); err != nil {
			return err
		}
	}
	rows := g.Tables.Get(o.Table).Rows
	slices.SortStableFunc(rows, byKey)
	g.entities[o] = map[string]string{}
	for _, row := range rows {
		g.entities[o][keyOf(row.Cells[0])] = row.Entity
	}
	return nil
}

func byKey(a, b tables.Row) int {
	return cmp.Or(cmp.Compare(a.Cells[0].Number(), b.Cells[0].Number()), strings.Compare(a.Cells[0].Text(), b.Cells[0].Text()))
}

// AddKept adds to a table the rows that an entity keeps for it, each after the key of its owner if the table has one.
func (g *Gathering) AddKept(table string, e *reading.Entity, key ...events.Value) error {
	o := g.objectOf(table)
	if o == nil {
		return nil
	}
	component := read(e, o.unit.String(), o.Table)
	if o.isSingle() {
		return g.addSingle(o, e.ID, key, component, "")
	}
	for condition, list := range component.Fields() {
		for _, row := range unlisted(list, len(o.kept())) {
			if err := g.add(o, e.ID, slices.Concat(key, row), condition); err != nil {
				return err
			}
		}
	}
	return nil
}

func (g *Gathering) addSingle(o *Object, entity string, key []events.Value, component events.Value, condition string) error {
	if component.IsNull() {
		return nil
	}
	values := slices.Clone(key)
	for _, role := range o.kept() {
		values = append(values, component.Field(role.Name))
	}
	return g.add(o, entity, values, condition)
}

// AddResults adds the results that are recorded, unless the design has changed since.
func (g *Gathering) AddResults() (err error) {
	s, whole := g.Whole.State, g.Whole.State.Entity(g.Whole.ID)
	grounds := whole.GroundsBy(g.Name, g.Whole.As)
	if grounds == nil || s.Shifted(grounds) {
		return nil
	}
	for condition, components := range read(g.Whole, events.Evaluation.String()).Fields() {
		for _, o := range g.Objects {
			if o.unit != events.Evaluation || o.Table == "" || whole.Cell(events.Slot{
				Aspect: events.AspectComponent, Unit: o.unit, Condition: condition, Component: g.Name, Alternative: grounds.Alternative,
			}) == nil {
				continue
			}
			t, loose := g.Tables.Get(o.Table), map[string]bool{}
			first := len(t.Rows)
			for _, row := range components.Field(o.Table).Field(rowsAttribute).Items() {
				if len(row.Items()) > 0 {
					loose[keyOf(row.Items()[0])], err = true, cmp.Or(err, g.add(o, g.Whole.ID, row.Items(), condition))
				}
			}
			for _, owner := range g.Tables.Get(o.owner().Table).Rows {
				if key := keyOf(owner.Cells[0]); !loose[key] && g.entities[o.owner()][key] != "" {
					component := s.Read(aggregates.Reading{Entity: owner.Entity, Path: aggregates.PathOf(o.unit.String(), condition, o.Table)})
					err = cmp.Or(err, g.addSingle(o, owner.Entity, owner.Cells[:1], component, condition))
				}
			}
			slices.SortStableFunc(t.Rows[first:], byKey)
		}
	}
	return err
}

// Package protocols maps a conceptual model to tables, checks tables against it, and turns them into entities and back.
//
// An object with a class is an entity for each row. Any other object with a table belongs to the entity that its first role
// names, or else to the whole, and is kept in a component that is named after the table.
package protocols

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/events/units"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/projections/tables"
)

// A Protocol is a conceptual model.
type Protocol struct {
	Name, About string
	Objects     []*Object
	counts      []count
}

// An Object is a kind of thing that the model speaks of. One without a table is only a supertype.
type Object struct {
	Name, Table string
	Is          *Object
	Roles       []Role // those of its supertype first

	classes    []string    // its own first; none unless it is an entity
	unit       events.Unit // that keeps it
	shape      []string    // three roles that give a point, or two that name the ends of a line
	catalogued bool        // it may be found by its name in a catalogue
	optional   bool        // its table is not written out while it is empty
}

// A Role is a binary relationship, from an object to a value or to another object.
type Role struct {
	tables.Column
	Object      *Object // nil for a value
	Unique      bool    // it tells one instance from the others; in each condition, if the object has those
	DiffersFrom string

	positive bool
	oneOf    []string
	aliases  []string        // other names for its column in a file
	path     aggregates.Path // where an entity keeps it
	slot     events.Slot     // at path, if that is an attribute's
	derived  bool            // it is written out, and passed over when read
}

// A count is a column of the table [countTable]: how many different values another table has in its first column.
type count struct{ column, of string }

// countTable is the table of counts.
const countTable = "number"

// pathID is the path of a role that is the entity's id.
const pathID aggregates.Path = "id"

// Limits of a model.
const maxObjects, maxRoles = 100, 200

// define reads a definition, and refuses one that makes no sense.
func define(name string, definition events.Value) (*Protocol, error) {
	p := &Protocol{Name: name, About: definition.Field("about").Text()}
	given := definition.Field("objects").Items()
	if len(given) > maxObjects {
		return nil, fault.Refuse("a protocol has at most %d objects: split it", maxObjects)
	}
	for _, object := range given {
		if err := p.add(object); err != nil {
			return nil, fault.Refuse("object %s: %w", object.Field("name").Text(), err)
		}
	}
	for _, item := range definition.Field("counts").Items() {
		c := count{item.Field("column").Text(), item.Field("of").Text()}
		if p.objectOf(c.of) == nil {
			return nil, fault.Refuse("the protocol counts %q, which is none of its tables", c.of)
		}
		p.counts = append(p.counts, c)
	}
	return p, nil
}

// CheckDefinition refuses a definition that makes no sense.
func CheckDefinition(definition events.Value) error {
	_, err := define("", definition)
	return err
}

// Known returns a protocol that a state has learnt.
func Known(s aggregates.State, name string) (*Protocol, error) {
	definition := s.Definition(aggregates.KindProtocol, name)
	if definition.IsNull() {
		return nil, fault.New(fault.NotFound, "there is no protocol %q: learn it first%s", name, suggest.Choice(name, s.KnownNames(aggregates.KindProtocol)))
	}
	return define(name, definition)
}

func (p *Protocol) named(name events.Value) (*Object, error) {
	var names []string
	for _, o := range p.Objects {
		if names = append(names, o.Name); o.Name == name.Text() {
			return o, nil
		}
	}
	if name.IsNull() {
		return nil, nil
	}
	return nil, fault.Refuse("there is no object %q above this one: define it first%s", name.Text(), suggest.Choice(name.Text(), names))
}

func (p *Protocol) objectOf(table string) *Object {
	if i := slices.IndexFunc(p.Objects, func(o *Object) bool { return o.Table == table }); i >= 0 && table != "" {
		return p.Objects[i]
	}
	return nil
}

func (p *Protocol) add(v events.Value) (err error) {
	o := &Object{
		Name: v.Field("name").Text(), Table: v.Field("table").Text(), classes: knowledge.Texts(v.Field("class")),
		unit: aggregates.UnitNamed(v.Field("in").Text()), shape: knowledge.Texts(v.Field("shape")), catalogued: v.Field("catalogued").Bool(),
		optional: v.Field("optional").Bool(),
	}
	if twin, _ := p.named(v.Field("name")); twin != nil || p.objectOf(o.Table) != nil || o.Table == countTable {
		return fault.Refuse("its name or its table is taken: choose another")
	}
	if o.Is, err = p.named(v.Field("is")); err != nil {
		return err
	}
	if o.Is != nil {
		o.classes, o.unit, o.Roles = append(o.classes, o.Is.classes...), cmp.Or(o.unit, o.Is.unit), slices.Clone(o.Is.Roles)
	}
	o.unit = cmp.Or(o.unit, events.Design)
	for _, given := range v.Field("has").Items() {
		role, err := p.roleOf(given)
		if err != nil {
			return err
		}
		if o.role(role.Name) != nil || role.Name == tables.Condition || len(o.Roles) == maxRoles {
			return fault.Refuse("it cannot have the role %q: it has at most %d, each once, and %s is kept for load cases", role.Name, maxRoles, tables.Condition)
		}
		o.Roles = append(o.Roles, role)
	}
	for i := range o.Roles {
		if o.Table != "" {
			o.Roles[i].path = cmp.Or(o.Roles[i].path, aggregates.PathOf(events.Design.String(), o.Table, o.Roles[i].Name))
			o.Roles[i].slot, _ = aggregates.AttributeAt(o.Roles[i].path.Parts())
		}
	}
	p.Objects = append(p.Objects, o)
	return o.check()
}

var valueKinds = map[string]tables.Kind{"integer": tables.Integer, "number": tables.Real, "text": tables.Text, "flag": tables.Flag}

func (p *Protocol) roleOf(v events.Value) (r Role, err error) {
	r = Role{
		Column: tables.Column{Name: v.Field("role").Text(), Optional: v.Field("optional").Bool() || v.Field("derived").Bool(), Frees: v.Field("frees").Bool()},
		Unique: v.Field("unique").Bool(), positive: v.Field("positive").Bool(), oneOf: knowledge.Texts(v.Field("one_of")),
		DiffersFrom: v.Field("differs_from").Text(), path: aggregates.Path(v.Field("path").Text()), derived: v.Field("derived").Bool(),
		aliases: knowledge.Texts(v.Field("aliases")),
	}
	if r.Object, err = p.named(v.Field("object")); err != nil {
		return r, err
	}
	value := v.Field("value").Text()
	kind, isKind := valueKinds[value]
	_, isUnit := units.Lookup(value)
	_, isAttribute := aggregates.AttributeAt(r.path.Parts())
	switch {
	case r.path != "" && r.path != pathID && r.path != aggregates.PathName && !isAttribute:
		return r, fault.Refuse("the path of %s must be id, name, or that of an attribute, such as design.plan.area", r.Name)
	case r.Object != nil && value == "" && r.Object.isEntity():
		r.Kind = r.Object.Roles[0].Kind
	case r.Object != nil || value == "" || !isKind && !isUnit:
		return r, fault.Refuse("%s needs either an object that has a class and a table, or a value: integer, number, text, flag, or a unit such as m", r.Name)
	case isKind:
		r.Kind = kind
	default:
		r.Kind, r.Unit = tables.Real, value
	}
	return r, nil
}

func (o *Object) check() error {
	switch {
	case o.Table == "":
		return nil
	case len(o.Roles) == 0:
		return fault.Refuse("it has a table, so it needs roles: give it has")
	case o.isEntity() && (!o.Roles[0].Unique || o.Roles[0].Optional || o.Roles[0].Object != nil || o.Roles[0].Kind == tables.Real || o.unit != events.Design):
		return fault.Refuse("it has a class, so it is kept in design, and its first role must be a unique integer or text")
	case o.unit == events.Evaluation && (o.owner() == nil || !o.Roles[0].Unique):
		return fault.Refuse("it is kept in evaluation, so its first role must be unique, and name an object")
	}
	for _, role := range o.Roles {
		if role.DiffersFrom != "" && o.role(role.DiffersFrom) == nil {
			return fault.Refuse("it has no role %q for %s to differ from", role.DiffersFrom, role.Name)
		}
		for _, alias := range role.aliases {
			if slices.ContainsFunc(o.Roles, func(other Role) bool { return other.Name != role.Name && other.isCalled(alias) }) {
				return fault.Refuse("%s cannot have the alias %q, which names another role: drop one", role.Name, alias)
			}
		}
	}
	for _, name := range o.shape {
		role := o.role(name)
		isPoint := role != nil && len(o.shape) == 3 && role.Unit == "m"
		if isLine := role != nil && len(o.shape) == 2 && role.isRelation() && len(role.Object.shape) == 3; !o.isEntity() || !isPoint && !isLine {
			return fault.Refuse("its shape must be three of its roles in m, or two that name objects with such a shape")
		}
	}
	return nil
}

func (o *Object) role(name string) *Role {
	if i := slices.IndexFunc(o.Roles, func(r Role) bool { return r.Name == name }); i >= 0 {
		return &o.Roles[i]
	}
	return nil
}

// isEntity reports whether each row of the object's table is an entity.
func (o *Object) isEntity() bool { return len(o.classes) > 0 && o.Table != "" }

// owner returns the object whose entities keep this one's rows, or nil.
func (o *Object) owner() *Object {
	if o.isEntity() || len(o.Roles) == 0 {
		return nil
	}
	return o.Roles[0].Object
}

// kept returns the roles that a component holds: all but that which names its owner.
func (o *Object) kept() []Role {
	if o.owner() != nil {
		return o.Roles[1:]
	}
	return o.Roles
}

// isSingle reports whether an owner has one row at most, whose roles are then attributes.
func (o *Object) isSingle() bool {
	return o.owner() != nil && o.Roles[0].Unique && o.unit != events.Function
}

func (r *Role) isCalled(name string) bool { return r.Name == name || slices.Contains(r.aliases, name) }

// A reference is kept as a relation, unless it may be to a catalogue.
func (r *Role) isRelation() bool { return r.Object != nil && !r.Object.catalogued }

// Schema returns the protocol's tables, empty. All the roles of an object are functional, so they join into one table.
func (p *Protocol) Schema() (set tables.Set) {
	if len(p.counts) > 0 {
		set = tables.Set{{Name: countTable}}
		for _, count := range p.counts {
			set[0].Columns = append(set[0].Columns, tables.Column{Name: count.column})
		}
	}
	for _, o := range p.Objects {
		t := &tables.Table{Name: o.Table, Aliases: map[string]string{}}
		for _, role := range o.Roles {
			t.Columns = append(t.Columns, role.Column)
			for _, alias := range role.aliases {
				t.Aliases[alias] = role.Name
			}
		}
		if o.unit != events.Design {
			t.Columns = append(t.Columns, tables.Column{Name: tables.Condition, Kind: tables.Text, Optional: true})
		}
		if o.Table != "" {
			set = append(set, t)
		}
	}
	return set
}

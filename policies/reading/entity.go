package reading

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/expression"
)

// Names lists the members and the methods of an entity.
func Names() []string {
	return append([]string{
		"function", "design", "evaluation", "context", "id", "name", "classes", "whole", "wholes", "parts",
		"is", "entity", "related", "related_by", "row", "rows", "shape",
	}, spatialNames...)
}

// An Entity is an [expression.Object].
type Entity struct {
	*Reader
	ID string
	As events.Alternative
}

func (e *Entity) read(parts ...string) events.Value {
	return e.Read(aggregates.Reading{Entity: e.ID, As: e.As, Path: aggregates.PathOf(parts...)})
}

// Wholes returns the entity's wholes, each as if the alternative that holds the entity were committed.
func (e *Entity) Wholes() (wholes []*Entity) {
	for _, id := range e.texts(e.ID, "", aggregates.PathWholes) {
		for _, holder := range e.texts(e.ID, "", aggregates.PathHolders, id) {
			wholes = append(wholes, e.Entity(id, events.Alternative(holder)))
		}
	}
	return wholes
}

// Parts returns the entity's parts.
func (e *Entity) Parts() []*Entity { return e.entities(e.texts(e.ID, e.As, aggregates.PathParts)) }

func (e *Entity) entities(ids []string) []*Entity {
	entities := make([]*Entity, len(ids))
	for i, id := range ids {
		entities[i] = e.Entity(id, "")
	}
	return entities
}

// Is reports whether the entity has a class, or one that is a kind of it.
func (e *Entity) Is(class string) bool {
	lineage := e.texts(e.ID, "", aggregates.PathClasses)
	for i := 0; i < len(lineage) && !slices.Contains(lineage, class); i++ {
		for _, parent := range e.parents(lineage[i]) {
			if !slices.Contains(lineage, parent) {
				lineage = append(lineage, parent)
			}
		}
	}
	return slices.Contains(lineage, class)
}

// parents returns the classes directly above one: those that are learnt, and IFC's.
func (r *Reader) parents(class string) []string {
	var parents []string
	// Every product has some eight classes of IFC above it. Few have been learnt, and
	// to pay for reading the rest again for each product would use up a query's budget.
	reading := aggregates.Reading{Path: aggregates.PathOf(aggregates.PathParents, class)}
	isNoted := r.Unlisted || r.seen[reading]
	if !isNoted || !ifcschema.IsClass(class) || r.State.Knowledge(aggregates.KindClass, class) != nil {
		parents = r.texts("", "", aggregates.PathParents, class)
	}
	if supertype := ifcschema.Supertype(class); supertype != "" {
		parents = append(parents, supertype)
	}
	return parents
}

// List returns entities as a list.
func List(entities []*Entity) expression.Term {
	items := make([]expression.Term, len(entities))
	for i, e := range entities {
		items[i].Object = e
	}
	return expression.ListOf(items)
}

// Settled returns the entity's id.
func (e *Entity) Settled() expression.Term { return expression.Of(events.Text(e.ID)) }

// Names returns [Names].
func (*Entity) Names() []string { return Names() }

// Member returns one of [Names].
func (e *Entity) Member(name string) (t expression.Term, ok bool, err error) {
	switch name {
	case "function", "design", "evaluation":
		t.Object = &path{e, []string{name}, false}
	case "context":
		t.Object = &path{e, nil, true}
	case "shape":
		t.Object = shapeOf{e}
	case "id":
		t = e.Settled()
	case "name", "classes":
		t = expression.Named("the name of "+e.ID, e.read(name))
	case "parts":
		t = List(e.Parts())
	case "wholes":
		t = List(e.Wholes())
	case "whole":
		if t = expression.Named("a whole of "+e.ID, events.Value{}); len(e.Wholes()) > 0 {
			t.Object = e.Wholes()[0]
		}
	default:
		return t, false, nil
	}
	return t, true, nil
}

// Call calls one of [Names].
func (e *Entity) Call(name string, args []expression.Term) (t expression.Term, ok bool, err error) {
	if slices.Contains(spatialNames, name) {
		value, err := e.callSpatial(name, args)
		return expression.Of(value), true, err
	}
	wanted, ok := map[string]int{"is": 1, "parts": 1, "entity": 1, "related": 1, "related_by": 1, "rows": 1, "row": 2}[name]
	if !ok {
		return t, false, nil
	}
	if len(args) != wanted {
		return t, true, fault.Refuse("%s takes %d, not %d, texts", name, wanted, len(args))
	}
	texts := make([]string, len(args))
	for i := range args {
		if texts[i], err = args[i].Text(); err != nil {
			return t, true, err
		}
	}
	switch name {
	case "is":
		t = expression.Of(events.Bool(e.Is(texts[0])))
	case "parts":
		t = List(slices.DeleteFunc(e.Parts(), func(part *Entity) bool { return !part.Is(texts[0]) }))
	case "related":
		t = List(e.related(aggregates.PathRelations, texts[0]))
	case "related_by":
		t = List(e.related(aggregates.PathRelatedBy, texts[0]))
	case "entity":
		t, err = e.other(texts[0])
	default:
		t, err = e.fromCatalogue(texts[0], texts[1:])
	}
	return t, true, err
}

func (e *Entity) other(address string) (expression.Term, error) {
	found, err := e.State.Find(address)
	e.Read(aggregates.Reading{Entity: address, Path: aggregates.PathExists})
	switch {
	case err != nil && e.State.Entity(address).Changed() != 0:
		return expression.Named("entity "+address, events.Value{}), nil
	case err != nil:
		return expression.Term{}, err
	case found.ID() == e.ID:
		return expression.Term{Object: e}, nil
	case found.ID() != address:
		e.Read(aggregates.Reading{Entity: found.ID(), Path: aggregates.PathName})
	}
	return expression.Term{Object: e.Entity(found.ID(), "")}, nil
}

func (e *Entity) fromCatalogue(catalogue string, name []string) (expression.Term, error) {
	rows, err := e.Rows(catalogue)
	if err = cmp.Or(err, e.Budget.Spend(len(rows))); err != nil || len(name) == 0 {
		return expression.Of(events.List(rows...)), err
	}
	if i := slices.IndexFunc(rows, func(row events.Value) bool { return row.Field("name").String() == name[0] }); i >= 0 {
		return expression.Of(rows[i]), nil
	}
	return expression.Named("row "+name[0]+" of catalogue "+catalogue, events.Value{}), nil
}

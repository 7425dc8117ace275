// Package query evaluates expressions about a whole design.
package query

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/reading"
	"github.com/pentimento/pentimento/policies/rooms"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/places"
	"github.com/pentimento/pentimento/projections/timeline"
	"github.com/pentimento/pentimento/projections/views"
)

// A Query is an expression that needs no entity of its own.
type Query struct{ *expression.Expression }

var names = slices.Concat([]string{"entities", "view", "entity", "row", "rows"}, reading.SpatialNames(), rooms.Names(), slices.Sorted(maps.Keys(searches)))

// Compile reads a query.
func Compile(text string) (Query, error) {
	compiled, err := expression.Compile(text)
	if err == nil {
		err = compiled.Check(names)
	}
	return Query{compiled}, err
}

// A Setting is what queries are evaluated with. It is for one goroutine.
type Setting struct {
	Timeline *timeline.Timeline
	Places   *places.Index
	Budget   *expression.Budget
	Warn     func(error) // if set, is told of what seems misspelt: an attribute whose absence leaves no value, or a class that nothing has. It also hears of shapes that cannot be measured
}

// Eval returns a query's value in a state. An entity comes to its id.
func (q Query) Eval(s aggregates.State, with Setting) (events.Value, error) {
	reader := &reading.Reader{State: &s, Budget: with.Budget, Unlisted: true}
	var last aggregates.Reading
	reader.Before = func(r aggregates.Reading) (expression.Term, bool, error) {
		last = r
		return expression.Term{}, false, nil
	}
	t, err := q.Expression.Eval(&scope{rooms.For(reader.Entity("", "")), with, s.CurrentFunc()}, with.Budget)
	value := t.Settled().Value
	switch e := s.Entity(last.Entity); {
	case with.Warn == nil:
	case reader.Unmeasured() != nil:
		if err == nil {
			with.Warn(reader.Unmeasured())
		}
	case value.IsNull() && last.Entity != "" && e.Exists() && s.Read(last).IsNull():
		with.Warn(design.NoSuchPath(e, design.Of(s).Facets(e, last.As), last.Path.String()))
	}
	return value, err
}

// A scope has the functions of an entity, and none of its members.
type scope struct {
	*rooms.Surveyor
	with    Setting
	current func(id string) bool
}

func (s *scope) Member(name string) (expression.Term, bool, error) {
	if name != "entities" {
		return expression.Term{}, false, nil
	}
	t, err := s.all(nil, nil)
	return t, true, err
}

func (s *scope) Call(name string, args []expression.Term) (t expression.Term, ok bool, err error) {
	switch search := searches[name]; {
	case name == "entities":
		t, err = s.all(nil, args)
	case name == "view" && len(args) > 0:
		t, err = s.all(views.Of(s.with.Timeline, *s.State, args[0].Value.Text()), args[1:])
	case name == "view":
		err = fault.Refuse(`view takes a discipline, and perhaps a class: view("structure", "beam")`)
	case search != nil:
		t, err = s.search(name, search, args)
	default:
		return s.Surveyor.Call(name, args)
	}
	return t, true, err
}

// entitySteps is what it costs to go past an entity.
const entitySteps = 10

// all returns the entities of the current design that a view sees, if there is one, and that have some classes.
func (s *scope) all(view *views.View, classes []expression.Term) (expression.Term, error) {
	if err := s.Budget.Spend(entitySteps * s.State.Size()); err != nil {
		return expression.Term{}, err
	}
	var ids []string
	for _, e := range s.State.Entities() {
		if s.current(e.ID()) && (view == nil || view.Sees(e)) {
			ids = append(ids, e.ID())
		}
	}
	t, err := s.ofClasses(ids, classes)
	if found, _ := t.Items(); err == nil && len(found) == 0 && s.with.Warn != nil {
		s.doubtClasses(ids, classes)
	}
	return t, err
}

// doubtClasses warns, once in a query, of a class that none of some entities has, if they have one like it.
func (s *scope) doubtClasses(ids []string, classes []expression.Term) {
	warn, known := s.with.Warn, map[string]bool{}
	s.with.Warn = nil
	for _, id := range ids {
		for _, class := range s.State.Lineage(s.State.Entity(id).Classes()...) {
			known[class] = true
		}
	}
	for _, class := range classes {
		if name := class.Value.Text(); !known[name] && !ifcschema.IsClass(name) {
			if hint := suggest.Hint(name, maps.Keys(known)); hint != "" {
				warn(fault.Refuse("nothing here has the class %q%s", name, hint))
			}
		}
	}
}

func (s *scope) ofClasses(ids []string, classes []expression.Term) (expression.Term, error) {
	entities := make([]*reading.Entity, len(ids))
	for i, id := range ids {
		entities[i] = s.Reader.Entity(id, "")
	}
	for _, arg := range classes {
		class, err := arg.Text()
		if err != nil {
			return expression.Term{}, err
		}
		entities = slices.DeleteFunc(entities, func(e *reading.Entity) bool { return !e.Is(class) })
	}
	return reading.List(entities), nil
}

package ownership

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/projections/timeline"
	"github.com/pentimento/pentimento/projections/views"
)

// checkKnowledge catches a definition that is the act's to change, but takes something from the work of others.
func (c *checker) checkKnowledge() *Violation {
	if c.isMergedSide || c.before.Project() == c.after.Project() {
		return nil
	}
	for _, name := range c.redefined(aggregates.KindView) {
		if v := c.checkView(name); v != nil {
			return v
		}
	}
	if c.redefined(aggregates.KindClass) == nil {
		return nil
	}
	for _, e := range c.before.Entities() {
		for given := range e.Cells(events.AspectClass) {
			if v := c.checkLineage(e, given); v != nil {
				return v
			}
		}
	}
	return nil
}

// redefined returns the names of one kind of knowledge that the act's own discipline has defined anew, or dropped.
func (c *checker) redefined(kind aggregates.Kind) (names []string) {
	for _, name := range slices.Concat(c.before.KnownNames(kind), c.after.KnownNames(kind)) {
		was, is := c.before.Knowledge(kind, name), c.after.Knowledge(kind, name)
		byOthers := c.isMerge && is != nil && c.disciplineOf(is) != c.discipline
		if !was.Same(is) && !byOthers && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// checkLineage lets no entity cease to be of a kind that came with a class which another gave it. Nor may another's entity become a void, which would hide its clashes.
func (c *checker) checkLineage(e *aggregates.Entity, given *aggregates.Cell) *Violation {
	then, now := c.before.Lineage(given.Name), c.after.Lineage(given.Name)
	if roles.Voids.HasAny(now) && !roles.Voids.HasAny(then) {
		if v := c.violation(titleTo(c.before, e, e.Cell(events.Slot{Aspect: events.AspectExists}))); v != nil {
			return v
		}
	}
	for _, class := range then {
		if !slices.Contains(now, class) {
			return c.violation(resolve(c.before, given, fmt.Sprintf("the class %s of %s", class, e.ID())))
		}
	}
	return nil
}

// CheckView returns what keeps a discipline from defining a view as it is in the later of two states, or nil.
func CheckView(t *timeline.Timeline, discipline string, before, after aggregates.State, name string) *Violation {
	c := &checker{timeline: t, discipline: discipline, before: before, after: after}
	if !slices.Contains(c.redefined(aggregates.KindView), name) {
		return nil
	}
	return c.checkView(name)
}

// checkView lets a discipline define its own view. Others may define it first, or again if they did so last, as long as it shows no less.
func (c *checker) checkView(name string) *Violation {
	if name == c.discipline {
		return nil
	}
	what := "the view " + name
	if v := c.violation(title{c.before.Knowledge(aggregates.KindView, name), what}); v != nil {
		return v
	}
	was, is := views.Of(c.timeline, c.before, name), views.Of(c.timeline, c.after, name)
	for _, e := range c.before.Entities() {
		if !was.Sees(e) {
			continue
		}
		narrower := !is.Sees(e)
		for cell := range e.Cells(events.AspectComponent) {
			narrower = narrower || was.Shows(cell.Unit, cell.Component) && !is.Shows(cell.Unit, cell.Component)
		}
		if narrower {
			return &Violation{What: what + ", which shows " + e.ID() + ",", Owner: name, Since: e.Changed()}
		}
	}
	return nil
}

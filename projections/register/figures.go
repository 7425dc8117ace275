package register

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// figuresOf returns what was required of an entity, and what one of its alternatives designed.
func (b *Builder) figuresOf(e *aggregates.Entity, choice events.Alternative) (required, designed []Figure) {
	for cell := range e.Cells(events.AspectAttribute) {
		switch {
		case cell.Unit == events.Function:
			required = append(required, b.figure(e.ID(), cell))
		case cell.Unit == events.Design && cell.Alternative == choice && cell.Component != components.Shape:
			designed = append(designed, b.figure(e.ID(), cell))
		}
	}
	return required, designed
}

func (b *Builder) figure(entity string, then *aggregates.Cell) Figure {
	f := Figure{Path: then.Path(), Value: then.Value}
	b.compare(&f, entity, b.last.Entity(entity).Value(then.Slot))
	return f
}

// compare notes the value that a figure has now, unless that is the same or its entity is gone.
func (b *Builder) compare(f *Figure, entity string, now events.Value) {
	if b.last.Entity(entity).Exists() && !now.Equal(f.Value) {
		f.Changed = true
		f.Now = now
	}
}

// groundsOf lists what a commitment rested on besides its own requirements and, where a person made it, what its wholes required.
func (b *Builder) groundsOf(c *commitment) (figures []Figure) {
	add := func(f Figure, entity string) {
		if entity != c.entity {
			f.Entity = entity
		}
		if !slices.ContainsFunc(figures, func(g Figure) bool { return g.Entity == f.Entity && g.Path == f.Path }) {
			figures = append(figures, f)
		}
	}
	for _, whole := range upwards(c.then, c.entity)[1:] {
		for cell := range c.then.Entity(whole).Cells(events.AspectAttribute) {
			if c.byPeople && cell.Unit == events.Function {
				add(b.figure(whole, cell), whole)
			}
		}
	}
	e := c.then.Entity(c.entity)
	for _, slot := range [...]events.Slot{aggregates.StatedGroundsOf(c.alternative), aggregates.GroundsOf(c.alternative)} {
		for reading, then := range e.Cell(slot).Grounds() {
			if then.IsNull() || !isGround(reading, c.entity) {
				continue
			}
			f := Figure{Path: reading.Path.String(), Value: then}
			b.compare(&f, reading.Entity, b.last.Read(reading))
			add(f, reading.Entity)
		}
	}
	return figures
}

// isGround reports whether a reading is of an attribute that means something to people, and is not among an entity's own figures.
func isGround(reading aggregates.Reading, entity string) bool {
	at, isAttribute := aggregates.AttributeAt(reading.Path.Parts())
	if !isAttribute || aggregates.IsShape(&at, aggregates.ShapeCells) || aggregates.IsShape(&at, "dimension") {
		return false
	}
	isFigure := at.Unit == events.Function || at.Unit == events.Design && at.Component != components.Shape
	return reading.Entity != entity || !isFigure
}

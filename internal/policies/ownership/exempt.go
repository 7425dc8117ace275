package ownership

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// isExempt reports whether a cell may go or change in this act, whoever owns it.
func (c *checker) isExempt(id string, cell *aggregates.Cell) bool {
	return c.followsTheDesign(id, cell) || c.isAbandoned(id, cell)
}

// followsTheDesign reports whether a cell is of a computed value, which goes with its entity, and of which a merge may keep either side's.
func (c *checker) followsTheDesign(id string, cell *aggregates.Cell) bool {
	was, is := c.before.Entity(id), c.after.Entity(id)
	switch {
	case !is.Exists():
		return was.IsComputed(cell.Slot)
	case !c.isMerge || cell.Aspect == events.AspectComponent: // which says whose it is
		return false
	case cell.Name == "":
		return was.IsComputed(cell.Slot) || is.IsComputed(cell.Slot)
	}
	attribute := cell.Slot
	attribute.Aspect = events.AspectAttribute
	return was.IsComputed(attribute) || is.IsComputed(attribute) && was.Cell(attribute) == nil
}

// isAbandoned reports whether a cell is what a source had left of an element, which has now gone with the last work on it.
func (c *checker) isAbandoned(id string, cell *aggregates.Cell) bool {
	exists := events.Slot{Aspect: events.AspectExists}
	was, is := c.before.Entity(id), c.after.Entity(id)
	dropped := cell.Source != "" && is.Layer(exists, cell.Source) == nil && was.Layer(exists, cell.Source) != nil
	return dropped && !slices.Contains(was.InFiles(), cell.Source)
}

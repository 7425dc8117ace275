package merge

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

func isMembership(c *aggregates.Cell) bool { return c.Aspect.IsMembership() }

// mergeGroups merges an entity's groups as a set. Slots will not do, since each side may have given the first to another group.
func (m *merger) mergeGroups(id string) {
	base, ours, theirs := m.Base.Entity(id), m.ours.Entity(id), m.Theirs.Entity(id)
	hasRegrouped := func(e *aggregates.Entity) bool {
		return slices.ContainsFunc(placesChanged(base, e), func(p place) bool { return p.slot.Aspect.IsMembership() })
	}
	if !hasRegrouped(ours) {
		m.take(id, Theirs, isMembership)
		return
	}
	var names []string
	for _, group := range slices.Concat(base.Groups(), theirs.Groups()) {
		if !slices.Contains(names, group.Name) {
			names = append(names, group.Name)
		}
	}
	for _, name := range names {
		switch {
		case !m.takesTheirGroup(id, name):
		case theirs.Membership(name) == nil:
			m.RemoveFromGroup(id, name)
		default:
			m.TransplantMembership(id, theirs.Membership(name))
		}
	}
}

// takesTheirGroup reports whether their side has its way about an entity's place in one group.
func (m *merger) takesTheirGroup(id, name string) bool {
	read := func(e *aggregates.Entity) (events.Value, *aggregates.Cell) {
		cell := e.Membership(name)
		if cell == nil {
			return events.Value{}, nil
		}
		return events.Record(map[string]events.Value{"name": events.Text(name), "kind": cell.Value.Field("kind")}), cell
	}
	c := m.describe(Conflict{Kind: TwoValues, Entity: id, Path: aggregates.PathGroup + "." + name}, id, read)
	switch {
	case c.Theirs.Equal(c.Base), c.Theirs.Equal(c.Ours):
		return false
	case c.Ours.Equal(c.Base):
		return true
	}
	switch m.judge(c) {
	case Theirs:
		return true
	case Both:
		return c.Ours.IsNull()
	}
	return false
}

package impact

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model/roles"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/policies/findings"
)

// lostSupport returns the side on which an element was held by another that it no longer touches.
// It returns neither if it was not, or if others now hold it in most of that place.
func (c *comparison) lostSupport(id, by string) contacts.Sides {
	side, supports := c.before.supports(id)
	if !slices.Contains(supports, by) {
		return 0
	}
	place := c.before.meeting(id, by)
	held := 0.0
	now, others := c.after.supports(id)
	for _, other := range others {
		held += planArea(common(place, c.after.meeting(id, other)))
	}
	if now != side && len(others) > 0 || held >= planArea(place)/2 {
		return 0
	}
	return side
}

// isHeldAt reports whether something holds an element at a place.
func (m Moment) isHeldAt(id string, at geometry.Vec) bool {
	_, supports := m.supports(id)
	return slices.ContainsFunc(supports, func(other string) bool { return m.meeting(id, other).Meets(geometry.BoxOf(at)) })
}

// supports returns what an element stands on or, if there is nothing and it is of a kind that can hang, what it hangs from.
func (m Moment) supports(id string) (side contacts.Sides, ids []string) {
	own := m.dutyOf(id)
	carries := func(other string) bool { return own == fitting || m.dutyOf(other) != fitting }
	ids = m.touching(id, contacts.On, carries)
	if len(ids) > 0 || own == structure {
		return contacts.On, ids
	}
	return contacts.Under, m.touching(id, contacts.Under, carries)
}

func (m Moment) touching(id string, side contacts.Sides, wanted func(other string) bool) (ids []string) {
	for _, f := range m.Contacts.Of(id, findings.Contact) {
		if f.Sides&side != 0 && wanted(f.Other) {
			ids = append(ids, f.Other)
		}
	}
	return ids
}

// A duty is what an element can do for another.
type duty int

const (
	anyDuty   duty = iota
	structure      // it carries, and never hangs
	fitting        // it carries only other fittings
)

func (m Moment) dutyOf(id string) duty {
	lineage := m.Lineage(m.Entity(id).Classes()...)
	switch role := roles.Of(lineage); {
	case roles.Coverings.HasAny(lineage), role == roles.Service, role == roles.Furniture, role == roles.Door, role == roles.Window:
		return fitting
	case role.IsSolid():
		return structure
	}
	return anyDuty
}

func planArea(box geometry.Box) float64 {
	size := box.Max.Sub(box.Min)
	return size[0] * size[1]
}

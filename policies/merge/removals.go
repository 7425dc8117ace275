package merge

import (
	"fmt"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/loadpath"
)

// remover returns the side that alone has removed an entity, or "".
func (m *merger) remover(id string) Side {
	ours, theirs := m.ours.Entity(id).Exists(), m.Theirs.Entity(id).Exists()
	switch {
	case !m.Base.Entity(id).Exists():
		return ""
	case ours && theirs && m.hasWithdrawnHost(Ours, id):
		return Ours
	case ours && theirs && m.hasWithdrawnHost(Theirs, id):
		return Theirs
	case ours == theirs:
		return ""
	case ours:
		return Theirs
	}
	return Ours
}

// hasWithdrawnHost reports whether an element has left a side's file, and the other side has cut a new opening in it.
// It stays for the sake of people's work, but has no shape to hold a window.
func (m *merger) hasWithdrawnHost(side Side, id string) bool {
	other := m.state(side.other())
	return m.state(side).Entity(id).IsWithdrawn() && !other.Entity(id).IsWithdrawn() &&
		slices.ContainsFunc(other.Openings(id), func(opening *aggregates.Entity) bool { return !m.Base.Entity(opening.ID()).Exists() })
}

// A loss is a whole and its parts that one side has removed together, and the first thing that the other has done to them.
type loss struct {
	remover Side
	ids     []string
	deed    string
	act     uint64
}

// judgeRemovals settles the fate of each entity that one side has removed and they have had to do with.
func (m *merger) judgeRemovals() {
	seen := map[string]bool{}
	for _, id := range m.changed {
		concerned := []string{id}
		for _, p := range placesChanged(m.Base.Entity(id), m.Theirs.Entity(id)) {
			concerned = append(concerned, p.slot.Target)
		}
		for _, id := range concerned {
			if id != "" && !seen[id] && m.remover(id) != "" {
				m.judgeLoss(m.lossOf(id, seen))
			}
		}
	}
}

// lossOf gathers all that went with an entity, the topmost whole first.
func (m *merger) lossOf(id string, seen map[string]bool) *loss {
	l := &loss{remover: m.remover(id), ids: []string{id}}
	seen[id] = true
	for i := 0; i < len(l.ids); i++ {
		for _, other := range m.kinOf(l.ids[i]) {
			if !seen[other] && m.remover(other) == l.remover {
				seen[other], l.ids = true, append(l.ids, other)
			}
		}
	}
	m.putTopFirst(l.ids, func(whole string) bool { return m.remover(whole) == l.remover })
	return l
}

// kinOf returns the wholes and the parts that an entity has in the base.
func (m *merger) kinOf(id string) (ids []string) {
	for _, link := range m.Base.LinksFrom(m.Base.Entity(id), events.AspectWhole) {
		ids = append(ids, link.Target)
	}
	for _, link := range m.Base.LinksTo(id, events.AspectWhole) {
		ids = append(ids, link.From.ID())
	}
	return ids
}

// putTopFirst orders the entities of a loss, and begins with one that has no whole which is lost too.
func (m *merger) putTopFirst(ids []string, isLost func(whole string) bool) {
	slices.Sort(ids)
	top := max(0, slices.IndexFunc(ids, func(id string) bool {
		return !slices.ContainsFunc(m.Base.LinksFrom(m.Base.Entity(id), events.AspectWhole), func(link aggregates.Link) bool { return isLost(link.Target) })
	}))
	ids[0], ids[top] = ids[top], ids[0]
}

// removalOf returns the conflict over a whole, which comes first, and the parts that went with it.
func (m *merger) removalOf(ids []string) Conflict {
	return m.describe(Conflict{Kind: Removal, Entity: ids[0], Path: aggregates.PathExists, others: ids[1:]}, ids[0], func(e *aggregates.Entity) (events.Value, *aggregates.Cell) {
		return events.Bool(e.Exists()), e.Cell(events.Slot{Aspect: events.AspectExists})
	})
}

func (m *merger) judgeLoss(l *loss) {
	fate, keeper := l.remover, l.remover.other()
	if slices.ContainsFunc(l.ids, func(id string) bool { return m.findDeed(l, keeper, id) }) {
		c := m.removalOf(l.ids)
		c.Acts[slices.Index([]Side{original, Ours, Theirs}, keeper)], c.Detail = l.act, fmt.Sprintf("%s removed it, and %s %s", l.remover, keeper, l.deed)
		if fate = m.judge(c); fate == Both {
			fate = keeper
		}
	}
	for _, id := range l.ids {
		m.fates[id] = fate
	}
}

// findDeed looks for something that a side has said of an entity, or a link that it has made to it.
func (m *merger) findDeed(l *loss, side Side, id string) bool {
	s := m.state(side)
	for _, p := range placesChanged(m.Base.Entity(id), s.Entity(id)) {
		if p.slot.Aspect.IsMembership() && s.Entity(id).Element().Level != "" {
			continue // drawing groups the stretches of a wall, and one that is spared would not fit its plan
		}
		if loadpath.FollowsPoints(s, id, p.slot.Name, p.slot.Target) {
			continue
		}
		if now := p.in(s.Entity(id)); !now.agrees(p.in(m.Base.Entity(id))) && m.isSaid(side, id, p) && (now.author() != nil || p.slot.Target == "" || p.slot.Aspect == events.AspectWhole) {
			if l.deed, l.act = fmt.Sprintf("changed %s of %s", p.path(), id), now.origin(); l.act == 0 {
				l.act = s.Entity(id).Changed()
			}
			return true
		}
	}
	for _, from := range s.Linking(id) {
		for _, link := range s.Entity(from).Layers() {
			isNew := link.Target == id && !link.Value.IsNull() && m.Base.Entity(from).Layer(link.Slot, link.Source) == nil
			if isNew && s.Entity(from).Exists() && !loadpath.FollowsPoints(s, from, link.Name, id) {
				l.deed, l.act = fmt.Sprintf("linked %s to %s", from, id), link.Origin
				return true
			}
		}
	}
	return false
}

// spared returns the side whose entity stays though the other removed it, or "".
func (m *merger) spared(id string) Side {
	if fate := m.fates[id]; fate != "" && m.state(fate).Entity(id).Exists() {
		return fate
	}
	return ""
}

// awaitsLinkTarget reports whether a place is a link to an entity that is spared, and so follows that one's fate.
func (m *merger) awaitsLinkTarget(p place) bool { return m.spared(p.slot.Target) != "" }

func (m *merger) applyFates() {
	ids := slices.Sorted(maps.Keys(m.fates))
	for _, id := range ids {
		m.take(id, m.fates[id], all)
	}
	for _, id := range ids {
		side := m.spared(id)
		if side == "" {
			continue
		}
		for _, from := range m.state(side).Linking(id) {
			if m.Entity(from).Exists() {
				m.take(from, side, func(c *aggregates.Cell) bool { return c.Target == id })
			}
		}
	}
}

// dropDangling takes away what leads to entities that are gone, and the new parts that only those held.
func (m *merger) dropDangling() {
	for queue := m.touched(); len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		e := m.Entity(id)
		if id == "" {
			continue
		}
		dangles := func(c *aggregates.Cell) bool {
			target := m.Entity(c.Target)
			return c.Target != "" && !c.Value.IsNull() && !target.Exists() && (c.Source == "" || len(target.Layers()) == 0)
		}
		orphaned := slices.ContainsFunc(e.Layers(), func(c *aggregates.Cell) bool { return c.Aspect == events.AspectWhole && dangles(c) }) &&
			len(m.LinksFrom(e, events.AspectWhole)) == 0 && !m.Base.Entity(id).Exists()
		if orphaned {
			m.take(id, original, all)
		}
		m.Transplant(id, func(c *aggregates.Cell) bool { return dangles(c) || !e.Exists() && c.Source == "" && !c.Value.IsNull() })
		if !m.Entity(id).Exists() {
			for _, from := range m.Linking(id) {
				if slices.ContainsFunc(m.Entity(from).Layers(), dangles) {
					queue = append(queue, from)
				}
			}
		}
	}
}

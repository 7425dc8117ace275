package merge

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// mergeEntity takes their changes to an entity that neither side has removed.
func (m *merger) mergeEntity(id string) {
	base, ours, theirs := m.Base.Entity(id), m.ours.Entity(id), m.Theirs.Entity(id)
	var taken []*aggregates.Cell
	replaced := map[place]bool{}
	var contested []place
	regrouped := false
	for _, p := range placesChanged(base, theirs) {
		if p.slot.Aspect.IsMembership() {
			regrouped = true
			continue
		}
		if m.awaitsLinkTarget(p) {
			continue
		}
		if merged, ok := m.mergeClause(id, p, p.in(base), p.in(ours), p.in(theirs)); ok {
			replaced[p], taken = true, append(taken, merged.cells()...)
		} else {
			contested = append(contested, p)
		}
	}
	m.Transplant(id, func(c *aggregates.Cell) bool { return replaced[placeOf(c)] }, taken...)
	if regrouped {
		m.mergeGroups(id)
	}
	settled := map[product]bool{}
	for _, p := range contested {
		imported := product{id, p.source}
		switch {
		case !p.isImportedGeometry():
			m.contest(id, p)
		case imported.isPlacedIn(m.ours) && imported.isPlacedIn(m.Theirs):
			m.contested[imported] = append(m.contested[imported], p) // it may only have gone along with its host
		case !settled[imported]:
			settled[imported] = true
			m.takeGeometry(imported, m.judge(m.conflictAt(id, p)))
		}
	}
}

func (m *merger) takeGeometry(p product, side Side) {
	m.take(p.id, side, func(c *aggregates.Cell) bool { return c.Source == p.source && placeOf(c).isImportedGeometry() })
}

// mergeClause returns the merged clause, or false if the two sides are in conflict.
func (m *merger) mergeClause(id string, p place, base, ours, theirs clause) (clause, bool) {
	later := ours
	if theirs.origin() > ours.origin() {
		later = theirs
	}
	switch {
	case ours.same(base):
		return theirs, true
	case ours.agrees(theirs):
		return later, true
	case ours.agrees(base):
		return theirs, true
	case theirs.agrees(base):
		return ours, true
	case p.slot.Aspect == events.AspectAlternative:
		return slices.MaxFunc([]clause{later, ours, theirs}, func(a, b clause) int { return cmp.Compare(progress(a), progress(b)) }), true
	case p.slot.Aspect == events.AspectMaker && ours.value != nil && theirs.value != nil:
		wrote := mergeLists(base.says().Field("wrote"), ours.says().Field("wrote"), theirs.says().Field("wrote"))
		return clause{value: later.value.Holding(later.says().With("wrote", wrote))}, true
	}
	switch weSay, theySay := m.isSaid(Ours, id, p), m.isSaid(Theirs, id, p); {
	case weSay && theySay:
		return ours, false
	case weSay:
		return ours, true
	case theySay:
		return theirs, true
	}
	return later, true
}

// progress orders the standings of an alternative: to work one out does not undo the finding that it will not do.
func progress(c clause) int {
	return slices.Index([]aggregates.Status{aggregates.Candidate, aggregates.Explored, aggregates.RuledOut}, aggregates.Status(c.says().Field("status").Text()))
}

// mergeLists returns the items that neither side has dropped, with those that either has added.
func mergeLists(base, ours, theirs events.Value) events.Value {
	has := func(list events.Value) map[string]bool {
		set := map[string]bool{}
		for _, item := range list.Items() {
			set[item.String()] = true
		}
		return set
	}
	inBase, inOurs, inTheirs := has(base), has(ours), has(theirs)
	kept := slices.DeleteFunc(slices.Clone(ours.Items()), func(v events.Value) bool { return inBase[v.String()] && !inTheirs[v.String()] })
	added := slices.DeleteFunc(slices.Clone(theirs.Items()), func(v events.Value) bool { return inBase[v.String()] || inOurs[v.String()] })
	return events.List(append(kept, added...)...)
}

func (m *merger) conflictAt(id string, p place) Conflict {
	c := Conflict{Kind: TwoValues, Entity: id, Path: p.path(), Alternative: p.slot.Alternative.String()}
	switch p.slot.Aspect {
	case events.AspectCommitment:
		c.Kind = TwoCommitments
	case events.AspectAttribute:
		component := aggregates.ComponentOf(&p.slot)
		inBoth := func(other string) bool { return slices.Contains(m.Theirs.Sharers(id, component), other) }
		if sharers := m.ours.Sharers(id, component); len(sharers) > 0 && inBoth(sharers[0]) {
			c.Entity, c.others = min(id, sharers[0]), sharers
		}
	}
	return m.describe(c, id, func(e *aggregates.Entity) (events.Value, *aggregates.Cell) { return p.in(e).says(), p.in(e).author() })
}

func (m *merger) contest(id string, p place) {
	c := m.conflictAt(id, p)
	side := m.judge(c)
	m.take(id, side, func(cell *aggregates.Cell) bool { return placeOf(cell) == p })
	if side == Both && p.slot.Aspect == events.AspectAttribute {
		m.keepBoth(id, p, &c)
	}
}

// keepBoth joins two lists, or keeps their design as an explored alternative. Any other value of theirs is left to the note of the conflict.
func (m *merger) keepBoth(id string, p place, c *Conflict) {
	theirs := p.in(m.Theirs.Entity(id))
	if c.Ours.Kind() == events.KindList && c.Theirs.Kind() == events.KindList && !isCoordinates(c.Ours) {
		m.Transplant(id, nil, theirs.value.Holding(mergeLists(c.Base, c.Ours, c.Theirs)))
		return
	}
	if p.slot.Unit != events.Design || c.Theirs.IsNull() {
		return
	}
	kept := p.slot.Alternative.Child("merge", m.Name)
	if _, cell := m.Entity(id).Standing(kept); cell == nil {
		m.Judge(id, kept, aggregates.Standing{Status: aggregates.Explored})
	}
	for _, cell := range append(theirs.cells(), m.Theirs.Entity(id).Cell(aggregates.ComponentOf(&p.slot))) {
		if cell != nil {
			slot := cell.Slot
			slot.Alternative = kept
			m.Transplant(id, nil, cell.Moved(slot, ""))
		}
	}
}

// isCoordinates reports whether a list is of numbers, whose places in it have a meaning.
func isCoordinates(list events.Value) bool {
	return slices.ContainsFunc(list.Items(), func(v events.Value) bool { return v.Kind() == events.KindNumber })
}

// keepStaleGrounds chooses between the grounds of something that both sides have worked out again.
// What is left may be a mixture, so it must read as stale if either side's work is.
func (m *merger) keepStaleGrounds(id string) {
	for merged := range m.Entity(id).Cells(events.AspectGrounds) {
		base, ours, theirs := m.Base.Entity(id).Cell(merged.Slot), m.ours.Entity(id).Cell(merged.Slot), m.Theirs.Entity(id).Cell(merged.Slot)
		if merged.Name != "" || ours.Same(base) || theirs.Same(base) || m.Shifted(merged) {
			continue
		}
		for _, grounds := range [...]*aggregates.Cell{ours, theirs} {
			if m.Shifted(grounds) {
				m.Transplant(id, nil, grounds)
			}
		}
	}
}

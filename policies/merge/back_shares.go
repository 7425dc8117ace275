package merge

import (
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// judgeShares looks at each component that has gone back on some of the entities that share it, and not on others.
func (b *backtrack) judgeShares() {
	seen := map[share]bool{}
	for _, id := range aggregates.Differing(b.ours, b.past.Snapshot()) {
		for _, link := range shareLinks(b.past.State, id) {
			if seen[share{id, link.Unit, link.Component}] || !b.past.Entity(id).Exists() {
				continue
			}
			component := events.Slot{Aspect: events.AspectComponent, Unit: link.Unit, Component: link.Component}
			holders := holdersOf(b.past.State, id, component)
			for _, holder := range holders {
				seen[share{holder, link.Unit, link.Component}] = true
			}
			b.judgeShare(component, holders, link.Cell)
		}
	}
}

func shareLinks(s aggregates.State, id string) []aggregates.Link {
	return slices.Concat(s.LinksFrom(s.Entity(id), events.AspectShare), s.LinksTo(id, events.AspectShare))
}

// holdersOf returns, in order, an entity and all that links join to it over a component, however indirectly.
func holdersOf(s aggregates.State, id string, component events.Slot) []string {
	ids := []string{id}
	seen := map[string]bool{id: true}
	for i := 0; i < len(ids); i++ {
		for _, link := range shareLinks(s, ids[i]) {
			for _, other := range [...]string{link.From.ID(), link.Target} {
				if link.Unit == component.Unit && link.Component == component.Component && !seen[other] {
					seen[other] = true
					ids = append(ids, other)
				}
			}
		}
	}
	slices.Sort(ids)
	return ids
}

// judgeShare leaves the holders of one component with the same values, or sharing no more. The link is any of theirs.
func (b *backtrack) judgeShare(component events.Slot, holders []string, link *aggregates.Cell) {
	sets := agreeing(b.past.State, component, holders)
	if len(sets) == 1 {
		return
	}
	back, stays := b.findParted(component, sets)
	if back == "" {
		b.Warnf("%s and %s do not share %s again, since they would hold different values", sets[0][0], sets[1][0], component.Path())
		b.separate(sets, link)
		return
	}
	sharingIn := func(s aggregates.State) []string {
		sharers := s.Sharers(back, component)
		return slices.DeleteFunc(slices.Clone(holders), func(id string) bool {
			_, shares := slices.BinarySearch(sharers, id)
			return id != back && !shares
		})
	}
	allSharedThen := b.past.Entity(back).Cell(component) != nil && len(sharingIn(b.earlier)) == len(holders)

	c := Conflict{Kind: TwoValues, Entity: back, Path: component.Path(), others: holders}
	c.Detail = fmt.Sprintf("ours has since shared it with %s: theirs ends the sharing", stays)
	if allSharedThen {
		c.Detail = fmt.Sprintf("it is shared with %s, which does not go back: theirs changes it there too, and both ends the sharing", stays)
	}
	c.Base, c.Acts[0] = sharedIn(b.earlier, back, component)
	c.Ours, c.Acts[1] = sharedIn(b.ours, back, component)
	// Each holder's value has its own author, so a discipline's work may have left some as they were, and others as someone else had them since.
	model := back
	for _, set := range sets {
		if values, _ := sharedIn(b.past.State, set[0], component); allSharedThen && values.Equal(c.Base) {
			model = set[0]
		}
	}
	c.Theirs, c.Acts[2] = sharedIn(b.past.State, model, component)
	side := Ours
	if !c.Theirs.Equal(c.Ours) {
		side = b.judge(c)
	}
	switch {
	case side == Ours:
		b.spread(component, b.ours, back, sharingIn(b.ours))
		b.judgeShare(component, holders, link) // links that came back may join others to these
	case side == Theirs && allSharedThen:
		b.spread(component, b.past.Snapshot(), model, holders)
	default:
		b.separate(sets, link)
	}
}

// sharedIn returns the values that an entity holds in a shared component, and the last act to have set one.
func sharedIn(s aggregates.State, id string, component events.Slot) (_ events.Value, last uint64) {
	fields := map[string]events.Value{}
	for _, cell := range s.Entity(id).Layers() {
		if isSharedValue(cell, component) {
			fields[cell.Name] = cell.Value
			last = max(last, cell.Origin)
		}
	}
	return events.Record(fields), last
}

// agreeing sorts the holders of a component into sets that have the same values.
func agreeing(s aggregates.State, component events.Slot, holders []string) (sets [][]string) {
	var values []events.Value
	for _, id := range holders {
		own, _ := sharedIn(s, id, component)
		i := slices.IndexFunc(values, own.Equal)
		if i < 0 {
			i = len(sets)
			values = append(values, own)
			sets = append(sets, nil)
		}
		sets[i] = append(sets[i], id)
	}
	return sets
}

// findParted returns two entities that we have sharing a component: one on which it has gone back, and one that is left with other values. It may find none.
func (b *backtrack) findParted(component events.Slot, sets [][]string) (back, stays string) {
	isChanged := func(id string) bool {
		return slices.ContainsFunc(placesChanged(b.ours.Entity(id), b.past.Entity(id)), func(p place) bool {
			return p.slot.Aspect == events.AspectAttribute && aggregates.ComponentOf(&p.slot) == component && !p.in(b.ours.Entity(id)).agrees(p.in(b.past.Entity(id)))
		})
	}
	setOf := map[string]int{}
	for i, set := range sets {
		for _, id := range set {
			setOf[id] = i
		}
	}
	for i, set := range sets {
		for _, id := range set {
			if !isChanged(id) {
				continue
			}
			for _, other := range b.ours.Sharers(id, component) {
				if j, holds := setOf[other]; holds && j != i {
					return id, other
				}
			}
		}
	}
	return "", ""
}

// spread gives all the holders of a component the values that one entity has in a state. A cell that holds the same already stays.
func (b *backtrack) spread(component events.Slot, from aggregates.State, id string, holders []string) {
	isValue := func(c *aggregates.Cell) bool { return isSharedValue(c, component) }
	isRule := func(c *aggregates.Cell) bool {
		return c.Source == "" && c.Aspect != events.AspectAttribute && placeOf(c).slot.Aspect == events.AspectAttribute && aggregates.ComponentOf(&c.Slot) == component
	}
	for _, holder := range holders {
		b.past.Transplant(holder, isValue, b.preferOwn(holder, cellsOf(from.Entity(id), isValue))...)
		b.bring(holder, from, isRule)
	}
}

// separate has each set of entities share a component among themselves alone.
func (b *backtrack) separate(sets [][]string, link *aggregates.Cell) {
	isLink := func(c *aggregates.Cell) bool {
		return c.Aspect == events.AspectShare && c.Unit == link.Unit && c.Component == link.Component
	}
	for _, set := range sets {
		toHub := link.Slot
		toHub.Target = set[0]
		b.past.Transplant(set[0], isLink)
		for _, id := range set[1:] {
			b.past.Transplant(id, isLink, link.Moved(toHub, link.Source))
		}
	}
}

// withoutEndedShares returns ours less the links by which entities that have gone back share with one that theirs removes.
// If a resolution spares that one they must not join it again, or their earlier values would spread to all who share with it.
func (b *backtrack) withoutEndedShares(theirs aggregates.State) aggregates.State {
	ours := b.ours.Draft(b.ours.Seq())
	for _, id := range b.gone(theirs) {
		for _, link := range b.ours.LinksTo(id, events.AspectShare) {
			if from := theirs.Entity(link.From.ID()); from.Exists() && from.Cell(link.Slot) == nil {
				ours.Transplant(from.ID(), func(c *aggregates.Cell) bool { return c == link.Cell })
			}
		}
	}
	return ours.Snapshot()
}

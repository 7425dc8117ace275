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
	for i := 0; i < len(ids); i++ { //nolint:intrange // it grows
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
	values := func(s aggregates.State, id string) (_ events.Value, latest *aggregates.Cell) {
		fields := map[string]events.Value{}
		for _, cell := range cellsOf(s.Entity(id), func(c *aggregates.Cell) bool { return isSharedValue(c, component) }) {
			fields[cell.Name] = cell.Value
			if latest == nil || cell.Origin > latest.Origin {
				latest = cell
			}
		}
		return events.Record(fields), latest
	}
	var sets [][]string // of those that agree
	for _, id := range holders {
		own, _ := values(b.past.State, id)
		i := slices.IndexFunc(sets, func(set []string) bool {
			theirs, _ := values(b.past.State, set[0])
			return theirs.Equal(own)
		})
		if i < 0 {
			sets = append(sets, []string{id})
		} else {
			sets[i] = append(sets[i], id)
		}
	}
	if len(sets) == 1 {
		return
	}
	back, stays := b.findParted(component, sets)
	side := Both
	sharedThen := back != "" && b.past.Entity(back).Cell(component) != nil && !slices.ContainsFunc(holders, func(id string) bool {
		return id != back && !slices.Contains(b.earlier.Sharers(back, component), id)
	})
	if back == "" {
		b.Warnf("%s and %s do not share %s again, since they would hold different values", sets[0][0], sets[1][0], component.Path())
	} else {
		c := Conflict{Kind: TwoValues, Entity: back, Path: component.Path(), others: holders}
		c.Detail = fmt.Sprintf("ours has since shared it with %s: theirs ends the sharing", stays)
		if sharedThen {
			c.Detail = fmt.Sprintf("it is shared with %s, which does not go back: theirs changes it there too, and both ends the sharing", stays)
		}
		c = b.describe(c, back, func(*aggregates.Entity) (events.Value, *aggregates.Cell) { return events.Value{}, nil })
		for i, into := range [...]*events.Value{&c.Base, &c.Ours, &c.Theirs} {
			var cell *aggregates.Cell
			if *into, cell = values([...]aggregates.State{b.earlier, b.ours, b.past.State}[i], back); cell != nil {
				c.Acts[i] = cell.Origin
			}
		}
		side = b.judge(c)
	}
	switch {
	case side == Ours:
		b.spread(component, b.ours, back, slices.DeleteFunc(slices.Clone(holders), func(id string) bool {
			return id != back && !slices.Contains(b.ours.Sharers(back, component), id)
		}))
		b.judgeShare(component, holders, link) // links that came back may join others to these
	case side == Theirs && sharedThen:
		b.spread(component, b.past.Snapshot(), back, holders)
	default:
		b.separate(sets, link)
	}
}

// findParted returns two entities that we have sharing a component: one on which it has gone back, and one that is left with other values. It may find none.
func (b *backtrack) findParted(component events.Slot, sets [][]string) (back, stays string) {
	isChanged := func(id string) bool {
		return slices.ContainsFunc(placesChanged(b.ours.Entity(id), b.past.Entity(id)), func(p place) bool {
			return p.slot.Aspect == events.AspectAttribute && aggregates.ComponentOf(&p.slot) == component && !p.in(b.ours.Entity(id)).agrees(p.in(b.past.Entity(id)))
		})
	}
	holders := slices.Concat(sets...)
	for _, set := range sets {
		for _, id := range set {
			if !isChanged(id) {
				continue
			}
			for _, other := range b.ours.Sharers(id, component) {
				if slices.Contains(holders, other) && !slices.Contains(set, other) {
					return id, other
				}
			}
		}
	}
	return "", ""
}

// spread gives all the holders of a component the values that one entity has in a state. Each that is as we have it keeps its own cells.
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

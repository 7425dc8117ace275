package merge

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/rooms"
)

// breakCycles gives each entity on a cycle of parts the wholes that one side has for it.
func (m *merger) breakCycles() {
	settled := map[string]bool{}
	for queue := m.touched(); len(queue) > 0; queue = queue[1:] {
		way := m.Cycle(queue[0])
		if way == nil {
			continue
		}
		first := slices.Index(way, slices.Min(way))
		way = slices.Concat(way[first:], way[:first])
		c := Conflict{Kind: Cycle, Entity: way[0], Path: aggregates.PathWholes, others: way[1:]}
		c.Detail = way[0] + " would be in " + strings.Join(append(slices.Clone(way[1:]), way[0]), ", which is in ")
		c.Base, c.Acts[0] = linksAmong(m.Base, way)
		c.Ours, c.Acts[1] = linksAmong(m.ours, way)
		c.Theirs, c.Acts[2] = linksAmong(m.Theirs, way)
		side := m.judge(c)
		if !slices.ContainsFunc(way, func(id string) bool { return !settled[id] }) {
			side = Ours // answers to cycles that share entities have closed another
		}
		for _, id := range way {
			settled[id] = true
			m.take(id, side, func(c *aggregates.Cell) bool { return c.Aspect == events.AspectWhole })
		}
		queue = append(queue, way...)
	}
}

// linksAmong returns which of some entities are parts of which others, and the last act that made it so.
func linksAmong(s aggregates.State, ids []string) (_ events.Value, last uint64) {
	var links []events.Value
	for _, id := range ids {
		for link := range s.Entity(id).Cells(events.AspectWhole) {
			if slices.Contains(ids, link.Target) {
				links, last = append(links, events.Text(id+" in "+link.Target)), max(last, link.Origin)
			}
		}
	}
	return events.List(links...), last
}

// checkKnowledge finds definitions that are sound on their own side and not together, such as two classes that are each a kind of the other.
func (m *merger) checkKnowledge() {
	if len(placesChanged(m.Base.Project(), m.ours.Project())) == 0 {
		return
	}
	for _, p := range placesChanged(m.ours.Project(), m.Project()) {
		kind := aggregates.Kind(p.slot.Component)
		piece := aggregates.Piece{Kind: kind, Name: p.slot.Name, Definition: m.Definition(kind, p.slot.Name)}
		if p.slot.Aspect != events.AspectKnowledge || piece.Definition.IsNull() {
			continue
		}
		if err := knowledge.Check(m.State, piece, rooms.CriteriaNames()); err != nil {
			c := m.conflictAt("", p)
			c.Kind, c.Detail = Cycle, err.Error()
			winner := m.state(m.judge(c))
			m.Transplant("", func(c *aggregates.Cell) bool { return placeOf(c) == p }, slices.Collect(winner.Known(kind))...)
		}
	}
}

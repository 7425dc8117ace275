package merge

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// fromAnySide brings back a slot that the merged entity needs and lacks.
func (m *merger) fromAnySide(id string, slot events.Slot) {
	if m.Entity(id).Cell(slot) != nil {
		return
	}
	if cell := cmp.Or(m.ours.Entity(id).Cell(slot), m.Theirs.Entity(id).Cell(slot), m.Base.Entity(id).Cell(slot)); cell != nil {
		m.Transplant(id, nil, cell)
	}
}

// checkCommitments finds an alternative that one side has committed and the other has ruled out.
func (m *merger) checkCommitments(id string) {
	for commitment := range m.Entity(id).Cells(events.AspectCommitment) {
		a := commitment.Alternative.Child(commitment.Name, commitment.Value.Text())
		m.fromAnySide(id, aggregates.StandingSlot(a))
		status := func() aggregates.Status {
			return aggregates.Status(m.Entity(id).Value(aggregates.StandingSlot(a)).Field("status").Text())
		}
		if status() == aggregates.RuledOut {
			p := placeOf(commitment)
			side := m.judge(m.describe(m.conflictAt(id, p), id, func(e *aggregates.Entity) (events.Value, *aggregates.Cell) {
				if standing, cell := e.Standing(a); standing.Status == aggregates.RuledOut {
					return events.Text(a.Name() + " ruled out"), cell
				}
				return p.in(e).says(), p.in(e).author()
			}))
			m.take(id, side, func(c *aggregates.Cell) bool { return placeOf(c) == p })
			if answer := m.Entity(id).Answer(a); answer != "" {
				m.take(id, side, func(c *aggregates.Cell) bool { return c.Slot == aggregates.StandingSlot(answer) })
			}
		} else if status() != aggregates.Explored {
			standing, _ := m.Entity(id).Standing(a)
			m.Judge(id, a, standing)
		}
	}
}

// mendHolders gives each cell the alternative and the component that hold it, which the other side may have dropped,
// and takes away the components and grounds that are left with nothing.
func (m *merger) mendHolders(id string) {
	e := m.Entity(id)
	if !e.Exists() {
		return
	}
	hold := func(holder string, a events.Alternative) {
		for ; a != ""; a = a.Parent() {
			m.fromAnySide(holder, aggregates.StandingSlot(a))
		}
	}
	filled := map[events.Slot]bool{}
	for _, cell := range e.Layers() {
		switch {
		case cell.Value.IsNull() || cell.Source != "":
		case cell.Aspect == events.AspectWhole:
			hold(cell.Target, cell.Alternative)
		default:
			hold(id, cell.Alternative)
		}
		if component := aggregates.ComponentOf(&cell.Slot); placeOf(cell).slot.Aspect == events.AspectAttribute && cell.Aspect != events.AspectGrounds && !cell.Value.IsNull() {
			if !filled[component] && e.Cell(cell.Slot) != nil {
				filled[component] = true
				m.fromAnySide(id, component)
			}
		}
	}
	for _, link := range m.LinksTo(id, events.AspectWhole) {
		hold(id, link.Alternative)
	}
	m.Transplant(id, func(c *aggregates.Cell) bool {
		if c.Aspect == events.AspectGrounds && c.Name != "" {
			slot := placeOf(c).slot
			return e.Formula(slot) == nil && !aggregates.IsShape(&slot, aggregates.ShapeCells)
		}
		return c.Aspect == events.AspectComponent && c.Source == "" && !c.Value.IsNull() && !filled[c.Slot]
	})
}

// mendShares leaves those that share a component, by either side's links, with one hub and the same values.
func (m *merger) mendShares(id string) {
	for _, link := range slices.Concat(m.LinksFrom(m.Entity(id), events.AspectShare), m.LinksTo(id, events.AspectShare)) {
		if m.Entity(link.From.ID()).Cell(link.Slot) == nil || m.shared[share{link.From.ID(), link.Unit, link.Component}] {
			continue
		}
		hub, sharers := m.sharers(link)
		component := events.Slot{Aspect: events.AspectComponent, Unit: link.Unit, Component: link.Component}
		values := m.sharedValues(component, append([]string{hub}, sharers...))
		for _, holder := range append(sharers, hub) {
			cells, toHub := slices.Clone(values), link.Slot
			if toHub.Target = hub; holder != hub {
				cells = append(cells, cmp.Or(m.Entity(holder).Cell(toHub), link.Moved(toHub, link.Source)))
			}
			m.Transplant(holder, func(c *aggregates.Cell) bool {
				return c.Aspect == events.AspectShare && c.Unit == link.Unit && c.Component == link.Component || isSharedValue(c, component)
			}, m.preferOwn(holder, cells)...)
			m.mendHolders(holder)
		}
	}
}

type share struct {
	entity    string
	unit      events.Unit
	component string
}

func isSharedValue(c *aggregates.Cell, component events.Slot) bool {
	return c.Aspect == events.AspectAttribute && c.Source == "" && !c.Value.IsNull() && aggregates.ComponentOf(&c.Slot) == component
}

// preferOwn swaps each cell for the entity's own, where that holds the same.
func (m *merger) preferOwn(id string, cells []*aggregates.Cell) []*aggregates.Cell {
	for i, cell := range cells {
		if own := m.Entity(id).Layer(cell.Slot, ""); own != nil && own.Value.Equal(cell.Value) {
			cells[i] = own
		}
	}
	return cells
}

// sharers returns all that a link joins, however indirectly. The hub is one that links to no other, if there is one.
func (m *merger) sharers(start aggregates.Link) (hub string, others []string) {
	ids, linking := []string{start.From.ID()}, map[string]bool{}
	m.shared[share{ids[0], start.Unit, start.Component}] = true
	for i := 0; i < len(ids); i++ {
		for _, link := range slices.Concat(m.LinksFrom(m.Entity(ids[i]), events.AspectShare), m.LinksTo(ids[i], events.AspectShare)) {
			if link.Unit != start.Unit || link.Component != start.Component {
				continue
			}
			linking[link.From.ID()] = true
			for _, id := range [...]string{link.From.ID(), link.Target} {
				if key := (share{id, start.Unit, start.Component}); !m.shared[key] {
					m.shared[key], ids = true, append(ids, id)
				}
			}
		}
	}
	slices.Sort(ids)
	i := max(0, slices.IndexFunc(ids, func(id string) bool { return !linking[id] }))
	hub = ids[i]
	return hub, slices.Delete(ids, i, i+1)
}

// sharedValues returns the hub's values, which comes first. Where the hub's is as it was, a sharer's change counts instead.
func (m *merger) sharedValues(component events.Slot, holders []string) (cells []*aggregates.Cell) {
	seen := map[events.Slot]bool{}
	for _, holder := range holders {
		for _, cell := range m.Entity(holder).Layers() {
			if !isSharedValue(cell, component) || seen[cell.Slot] {
				continue
			}
			seen[cell.Slot] = true
			p := placeOf(cell)
			valueOf := func(s aggregates.State, id string) clause { return clause{value: p.in(s.Entity(id)).value} }
			chosen := valueOf(m.State, holders[0])
			for _, id := range holders {
				if now := valueOf(m.State, id); !now.agrees(valueOf(m.Base, id)) && (id == holders[0] || now.value != nil && !now.agrees(chosen)) {
					chosen = now
					break
				}
			}
			cells = append(cells, chosen.cells()...)
		}
	}
	return cells
}

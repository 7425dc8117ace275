package aggregates

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/header"
)

// A technology may say that it shares a requirement, such as the grade of concrete. In a group of the kind Same it then
// works to the most constraining of the members' values. Nothing is copied, as it is for a shared component:
// each member keeps what was asked of it, and goes back to that when the one that needed more has left.

// shared answers [PathShared]: the value of a requirement that an entity's groups ask for in place of its own, or null.
func (s State) shared(id, technology string, path []string) events.Value {
	if len(path) == 0 || !s.hasFiled(inSame, "") {
		return events.Value{}
	}
	slot, ok := AttributeAt(path)
	order := s.sharingRule(technology, slot)
	if !ok || order.IsNull() {
		return events.Value{}
	}
	own := s.nearest(id, slot, nil)
	if own != nil && s.severity(order, own) == nil {
		return events.Value{} // its technology will say what is wrong with it
	}
	demands := slices.DeleteFunc(s.demands(id, slot), func(c *Cell) bool { return s.severity(order, c) == nil })
	if len(demands) == 0 {
		return events.Value{}
	}
	governing := slices.MaxFunc(demands, func(a, b *Cell) int {
		return cmp.Or(cmp.Compare(*s.severity(order, a), *s.severity(order, b)), cmp.Compare(a.Origin, b.Origin), cmp.Compare(a.Value.String(), b.Value.String()))
	})
	if own != nil && own.Value.Equal(governing.Value) {
		return events.Value{}
	}
	return governing.Value
}

// sharingRule returns how a technology, or the nearest above it, orders the values of a requirement that it shares, or null.
func (s State) sharingRule(technology string, slot events.Slot) events.Value {
	for _, name := range s.Ancestry(technology) {
		if rule := s.Definition(KindTechnology, name).Field("shares").Field(slot.Component).Field(slot.Name); !rule.IsNull() {
			return rule
		}
	}
	return events.Value{}
}

// severity returns a number that is greater for a more constraining value, or nil if the value names no row of the rule's catalogue.
// Without a catalogue, all that is no number ranks alike.
func (s State) severity(rule events.Value, demand *Cell) *float64 {
	measure := demand.Value
	if from := rule.Field("from").Text(); from != "" {
		rows := s.Definition(KindCatalogue, from).Field("rows").Items()
		i := slices.IndexFunc(rows, func(row events.Value) bool { return row.Field("name").String() == demand.Value.String() })
		if i < 0 {
			return nil
		}
		measure = header.Cell(rows[i], rule.Field("by").Text())
	}
	if rule.Field("take").Text() == "least" {
		return new(-measure.Number())
	}
	return new(measure.Number())
}

// demands returns what is required in one slot of an entity, and of all that it is bound to.
// One that takes the requirement from a whole is bound to those in that whole's groups too.
func (s State) demands(id string, slot events.Slot) (cells []*Cell) {
	queue := []string{id}
	passed := map[string]bool{}
	follow := func(id string) {
		for _, group := range s.LinkedGroups(id, func(g Group) bool { return bindsDesign(g) && !passed[g.Name] }) {
			passed[group.Name] = true
			if isSame(group) {
				queue = append(queue, s.GroupMembers(group.Name)...)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if cell := s.nearest(queue[0], slot, follow); cell != nil {
			cells = append(cells, cell)
		}
	}
	return cells
}

// nearest returns an attribute of an entity, or else of the nearest whole above that has it, or nil. It calls visit, if any, for each that it looks at.
func (s State) nearest(id string, slot events.Slot, visit func(id string)) *Cell {
	for _, holder := range s.upwards(id) {
		if visit != nil {
			visit(holder)
		}
		if cell := s.Entity(holder).Attribute(slot, ""); cell != nil {
			return cell
		}
	}
	return nil
}

// lastDemand returns the act that is behind a shift of [PathShared], as far as the state can tell.
// A value that has come is dated by its cell or by the last to join. One that has gone has left no cell, so the last act on a member must do.
func (s State) lastDemand(shift Shift) (seq uint64) {
	slot, _ := AttributeAt(shift.Path.Parts()[1:])
	for _, cell := range s.demands(shift.Entity, slot) {
		seq = max(seq, cell.Seq)
	}
	for _, id := range append(s.MembersOf(s.LinkedGroups(shift.Entity, bindsDesign)), shift.Entity) {
		if shift.Now.IsNull() {
			seq = max(seq, s.Entity(id).Changed())
		}
		for _, cell := range s.Entity(id).memberships() {
			seq = max(seq, cell.Seq)
		}
	}
	return seq
}

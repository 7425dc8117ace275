package aggregates

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
)

// A Likeness says how the members of a group are designed together.
type Likeness string

// The kinds of group.
const (
	Same      Likeness = "same"      // one design, for the most constraining member
	Similar   Likeness = "similar"   // one technology, and each its own values
	Typical   Likeness = "typical"   // the same decisions, and each its own requirements and sizes
	Identical Likeness = "identical" // an act on one member is an act on all
)

// MaxSameGroup bounds a group of the kind [Same], with any that it is linked to, since each member rests on all the others.
const MaxSameGroup = 100

// A Group is entities that are designed together. An entity may be in several.
type Group struct {
	Name string   `json:"name"`
	Kind Likeness `json:"kind"`
}

// OfParts returns the group that the members' parts of one name make, where the members are designed together.
func (g Group) OfParts(name string) Group {
	parts := Group{Name: g.Name + "." + name, Kind: Identical}
	if g.Kind == Typical {
		parts.Kind = Typical
	}
	return parts
}

// An entity that is in no group joins one in this slot, which is all that format version 1 has.
// Each further group has a slot of its own. No membership moves when another ends.
var groupSlot = events.Slot{Aspect: events.AspectGroup}

func groupIn(membership *Cell) Group {
	return Group{membership.Value.Field("name").Text(), Likeness(membership.Value.Field("kind").Text())}
}

func rankOf(membership *Cell) float64 { return membership.Value.Field("rank").Number() }

// memberships returns the cells that put the entity in groups, in the order in which it joined.
func (e *Entity) memberships() []*Cell {
	var cells []*Cell
	for _, aspect := range [...]events.Aspect{events.AspectGroup, events.AspectMembership} {
		for cell := range e.Cells(aspect) {
			cells = append(cells, cell)
		}
	}
	slices.SortStableFunc(cells, func(a, b *Cell) int { return cmp.Compare(rankOf(a), rankOf(b)) })
	return cells
}

// Groups returns the entity's groups, in the order in which it joined them.
func (e *Entity) Groups() (groups []Group) {
	for _, cell := range e.memberships() {
		groups = append(groups, groupIn(cell))
	}
	return groups
}

// Group returns the first of the entity's groups, or zero.
func (e *Entity) Group() Group {
	if cells := e.memberships(); len(cells) > 0 {
		return groupIn(cells[0])
	}
	return Group{}
}

// Membership returns the cell that puts the entity in a group, or nil.
func (e *Entity) Membership(group string) *Cell {
	if first := e.Cell(groupSlot); first != nil && groupIn(first).Name == group {
		return first
	}
	return e.Cell(events.Slot{Aspect: events.AspectMembership, Name: group})
}

// placeIn returns the slot and the value that put the entity in a group, beside its others.
func (e *Entity) placeIn(group Group) (events.Slot, events.Value) {
	value := textRecord(map[string]string{"name": group.Name, "kind": string(group.Kind)})
	if cell := e.Membership(group.Name); cell != nil {
		return cell.Slot, cell.Value.With("kind", value.Field("kind"))
	}
	others := e.memberships()
	if len(others) == 0 {
		return groupSlot, value
	}
	rank := rankOf(others[len(others)-1]) + 1
	return events.Slot{Aspect: events.AspectMembership, Name: group.Name}, value.With("rank", events.Number(rank))
}

// GroupMembers returns the ids in a group, in order.
func (s State) GroupMembers(name string) []string { return s.filed(byGroup, name) }

// FindGroup is like GroupMembers, but refuses a name that no group has.
func (s State) FindGroup(name string) ([]string, error) {
	if members := s.GroupMembers(name); len(members) > 0 {
		return members, nil
	}
	var names []string
	for name := range s.indexes[byGroup].sets.All() {
		names = append(names, name)
	}
	slices.Sort(names)
	return nil, fault.New(fault.NotFound, "there is no group %q%s", name, suggest.Choice(name, names))
}

// AddToGroup puts an entity in a group, or changes the kind that it has there. It stays in its other groups.
func (d *Draft) AddToGroup(id string, group Group) {
	slot, value := d.Entity(id).placeIn(group)
	d.set(id, slot, value)
}

// RemoveFromGroup takes an entity out of one group, if it is there.
func (d *Draft) RemoveFromGroup(id, group string) {
	if cell := d.Entity(id).Membership(group); cell != nil {
		d.unset(id, cell.Slot)
	}
}

// Join puts an entity in a group, and takes it out of any other. The zero Group takes it out of all.
func (d *Draft) Join(id string, group Group) {
	for _, other := range d.Entity(id).Groups() {
		if other.Name != group.Name {
			d.RemoveFromGroup(id, other.Name)
		}
	}
	if group != (Group{}) {
		d.AddToGroup(id, group)
	}
}

// TransplantMembership is like [Draft.AddToGroup], for a membership of another state or entity, whose origin it keeps.
func (d *Draft) TransplantMembership(id string, membership *Cell) {
	slot, value := d.Entity(id).placeIn(groupIn(membership))
	d.Transplant(id, nil, membership.Moved(slot, "").Holding(value))
}

package aggregates

import (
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
	Identical Likeness = "identical" // an act on one member is an act on all
)

// MaxSameGroup bounds a group of the kind [Same], each of whose members rests on all the others.
const MaxSameGroup = 100

// A Group is entities that are designed together. An entity is in one at most.
type Group struct {
	Name string   `json:"name"`
	Kind Likeness `json:"kind"`
}

var groupSlot = events.Slot{Aspect: events.AspectGroup}

// Group returns the entity's group, or zero.
func (e *Entity) Group() Group {
	value := e.Value(groupSlot)
	return Group{value.Field("name").Text(), Likeness(value.Field("kind").Text())}
}

// GroupMembers returns the ids in a group, in order.
func (s State) GroupMembers(name string) []string { return s.groups.get(name) }

// FindGroup is like GroupMembers, but refuses a name that no group has.
func (s State) FindGroup(name string) ([]string, error) {
	if members := s.GroupMembers(name); len(members) > 0 {
		return members, nil
	}
	var names []string
	for name := range s.groups.sets.All() {
		names = append(names, name)
	}
	slices.Sort(names)
	return nil, fault.New(fault.NotFound, "there is no group %q%s", name, suggest.Choice(name, names))
}

// Join puts an entity in a group, and so takes it out of any other. The zero Group takes it out of all.
func (d *Draft) Join(id string, group Group) {
	if group == (Group{}) {
		d.unset(id, groupSlot)
		return
	}
	d.set(id, groupSlot, textRecord(map[string]string{"name": group.Name, "kind": string(group.Kind)}))
}

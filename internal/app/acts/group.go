package acts

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/internal/engine"
	"github.com/pentimento/pentimento/policies/technology"
)

type group struct {
	Group    string   `json:"group,omitempty" form:"arg,required" doc:"the group's name"`
	Kind     string   `json:"kind,omitempty" doc:"same, similar, typical or identical; needed for a new group"`
	Entities []string `json:"entities,omitempty" form:"rest" about:"entity" doc:"entities that join it"`
	Leave    []string `json:"leave,omitempty" about:"entity" doc:"members that leave it, and stay in their other groups"`
}

var likenesses = []string{string(aggregates.Same), string(aggregates.Similar), string(aggregates.Typical), string(aggregates.Identical)}

// maxGroups bounds the groups that people put one entity in.
const maxGroups = 32

func (a *group) Decide(_ context.Context, d *engine.Decision) error {
	members := d.GroupMembers(a.Group)
	g := aggregates.Group{Name: a.Group, Kind: aggregates.Likeness(strings.ToLower(a.Kind))}
	if len(members) > 0 {
		kind := d.Entity(members[0]).Membership(g.Name).Value.Field("kind").Text()
		g.Kind = cmp.Or(g.Kind, aggregates.Likeness(kind))
	} else if len(a.Entities) == 0 {
		return fault.Refuse("there is no group %q: give the entities that make it", a.Group)
	}
	if !slices.Contains(likenesses, string(g.Kind)) {
		return fault.Refuse("the kind of a group cannot be %q%s", a.Kind, suggest.Choice(a.Kind, likenesses))
	}
	for _, address := range slices.Concat(a.Entities, members) {
		if err := joinGroup(d, address, g); err != nil {
			return err
		}
	}
	for _, address := range a.Leave {
		id, err := d.Subject(address)
		if err != nil {
			return err
		}
		if d.Entity(id).Membership(g.Name) == nil {
			return fault.Refuse("%s is not in the group %s%s", id, g.Name, suggest.Choice(id, members))
		}
		d.RemoveFromGroup(id, g.Name)
	}
	return cmp.Or(aggregates.CheckName("the group's name", g.Name), checkGroup(d, g))
}

func joinGroup(d *engine.Decision, address string, g aggregates.Group) error {
	id, err := d.Subject(address)
	if err != nil {
		return err
	}
	if e := d.Entity(id); e.Membership(g.Name) == nil {
		if len(e.Groups()) >= maxGroups {
			return fault.Refuse("%s is in %d groups, which is the most: have it leave one", id, maxGroups)
		}
		for _, other := range e.Groups() {
			d.Remark(aggregates.Remark{Entity: id, Outcome: technology.Kept, What: "in the group " + other.Name, Detail: "of the kind " + string(other.Kind)})
		}
	}
	d.AddToGroup(id, g)
	return nil
}

// checkGroup refuses a group that binds too many together, and warns of one that may not do what is meant.
func checkGroup(d *engine.Decision, g aggregates.Group) error {
	members := d.GroupMembers(g.Name)
	binds := func(g aggregates.Group) bool { return g.Kind == aggregates.Same || g.Kind == aggregates.Identical }
	if len(members) == 0 || !binds(g) {
		return nil
	}
	linked := d.LinkedGroups(members[0], binds)
	same := slices.DeleteFunc(linked, func(g aggregates.Group) bool { return g.Kind != aggregates.Same })
	if len(d.MembersOf(same)) > aggregates.MaxSameGroup {
		return fault.Refuse("a group of the kind same has at most %d members, with those of any that it overlaps: split it, or make it identical", aggregates.MaxSameGroup)
	}
	if g.Kind == aggregates.Identical {
		doubtIdentity(d, members)
	} else {
		tellCommon(d, g)
	}
	return nil
}

// doubtIdentity warns of the first thing in which members differ, since grouping them copies nothing. Each has its own place.
func doubtIdentity(d *engine.Decision, members []string) {
	for i := 1; i < len(members); i++ {
		for _, pair := range [...][2]string{{members[0], members[i]}, {members[i], members[0]}} {
			for cell := range d.Entity(pair[0]).Attributes("") {
				if cell.Unit == events.Evaluation || cell.Source != "" || cell.Component == aggregates.ShapeComponent {
					continue
				}
				if other := d.Entity(pair[1]).Attribute(cell.Slot, ""); other == nil || !other.Value.Equal(cell.Value) {
					d.Warnf("%s and %s differ in %s, and grouping leaves that so: set it once to make them identical", pair[0], pair[1], cell.Path())
					return
				}
			}
		}
	}
}

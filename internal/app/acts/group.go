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
)

type group struct {
	Group    string   `json:"group,omitempty" form:"arg,required" doc:"the group's name"`
	Kind     string   `json:"kind,omitempty" doc:"same, similar or identical; needed for a new group"`
	Entities []string `json:"entities,omitempty" form:"rest" about:"entity" doc:"entities that join it"`
	Leave    []string `json:"leave,omitempty" about:"entity" doc:"members that leave it, to be designed on their own"`
}

var likenesses = []string{string(aggregates.Same), string(aggregates.Similar), string(aggregates.Identical)}

func (a *group) Decide(_ context.Context, d *engine.Decision) error {
	members := d.GroupMembers(a.Group)
	g := aggregates.Group{Name: a.Group, Kind: aggregates.Likeness(strings.ToLower(a.Kind))}
	if len(members) > 0 {
		g.Kind = cmp.Or(g.Kind, d.Entity(members[0]).Group().Kind)
	} else if len(a.Entities) == 0 {
		return fault.Refuse("there is no group %q: give the entities that make it", a.Group)
	}
	if !slices.Contains(likenesses, string(g.Kind)) {
		return fault.Refuse("the kind of a group cannot be %q%s", a.Kind, suggest.Choice(a.Kind, likenesses))
	}
	for _, address := range slices.Concat(a.Entities, members) {
		id, err := d.Subject(address)
		if err != nil {
			return err
		}
		if was := d.Entity(id).Group(); was.Name != "" && was.Name != g.Name {
			d.Warnf("%s leaves the group %s, since an entity is in one at most", id, was.Name)
		}
		d.Join(id, g)
	}
	for _, address := range a.Leave {
		id, err := d.Subject(address)
		if err != nil {
			return err
		}
		if d.Entity(id).Group().Name != g.Name {
			return fault.Refuse("%s is not in the group %s%s", id, g.Name, suggest.Choice(id, members))
		}
		d.Join(id, aggregates.Group{})
	}
	if g.Kind == aggregates.Same && len(d.GroupMembers(g.Name)) > aggregates.MaxSameGroup {
		return fault.Refuse("a group of the kind same has at most %d members: split it, or make it identical", aggregates.MaxSameGroup)
	}
	if g.Kind == aggregates.Identical {
		doubtIdentity(d, d.GroupMembers(g.Name))
	}
	return aggregates.CheckName("the group's name", g.Name)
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

package findings

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
	"github.com/pentimento/pentimento/geometry/plans"
)

// mayBeReshaped returns the entities whose bodies may differ: those that the step has touched, the wholes that
// they may stand in for, and the walls of a plan that they meet, which are drawn to close the corner.
func (v *survey) mayBeReshaped() []string {
	ids := maps.Clone(v.touched)
	for id := range v.touched {
		for _, e := range [...]*aggregates.Entity{v.before.Entity(id), v.after.Entity(id)} {
			for link := range e.Cells(events.AspectWhole) {
				ids[link.Target] = true
			}
		}
	}
	for _, id := range v.changed {
		for _, state := range [...]aggregates.State{v.before, v.after} {
			for _, wall := range wallsAround(state, state.Entity(id)) {
				ids[wall] = true
			}
		}
	}
	return slices.Collect(maps.Keys(ids))
}

// wallsAround returns the walls of a plan whose drawing may depend on one of its elements.
func wallsAround(s aggregates.State, e *aggregates.Entity) (ids []string) {
	el := e.Element()
	switch el.Role {
	case aggregates.RoleLevel:
		for _, link := range s.LinksTo(e.ID(), events.AspectWhole) {
			ids = append(ids, link.From.ID())
		}
	case aggregates.RoleWall, aggregates.RoleOpening:
		reach := geometry.BoxOf(el.Ends[:]...).Grown(s.Entity(el.Level).Element().Gap + plans.Snap)
		for _, wall := range (aggregates.Plan{State: &s, Layout: el.Layout}).Near(reach) {
			ids = append(ids, wall.ID)
		}
	}
	return ids
}

// rejoined returns the entities that may belong in others where they did not, or the reverse, which decides whether two clash.
func (v *survey) rejoined() map[string]bool {
	var queue []string
	for _, id := range v.changed {
		was, is := v.before.Entity(id), v.after.Entity(id)
		if !sameLinks(was, is) {
			queue = append(queue, id)
			queue = append(queue, v.before.CutBy(was)...)
			queue = append(queue, v.after.CutBy(is)...)
		}
	}
	ids := map[string]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !ids[id] {
			ids[id] = true
			for _, link := range v.after.LinksTo(id, events.AspectWhole) {
				queue = append(queue, link.From.ID())
			}
		}
	}
	return ids
}

// sameLinks compares what two versions of an entity say of their classes, their wholes and their relationships.
func sameLinks(a, b *aggregates.Entity) bool {
	same := func(x, y *aggregates.Cell) bool { return x.Slot == y.Slot && (x.Source == "") == (y.Source == "") }
	for _, aspect := range [...]events.Aspect{events.AspectClass, events.AspectWhole, events.AspectRelation} {
		if !slices.EqualFunc(slices.Collect(a.Cells(aspect)), slices.Collect(b.Cells(aspect)), same) {
			return false
		}
	}
	return true
}

// A bodyIndex holds the boxes of one ledger. Following a related one costs what differs.
type bodyIndex struct {
	boxes.Index[string]
	ledger Ledger
}

func (x *bodyIndex) follow(l Ledger) {
	for _, id := range l.Differing(x.ledger) {
		if body := l.Find(BodyKey(id)); body != nil && body.Box != nil {
			x.Set(id, *body.Box)
		} else {
			x.Delete(id)
		}
	}
	x.ledger = l
}

package merge

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
	"github.com/pentimento/pentimento/policies/layouts"
)

// conflictOver says what each version has of the elements in a dispute, and by which act.
func (s *storey) conflictOver(versions *layouts.Versions, in events.Alternative, dispute *plans.Dispute) Conflict {
	c := Conflict{Kind: BrokenPlan, Entity: s.id, Path: pathPlan, Alternative: in.String(), Detail: dispute.What, others: dispute.IDs}
	for i, into := range [...]*events.Value{&c.Base, &c.Ours, &c.Theirs} {
		plan := versions[s.version([...]Side{original, Ours, Theirs}[i])]
		var words []string
		for _, id := range dispute.IDs {
			e := plan.State.Entity(id)
			words = append(words, elementInWords(id, e))
			for _, cell := range e.Layers() {
				isNews := i == 0 || !cell.Same(s.states[plans.Base].Entity(id).Layer(cell.Slot, cell.Source))
				if isNews && (cell.Slot == events.Slot{Aspect: events.AspectPlan} || cell.Aspect == events.AspectName) {
					c.Acts[i] = max(c.Acts[i], cell.Origin)
				}
			}
		}
		if words == nil {
			words = []string{fmt.Sprintf("%d walls and %d spaces", len(plan.All(aggregates.RoleWall)), len(plan.All(aggregates.RoleSpace)))}
		}
		*into, c.Acts[i] = events.Text(strings.Join(words, "; ")), cmp.Or(c.Acts[i], lastDrawn(plan.State.Entity(s.id)))
	}
	return c
}

func elementInWords(id string, e *aggregates.Entity) string {
	switch el := e.Element(); el.Role {
	case "":
		return "no " + id
	case aggregates.RoleLevel:
		return fmt.Sprintf("%s at %g m, %g m high", id, el.Base, el.Height)
	case aggregates.RoleSpace, aggregates.RoleSurface:
		return strings.TrimSpace(id + " " + e.Name())
	case aggregates.RoleColumn:
		return id + " at " + plans.Where(el.Ends[0])
	default:
		return fmt.Sprintf("%s %s to %s", id, plans.Where(el.Ends[0]), plans.Where(el.Ends[1]))
	}
}

// findLoss looks for an element that the merged plan does without, though a side has said something of it.
// What the other side has said gives way to one that is favoured.
func (s *storey) findLoss(c *contested, merged *layouts.Merged, favoured int) *plans.Dispute {
	for k := plans.First; k <= plans.Second; k++ {
		if favoured != plans.Base && favoured != k {
			continue
		}
		carried := map[string]bool{}
		for _, sources := range merged.Sources {
			carried[sources[k]] = true
		}
		for _, el := range layouts.Elements(c.Versions[k]) {
			if carried[el.ID] {
				continue
			}
			if deed := s.deedOn(k, el.ID); deed != "" {
				box, _ := s.states[k].Entity(el.ID).Box("")
				return plans.Disputef([]string{el.ID}, "the %s %s at %s would be gone, but %s %s", el.Role, el.ID, plans.Where(geometry.Mean([]geometry.Vec{box.Min, box.Max})), s.sides[k], deed)
			}
		}
	}
	return nil
}

// deedOn returns something that people have done to an element on one side, other than by drawing.
func (s *storey) deedOn(k int, id string) string {
	state, base := s.states[k], s.states[plans.Base]
	e := state.Entity(id)
	el := e.Element()
	for _, p := range placesChanged(base.Entity(id), e) {
		now := p.in(e)
		cell := now.author()
		if cell == nil || now.agrees(p.in(base.Entity(id))) || layouts.IsStructure(state, &el, cell) || cell.Aspect.IsMembership() {
			continue
		}
		// What an entity was made with is no deed: a stretch has that from its wall.
		if made := e.Cell(events.Slot{Aspect: events.AspectExists}); cell.Origin != made.Origin && s.isSaid(s.sides[k], id, p) {
			return "changed its " + p.path()
		}
	}
	for _, from := range state.Linking(id) {
		other := state.Entity(from).Element()
		if slices.ContainsFunc(state.Entity(from).Layers(), func(c *aggregates.Cell) bool {
			return c.Target == id && !c.Value.IsNull() && base.Entity(from).Layer(c.Slot, c.Source) == nil && !layouts.IsStructure(state, &other, c)
		}) {
			return "linked " + from + " to it"
		}
	}
	return ""
}

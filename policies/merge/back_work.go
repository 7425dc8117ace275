package merge

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
)

// A work is the scope of one discipline. Place by place:
//
//  1. What was its own in the earlier state returns. If another has since said otherwise, that is a conflict.
//  2. What it has since done elsewhere is undone, and that place is left as the others last had it.
//  3. What a technology made goes with the decision, whoever has run that again. A mixture of two runs would read as up to date.
//  4. A source's layer, and a level's plan, go back as wholes.
//  5. Knowledge, notes and alternatives stay.
type work struct {
	*backtrack
	*since
	history projections.History
	sources map[string]bool // those that go back
}

func newWork(ctx context.Context, b *backtrack, h projections.History, head uint64, discipline string) (*work, error) {
	s, err := readSince(ctx, h, b.earlier, head, discipline)
	return &work{b, s, h, map[string]bool{}}, err
}

var existence = place{slot: events.Slot{Aspect: events.AspectExists}}

func (w *work) goBack(ctx context.Context) error {
	ids := slices.Concat(aggregates.Differing(w.earlier, w.ours), aggregates.Differing(w.others, w.ours))
	slices.Sort(ids)
	ids = slices.Compact(ids)
	w.judgeSources()
	if err := w.undoDrawing(ctx, ids); err != nil {
		return err
	}
	var lost []string
	for _, id := range ids {
		if !w.returnEntity(id) {
			lost = append(lost, id)
		}
	}
	for _, id := range lost {
		if p, ok := w.findOwn(id); ok && w.isLost(id) {
			w.judgeRevival(id, fmt.Sprintf("has the %s of %s that %s gave", p.path(), id, w.discipline))
		}
	}
	for _, id := range w.gone(w.past.Snapshot()) {
		w.past.Transplant(id, func(c *aggregates.Cell) bool { return !c.IsImported() && !c.Value.IsNull() })
	}
	for _, id := range ids {
		w.dropLinksToNothing(id)
	}
	w.keepPlanesInUse()
	w.warnOfKnowledge()
	return nil
}

// returnEntity takes the discipline's work on an entity back. It returns false if others have removed the entity.
func (w *work) returnEntity(id string) bool {
	then, now := w.earlier.Entity(id), w.ours.Entity(id)
	isSupplied := func(c *aggregates.Cell) bool { return w.sources[c.Source] }
	if len(w.sources) > 0 {
		w.bring(id, w.earlier, isSupplied)
	}
	isDrawn := levelOf(id, w.ours, w.earlier) != "" || levelOf(id, w.others, w.others) != ""
	switch {
	case id == "":
	case isDrawn && !w.past.Entity(id).Exists():
		return now.Exists() || !then.Exists() // its plan has settled that it is not there
	case !now.Exists() && !w.past.Entity(id).Exists() && !w.isRemovedByIt(id):
		return !then.Exists()
	}
	isStructure, wasStructure := structureIn(id, w.ours, w.past.Snapshot()), structureIn(id, w.earlier, w.others)
	places := slices.Concat(placesChanged(then, now), placesChanged(w.others.Entity(id), now))
	slices.SortFunc(places, place.compare)
	for _, p := range slices.Compact(places) {
		cell := cmp.Or(p.in(now).author(), p.in(then).author(), p.in(w.others.Entity(id)).author())
		switch {
		case cell == nil || p.source != "" || isStructure(cell) || wasStructure(cell) || isMembership(cell):
		case isDrawn && (p == existence || !then.Exists() && cell.Origin == existence.in(w.past.Entity(id)).origin()): // it was drawn so
		default:
			w.returnPlace(id, p, cell)
		}
	}
	w.returnGroups(id)
	w.mendMakers(id)
	return true
}

// dropLinksToNothing leaves out the later links of others that would come back to lead nowhere, or an entity would go with a whole that it has in neither state.
func (w *work) dropLinksToNothing(id string) {
	then, now := w.earlier.Entity(id), w.ours.Entity(id)
	w.past.Transplant(id, func(c *aggregates.Cell) bool {
		return c.Target != "" && then.Layer(c.Slot, c.Source) == nil && now.Layer(c.Slot, c.Source) == nil && !w.past.Entity(c.Target).Exists()
	})
}

// isRemovedByIt reports whether the discipline, or one of its decisions, has removed an entity.
func (w *work) isRemovedByIt(id string) bool {
	cell := cmp.Or(existence.in(w.ours.Entity(id)).value, existence.in(w.earlier.Entity(id)).value, existence.in(w.others.Entity(id)).value)
	if cell == nil {
		return false
	}
	if isOwn, ok := w.isOfItsDecision(id, existence, cell); ok {
		return isOwn
	}
	return w.deedOn(id, cell).isOwn
}

// returnPlace settles one place in the layer of people. The cell is what we have there, or else had.
func (w *work) returnPlace(id string, p place, cell *aggregates.Cell) {
	take := func(from aggregates.State) {
		w.bring(id, from, func(c *aggregates.Cell) bool { return placeOf(c) == p })
	}
	then, now := p.in(w.earlier.Entity(id)), p.in(w.ours.Entity(id))
	switch p.slot.Aspect {
	case events.AspectKnowledge, events.AspectSource:
		return
	case events.AspectAlignment:
		if w.isBy(cell.Origin) {
			take(w.earlier)
		}
		return
	}
	isRemovedByHand := !w.ours.Entity(id).Exists() && !w.deedOn(id, cell).byRule
	if isOwn, ok := w.isOfItsDecision(id, p, cell); ok && !isRemovedByHand {
		if isOwn {
			take(w.earlier)
		}
		return
	}
	wasOwn, isOwn := w.isBy(then.origin()), w.deedOn(id, cell).isOwn
	switch {
	case then.author() != nil && then.author().Same(now.author()) && !wasOwn: // it is as it was, whoever has brought it back
	case isOwn && (wasOwn || p == existence && then.value != nil):
		take(w.earlier)
	case isOwn:
		take(w.others)
	case !wasOwn || now.agrees(then) || p.slot.Aspect == events.AspectAlternative:
	case !w.isSaid(Ours, id, p) || !w.isLeftBoth(id, p):
		take(w.earlier)
	case w.judge(w.conflictAt(id, p)) == Theirs:
		take(w.earlier)
	}
}

// returnGroups is like returnPlace for an entity's groups, which go by their names and not by their slots.
func (w *work) returnGroups(id string) {
	then, now, others := w.earlier.Entity(id), w.ours.Entity(id), w.others.Entity(id)
	for _, group := range slices.Concat(then.Groups(), others.Groups(), now.Groups()) {
		was := then.Membership(group.Name)
		cell := cmp.Or(now.Membership(group.Name), was, others.Membership(group.Name))
		isOwn, byDecision := w.isOfItsDecision(id, placeOf(cell), cell)
		wanted := others.Membership(group.Name)
		if byDecision || was != nil && w.isBy(was.Origin) {
			wanted = was
		}
		switch {
		case byDecision && !isOwn || !byDecision && !w.deedOn(id, cell).isOwn:
		case wanted == nil:
			w.past.RemoveFromGroup(id, group.Name)
		case !wanted.Same(w.past.Entity(id).Membership(group.Name)):
			w.past.TransplantMembership(id, wanted)
		}
	}
}

// isLeftBoth reports whether we still have a place's entity and its target. If not, the place was emptied by a removal, which is judged by itself.
func (w *work) isLeftBoth(id string, p place) bool {
	return (id == "" || w.ours.Entity(id).Exists()) && (p.slot.Target == "" || w.ours.Entity(p.slot.Target).Exists())
}

// findOwn returns a place at which the discipline had said something of an entity.
func (w *work) findOwn(id string) (place, bool) {
	for _, cell := range w.earlier.Entity(id).Layers() {
		if p := placeOf(cell); cell.Source == "" && cell.Aspect != events.AspectNote && w.isBy(cell.Origin) && w.isSaid(Theirs, id, p) {
			return p, true
		}
	}
	return place{}, false
}

func (w *work) staysOn(id string, cell *aggregates.Cell) bool {
	if cell.Source != "" {
		return cell.IsImported() && !w.sources[cell.Source]
	}
	now := w.ours.Entity(id)
	if levelOf(id, w.ours, w.ours) != "" && (structureIn(id, w.ours, w.ours)(cell) || cell.Origin == now.Cell(existence.slot).Origin) {
		return false
	}
	p := placeOf(cell)
	cell = cmp.Or(p.in(now).author(), cell)
	if isOwn, ok := w.isOfItsDecision(id, p, cell); ok {
		return !isOwn && cell.Origin != now.Cell(existence.slot).Origin
	}
	return !w.deedOn(id, cell).isOwn
}

package merge

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// What a discipline has done to the project itself: its sources, planes and knowledge.

// judgeSources finds those that the discipline has imported. One that another has imported as well is a conflict.
func (w *work) judgeSources() {
	for _, p := range placesChanged(w.earlier.Project(), w.ours.Project()) {
		if p.slot.Aspect != events.AspectSource || p.source != "" {
			continue
		}
		name := p.slot.Name
		then, now := p.in(w.earlier.Project()), p.in(w.ours.Project())
		switch {
		case !w.isBy(then.origin()) && !w.isBy(now.origin()):
			continue
		case hasOthers(w.imported[name]) && w.judge(w.conflictAt("", p)) != Theirs:
			continue
		}
		w.sources[name] = true
		w.bring("", w.earlier, func(c *aggregates.Cell) bool { return c.Slot == p.slot })
	}
	// A layer may have changed with no new file.
	for file := range w.ours.Project().Cells(events.AspectSource) {
		if p := (place{slot: file.Slot}); w.isBy(p.in(w.ours.Project()).origin()) && p.in(w.ours.Project()).same(p.in(w.earlier.Project())) {
			w.sources[file.Name] = true
		}
	}
}

// keepPlanesInUse spares the discipline's later planes where something that stays rests on one.
func (w *work) keepPlanesInUse() {
	dropped := map[aggregates.Reading]*aggregates.Cell{}
	for plane := range w.ours.Planes() {
		if w.past.Project().Cell(plane.Slot) == nil {
			dropped[aggregates.Reading{Path: aggregates.PathOf(aggregates.PathPlane, plane.Name)}] = plane
		}
	}
	if len(dropped) == 0 {
		return
	}
	for _, e := range w.past.Entities() {
		for grounds := range e.Cells(events.AspectGrounds) {
			for _, read := range grounds.Readings() {
				if plane := dropped[read]; plane != nil && grounds.Name != "" && placeOf(grounds).isInUse(e) {
					delete(dropped, read)
					w.past.Transplant("", nil, plane)
					w.Warnf("the plane %s stays, since %s rests on it", plane.Name, e.ID())
				}
			}
		}
	}
}

// isInUse reports whether the grounds at a place are those of a formula or an extent that the entity has.
func (p place) isInUse(e *aggregates.Entity) bool {
	if aggregates.IsShape(&p.slot, aggregates.ShapeCells) {
		return e.Cell(aggregates.ShapeSlot(aggregates.ShapeExtent, p.slot.Alternative)) != nil
	}
	return e.Formula(p.slot) != nil
}

func (w *work) warnOfKnowledge() {
	var acts []string
	for _, p := range placesChanged(w.earlier.Project(), w.ours.Project()) {
		if seq := p.in(w.ours.Project()).origin(); p.slot.Aspect == events.AspectKnowledge && w.isBy(seq) && !slices.Contains(acts, fmt.Sprint(seq)) {
			acts = append(acts, fmt.Sprint(seq))
		}
	}
	if acts != nil {
		w.Warnf("what %s has learnt since stays, as all disciplines work by it: to undo that too, revert act %s", w.discipline, strings.Join(acts, ", "))
	}
}

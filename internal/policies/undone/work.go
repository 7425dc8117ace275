package undone

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/diff"
	"github.com/pentimento/pentimento/projections/timeline"
)

var existsSlot = events.Slot{Aspect: events.AspectExists}

// A finder gathers the work that the way from one state to another undoes.
type finder struct {
	timeline      *timeline.Timeline
	before, after aggregates.State

	work     []LostWork
	refilled []refill
}

// A refill is a cell that comes back, which undoes the act that emptied its slot.
type refill struct {
	entity string
	*aggregates.Cell
}

// workBetween returns what is undone, by the discipline that had done it, in order of entity and path.
func workBetween(ctx context.Context, h projections.History, before, after aggregates.State) (map[string][]LostWork, error) {
	f := &finder{timeline: h.Timeline(), before: before, after: after}
	left := diff.Between(before, after).Removed
	ids := slices.Concat(aggregates.Differing(before, after), left)
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		_, leaves := slices.BinarySearch(left, id)
		was, is := before.Entity(id), after.Entity(id)
		switch {
		case leaves || was.Exists() && !is.Exists():
			f.addEntity(was)
		case !was.Exists() && is.Exists():
			f.addRemoval(was, is)
		default:
			f.addCells(was, is)
		}
	}
	if err := f.addClearings(ctx, h, before, f.refilled); err != nil {
		return nil, err
	}
	slices.SortStableFunc(f.work, func(a, b LostWork) int {
		return cmp.Or(strings.Compare(a.Entity, b.Entity), strings.Compare(a.Path, b.Path))
	})
	byDiscipline := map[string][]LostWork{}
	for _, w := range f.work {
		discipline := f.timeline.Signature(w.Seq).Discipline
		byDiscipline[discipline] = append(byDiscipline[discipline], w)
	}
	return byDiscipline, nil
}

func (f *finder) add(id string, cell *aggregates.Cell, before, after events.Value, seq uint64) {
	f.work = append(f.work, LostWork{id, pathOf(&cell.Slot), cell.Alternative.String(), before, after, seq})
}

// addEntity lists an entity that goes for whoever made it, and cell by cell for the others.
func (f *finder) addEntity(e *aggregates.Entity) {
	made := e.Cell(existsSlot)
	f.add(e.ID(), made, made.Value, events.Value{}, made.Origin)
	maker := f.timeline.Signature(made.Origin).Discipline
	for _, cell := range e.Layers() {
		isKept := cell.Aspect == events.AspectNote && f.after.Entity(e.ID()).Exists()
		if isWork(e, cell) && !isKept && !cell.Value.IsNull() && f.timeline.Signature(cell.Origin).Discipline != maker {
			f.add(e.ID(), cell, valueOf(cell), events.Value{}, cell.Origin)
		}
	}
}

// addRemoval lists the removal of an entity that comes back.
func (f *finder) addRemoval(was, is *aggregates.Entity) {
	made := is.Cell(existsSlot)
	if hiding := was.Layer(existsSlot, ""); hiding != nil {
		f.add(is.ID(), made, events.Value{}, made.Value, hiding.Origin)
		return
	}
	f.refilled = append(f.refilled, refill{is.ID(), made})
}

func (f *finder) addCells(was, is *aggregates.Entity) {
	for _, cell := range was.Layers() {
		now := is.Layer(cell.Slot, cell.Source)
		isSetAside := cell.Aspect == events.AspectAttribute && was.Holds(cell.Alternative, "") && !is.Holds(cell.Alternative, "")
		switch {
		case !isWork(was, cell):
		case isSetAside:
			f.add(was.ID(), cell, valueOf(cell), valueOf(is.Attribute(cell.Slot, "")), cell.Origin)
		case now == nil || !valueOf(now).Equal(valueOf(cell)):
			f.add(was.ID(), cell, valueOf(cell), valueOf(cmp.Or(now, is.Cell(cell.Slot))), cell.Origin)
		}
	}
	for _, cell := range is.Layers() {
		followsTarget := cell.Target != "" && !f.before.Entity(cell.Target).Exists()
		if was.Layer(cell.Slot, cell.Source) == nil && isWork(is, cell) && !followsTarget {
			f.refilled = append(f.refilled, refill{is.ID(), cell})
		}
	}
}

// addClearings lists the acts that had emptied some slots of a state. No state says which they were, so it reads the acts on their entities.
func (f *finder) addClearings(ctx context.Context, h projections.History, s aggregates.State, refilled []refill) error {
	type key struct {
		entity, source string
		slot           events.Slot
	}
	var seqs []uint64
	cleared := map[key]*events.Act{}
	filled := map[string]uint64{}
	for _, r := range refilled {
		cleared[key{r.entity, r.Source, r.Slot}] = nil
		filled[r.entity] = min(r.Origin, cmp.Or(filled[r.entity], r.Origin))
	}
	for id, first := range filled {
		for seq := range s.Entity(id).Acts() {
			if seq > first {
				seqs = append(seqs, seq)
			}
		}
	}
	slices.Sort(seqs)
	err := h.Acts(ctx, slices.Compact(seqs), func(act *events.Act) error {
		brief := &events.Act{Seq: act.Seq, Facts: slices.Clone(act.Facts[:min(1, len(act.Facts))])}
		for i := range act.Facts {
			fact := &act.Facts[i]
			k := key{fact.Entity, fact.Source, fact.Slot}
			if _, wanted := cleared[k]; wanted && fact.Op == events.Clear {
				cleared[k] = brief
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	brought := map[uint64][]refill{} // by the act that a merge or a pick took the clearing from
	for _, r := range refilled {
		switch act := cleared[key{r.entity, r.Source, r.Slot}]; {
		case act == nil: // it comes from another branch, and was never here
		case f.timeline.BringsIn(act.Seq):
			of := timeline.Summarize(act).Of
			brought[of] = append(brought[of], r)
		default:
			f.add(r.entity, r.Cell, events.Value{}, valueOf(r.Cell), act.Seq)
		}
	}
	for of, some := range brought {
		other, err := h.StateAt(ctx, of)
		if err != nil {
			return err
		}
		if err := f.addClearings(ctx, h, other, some); err != nil {
			return err
		}
	}
	return nil
}

// isWork tells what someone has done from what the engine works out and keeps for itself.
func isWork(e *aggregates.Entity, cell *aggregates.Cell) bool {
	if cell.Source != "" && !cell.IsImported() {
		return false
	}
	switch cell.Aspect {
	case events.AspectComponent, events.AspectGrounds, events.AspectMaker, events.AspectCase, events.AspectMesh, events.AspectAlias, events.AspectComputed:
		return false
	case events.AspectAttribute:
		return cell.Source != "" || e.Formula(cell.Slot) == nil
	case events.AspectPlan:
		return cell.Name == ""
	case events.AspectSource:
		return cell.Source == ""
	}
	return true
}

// valueOf returns what a cell says, as people think of it. It takes nil.
func valueOf(cell *aggregates.Cell) events.Value {
	if cell == nil || cell.Value.IsNull() {
		return events.Value{}
	}
	switch cell.Aspect {
	case events.AspectFormula:
		return events.Text("= " + cell.Value.Text())
	case events.AspectKnowledge:
		return events.Text("version " + cell.Value.Field("version").Text())
	case events.AspectAlternative:
		return cell.Value.Field("status")
	case events.AspectClass:
		return events.Bool(true)
	}
	return cell.Value
}

func pathOf(slot *events.Slot) string {
	switch slot.Aspect {
	case events.AspectFormula:
		return slot.Path()
	case events.AspectShare:
		return slot.Aspect.String() + "." + slot.Path()
	}
	return aggregates.SlotName(slot)
}

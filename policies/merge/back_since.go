package merge

import (
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/timeline"
)

// since tells one discipline's work from that of others, in the acts after an earlier state.
// The states cannot: they do not say who emptied a slot, nor what a value was before it was covered.
type since struct {
	timeline   *timeline.Timeline
	discipline string

	others   aggregates.State  // the earlier state, with what people of the other disciplines have done, and nothing else
	last     map[cellKey]deed  // the latest on each cell
	drawn    map[string][]deed // on the plans of each level, oldest first
	imported map[string][]deed // of each source, oldest first
}

type cellKey struct {
	entity string
	slot   events.Slot
}

// A deed is a change to a cell.
type deed struct {
	seq    uint64 // of the act on this branch
	isOwn  bool   // it is the discipline's
	byRule bool   // a technology made it
}

func readSince(ctx context.Context, h projections.History, earlier aggregates.State, head uint64, discipline string) (*since, error) {
	t := h.Timeline()
	s := &since{
		timeline: t, discipline: discipline,
		last: map[cellKey]deed{}, drawn: map[string][]deed{}, imported: map[string][]deed{},
	}
	seqs, isOnBranch := actsApart(t, head, earlier.Seq())
	clearedAside := map[cellKey]deed{}
	files := filesOf(earlier)
	others := earlier.Replay()
	err := h.Acts(ctx, seqs, func(act *events.Act) error {
		kept := events.Act{Seq: act.Seq}
		for _, fact := range act.Facts {
			if fact.Source != "" || !fact.Slot.Aspect.IsOfState() {
				continue // a source's layer goes back whole
			}
			if fact.Slot.Aspect == events.AspectSource && isOnBranch[act.Seq] {
				if files[fact.Slot.Name].Identical(fact.Value) {
					continue // the same file again is no change, whoever issues it
				}
				files[fact.Slot.Name] = fact.Value
			}
			key := cellKey{fact.Entity, fact.Slot}
			done := s.deedOf(act, &fact, clearedAside[key])
			switch {
			case isOnBranch[act.Seq]:
				s.note(key, done)
				if !done.isOwn {
					kept.Facts = append(kept.Facts, fact)
				}
			case fact.Op == events.Clear:
				clearedAside[key] = done
			}
		}
		others.Apply(&kept)
		return ctx.Err()
	})
	s.others = others.State()
	return s, err
}

// filesOf returns the file of each source.
func filesOf(s aggregates.State) map[string]events.Value {
	files := map[string]events.Value{}
	for cell := range s.Project().Cells(events.AspectSource) {
		files[cell.Name] = cell.Value
	}
	return files
}

// actsApart returns, in order, the acts that have led to one and not to another, and says which of them are on its own branch.
func actsApart(t *timeline.Timeline, head, earlier uint64) (seqs []uint64, isOnBranch map[uint64]bool) {
	isBefore := make([]bool, t.Len()+1)
	for seq := range t.Ancestry(earlier) {
		isBefore[seq] = true
	}
	isOnBranch = map[uint64]bool{}
	for seq := range t.Lineage(head) {
		if isBefore[seq] {
			break
		}
		isOnBranch[seq] = true
	}
	seqs = slices.DeleteFunc(slices.Collect(t.Ancestry(head)), func(seq uint64) bool { return isBefore[seq] })
	slices.Reverse(seqs)
	return seqs, isOnBranch
}

// deedOf says whose a fact is. What a merge or a pick brings in is the work of whoever did it first; aside is who last emptied the cell on another branch.
func (s *since) deedOf(act *events.Act, fact *events.Fact, aside deed) deed {
	mark := &act.Facts[0]
	author := act.Seq
	switch {
	case !s.timeline.BringsIn(act.Seq):
	case fact.Origin != 0:
		author = fact.Origin
	case fact.Op == events.Clear && act.Kind == actkind.Pick:
		author = uint64(mark.Value.Number())
	case fact.Op == events.Clear && aside.seq != 0:
		aside.seq = act.Seq
		return aside
	}
	kind := s.timeline.Signature(author).Kind
	isItsReturn := mark.Slot.Aspect == events.AspectMerge && mark.Slot.Component == s.discipline
	return deed{
		seq:    act.Seq,
		isOwn:  s.isBy(author) || s.isBy(fact.Origin) || isItsReturn,
		byRule: actkind.Of(kind).CommitsByRule || kind == actkind.Commit,
	}
}

// isBy reports whether an act is the discipline's. It takes 0, and the number of the act that is being decided.
func (s *since) isBy(seq uint64) bool {
	return seq != 0 && seq <= s.timeline.Len() && s.timeline.Signature(seq).Discipline == s.discipline
}

func (s *since) note(key cellKey, done deed) {
	s.last[key] = done
	switch key.slot.Aspect {
	case events.AspectPlan:
		s.drawn[key.entity] = append(s.drawn[key.entity], done)
	case events.AspectSource:
		s.imported[key.slot.Name] = append(s.imported[key.slot.Name], done)
	}
}

// deedOn returns the last change to the slot of a cell of people's. If there has been none since the earlier state, that is the cell's own making.
func (s *since) deedOn(id string, cell *aggregates.Cell) deed {
	if done, ok := s.last[cellKey{id, cell.Slot}]; ok {
		return done
	}
	return deed{isOwn: s.isBy(cell.Origin)}
}

func hasOwn(deeds []deed) bool {
	return slices.ContainsFunc(deeds, func(d deed) bool { return d.isOwn })
}

func hasOthers(deeds []deed) bool {
	return slices.ContainsFunc(deeds, func(d deed) bool { return !d.isOwn })
}

package audit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

type commitmentKey struct {
	entity      string
	alternative events.Alternative
	origin      uint64 // the act that made it, on whatever branch
}

type commitment struct {
	commitmentKey
	act      timeline.Summary // that brought it to this history: its origin, or a pick
	then     aggregates.State
	byPeople bool
}

// An ending is the act that took a commitment's place, and the answer that it gave, if any.
type ending struct {
	act    timeline.Summary
	answer string
}

// isNew reports whether a fact is more than the echo, in a merge or a revert, of an act that is examined itself.
func (a *auditor) isNew(fact *events.Fact) bool { return fact.Origin == 0 || !a.led[fact.Origin] }

// noteCommitments notes those that an act made, revisited or ended. It returns words for the first that a person made or withdrew.
func (a *auditor) noteCommitments(act *events.Act, entry *Act, covers func(string) bool) (decided string) {
	seen := map[commitmentKey]bool{}
	for i := range act.Facts {
		fact := &act.Facts[i]
		if fact.Slot.Aspect != events.AspectCommitment && (fact.Slot.Aspect != events.AspectGrounds || fact.Slot.Unit != 0) {
			continue
		}
		e := entry.after.Entity(fact.Entity)
		if fact.Slot.Aspect == events.AspectGrounds {
			if cell := e.Commitment(fact.Slot.Alternative); cell != nil && cell.Seq != act.Seq && fact.Origin == 0 {
				if key := (commitmentKey{fact.Entity, fact.Slot.Alternative, cell.Origin}); !seen[key] {
					seen[key], a.revisits[key] = true, append(a.revisits[key], entry.Summary)
				}
			}
			continue
		}
		keyOf := func(cell *aggregates.Cell) commitmentKey {
			return commitmentKey{fact.Entity, cell.Alternative.Child(cell.Name, cell.Value.Text()), cell.Origin}
		}
		was, is := entry.before.Entity(fact.Entity).Cell(fact.Slot), e.Cell(fact.Slot)
		if was != nil && (is == nil || keyOf(is) != keyOf(was)) && (a.endings[keyOf(was)].act.Seq == 0 || a.isNew(fact) && act.Kind != actkind.Merge) {
			a.endings[keyOf(was)] = ending{entry.Summary, e.Value(fact.Slot).Text()}
		}
		isSubject := fact.Entity == act.Entities[0]
		if was != nil && is == nil && isSubject && covers(fact.Entity) {
			decided = cmp.Or(decided, "withdrew "+was.Value.Text())
		}
		if is == nil || !a.isNew(fact) || seen[keyOf(is)] {
			continue
		}
		c := &commitment{commitmentKey: keyOf(is), act: entry.Summary, then: entry.after}
		standing, _ := e.Standing(c.alternative)
		c.byPeople = standing.Technology == "" || isSubject && !actkind.Of(act.Kind).CommitsByRule
		if seen[c.commitmentKey] = true; c.byPeople {
			a.taken[c.entity] = append(a.taken[c.entity], c.then)
		}
		if covers(c.entity) && (a.Discipline == "" || a.h.Timeline().Signature(c.origin).Discipline == a.Discipline) {
			if a.commitments = append(a.commitments, c); c.byPeople {
				decided = cmp.Or(decided, "committed "+c.alternative.Name())
			}
		}
	}
	return decided
}

// firstInDesign returns the earliest state known in which a commitment was part of the current design.
// What is worked out for an option gets there only when that option is taken.
func (a *auditor) firstInDesign(c *commitment) (aggregates.State, bool) {
	states := []aggregates.State{c.then, a.final.State}
	for _, id := range upwards(c.then, c.entity) {
		states = append(states, a.taken[id]...)
	}
	slices.SortFunc(states, func(x, y aggregates.State) int { return cmp.Compare(x.Seq(), y.Seq()) })
	for _, s := range states {
		if s.Seq() >= c.then.Seq() && c.isIn(s) && s.Entity(c.entity).Holds(c.alternative, "") && s.CurrentFunc()(c.entity) {
			return s, true
		}
	}
	return c.then, false
}

func (k commitmentKey) isIn(s aggregates.State) bool {
	cell := s.Entity(k.entity).Commitment(k.alternative)
	return cell != nil && cell.Origin == k.origin
}

// The statuses of a decision, at the last act covered.
const (
	stands    = "stands"
	isStale   = "stale"
	renewed   = "renewed"
	replaced  = "replaced"
	withdrawn = "withdrawn"
	setAside  = "set aside"
)

// fate returns a commitment's status, the words for it, and the act that ended it or 0.
func (a *auditor) fate(c *commitment) (status, words string, by uint64) {
	e := a.final.Entity(c.entity)
	end, ended := a.endings[c.commitmentKey]
	switch {
	case c.isIn(a.final.State) && a.final.Current(c.entity) && e.Holds(c.alternative, ""):
		return stands, "", 0
	case c.isIn(a.final.State):
		return setAside, "It belongs to an option that is not in the current design.", 0
	case !ended:
		return setAside, "It was made on the branch " + c.act.Branch + ", and the merge did not take it.", 0
	case end.answer == "":
		status, words = withdrawn, "Withdrawn"
	case end.answer == c.alternative.Name():
		status, words = renewed, "Committed again"
	default:
		status, words = replaced, "Replaced with "+end.answer
	}
	return status, fmt.Sprintf("%s by %s", words, withReason(&end.act)), end.act.Seq
}

func withReason(act *timeline.Summary) string {
	text := signed(design.Stamp{Seq: act.Seq, Author: act.Author, Discipline: act.Discipline, Date: act.Date})
	if act.Why == "" {
		return text + ", with no reason given"
	}
	return text + ": “" + act.Why + "”"
}

package rationale

import (
	"cmp"
	"context"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/actkind"
	"github.com/pentimento/pentimento/projections"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A GivenUp tells of an alternative that was once committed, and no longer is.
type GivenUp struct {
	Chosen design.Cause `json:"chosen"`
	Ended  design.Cause `json:"ended"`
	For    string       `json:"for,omitempty"` // the alternative that took its place
}

// String says so, with both reasons.
func (g *GivenUp) String() string {
	with := func(text, why string) string {
		if why == "" {
			return text
		}
		return text + ": " + why
	}
	ending := "given up"
	if g.For != "" {
		ending += " for " + g.For
	}
	return with("was committed", g.Chosen.Why) + "; " + with(ending, g.Ended.Why)
}

// maxDecidingActs is how many of the acts that may have decided something of an entity are looked back over.
const maxDecidingActs = 1000

// A decider reads the acts on one entity's alternatives.
type decider struct {
	state    aggregates.State
	timeline *timeline.Timeline
	e        *aggregates.Entity

	reasons map[uint64]reason
	chosen  map[events.Alternative]uint64 // the act that last committed each
	endings map[events.Alternative]ending
}

// A reason is that of one act, and the alternatives that it was given for.
type reason struct {
	why string
	of  []events.Alternative
}

type ending struct {
	seq    uint64
	answer string
}

// readDecisions reads the acts of the given numbers and, if an alternative may have been given up, all that may have done so.
func readDecisions(ctx context.Context, h projections.History, s aggregates.State, e *aggregates.Entity, seqs []uint64) (*decider, error) {
	d := &decider{
		state: s, timeline: h.Timeline(), e: e,
		reasons: map[uint64]reason{}, chosen: map[events.Alternative]uint64{}, endings: map[events.Alternative]ending{},
	}
	if slices.ContainsFunc(e.Alternatives(), d.mayHaveBeenChosen) {
		all, err := projections.Acts(ctx, h, e)
		if err != nil {
			return nil, err
		}
		all = slices.DeleteFunc(all, func(seq uint64) bool { return actkind.Of(d.timeline.Signature(seq).Kind).KeepsCommitments })
		seqs = slices.Concat(seqs, all[max(0, len(all)-maxDecidingActs):])
	}
	return d, h.Acts(ctx, slices.Compact(slices.Sorted(slices.Values(seqs))), d.read)
}

func (d *decider) mayHaveBeenChosen(a events.Alternative) bool {
	standing, _ := d.e.Standing(a)
	neverRun := standing.Technology != "" && d.e.Maker(a).Technology == ""
	return standing.Status != aggregates.Committed && standing.Status != aggregates.Candidate && !neverRun
}

func (d *decider) read(act *events.Act) error {
	d.reasons[act.Seq] = reason{act.Why, d.namedBy(act)}
	for i := range act.Facts {
		fact := &act.Facts[i]
		if fact.Entity != d.e.ID() || fact.Slot.Aspect != events.AspectCommitment {
			continue
		}
		answer := answerIn(fact)
		for a := range d.chosen {
			if _, ended := d.endings[a]; !ended && a != answer && a.Question() == answer.Question() {
				d.endings[a] = ending{act.Seq, answer.Name()}
			}
		}
		if answer.Name() != "" {
			d.chosen[answer] = cmp.Or(fact.Origin, act.Seq)
			delete(d.endings, answer)
		}
	}
	return nil
}

// answerIn returns what a fact commits, or only its question if it withdraws a commitment.
func answerIn(fact *events.Fact) events.Alternative {
	return fact.Slot.Alternative.Child(fact.Slot.Name, fact.Value.Text())
}

// namedBy returns those of the entity's alternatives that an act was asked to take up. What else it did followed by rule.
func (d *decider) namedBy(act *events.Act) []events.Alternative {
	var committed, explored, proposed []events.Alternative
	committedElsewhere := false
	for i := range act.Facts {
		fact := &act.Facts[i]
		switch {
		case fact.Op == events.Clear:
		case fact.Entity != d.e.ID():
			committedElsewhere = committedElsewhere || fact.Slot.Aspect == events.AspectCommitment && !d.isSubject(act, fact.Entity)
		case fact.Slot.Aspect == events.AspectCommitment:
			committed = append(committed, answerIn(fact))
		case fact.Slot.Aspect != events.AspectAlternative:
		case fact.Value.Field("status").Text() == string(aggregates.Explored):
			explored = append(explored, fact.Slot.Alternative)
		case fact.Value.Field("technology").IsNull():
			proposed = append(proposed, fact.Slot.Alternative)
		}
	}
	explored = slices.DeleteFunc(explored, func(a events.Alternative) bool { return slices.Contains(committed, a) })
	switch traits := actkind.Of(act.Kind); {
	case traits.Merges:
		return slices.Concat(committed, explored, proposed)
	case act.Kind == actkind.Revisit || !d.isSubject(act, d.e.ID()):
		return nil
	case act.Kind == actkind.Reuse:
		return committed
	case len(committed) > 0 && !traits.CommitsByRule:
		return namedAmong(committed, committedElsewhere)
	case len(explored) > 0:
		return explored[len(explored)-1:]
	}
	return proposed
}

// namedAmong picks the alternative that was named from those that one act committed, from the top down.
// It is the last: an act that goes on to complete it commits it once more at the end. Earlier releases
// did not, so where one of their acts went on into the parts, the first is taken.
func namedAmong(committed []events.Alternative, completed bool) []events.Alternative {
	last := len(committed) - 1
	if completed && slices.Index(committed, committed[last]) == last {
		return committed[:1]
	}
	return committed[last:]
}

// isSubject reports whether an act was on an entity, or on one that it is grouped with.
func (d *decider) isSubject(act *events.Act, id string) bool {
	if len(act.Entities) == 0 {
		return false
	}
	return id == act.Entities[0] || d.state.AreGrouped(id, act.Entities[0])
}

// reasonFor returns an act's reason if it was given for an alternative, or else "".
func (d *decider) reasonFor(a events.Alternative, seq uint64) string {
	if r := d.reasons[seq]; slices.Contains(r.of, a) {
		return r.why
	}
	return ""
}

// givenUp returns nil for an alternative that is committed, or never was.
func (d *decider) givenUp(a events.Alternative) *GivenUp {
	end, ended := d.endings[a]
	if !ended || d.e.Commitment(a) != nil {
		return nil
	}
	return &GivenUp{
		Chosen: design.Cause{Stamp: design.StampOf(d.timeline, d.chosen[a]), Why: d.reasonFor(a, d.chosen[a])},
		Ended:  design.Cause{Stamp: design.StampOf(d.timeline, end.seq), Why: d.reasons[end.seq].why},
		For:    end.answer,
	}
}

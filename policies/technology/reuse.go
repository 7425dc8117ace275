package technology

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/internal/overrides"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// A Case is a design to adapt, and how much of it is wanted.
type Case struct {
	aggregates.Precedent
	State aggregates.State // in which it stood

	Depth int      // how many levels of entities are designed; 0 for all
	Strip []string // the functions that are not wanted
	Bring []string // the catalogues of its project that a person has asked for

	// IsPublic reports whether a catalogue of the case's project is no secret. If it is nil, any may be one.
	IsPublic func(aggregates.Piece) bool

	// Discipline returns that of an act of the case's project.
	Discipline func(seq uint64) string
}

// The outcomes that only a reuse reports.
const (
	Learnt   = "learnt"   // knowledge that came from the case's project
	Withheld = "withheld" // knowledge that would have been of use, and stays there
	Missing  = "missing"  // knowledge that neither project has
	Replaced = "replaced" // a commitment or a value that the entity had
)

// An adaptation repeats the decisions of one entity for another, testing each in its new context.
type adaptation struct {
	*Designer
	from     Case
	quiet    bool
	copies   map[string]string // of the case's entity, and of its parts that were made by hand
	remade   map[string]string // of its parts that a technology made, and has made again
	stripped map[string]bool   // the words of Strip that have matched something

	pruned     map[choice]string // each with the reason
	unanswered map[choice]bool   // the questions that the case had answered, and that stay open here

	hasCopied bool // values that people typed
}

// A choice is an alternative of an entity, or the question that it answers.
type choice struct {
	id string
	events.Alternative
}

func newAdaptation(d *Designer, c Case) *adaptation {
	return &adaptation{
		Designer: d, from: c, copies: map[string]string{}, remade: map[string]string{},
		stripped: map[string]bool{}, pruned: map[choice]string{}, unanswered: map[choice]bool{},
	}
}

// Reuse adapts a case for an entity, commits what survives, and reports on every decision.
// It learns what that needs of the knowledge of the case's project, and replaces none that this one has.
func (d *Designer) Reuse(id string, c Case) error {
	ad := newAdaptation(d, c)
	if err := ad.borrow(id); err != nil {
		return err
	}
	if err := ad.adapt(id); err != nil {
		return err
	}
	for _, word := range c.Strip {
		if !ad.stripped[word] {
			d.Warnf("nothing in the case is called %q, so that strips nothing", word)
		}
	}
	return nil
}

// adapt ends by running again what rests on parts that could not be designed before it.
func (ad *adaptation) adapt(id string) error {
	ad.copies[ad.from.Entity] = id
	if err := ad.entity(ad.from.State.Entity(ad.from.Entity), id, 1); err != nil {
		return err
	}
	for range maxPasses {
		if err := ad.settle(); err != nil || !ad.isStale(id) {
			return err
		}
		if err := ad.updateBeneath(id, "", 0); err != nil {
			return err
		}
	}
	return nil
}

// isStale reports whether this act has committed a technology, in an entity or its parts, on grounds that have shifted since.
func (ad *adaptation) isStale(id string) bool {
	return slices.ContainsFunc(withParts(ad.State, id), func(e *aggregates.Entity) bool {
		return slices.ContainsFunc(heldByTechnology(e), func(a events.Alternative) bool {
			return e.Commitment(a).Seq == ad.Seq() && ad.Shifted(e.Cell(aggregates.GroundsOf(a)))
		})
	})
}

func (ad *adaptation) note(id, outcome, what, detail string) {
	if ad.quiet {
		return
	}
	ad.remark(id, outcome, what, detail)
	if outcome == Pruned || outcome == Stripped {
		ad.LeaveOut(aggregates.Remark{Entity: id, Outcome: outcome, What: what, Detail: detail})
	}
}

func (ad *adaptation) entity(model *aggregates.Entity, id string, level int) error {
	if err := checkDepth(id, level); err != nil {
		return err
	}
	if !ad.quiet {
		ad.SetPrecedent(id, aggregates.Precedent{Project: ad.from.Project, Entity: model.ID(), Seq: cmp.Or(model.CommittedAt(), ad.from.Seq)})
	}
	return ad.contents(model, id, "", level)
}

// contents adapts what an alternative of the case holds, or what its entity holds directly.
func (ad *adaptation) contents(model *aggregates.Entity, id string, under events.Alternative, level int) error {
	if err := ad.copyByHand(model, id, under, events.Design); err != nil {
		return err
	}
	for _, a := range model.Alternatives() {
		if a.Parent() != under || model.Commitment(a) == nil {
			continue
		}
		survives, err := ad.commitment(model, id, a)
		if err == nil && survives {
			err = ad.contents(model, id, a, level)
		}
		if err != nil {
			return err
		}
	}
	return ad.parts(model, id, under, level)
}

func (ad *adaptation) commitment(model *aggregates.Entity, id string, a events.Alternative) (survives bool, err error) {
	if word := ad.stripsAlternative(model, a); word != "" {
		ad.note(id, Stripped, a.Name(), "it is for "+word)
		return false, nil
	}
	before := ad.Entity(id)
	standing, cell := before.Standing(a)
	if standing.Status == aggregates.RuledOut && before.Cell(aggregates.GroundsOf(a)) == nil {
		ad.note(id, Pruned, a.Name(), "rejected here: "+standing.Reason)
		return false, nil
	}
	if !byTechnology(model, a) {
		if cell == nil {
			ad.Judge(id, a, aggregates.Standing{Status: aggregates.Candidate})
		}
		ad.noteRival(before, a)
		ad.note(id, Kept, a.Name(), "decided by hand, so nothing tests it here")
		return true, ad.Adopt(id, a, Choice{})
	}
	reason, err := ad.retake(id, a)
	if err != nil {
		return false, err
	}
	if reason != "" {
		ad.pruned[choice{id, a}] = reason
		ad.unanswered[choice{id, a.Question()}] = true
		ad.note(id, Pruned, a.Name(), reason)
		return false, nil
	}
	ad.noteRival(before, a)
	ad.compare(model, id, a)
	return true, nil
}

// retake commits a technology of the case, or returns why it does not apply.
func (ad *adaptation) retake(id string, a events.Alternative) (reason string, err error) {
	if knowledge.Find(ad.State, a.Name()).IsNull() {
		return cmp.Or(ad.pruned[choice{id, a}], "this project does not know it"), nil // the trial found that it is not for the entity
	}
	if _, misfit := ad.wayTo(id, a.Name()); misfit != "" {
		return misfit, nil
	}
	if err := cmp.Or(ad.settle(), ad.layOut(id, a.Parent(), a.Decision())); err != nil {
		return "", err
	}
	reason, err = ad.test(id, a)
	if err != nil || reason != "" {
		return reason, err
	}
	undo := ad.Savepoint()
	err = ad.Adopt(id, a, Choice{})
	if errors.As(err, new(unfinishable)) {
		undo()
		return reasonIn(err)
	}
	return "", err
}

// noteRival reports the answer that an entity had before an alternative of the case took its place.
func (ad *adaptation) noteRival(before *aggregates.Entity, a events.Alternative) {
	if rival := before.Answer(a); rival != "" && rival != a {
		ad.note(before.ID(), Replaced, rival.Name(), "by "+a.Name())
	}
}

// compare reports how what a technology gave here differs from what it gave in the case.
func (ad *adaptation) compare(model *aggregates.Entity, id string, a events.Alternative) {
	ad.note(id, Kept, a.Name(), "")
	e := ad.Entity(id)
	counts := map[string]*[2]int{}
	var kinds []string
	for side, maker := range [...]aggregates.Maker{model.Maker(a), e.Maker(a)} {
		for _, path := range maker.Wrote {
			parts := path.Parts()
			slot, isAttribute := aggregates.AttributeAt(parts)
			slot.Alternative = a
			switch {
			case !isAttribute && counts[parts[1]] == nil:
				counts[parts[1]], kinds = new([2]int), append(kinds, parts[1])
				fallthrough
			case !isAttribute:
				counts[parts[1]][side]++
			case side == 1 && !model.Value(slot).Equal(e.Value(slot)):
				ad.note(id, Changed, slot.Path(), change(model.Value(slot), e.Value(slot)))
			}
		}
	}
	for _, kind := range kinds {
		if count := counts[kind]; count[0] != count[1] {
			ad.note(id, Changed, "parts "+kind, fmt.Sprintf("%d → %d", count[0], count[1]))
		}
	}
}

// parts adapts the parts that an alternative of the case holds.
func (ad *adaptation) parts(model *aggregates.Entity, id string, under events.Alternative, level int) error {
	models := partsIn(ad.from.State, model.ID(), under)
	followers := ad.pair(models, partsIn(ad.State, id, under))
	for _, part := range inOrderOfNeed(ad.from.State, models) {
		if part.Maker("").Part == "" {
			if err := ad.copyPart(part, model.ID(), id, under, level); err != nil {
				return err
			}
		}
		for _, follower := range followers[part.ID()] {
			if err := ad.madePart(part, follower, id, under, level); err != nil {
				return err
			}
		}
	}
	return nil
}

// pair returns, for the parts that a technology made in the case, those here that follow each. One beyond the case's count follows the first of its kind.
func (ad *adaptation) pair(models, parts []*aggregates.Entity) (followers map[string][]string) {
	byPath := map[aggregates.Path]string{}
	for _, model := range models {
		if maker := model.Maker(""); maker.Part != "" {
			byPath[partPath(maker.Part, maker.Index)] = model.ID()
			byPath[partPath(maker.Part, 0)] = cmp.Or(byPath[partPath(maker.Part, 0)], model.ID())
		}
	}
	followers = map[string][]string{}
	for _, part := range parts {
		maker := part.Maker("")
		model, ok := byPath[partPath(maker.Part, maker.Index)]
		if ok {
			ad.remade[model] = part.ID()
		} else {
			model = byPath[partPath(maker.Part, 0)]
		}
		followers[model] = append(followers[model], part.ID())
	}
	return followers
}

// madePart adapts a part that a technology has made again.
func (ad *adaptation) madePart(model *aggregates.Entity, id, whole string, under events.Alternative, level int) error {
	if word := ad.stripsPart(model); word != "" {
		ad.note(id, Stripped, "part "+ad.Entity(id).Name(), "it is for "+word)
		ad.Remove(id)
		grounds := aggregates.GroundsOf(under)
		ad.Rest(whole, grounds, append(ad.Entity(whole).Cell(grounds).Readings(), overrides.PartsReading(whole, under)))
		return nil
	}
	if ad.remade[model.ID()] == id {
		ad.tellOfOwnBrief(model, id)
	}
	if err := ad.relate(model); err != nil {
		return err
	}
	if level != ad.from.Depth {
		return ad.entity(model, id, level+1)
	}
	if model.CommittedAt() != 0 {
		ad.note(id, Open, "its design", "beyond the depth asked for")
	}
	for _, a := range heldByTechnology(model) {
		ad.unanswered[choice{id, a.Question()}] = true
	}
	return nil
}

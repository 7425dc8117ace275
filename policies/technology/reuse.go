package technology

import (
	"cmp"
	"errors"
	"fmt"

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

	// Discipline returns that of an act of the case's project.
	Discipline func(seq uint64) string
}

// An adaptation repeats the decisions of one entity for another, testing each in its new context.
type adaptation struct {
	*Designer
	from     Case
	quiet    bool
	copies   map[string]string // of the case's parts that were made by hand
	stripped map[string]bool   // the words of Strip that have matched something
}

// Reuse adapts a case for an entity, commits what survives, and reports on every decision.
func (d *Designer) Reuse(id string, c Case) error {
	ad := &adaptation{Designer: d, from: c, copies: map[string]string{c.Entity: id}, stripped: map[string]bool{}}
	if err := ad.entity(c.State.Entity(c.Entity), id, 1); err != nil {
		return err
	}
	for _, word := range c.Strip {
		if !ad.stripped[word] {
			d.Warnf("nothing in the case is called %q, so that strips nothing", word)
		}
	}
	return ad.relateCopies()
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
	standing, cell := ad.Entity(id).Standing(a)
	if standing.Status == aggregates.RuledOut && ad.Entity(id).Cell(aggregates.GroundsOf(a)) == nil {
		ad.note(id, Pruned, a.Name(), "rejected here: "+standing.Reason)
		return false, nil
	}
	if !byTechnology(model, a) {
		if cell == nil {
			ad.Judge(id, a, aggregates.Standing{Status: aggregates.Candidate})
		}
		ad.note(id, Kept, a.Name(), "decided by hand, so nothing tests it here")
		return true, ad.Adopt(id, a, Choice{})
	}
	if knowledge.Find(ad.State, a.Name()).IsNull() {
		ad.borrowKnowledge()
	}
	if _, misfit := ad.wayTo(id, a.Name()); misfit != "" {
		ad.note(id, Pruned, a.Name(), misfit)
		return false, nil
	}
	if err := cmp.Or(ad.settle(), ad.layOut(id, a.Parent(), a.Decision())); err != nil {
		return false, err
	}
	reason, err := ad.test(id, a)
	if err == nil && reason == "" {
		undo := ad.Savepoint()
		if err = ad.Adopt(id, a, Choice{}); errors.As(err, new(unfinishable)) {
			undo()
			reason, err = reasonIn(err)
		}
	}
	if err != nil || reason != "" {
		ad.note(id, Pruned, a.Name(), reason)
		return false, err
	}
	ad.compare(model, id, a)
	return true, nil
}

// borrowKnowledge learns the classes, technologies and catalogues of the case's project that this one lacks.
func (ad *adaptation) borrowKnowledge() {
	var pieces []aggregates.Piece
	for _, kind := range [...]aggregates.Kind{aggregates.KindClass, aggregates.KindTechnology, aggregates.KindCatalogue} {
		for _, cell := range knowledge.InOrderLearnt(ad.from.State, kind) {
			if ad.Knowledge(kind, cell.Name) == nil {
				pieces = append(pieces, aggregates.Piece{Kind: kind, Name: cell.Name, Definition: cell.Value.Field("definition")})
			}
		}
	}
	ad.Learn(pieces)
	ad.tree = nil
	ad.Warnf("the case needs knowledge that this project lacked: %d definitions were learnt from %s", len(pieces), ad.from.Project)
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

func (ad *adaptation) parts(model *aggregates.Entity, id string, under events.Alternative, level int) error {
	models := map[aggregates.Path]*aggregates.Entity{}
	for _, part := range partsIn(ad.from.State, model.ID(), under) {
		if maker := part.Maker(""); maker.Part != "" {
			models[partPath(maker.Part, maker.Index)] = part
			models[partPath(maker.Part, 0)] = cmp.Or(models[partPath(maker.Part, 0)], part)
		} else if err := ad.copyPart(part, model.ID(), id, under, level); err != nil {
			return err
		}
	}
	for _, part := range partsIn(ad.State, id, under) {
		maker := part.Maker("")
		model := cmp.Or(models[partPath(maker.Part, maker.Index)], models[partPath(maker.Part, 0)])
		switch {
		case model == nil:
		case ad.stripsPart(model) != "":
			ad.note(part.ID(), Stripped, "part "+part.Name(), "it is for "+ad.stripsPart(model))
			ad.Remove(part.ID())
			grounds := aggregates.GroundsOf(under)
			ad.Rest(id, grounds, append(ad.Entity(id).Cell(grounds).Readings(), overrides.PartsReading(id, under)))
		case level == ad.from.Depth:
			if model.CommittedAt() != 0 {
				ad.note(part.ID(), Open, "its design", "beyond the depth asked for")
			}
		default:
			if err := ad.entity(model, part.ID(), level+1); err != nil {
				return err
			}
		}
	}
	return nil
}

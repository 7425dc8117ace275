package technology

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/suggest"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// A reuse learns what it needs from the case's project, and no more, since a log forgets nothing.
// What a technology reads is known only once it has run. So the reuse is first tried with all the
// knowledge that the case's project could lend, and undone; then it learns what that trial used.

// A subject names a piece of knowledge.
type subject struct {
	kind aggregates.Kind
	name string
}

func (s subject) String() string { return string(s.kind) + " " + s.name }

func compareSubjects(a, b subject) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.name, b.name))
}

// borrowedKinds are in the order in which they are learnt and reported.
var borrowedKinds = [...]aggregates.Kind{aggregates.KindClass, aggregates.KindTechnology, aggregates.KindEvaluator, aggregates.KindCatalogue}

// A loan is what a reuse needs of the knowledge of the case's project, and what it must do without.
type loan struct {
	own    aggregates.State // before the reuse
	from   *Case
	trial  *adaptation
	needed map[subject]string // each with the reason
	denied map[subject]string

	tested  map[string][]string // the catalogues that each technology was seen to read
	offered map[string]bool     // the options of open decisions that have been considered
}

// lacks reports whether the case's project has something that this one has not.
func (l *loan) lacks(s subject) bool {
	return l.own.Knowledge(s.kind, s.name) == nil && l.from.State.Knowledge(s.kind, s.name) != nil
}

// pieces returns what this project lacks and wants, in the order in which the case's project learnt it.
func (l *loan) pieces(wanted func(subject) bool) (pieces []aggregates.Piece) {
	for _, kind := range borrowedKinds {
		for _, cell := range knowledge.InOrderLearnt(l.from.State, kind) {
			if s := (subject{kind, cell.Name}); l.lacks(s) && wanted(s) {
				pieces = append(pieces, aggregates.Piece{Kind: kind, Name: cell.Name, Definition: cell.Value.Field("definition")})
			}
		}
	}
	return pieces
}

// borrow learns what adapting a case for an entity needs, and reports on that.
func (ad *adaptation) borrow(id string) error {
	l := &loan{
		own: ad.Snapshot(), from: &ad.from,
		needed: map[subject]string{}, denied: map[subject]string{}, tested: map[string][]string{}, offered: map[string]bool{},
	}
	for _, name := range ad.from.Bring {
		if ad.from.State.Knowledge(aggregates.KindCatalogue, name) == nil {
			return fault.New(fault.NotFound, "the case's project has no catalogue %q to bring%s", name,
				suggest.Hint(name, slices.Values(ad.from.State.KnownNames(aggregates.KindCatalogue))))
		}
		l.need(aggregates.KindCatalogue, name, "it was asked for")
	}
	if err := l.try(ad, id); err != nil {
		return err
	}
	pieces := l.pieces(func(s subject) bool { return l.needed[s] != "" })
	ad.Learn(pieces)
	ad.tree = nil
	l.report(ad.Draft, id, pieces)
	return ad.settle()
}

// try finds out what is needed, and leaves the draft as it was.
func (l *loan) try(ad *adaptation, id string) error {
	classes := l.classesAtStake(id)
	lent := l.pieces(func(s subject) bool { return s.kind != aggregates.KindClass || classes[s.name] })
	if lent == nil && !l.differs() {
		return nil
	}
	defer ad.Savepoint()()
	ad.Learn(lent)
	l.trial = newAdaptation(New(ad.Draft), ad.from)
	if err := l.trial.settle(); err != nil {
		return err
	}
	if err := l.trial.adapt(id); err != nil {
		return err
	}
	l.survey(id)
	ad.pruned = l.trial.pruned
	return nil
}

// differs reports whether the two projects define something differently.
func (l *loan) differs() bool {
	for theirs := range l.from.State.Project().Cells(events.AspectKnowledge) {
		if l.isOwn(subject{aggregates.Kind(theirs.Component), theirs.Name}) {
			return true
		}
	}
	return false
}

// isOwn reports whether this project has another definition of something that the case's project has.
func (l *loan) isOwn(s subject) bool {
	ours, theirs := l.own.Definition(s.kind, s.name), l.from.State.Definition(s.kind, s.name)
	return !ours.IsNull() && !theirs.IsNull() && !ours.Equal(theirs)
}

// classesAtStake returns the classes that the entity and its new parts could have. No other
// is lent to the trial, lest a whole inherit something there that it will not have afterwards.
func (l *loan) classesAtStake(id string) map[string]bool {
	s := l.from.State
	classes := l.own.Lineage(l.own.Entity(id).Classes()...)
	for _, model := range withParts(s, l.from.Entity) {
		if model.ID() != l.from.Entity {
			classes = append(classes, model.Classes()...)
		}
		for _, a := range heldByTechnology(model) {
			for _, part := range knowledge.Find(s, a.Name()).Parts() {
				classes = append(classes, knowledge.Texts(part.Field("classes"))...)
			}
		}
	}
	slices.Sort(classes)
	all := map[string]bool{}
	for _, class := range s.Lineage(slices.Compact(classes)...) {
		all[class] = true
	}
	return all
}

// withParts returns an entity, and then the parts in its design, however deep.
func withParts(s aggregates.State, id string) []*aggregates.Entity {
	all, seen := []*aggregates.Entity{s.Entity(id)}, map[string]bool{id: true}
	for i := 0; i < len(all); i++ { // the list grows
		for _, link := range s.LinksTo(all[i].ID(), events.AspectWhole) {
			if all[i].Holds(link.Alternative, "") && !seen[link.From.ID()] {
				seen[link.From.ID()] = true
				all = append(all, link.From)
			}
		}
	}
	return all
}

func heldByTechnology(e *aggregates.Entity) []events.Alternative {
	return slices.DeleteFunc(e.Alternatives(), func(a events.Alternative) bool { return !e.Holds(a, "") || !byTechnology(e, a) })
}

// report says each thing once, though the act may reuse the case for every member of a group.
func (l *loan) report(d *aggregates.Draft, id string, learnt []aggregates.Piece) {
	told := d.Report()
	remark := func(outcome string, s subject, detail string) (isNew bool) {
		if slices.ContainsFunc(told, func(r aggregates.Remark) bool { return r.Outcome == outcome && r.What == s.String() }) {
			return false
		}
		d.Remark(aggregates.Remark{Entity: id, Outcome: outcome, What: s.String(), Detail: detail})
		return true
	}
	for _, piece := range learnt {
		s := subject{piece.Kind, piece.Name}
		d.Remark(aggregates.Remark{Entity: id, Outcome: Learnt, What: s.String(), Detail: l.needed[s]})
	}
	if learnt != nil {
		d.Warnf("the case needs knowledge that this project lacked: the report lists what is learnt from %s, %d in all", l.from.Project, len(learnt))
	}
	for _, s := range slices.SortedFunc(maps.Keys(l.needed), compareSubjects) {
		switch {
		case l.isOwn(s):
			remark(Kept, s, "this project's own, which differs from the case's")
		case s.kind == aggregates.KindCatalogue && d.Knowledge(s.kind, s.name) == nil && remark(Missing, s, l.needed[s]+", and neither project has it"):
			d.Warnf("%s is missing, and %s: learn it", s, l.needed[s])
		}
	}
	for _, s := range slices.SortedFunc(maps.Keys(l.denied), compareSubjects) {
		if l.needed[s] == "" && remark(Withheld, s, l.denied[s]) {
			d.Warnf("%s stays in %s: %s", s, l.from.Project, l.denied[s])
		}
	}
}

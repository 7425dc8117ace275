package technology

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/evaluators"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// survey goes over the design that the trial has made, for the knowledge that it rests on.
// What it cannot do without comes first, since the rest may use any catalogue that comes anyway.
func (l *loan) survey(id string) {
	entities := withParts(l.trial.State, id)
	for _, e := range entities {
		l.needWhatRan(e)
		for _, a := range e.Alternatives() {
			l.tested[a.Name()] = append(l.tested[a.Name()], cataloguesIn(e.Cell(aggregates.GroundsOf(a)).Readings())...)
		}
	}
	for _, e := range entities {
		l.needEvaluators(e)
	}
	for _, e := range entities {
		l.needOptions(e)
	}
	for _, e := range entities {
		for grounds := range e.Cells(events.AspectGrounds) {
			l.needCatalogues(e, grounds)
		}
	}
}

func (l *loan) need(kind aggregates.Kind, name, reason string) {
	if s := (subject{kind, name}); l.needed[s] == "" {
		l.needed[s] = reason
	}
}

// isFree reports whether a catalogue can be used at no risk to a secret: this project has it or must have it, or anyone may.
func (l *loan) isFree(catalogue string) bool {
	s := subject{aggregates.KindCatalogue, catalogue}
	piece := aggregates.Piece{Kind: s.kind, Name: s.name, Definition: l.from.State.Definition(s.kind, s.name)}
	return !l.lacks(s) || l.needed[s] != "" || l.from.IsPublic != nil && l.from.IsPublic(piece)
}

// wish needs a catalogue if it is free, and otherwise says who will miss it.
func (l *loan) wish(catalogue, reader string) {
	if l.isFree(catalogue) {
		l.need(aggregates.KindCatalogue, catalogue, reader+" reads it")
		return
	}
	s := subject{aggregates.KindCatalogue, catalogue}
	l.denied[s] = cmp.Or(l.denied[s], reader+" reads it, but it may be confidential: learn your own, or name it in bring")
}

// needWhatRan takes in the technologies that designed an entity or were tested and pruned, and its classes.
func (l *loan) needWhatRan(e *aggregates.Entity) {
	ran := false
	for _, a := range e.Alternatives() {
		_, pruned := l.trial.pruned[choice{e.ID(), a}]
		if !byTechnology(e, a) || !e.Holds(a, "") && !pruned {
			continue
		}
		ran = true
		l.needTechnology(a.Name(), "the case uses it")
		for _, catalogue := range cataloguesIn(e.Cell(aggregates.GroundsOf(a)).Readings()) {
			l.need(aggregates.KindCatalogue, catalogue, a.Name()+" reads it")
		}
	}
	if ran || !l.own.Entity(e.ID()).Exists() {
		l.needClasses(e.Classes(), e.ID()+" is one")
	}
	for formula := range e.Cells(events.AspectFormula) {
		if !isWritten(e, formula) {
			continue
		}
		for _, catalogue := range cataloguesIn(e.Cell(aggregates.GroundsAt(formula.Slot)).Readings()) {
			l.need(aggregates.KindCatalogue, catalogue, formula.Path()+" reads it")
		}
	}
}

// isWritten reports whether a technology gave an entity a formula.
func isWritten(e *aggregates.Entity, formula *aggregates.Cell) bool {
	return slices.Contains(e.Maker(formula.Alternative).Wrote, aggregates.AttributePath(&formula.Slot))
}

func (l *loan) needTechnology(name, reason string) {
	l.need(aggregates.KindTechnology, name, reason)
	for _, above := range l.trial.Ancestry(name)[1:] {
		l.need(aggregates.KindTechnology, above, "it is above "+name)
	}
}

func (l *loan) needClasses(classes []string, reason string) {
	for _, class := range l.from.State.Lineage(l.trial.Lineage(classes...)...) {
		s := subject{aggregates.KindClass, class}
		if l.needed[s] != "" {
			continue
		}
		l.need(s.kind, class, reason)
		if !l.lacks(s) {
			continue
		}
		for _, catalogue := range l.cataloguesNamed(l.from.State.Definition(s.kind, class)) {
			l.wish(catalogue, s.String())
		}
	}
}

// needCatalogues takes in what some grounds of the trial have read: those of a formula, or of testing a technology that is to be learnt.
func (l *loan) needCatalogues(e *aggregates.Entity, grounds *aggregates.Cell) {
	for _, catalogue := range cataloguesIn(grounds.Readings()) {
		switch technology := grounds.Alternative.Name(); {
		case grounds.Name != "" && e.Holds(grounds.Alternative, ""):
			l.wish(catalogue, grounds.Path())
		case grounds.Unit == 0 && l.needed[subject{aggregates.KindTechnology, technology}] != "":
			l.need(aggregates.KindCatalogue, catalogue, technology+" reads it")
		}
	}
}

// needEvaluators takes in those that an entity's limits name, such as carbon for max_carbon.
//
// Money is a plain number here. So where a limit has no unit, what its evaluator reads may be another client's prices, and must be free.
func (l *loan) needEvaluators(e *aggregates.Entity) {
	for limit := range e.Attributes("") {
		name, _ := rules.Limited(limit.Name)
		definition := l.trial.Definition(aggregates.KindEvaluator, name)
		if limit.Unit != events.Function || name == "" || definition.IsNull() {
			continue
		}
		evaluator := subject{aggregates.KindEvaluator, name}
		l.need(evaluator.kind, name, "it tests "+limit.Path())
		reader := &reading.Reader{State: &l.trial.State, Budget: expression.NewBudget()}
		_, _ = evaluators.Score(name, reader.Entity(e.ID(), "")) // if it fails, it has still read what it needs to get that far
		read := cataloguesIn(reader.Readings())
		for _, catalogue := range slices.Concat(read, l.cataloguesNamed(definition)) {
			if slices.Contains(read, catalogue) && !limit.Value.Quantity().Dimension.IsZero() {
				l.need(aggregates.KindCatalogue, catalogue, evaluator.String()+" reads it")
				continue
			}
			l.wish(catalogue, evaluator.String())
		}
	}
}

// needOptions lets a person answer the decisions that the reuse leaves open. For each one to which
// this project knows no answer, it takes in the options that apply, if all their catalogues are free.
func (l *loan) needOptions(e *aggregates.Entity) {
	for _, open := range e.OpenDecisions("") {
		isWanted := open.Parent() != "" || open.Decision() == e.Maker("").Next || l.trial.unanswered[choice{e.ID(), open.Question()}]
		options := slices.DeleteFunc(e.Alternatives(), func(a events.Alternative) bool {
			standing, _ := e.Standing(a)
			return a.Question() != open.Question() || standing.Technology == "" || standing.Status == aggregates.RuledOut
		})
		isKnown := func(a events.Alternative) bool { return !knowledge.Find(l.own, a.Name()).IsNull() }
		if !isWanted || slices.ContainsFunc(options, isKnown) {
			continue
		}
		for _, a := range options {
			l.needOption(a.Name(), fmt.Sprintf("the decision %s is open", a.Decision()))
		}
	}
}

func (l *loan) needOption(name, reason string) {
	if l.offered[name] {
		return
	}
	l.offered[name] = true
	technologies := l.beneath(name)
	readers := map[string]string{}
	for _, t := range slices.Concat(technologies, l.trial.Ancestry(name)) {
		for _, catalogue := range slices.Concat(l.cataloguesNamed(knowledge.Find(l.trial.State, t).Value), l.tested[t]) {
			if !l.isFree(catalogue) {
				l.denied[subject{aggregates.KindTechnology, name}] = fmt.Sprintf("%s, but this option reads the catalogue %s, which may be confidential: name that in bring to have both", reason, catalogue)
				return
			}
			readers[catalogue] = cmp.Or(readers[catalogue], t)
		}
	}
	for _, t := range technologies {
		l.needTechnology(t, reason)
		for _, part := range knowledge.Find(l.trial.State, t).Parts() {
			l.needClasses(knowledge.Texts(part.Field("classes")), t+" makes one")
		}
	}
	for _, catalogue := range slices.Sorted(maps.Keys(readers)) {
		l.need(aggregates.KindCatalogue, catalogue, readers[catalogue]+" reads it")
	}
}

// beneath returns a technology, and all that working it out could come to.
func (l *loan) beneath(name string) []string {
	names := []string{name}
	add := func(name string) {
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for i := 0; i < len(names); i++ { //nolint:intrange // the list grows
		for _, child := range l.trial.technologies().Children(names[i]) {
			add(child.Name)
		}
		for _, part := range knowledge.Find(l.trial.State, names[i]).Parts() {
			add(part.Field("next").Text())
		}
	}
	return names
}

// cataloguesIn returns the catalogues among some readings.
func cataloguesIn(readings []aggregates.Reading) (names []string) {
	for _, r := range readings {
		if r.Entity != "" {
			continue
		}
		if parts := r.Path.Parts(); parts[0] == string(aggregates.KindCatalogue) {
			names = append(names, parts[len(parts)-1])
		}
	}
	return names
}

// cataloguesNamed returns the catalogues of the case's project that a definition picks from, or quotes in a formula.
func (l *loan) cataloguesNamed(definition events.Value) (names []string) {
	for _, pick := range definition.Field("pick").Fields() {
		if from := pick.Field("from").Text(); from != "" {
			names = append(names, from)
		}
	}
	formulas := rules.Expressions(definition)
	for _, name := range l.from.State.KnownNames(aggregates.KindCatalogue) {
		if slices.ContainsFunc(formulas, func(formula events.Value) bool {
			source := knowledge.Formula{Value: formula}.Source()
			return strings.Contains(source, "'"+name+"'") || strings.Contains(source, `"`+name+`"`)
		}) {
			names = append(names, name)
		}
	}
	return names
}

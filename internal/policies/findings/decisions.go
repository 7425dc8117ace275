package findings

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/technology"
	"github.com/pentimento/pentimento/projections/stale"
	"github.com/pentimento/pentimento/projections/timeline"
)

// decisionJudge judges whether commitments and evaluations still have their grounds, and whether what was ruled out still is.
type decisionJudge struct{}

// Finder returns what tells in full how things have gone stale.
func Finder(t *timeline.Timeline, past *stale.Past) stale.Finder {
	return stale.Finder{Timeline: t, Objection: technology.Objection, Overrides: technology.Overrides, Past: past}
}

// KeyOf returns the key of the finding that an entry tells of.
func KeyOf(entry *stale.Entry) Key {
	return decisionKey(entry.Entity, entry.Kind, entry.Key, entry.Path)
}

func decisionKey(id string, kind stale.Kind, a events.Alternative, path string) Key {
	return Key{Kind: Decision, Rule: string(aggregates.PathOf(string(kind), string(a), path)), Entity: id}
}

// concerned adds none, as a step touches all whose grounds may differ.
func (decisionJudge) concerned(*step) []string { return nil }

func (decisionJudge) keys(s *step, e *aggregates.Entity) (keys []Key) {
	for _, a := range e.Alternatives() {
		standing, _ := e.Standing(a)
		switch {
		case e.Holds(a, ""):
			keys = append(keys, decisionKey(e.ID(), stale.Commitment, a, ""))
		case standing.Status == aggregates.RuledOut && e.Holds(a.Parent(), "") && s.after.Shifted(e.Cell(aggregates.GroundsOf(a))):
			keys = append(keys, decisionKey(e.ID(), stale.Option, a, ""))
		}
	}
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Unit == events.Evaluation && grounds.Name == "" && e.Matters(grounds) {
			keys = append(keys, decisionKey(e.ID(), stale.Evaluation, grounds.Alternative, grounds.Path()))
		}
	}
	return keys
}

func (decisionJudge) judge(s *step, key Key) (f Finding) {
	parts := aggregates.Path(key.Rule).Parts()
	kind, a := stale.Kind(parts[0]), events.Alternative(parts[1])
	e := s.after.Entity(key.Entity)
	if kind == stale.Option {
		_, f.read = technology.Test(s.after, key.Entity, a) // which may be more than had ruled it out
	}
	_, made := e.Standing(a)
	if kind == stale.Evaluation {
		made = evaluationGrounds(e, a, parts[2])
	}
	f.Discipline = s.disciplineOf(made)
	entries := s.staleEntries(key.Entity)
	switch i := slices.IndexFunc(entries, func(entry stale.Entry) bool { return KeyOf(&entry) == key }); {
	case i >= 0:
		f.Verdict = checks.Failed
		f.By = lastChanged(entries[i].Changed)
	case kind == stale.Option:
	case kind == stale.Commitment && restsOnNothing(e, a):
		f.Verdict = checks.Unchecked
		f.Message = a.Name()
	default:
		f.Verdict = checks.Held
	}
	return f
}

// lastChanged returns the entity of the ground that changed last, or "".
func lastChanged(changes []stale.Change) string {
	if len(changes) == 0 {
		return ""
	}
	return slices.MaxFunc(changes, func(a, b stale.Change) int { return cmp.Compare(a.By.Seq, b.By.Seq) }).Entity
}

func evaluationGrounds(e *aggregates.Entity, a events.Alternative, path string) *aggregates.Cell {
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Alternative == a && grounds.Path() == path {
			return grounds
		}
	}
	return nil
}

// restsOnNothing reports whether there is no value whose change would show that a commitment is stale.
func restsOnNothing(e *aggregates.Entity, a events.Alternative) bool {
	if e.Cell(aggregates.GroundsOf(a)) != nil || len(e.Sources()) > 0 {
		return false
	}
	for _, value := range e.Cell(aggregates.StatedGroundsOf(a)).Grounds() {
		if !value.IsNull() {
			return false
		}
	}
	for cell := range e.Attributes("") {
		if cell.Unit == events.Design && !cell.Alternative.Within(a) {
			return false
		}
	}
	return true
}

// staleOf is what is stale of the entity whose keys are being judged.
type staleOf struct {
	entity  string
	entries []stale.Entry
}

func (s *step) staleEntries(id string) []stale.Entry {
	if s.stale.entity != id {
		s.stale = staleOf{id, Finder(s.timeline, s.past).Among(s.after, []string{id})}
	}
	return s.stale.entries
}

package findings

import (
	"cmp"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/policies/checks"
	"github.com/pentimento/pentimento/policies/knowledge"
)

// checkJudge judges requirements, constraints, and the verdicts of evaluations.
type checkJudge struct{}

// concerned names those whose requirements a technology or a formula may have begun or ceased to work with,
// and those that their links may have given other constraints.
func (checkJudge) concerned(s *step) []string {
	ids := knowledge.Relinked(s.before, s.after, s.changed)
	function := aggregates.Path(events.Function.String())
	for id := range s.touched {
		for _, e := range [...]*aggregates.Entity{s.before.Entity(id), s.after.Entity(id)} {
			for grounds := range e.Cells(events.AspectGrounds) {
				if grounds.Unit == events.Evaluation {
					continue
				}
				for reading, value := range grounds.Grounds() {
					if reading.Entity != id && !value.IsNull() && function.Covers(reading.Path) {
						ids = append(ids, reading.Entity)
					}
				}
			}
		}
	}
	return ids
}

func (checkJudge) keys(s *step, e *aggregates.Entity) (keys []Key) {
	for _, check := range checks.List(s.after, e) {
		keys = append(keys, Key{Kind: Check, Rule: string(check.Kind) + " " + string(check.Rule), Entity: e.ID()})
	}
	return keys
}

func (checkJudge) judge(s *step, key Key) Finding {
	check := key.Check()
	result := s.checker.Run(check)
	f := Finding{Verdict: result.Verdict, Message: result.Message, read: result.Read}
	if slot, ok := aggregates.AttributeAt(check.Rule.Parts()); ok {
		e := s.after.Entity(key.Entity)
		f.Discipline = s.disciplineOf(cmp.Or(e.Attribute(slot, ""), formulaOf(e, slot)))
	}
	return f
}

// formulaOf returns the formula of an attribute that has no value, wherever the design holds it.
func formulaOf(e *aggregates.Entity, attribute events.Slot) *aggregates.Cell {
	for formula := range e.Cells(events.AspectFormula) {
		if aggregates.AttributePath(&formula.Slot) == aggregates.AttributePath(&attribute) && e.Holds(formula.Alternative, "") {
			return formula
		}
	}
	return nil
}

// Check returns what a key of the kind [Check] stands for.
func (k Key) Check() checks.Check {
	kind, rule, _ := strings.Cut(k.Rule, " ")
	return checks.Check{Entity: k.Entity, Kind: checks.Kind(kind), Rule: aggregates.Path(rule)}
}

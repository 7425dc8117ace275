package technology

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/internal/overrides"
	"github.com/pentimento/pentimento/policies/knowledge"
	"github.com/pentimento/pentimento/policies/reading"
)

// A team is one technology at work for an entity, and for any others that must have the same design.
type team struct {
	knowledge.Technology
	ancestry []knowledge.Technology // the technology, then those above it
	reader   *reading.Reader

	self     *scope
	members  []*scope // self among them
	governor *scope   // the most constraining, once that is known

	rows   map[string]expression.Term // picked for all
	trials int                        // picks under way

	overrides     []overrides.Override // of self
	unlisted      map[string]string    // the picks for which people have set values that no row has, each with words that say so
	failedChoice  string               // a condition that a row which people chose does not meet
	ignoresPeople bool                 // it works as if nothing had been set by hand
}

func newTeam(s *aggregates.State, budget *expression.Budget, id string, a events.Alternative) *team {
	t := &team{reader: &reading.Reader{State: s, Budget: budget}, rows: map[string]expression.Term{}, unlisted: map[string]string{}}
	t.overrides = overrides.Of(*s, s.Entity(id), a)
	for _, name := range s.Ancestry(a.Name()) {
		t.ancestry = append(t.ancestry, knowledge.Technology{Name: name, Value: t.reader.Definition(aggregates.KindTechnology, name)})
	}
	t.Technology = t.ancestry[0]
	ids := knowledge.Texts(t.reader.Read(aggregates.Reading{Entity: id, As: a, Path: aggregates.PathGroup}))
	if len(ids) == 0 {
		ids = []string{id}
	}
	for _, member := range ids {
		s := &scope{Entity: t.reader.Entity(member, a), team: t, known: map[string]local{}}
		if t.members = append(t.members, s); member == id {
			t.self = s
		}
	}
	t.reader.Before = func(r aggregates.Reading) (expression.Term, bool, error) {
		switch i := slices.Index(ids, r.Entity); {
		case i >= 0 && r.As == a:
			return t.members[i].own(r)
		case i >= 0 && r.As == "":
			return t.members[i].shared(r)
		}
		return expression.Term{}, false, nil
	}
	return t
}

// scopeFor returns the scope that gives a member one of its components.
func (t *team) scopeFor(member *scope, component string) *scope {
	if t.governor == nil || slices.Contains(knowledge.Texts(t.Field("each")), component) {
		return member
	}
	return t.governor
}

// elect finds the most constraining member.
func (t *team) elect() error {
	best := t.self
	if len(t.members) > 1 {
		demands, err := t.demands()
		if err != nil {
			return err
		}
		best = t.members[slices.Index(demands, slices.Max(demands))]
		for _, member := range t.members {
			member.forget(0) // what each worked out alone may now come from the governor
		}
	}
	t.governor = best
	return nil
}

// demands measures each member by the technology's governs. Without that, it
// adds up the numbers that each would get alone, as shares of the greatest.
func (t *team) demands() ([]float64, error) {
	demands, greatest := make([]float64, len(t.members)), map[int]float64{}
	numbers := make([][]float64, len(t.members))
	for i, member := range t.members {
		var err error
		if numbers[i], err = t.measure(member); err != nil {
			return nil, err
		}
		for j, number := range numbers[i] {
			greatest[j] = max(greatest[j], math.Abs(number))
		}
	}
	for i := range demands {
		for j, number := range numbers[i] {
			if greatest[j] > 0 {
				demands[i] += number / greatest[j]
			}
		}
	}
	return demands, nil
}

func (t *team) measure(member *scope) (numbers []float64, err error) {
	formulas := []events.Value{t.Field("governs")}
	if formulas[0].IsNull() {
		formulas = rules.Expressions(t.Field("refine"), t.Field("evaluate"), events.List(t.Parts()...))
	}
	defer member.at(0)
	member.at(1)
	for _, formula := range formulas {
		value, err := member.value(formula)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, value.Number())
	}
	return numbers, nil
}

// at moves on to a part of a given index, or to none.
func (s *scope) at(index int) {
	s.forget(1)
	s.index = index
}

package cases

import (
	"math"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A Query describes a problem, and the cases that may answer it.
type Query struct {
	Projects []string // in which to look
	Limit    int

	// The problem is that of an entity, which may be "", in a state of a project.
	Project, Entity string
	State           aggregates.State

	// A case must have all of these.
	Classes      []string // or subclasses of them
	Functions    []string // function components
	Components   []string // design components, or classes of parts, at any depth
	Technologies []string // or their children, at any depth

	Excluded []string // technologies that it must not have
}

// The four counts of a score, and their weights. One on which the problem says nothing is left out.
const (
	onRequirements = iota
	onClass
	onPlace
	onContext
)

var (
	countNames = [...]string{"requirements", "class", "place", "context"}
	weights    = [...]float64{0.6, 0.2, 0.1, 0.1}
)

// A Factor is one part of a score: Weight times Likeness.
type Factor struct {
	On       string       `json:"on"` // requirements, class, place or context
	Path     string       `json:"path,omitempty"`
	Wanted   events.Value `json:"wanted"`
	Found    events.Value `json:"found"`
	Likeness float64      `json:"likeness"`
	Weight   float64      `json:"weight"`
}

// A search is a query with its problem read.
type search struct {
	*Query
	problem profile
	weights [len(weights)]float64 // of class and place, and of each requirement and each value of the context
}

func newSearch(q *Query) *search {
	s := &search{Query: q}
	if q.Entity != "" {
		s.problem = profilerOf(q.State).problem(q.State.Entity(q.Entity))
	} else {
		s.problem.lineage = kinds(q.State, q.Classes)
	}
	counts := [...]int{onClass: min(1, len(s.problem.lineage)), onPlace: min(1, len(s.problem.place)), onContext: 0}
	for _, f := range s.problem.features {
		counts[f.count()]++
	}
	total := 0.0
	for i, n := range counts {
		total += weights[i] * float64(min(1, n))
	}
	for i, n := range counts {
		if n > 0 {
			s.weights[i] = weights[i] / total / float64(n)
		}
	}
	return s
}

func (f *feature) count() int {
	if f.context {
		return onContext
	}
	return onRequirements
}

// admits applies the filters. A case's classes are read by the asker's hierarchy as well as by its own project's.
func (s *search) admits(b *bucket) bool {
	all := func(words []string, has func(string) bool) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !has(word) })
	}
	contains := func(tag string) func(string) bool {
		return func(name string) bool { _, ok := slices.BinarySearch(b.contents, tag+name); return ok }
	}
	return all(s.Classes, func(class string) bool { return slices.Contains(s.State.Lineage(b.lineage...), class) }) &&
		all(s.Functions, func(name string) bool {
			return slices.ContainsFunc(b.features, func(f feature) bool {
				return !f.context && strings.HasPrefix(f.path+".", "function."+strings.TrimPrefix(name, "function.")+".")
			})
		}) &&
		all(s.Components, contains(componentTag)) && all(s.Technologies, contains(technologyTag)) &&
		!slices.ContainsFunc(s.Excluded, contains(technologyTag))
}

// A measure scores the cases of one bucket: a constant, and a term for each number.
type measure struct {
	constant float64
	terms    []term
	relevant bool // they have a class or a requirement in common with the problem
}

type term struct {
	at             int // among a case's numbers
	wanted, weight float64
}

// measureFor also tells explain, if that is not nil, of each factor for one case.
func (s *search) measureFor(b *bucket, of *Case, explain func(Factor)) (m measure) {
	add := func(on int, path string, wanted, found func() events.Value, likeness float64) {
		if m.constant += s.weights[on] * likeness; explain != nil && s.weights[on] > 0 {
			explain(Factor{countNames[on], path, wanted(), found(), likeness, s.weights[on]})
		}
	}
	for _, wanted := range s.problem.features {
		i, has := slices.BinarySearchFunc(b.features, wanted, func(a, b feature) int { return a.compare(&b) })
		var found events.Value
		likeness := 0.0
		if has {
			found, m.relevant = b.features[i].value, m.relevant || !wanted.context
		}
		if comparableNumbers(wanted.value, found) {
			at := b.numbersBefore(i)
			m.terms = append(m.terms, term{at, wanted.value.Number(), s.weights[wanted.count()]})
			if of != nil {
				found = events.Quantity(of.numbers[at], found.Quantity().Dimension, found.Quantity().Unit)
				likeness = nearness(wanted.value.Number(), found.Number())
			}
		} else if wanted.value.Equal(found) {
			likeness = 1
		}
		add(wanted.count(), wanted.path, func() events.Value { return wanted.value }, func() events.Value { return found }, likeness)
	}
	kinship := overlap(s.problem.lineage, kinds(s.State, b.lineage))
	add(onClass, "", listOf(s.problem.lineage[:min(1, len(s.problem.lineage))]), listOf(b.lineage[:min(1, len(b.lineage))]), kinship)
	add(onPlace, "", listOf(s.problem.place), listOf(b.place), agreement(s.problem.place, b.place))
	askedFor := s.Entity == "" && len(s.Classes) > 0 // and so admitted by its class, perhaps by way of IFC's hierarchy alone
	m.relevant = m.relevant || kinship > 0 || askedFor || s.weights[onRequirements]+s.weights[onClass] == 0
	return m
}

func (p *profile) numbersBefore(feature int) (n int) {
	for i := range feature {
		if p.features[i].value.Kind() == events.KindNumber {
			n++
		}
	}
	return n
}

func listOf(words []string) func() events.Value {
	return func() events.Value {
		items := make([]events.Value, len(words))
		for i, word := range words {
			items[i] = events.Text(word)
		}
		return events.List(items...)
	}
}

func comparableNumbers(a, b events.Value) bool {
	x, y := a.Quantity().Dimension, b.Quantity().Dimension
	return a.Kind() == events.KindNumber && b.Kind() == events.KindNumber && (x == y || x.IsZero() || y.IsZero())
}

// best returns the greatest score of any case whose numbers lie between low and high.
func (m *measure) best(low, high []float64) float64 {
	score := m.constant
	for _, t := range m.terms {
		score += t.weight * nearness(t.wanted, min(max(t.wanted, low[t.at]), high[t.at]))
	}
	return score
}

// nearness is the smaller of two numbers over the greater, and 0 across zero.
func nearness(a, b float64) float64 {
	if a == b {
		return 1
	}
	if math.Abs(a) > math.Abs(b) {
		a, b = b, a
	}
	return max(0, a/b)
}

// overlap is the share that two sets have in common.
func overlap(a, b []string) float64 {
	common := 0
	for _, word := range a {
		if slices.Contains(b, word) {
			common++
		}
	}
	return float64(common) / float64(max(1, len(a)+len(b)-common))
}

// agreement compares two chains of wholes. Each level counts half as much as the one below it.
func agreement(a, b []string) float64 {
	agreed, total := 0.0, 0.0
	for i := range a {
		weight := math.Ldexp(1, -i)
		if total += weight; i < len(b) && a[i] == b[i] {
			agreed += weight
		}
	}
	return agreed / max(1, total)
}

package cases

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/events"
)

// A count is a heading under which cases are scored.
type count uint8

const (
	onRequirements count = iota
	onFigures
	onContext
	onClass
	onPlace
	counts
)

var (
	countNames = [counts]string{"requirements", "worked-out", "context", "class", "place"}

	// Figures share the weight of the requirements. That of the class is such that any
	// case of the right kind beats any of another: 0.55 × (rightKind - otherKind) > 0.45.
	weights = [counts]float64{onRequirements: 0.35, onFigures: 0.35, onContext: 0.05, onClass: 0.55, onPlace: 0.05}
)

// The likeness in class is from rightKind to 1 for a case of the right kind, and from 0 to otherKind for any other.
const (
	rightKind = 0.95
	otherKind = 0.1
)

// A Factor is one part of a score: Weight times Likeness.
type Factor struct {
	On       string       `json:"on"`             // requirements, worked-out, class, place or context
	Path     string       `json:"path,omitempty"` // or the name of a figure that is worked out
	Wanted   events.Value `json:"wanted"`
	Found    events.Value `json:"found"`
	Likeness float64      `json:"likeness"`
	Weight   float64      `json:"weight"`
}

// A comparison is a factor for all the cases of a bucket.
type comparison struct {
	Factor
	at int // where they have the number that decides its likeness, or -1 if it is the same for all
}

// A measure scores the cases of one bucket: a constant, and a term for each number.
type measure struct {
	comparisons []comparison
	constant    float64
	terms       []term
	relevant    bool // they have a class or a requirement in common with the problem
	sameShape   bool // they are of the right kind, and their briefs differ from the problem's in numbers alone
}

type term struct {
	at             int // among a case's numbers
	wanted, weight float64
	required       bool
}

// measureFor takes the problem's kinds as the bucket's project knows them.
func (s *search) measureFor(b *bucket, lineage []string) *measure {
	room := len(s.problem.features) + len(b.method.Figures) + 2 // and class and place
	m := &measure{comparisons: s.compareBriefs(make([]comparison, 0, room), b), terms: make([]term, 0, room)}
	kinship := overlap(lineage, kinds(s.State, b.lineage))
	class := otherKind * kinship
	if s.isRightKind(b, lineage) {
		class = rightKind + (1-rightKind)*kinship
		m.sameShape = true
	}
	if len(lineage) > 0 {
		m.comparisons = append(m.comparisons, s.fixed(onClass, lineage[:1], b.lineage[:min(1, len(b.lineage))], class))
	}
	if len(s.problem.place) > 0 {
		m.comparisons = append(m.comparisons, s.fixed(onPlace, s.problem.place, b.place, agreement(s.problem.place, b.place)))
	}
	m.comparisons = s.compareContexts(m.comparisons, b)
	for i := range m.comparisons {
		c := &m.comparisons[i]
		if c.at < 0 {
			m.constant += c.Weight * c.Likeness
			continue
		}
		m.terms = append(m.terms, term{c.at, c.Wanted.Number(), c.Weight, c.On == countNames[onRequirements] && s.requires(c.Path)})
	}
	m.sameShape = m.sameShape && s.weights[onRequirements] > 0 && s.mayShareBrief(b)

	askedFor := s.Entity == "" && len(s.Classes) > 0 // and so admitted by its class, perhaps by way of IFC's hierarchy alone
	shared := slices.ContainsFunc(b.features, func(f feature) bool { return f.on == onRequirements && s.requires(f.path) })
	m.relevant = shared || class > 0 && len(lineage) > 0 || askedFor || s.weights[onRequirements]+s.weights[onClass] == 0
	return m
}

func (s *search) requires(path string) bool {
	_, ok := s.problem.features.find(onRequirements, path)
	return ok
}

// isRightKind reports whether either's first class is a class of the other, or the cases' technologies are for the problem.
func (s *search) isRightKind(b *bucket, lineage []string) bool {
	switch {
	case len(lineage) == 0 || slices.Contains(b.lineage, lineage[0]):
		return true
	case len(b.lineage) > 0 && slices.Contains(s.State.Lineage(b.lineage...), lineage[0]):
		return true
	}
	lineage = s.State.Lineage(lineage...)
	return len(b.lineage) > 0 && slices.Contains(lineage, b.lineage[0]) || b.method.isFor(lineage)
}

// mayShareBrief reports whether only numbers tell a bucket's requirements from the problem's.
// One that a class hands down may be lacking on the other side, whose project may not know the class.
func (s *search) mayShareBrief(b *bucket) bool {
	covers := func(these, those features) bool {
		return !slices.ContainsFunc(those, func(f feature) bool {
			other := these.value(f.on, f.path)
			alike := comparableNumbers(f.value, other) || f.value.Equal(other) || f.inherited && other.IsNull()
			return f.on == onRequirements && !alike && !b.method.ignores(f)
		})
	}
	return covers(b.features, s.problem.features) && covers(s.problem.features, b.features)
}

func (s *search) compareContexts(all []comparison, b *bucket) []comparison {
	first := len(all)
	for _, f := range s.problem.features {
		if f.on == onContext {
			all = append(all, b.compare(f, events.Value{}, 1))
		}
	}
	scale(all[first:], s.weights[onContext])
	return all
}

// compare sets a value of the problem against the bucket's, or against otherwise if that has none.
func (b *bucket) compare(wanted feature, otherwise events.Value, weight float64) comparison {
	c := comparison{Factor{On: countNames[wanted.on], Path: wanted.path, Wanted: wanted.value, Found: otherwise, Weight: weight}, -1}
	i, has := b.features.find(wanted.on, wanted.path)
	if has {
		c.Found = b.features[i].value
	}
	switch numbers := comparableNumbers(c.Wanted, c.Found); {
	case numbers && has:
		c.at = b.numbersBefore(i)
	case numbers:
		c.Likeness = nearness(c.Wanted.Number(), c.Found.Number())
	case c.Wanted.Equal(c.Found):
		c.Likeness = 1
	}
	return c
}

func (s *search) fixed(on count, wanted, found []string, likeness float64) comparison {
	return comparison{Factor{On: countNames[on], Wanted: listOf(wanted), Found: listOf(found), Likeness: likeness, Weight: s.weights[on]}, -1}
}

// scale makes the weights of some comparisons add up to a total.
func scale(all []comparison, total float64) {
	sum := 0.0
	for i := range all {
		sum += all[i].Weight
	}
	for i := range all {
		all[i].Weight *= total / sum
	}
}

func (p *profile) numbersBefore(feature int) (n int) {
	for i := range feature {
		if p.features[i].value.Kind() == events.KindNumber {
			n++
		}
	}
	return n
}

func listOf(words []string) events.Value {
	items := make([]events.Value, len(words))
	for i, word := range words {
		items[i] = events.Text(word)
	}
	return events.List(items...)
}

func comparableNumbers(a, b events.Value) bool {
	x, y := a.Quantity().Dimension, b.Quantity().Dimension
	return a.Kind() == events.KindNumber && b.Kind() == events.KindNumber && (x == y || x.IsZero() || y.IsZero())
}

// sameBrief is added to the merit of a case that has the problem's very brief, so that it comes before all that have not.
const sameBrief = 2

// best returns the greatest merit of any case whose numbers lie between low and high.
func (m *measure) best(low, high []float64) float64 {
	merit, same := m.constant, m.sameShape
	for _, t := range m.terms {
		nearest := min(max(t.wanted, low[t.at]), high[t.at])
		merit += t.weight * nearness(t.wanted, nearest)
		same = same && (nearest == t.wanted || !t.required)
	}
	if same {
		return merit + sameBrief
	}
	return merit
}

// explain returns the score of a case of some merit, and its factors.
// A case with the very same brief scores 1, and so what differs about it weighs nothing.
func (m *measure) explain(c *Case, merit float64) (score float64, factors []Factor) {
	factors = make([]Factor, len(m.comparisons))
	agreed := 0.0
	for i := range m.comparisons {
		f := &factors[i]
		*f = m.comparisons[i].Factor
		if at := m.comparisons[i].at; at >= 0 {
			f.Found = events.Quantity(c.numbers[at], f.Found.Quantity().Dimension, f.Found.Quantity().Unit)
			f.Likeness = nearness(f.Wanted.Number(), f.Found.Number())
		}
		if f.Likeness == 1 {
			agreed += f.Weight
		}
	}
	if merit < sameBrief || agreed == 0 {
		return math.Round(math.Mod(merit, sameBrief)*1e6) / 1e6, factors
	}
	for i := range factors {
		factors[i].Weight *= math.Floor(factors[i].Likeness) / agreed
	}
	return 1, factors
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

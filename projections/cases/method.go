package cases

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
)

// A Method is what some technologies make of an entity's requirements.
type Method struct {
	// Read has, by path, the requirements that they use as they are, each with what stands in when it is not given, or null.
	Read map[string]events.Value
	// Tested has the paths of any others, which only say whether they apply.
	Tested []string
	// Figures are what they work out from several requirements, and then design by. No two have one name.
	Figures []Figure
}

// A Figure is a value that follows from requirements alone, such as the load on a metre of a beam.
type Figure struct {
	Name string
	From []string // the paths of those requirements, in order
	// Work returns the figure for a brief, or null if that lacks something.
	Work func(requirement func(path string) events.Value) events.Value
}

// A method is shared by the cases that were made by the same versions of the same technologies.
type method struct {
	Method
	key     string
	classes [][]string // for each of the case's first decisions whose technology names any, those that it is for
}

// methodFor returns the method of an entity's own technologies.
func (c *collection) methodFor(s aggregates.State, e *aggregates.Entity) *method {
	var key strings.Builder
	var technologies, entries []string
	for _, a := range e.Alternatives() {
		if standing, _ := e.Standing(a); standing.Technology == "" || !e.Holds(a, "") {
			continue
		}
		technologies = append(technologies, a.Name())
		if a.Parent() == "" {
			entries = append(entries, a.Name())
		}
		for _, name := range s.Ancestry(a.Name()) {
			fmt.Fprintf(&key, "%q%s", name, s.Read(aggregates.Reading{Path: aggregates.PathOf(string(aggregates.KindTechnology), name)}))
		}
	}
	if known := c.methods[key.String()]; known != nil {
		return known
	}
	m := &method{key: key.String()}
	if c.methodOf != nil {
		m.Method = c.methodOf(s, technologies)
	}
	for _, entry := range entries {
		if classes := classesFor(s, entry); classes != nil {
			m.classes = append(m.classes, classes)
		}
	}
	c.methods[m.key] = m
	return m
}

// classesFor returns the classes that the root above a technology is for.
func classesFor(s aggregates.State, technology string) (classes []string) {
	ancestry := s.Ancestry(technology)
	for _, class := range s.Definition(aggregates.KindTechnology, ancestry[len(ancestry)-1]).Field("for").Items() {
		classes = append(classes, class.Text())
	}
	return classes
}

// isFor reports whether the technologies would be proposed for an entity of some kinds.
func (m *method) isFor(lineage []string) bool {
	for _, classes := range m.classes {
		if !slices.ContainsFunc(classes, func(class string) bool { return slices.Contains(lineage, class) }) {
			return false
		}
	}
	return len(m.classes) > 0
}

// ignores reports whether a requirement is one that a class derives and the technologies do not use. It may well follow from the design itself.
func (m *method) ignores(f feature) bool {
	if !f.derived {
		return false
	}
	_, isRead := m.Read[f.path]
	isInput := slices.ContainsFunc(m.Figures, func(figure Figure) bool { return slices.Contains(figure.From, f.path) })
	return !isRead && !isInput && !slices.Contains(m.Tested, f.path)
}

// figuresFor leaves out a figure of zero, such as a load that there is none of: two briefs are no nearer for lacking it.
func (m *method) figuresFor(brief features) (figures features) {
	for _, figure := range m.Figures {
		value := figure.Work(func(path string) events.Value { return brief.value(onRequirements, path) })
		if !value.IsNull() && (value.Kind() != events.KindNumber || value.Number() != 0) {
			figures = append(figures, feature{on: onFigures, path: figure.Name, value: value})
		}
	}
	slices.SortFunc(figures, compareFeatures)
	return figures
}

// slight is the weight of a requirement that a case's technologies do not use as it is, beside 1 for one that they do.
const slight = 0.1

// compareBriefs fills an empty list. It weighs what the bucket's technologies go by. For a case that was made by hand, all requirements count alike.
func (s *search) compareBriefs(all []comparison, b *bucket) []comparison {
	if s.weights[onRequirements] == 0 {
		return all
	}
	figures, used := s.compareFigures(b)
	for path := range b.method.Read {
		used[path] = s.isGiven(b, path)
	}
	for _, path := range b.method.Tested {
		used[path] = s.requires(path) // a case is no worse for a restriction that the problem does not make
	}
	for _, f := range s.problem.features {
		if f.on != onRequirements || b.method.ignores(f) {
			continue
		}
		weight := slight
		if used[f.path] {
			weight = 1
		}
		all = append(all, b.compare(f, b.method.Read[f.path], weight))
	}
	for _, path := range slices.Sorted(maps.Keys(used)) {
		if used[path] && !s.requires(path) {
			all = append(all, b.compare(feature{on: onRequirements, path: path, value: b.method.Read[path]}, events.Value{}, 1))
		}
	}
	all = append(all, figures...)
	scale(all, s.weights[onRequirements])
	return all
}

// compareFigures gives a weight of 1 to each set of requirements that figures are worked out from.
// A figure for which only one requirement is given says no more than that does, which is returned as used.
func (s *search) compareFigures(b *bucket) (all []comparison, used map[string]bool) {
	wanted, ok := s.figures[b.method]
	if !ok {
		wanted = b.method.figuresFor(s.problem.features)
		s.figures[b.method] = wanted
	}
	used = map[string]bool{}
	var sets []string
	sharers := map[string]float64{}
	for _, figure := range b.method.Figures {
		value := wanted.value(onFigures, figure.Name)
		given := slices.DeleteFunc(slices.Clone(figure.From), func(path string) bool { return !s.isGiven(b, path) })
		switch {
		case len(given) == 0 || value.IsNull() && b.features.value(onFigures, figure.Name).IsNull():
		case len(given) == 1:
			used[given[0]] = true
		default:
			set := strings.Join(given, "\n")
			sets = append(sets, set)
			sharers[set]++
			all = append(all, b.compare(feature{on: onFigures, path: figure.Name, value: value}, events.Value{}, 1))
		}
	}
	for i, set := range sets {
		all[i].Weight /= sharers[set]
	}
	return all, used
}

// isGiven reports whether the problem or the bucket's cases have a requirement.
func (s *search) isGiven(b *bucket, path string) bool {
	_, has := b.features.find(onRequirements, path)
	return has || s.requires(path)
}

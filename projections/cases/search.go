package cases

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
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

// A search is a query with its problem read.
type search struct {
	*Query
	problem profile
	weights [counts]float64      // scaled up for the counts on which the problem says nothing
	figures map[*method]features // of the problem, by each method that has been met
}

func newSearch(q *Query) *search {
	s := &search{Query: q, figures: map[*method]features{}}
	if q.Entity != "" {
		s.problem = profilerOf(q.State).problem(q.State.Entity(q.Entity))
	} else {
		s.problem.lineage = kinds(q.State, q.Classes)
	}
	speaks := [counts]bool{onClass: len(s.problem.lineage) > 0, onPlace: len(s.problem.place) > 0}
	for _, f := range s.problem.features {
		speaks[f.on] = true
	}
	total := 0.0
	for on := range counts {
		if speaks[on] {
			total += weights[on]
		}
	}
	for on := range counts {
		if speaks[on] {
			s.weights[on] = weights[on] / total
		}
	}
	return s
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
				return f.on == onRequirements && strings.HasPrefix(f.path+".", "function."+strings.TrimPrefix(name, "function.")+".")
			})
		}) &&
		all(s.Components, contains(componentTag)) && all(s.Technologies, contains(technologyTag)) &&
		!slices.ContainsFunc(s.Excluded, contains(technologyTag))
}

// Package cases turns every design that was ever committed into a case, and finds those most like a new problem.
package cases

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A Case is an entity's design as it was committed.
type Case struct {
	Project string `json:"project"`
	Entity  string `json:"entity"`
	Seq     uint64 `json:"seq"` // the act that committed it

	// Until is the act that withdrew or replaced it, or 0 if it stands.
	Until uint64 `json:"until,omitempty"`

	twins   string // its identical group, or else its entity
	shelf   *bucket
	numbers []float64 // in the order of the bucket's profile
}

// A feature is one requirement of an entity, or of the whole that is its context.
type feature struct {
	context bool
	path    string
	value   events.Value
}

func (f *feature) compare(g *feature) int {
	if f.context != g.context {
		if f.context {
			return 1
		}
		return -1
	}
	return cmp.Compare(f.path, g.path)
}

// A profile is all of an entity that retrieval goes by.
type profile struct {
	lineage  []string  // its kinds
	place    []string  // a class of each whole above it, the nearest first
	features []feature // in order
	contents []string  // the technologies, components and classes in it and its parts, in order
}

// The kinds of contents.
const (
	technologyTag = "t:"
	componentTag  = "c:"
)

// maxPlace is how many wholes above an entity count.
const maxPlace = 4

// A profiler reads the profiles of one state.
type profiler struct {
	aggregates.State
	current  func(id string) bool
	contents map[string][]string
}

func profilerOf(s aggregates.State) *profiler {
	return &profiler{s, s.CurrentFunc(), map[string][]string{}}
}

// committedAt returns the act that made an entity a case, or 0 if it is none. Without a
// commitment, it must hold directly both requirements and a design, and not only from its classes.
func (p *profiler) committedAt(e *aggregates.Entity) uint64 {
	if !p.current(e.ID()) {
		return 0
	}
	if seq := e.CommittedAt(); seq != 0 {
		return seq
	}
	var latest [events.Evaluation + 1]uint64
	for cell := range e.Attributes("") {
		if cell.Source != aggregates.Inherited {
			latest[cell.Unit] = max(latest[cell.Unit], cell.Origin)
		}
	}
	if latest[events.Function] == 0 {
		return 0
	}
	return latest[events.Design]
}

// kinds returns some classes and those above them by which cases are compared. It leaves out what
// only IFC's hierarchy adds, by which every imported product would be much like every other.
func kinds(s aggregates.State, classes []string) []string {
	return slices.DeleteFunc(s.Lineage(classes...), func(class string) bool {
		return ifcschema.IsClass(class) && !slices.Contains(classes, class) && s.Knowledge(aggregates.KindClass, class) == nil
	})
}

// problem returns what an entity asks for.
func (p *profiler) problem(e *aggregates.Entity) profile {
	pr := profile{lineage: kinds(p.State, e.Classes()), features: requirements(e, false)}
	for whole, found := e, false; len(pr.place) < maxPlace; {
		links := p.LinksFrom(whole, events.AspectWhole)
		if len(links) == 0 {
			break
		}
		whole = p.Entity(links[0].Target)
		pr.place = append(pr.place, cmp.Or(whole.Classes()...))
		if context := requirements(whole, true); !found && len(context) > 0 {
			pr.features, found = append(pr.features, context...), true
		}
	}
	slices.SortFunc(pr.features, func(a, b feature) int { return a.compare(&b) })
	return pr
}

// solved returns the profile of a case. Its requirements are those that it was designed for, whatever they have become.
func (p *profiler) solved(e *aggregates.Entity) profile {
	pr := p.problem(e)
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Unit != 0 || !e.Matters(grounds) {
			continue
		}
		for _, shift := range p.Shifts(grounds) {
			i := slices.IndexFunc(pr.features, func(f feature) bool { return !f.context && f.path == shift.Path.String() })
			if shift.Entity == e.ID() && i >= 0 && !shift.Then.IsNull() {
				pr.features[i].value = shift.Then
			}
		}
	}
	pr.contents = p.contentsOf(e)
	return pr
}

func requirements(e *aggregates.Entity, context bool) (features []feature) {
	for cell := range e.Attributes("") {
		if cell.Unit == events.Function {
			features = append(features, feature{context, cell.Path(), cell.Value})
		}
	}
	return features
}

func (p *profiler) contentsOf(e *aggregates.Entity) []string {
	if known, ok := p.contents[e.ID()]; ok {
		return known
	}
	p.contents[e.ID()] = nil
	all := map[string]bool{}
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			for _, name := range append(p.Ancestry(a.Name()), a.Decision()) {
				all[technologyTag+name] = true
			}
		}
	}
	for cell := range e.Attributes("") {
		if cell.Unit == events.Design {
			all[componentTag+cell.Component] = true
		}
	}
	for _, link := range p.LinksTo(e.ID(), events.AspectWhole) {
		if !e.Holds(link.Alternative, "") {
			continue
		}
		for _, class := range p.Lineage(link.From.Classes()...) {
			all[componentTag+class] = true
		}
		for _, tag := range p.contentsOf(link.From) {
			all[tag] = true
		}
	}
	p.contents[e.ID()] = slices.Sorted(maps.Keys(all))
	return p.contents[e.ID()]
}

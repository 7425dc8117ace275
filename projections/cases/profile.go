package cases

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A feature is one requirement of an entity, a figure that is worked out from those, or a requirement of the whole that is its context.
type feature struct {
	on        count
	path      string
	value     events.Value
	inherited bool // from a class
	derived   bool // by a class's formula, as what a member puts on its supports is
}

func compareFeatures(a, b feature) int {
	return cmp.Or(cmp.Compare(a.on, b.on), cmp.Compare(a.path, b.path))
}

// features are in the order of compareFeatures.
type features []feature

func (all features) find(on count, path string) (int, bool) {
	return slices.BinarySearchFunc(all, feature{on: on, path: path}, compareFeatures)
}

func (all features) value(on count, path string) events.Value {
	if i, ok := all.find(on, path); ok {
		return all[i].value
	}
	return events.Value{}
}

// stated leaves out what classes derive.
func (all features) stated() features {
	return slices.DeleteFunc(slices.Clone(all), func(f feature) bool { return f.derived })
}

// A profile is all of an entity that retrieval goes by.
type profile struct {
	lineage  []string // its kinds, its own first class first
	place    []string // a class of each whole above it, the nearest first
	features features
	contents []string // the technologies, components and classes in it and its parts, in order
	method   *method  // of its own technologies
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
	designs  map[string]uint64
	contexts map[string]features
}

func profilerOf(s aggregates.State) *profiler {
	return &profiler{s, s.CurrentFunc(), map[string][]string{}, map[string]uint64{}, map[string]features{}}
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
	return p.situated(e, requirements(e), requirements)
}

// solved returns the profile of a case that was designed for a brief.
func (p *profiler) solved(e *aggregates.Entity, brief features, m *method) profile {
	pr := p.situated(e, slices.Concat(slices.DeleteFunc(slices.Clone(brief), m.ignores), m.figuresFor(brief)), func(whole *aggregates.Entity) features {
		context, ok := p.contexts[whole.ID()]
		if !ok {
			context, _ = p.brief(whole)
			p.contexts[whole.ID()] = context
		}
		return context
	})
	pr.contents = p.contentsOf(e)
	pr.method = m
	return pr
}

// situated adds to an entity's own features its kinds, its place, and the requirements of the nearest whole that has any.
func (p *profiler) situated(e *aggregates.Entity, own features, briefOf func(whole *aggregates.Entity) features) profile {
	pr := profile{lineage: kinds(p.State, e.Classes()), features: own}
	var context features
	for whole := e; len(pr.place) < maxPlace; {
		links := p.LinksFrom(whole, events.AspectWhole)
		if len(links) == 0 {
			break
		}
		whole = p.Entity(links[0].Target)
		pr.place = append(pr.place, cmp.Or(whole.Classes()...))
		if len(context) == 0 {
			context = briefOf(whole).stated()
		}
	}
	for _, f := range context {
		f.on = onContext
		pr.features = append(pr.features, f)
	}
	return pr
}

func requirements(e *aggregates.Entity) (all features) {
	for cell := range e.Attributes("") {
		if cell.Unit == events.Function {
			inherited := cell.Source == aggregates.Inherited
			all = append(all, feature{onRequirements, cell.Path(), cell.Value, inherited, inherited && e.Formula(cell.Slot) != nil})
		}
	}
	slices.SortFunc(all, compareFeatures)
	return all
}

// brief returns the requirements that an entity was designed for, and whether they have changed since.
func (p *profiler) brief(e *aggregates.Entity) (brief features, outdated bool) {
	brief = requirements(e)
	for grounds := range e.Cells(events.AspectGrounds) {
		if grounds.Unit != 0 || !e.Matters(grounds) {
			continue
		}
		for _, shift := range p.Shifts(grounds) {
			if shift.Entity != e.ID() || !aggregates.Path(events.Function.String()).Covers(shift.Path) {
				continue
			}
			outdated = true
			i, has := brief.find(onRequirements, shift.Path.String())
			if has {
				brief = slices.Delete(brief, i, i+1)
			}
			if !shift.Then.IsNull() {
				brief = slices.Insert(brief, i, feature{on: onRequirements, path: shift.Path.String(), value: shift.Then})
			}
		}
	}
	return brief, outdated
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

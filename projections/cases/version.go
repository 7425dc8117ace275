package cases

import (
	"hash/maphash"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A version tells one design of an entity, and the brief that it met, from another. Its sums mean nothing to another process.
type version struct {
	design, brief uint64
	outdated      bool // its brief has changed since it was made
}

var seed = maphash.MakeSeed()

// versionOf returns zero for an entity that is no case.
func (p *profiler) versionOf(e *aggregates.Entity) (v version, brief features) {
	if p.committedAt(e) == 0 {
		return version{}, nil
	}
	brief, v.outdated = p.brief(e)
	v.design = p.designOf(e)
	v.brief = sumOf(brief)
	return v, brief
}

// designOf sums up an entity's commitments, its values and its parts, with what is required of those.
// It leaves out ids and shapes, so that a design is the same wherever it is put.
func (p *profiler) designOf(e *aggregates.Entity) (sum uint64) {
	if known, ok := p.designs[e.ID()]; ok {
		return known
	}
	p.designs[e.ID()] = 0 // ends the search if a foreign log holds a cycle
	sum = 1               // 0 stands for no design
	for _, a := range e.Alternatives() {
		if e.Holds(a, "") {
			sum += maphash.String(seed, string(a))
		}
	}
	for cell := range e.Attributes("") {
		designed := cell.Source != aggregates.Inherited && cell.Source != aggregates.Computed
		if designed && cell.Unit == events.Design && !components.IsGeometry(cell.Component) {
			sum += hashOf(cell.Path(), cell.Value)
		}
	}
	for _, link := range p.LinksTo(e.ID(), events.AspectWhole) {
		if e.Holds(link.Alternative, "") {
			sum += maphash.Comparable(seed, [...]uint64{p.designOf(link.From), sumOf(requirements(link.From).stated())})
		}
	}
	p.designs[e.ID()] = sum
	return sum
}

func sumOf(all features) (sum uint64) {
	for _, f := range all {
		sum += hashOf(f.path, f.value)
	}
	return sum
}

// hashOf takes no account of the unit that a number is shown in.
func hashOf(path string, v events.Value) uint64 {
	key := struct {
		path, text string
		number     float64
	}{path: path, number: v.Number()}
	if v.Kind() != events.KindNumber {
		key.text = v.String()
	}
	sum := maphash.Comparable(seed, key)
	for _, item := range v.Items() {
		sum = 31*sum + hashOf("", item) // with every digit, which the text of a list lacks
	}
	return sum
}

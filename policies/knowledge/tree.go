package knowledge

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/rules"
)

// A Technology is a rule of the trade.
type Technology struct {
	Name string
	events.Value
}

// Find returns a technology of a state. If there is none, its definition is null.
func Find(s aggregates.State, name string) Technology {
	return Technology{name, s.Definition(aggregates.KindTechnology, name)}
}

// parent returns the name of the technology's parent, or "".
func (t Technology) parent() string { return t.Field("parent").Text() }

// Parts returns what the technology elaborates or decomposes an entity into.
func (t Technology) Parts() []events.Value {
	return slices.Concat(t.Field("decompose").Items(), t.Field("elaborate").Items())
}

// adds reports whether the technology adds anything to a design itself.
func (t Technology) adds() bool {
	return len(t.Parts())+len(t.Field("refine").Items())+len(t.Field("evaluate").Items()) > 0
}

// A Tree is the technologies of a state, each list in the order of learning.
type Tree struct {
	children map[string][]Technology // the roots under ""
}

// InOrderLearnt returns the cells of one kind of knowledge.
func InOrderLearnt(s aggregates.State, kind aggregates.Kind) []*aggregates.Cell {
	return slices.SortedStableFunc(s.Known(kind), func(a, b *aggregates.Cell) int {
		return cmp.Compare(a.Value.Field("rank").Number(), b.Value.Field("rank").Number())
	})
}

// TreeOf returns the technologies that a state knows.
func TreeOf(s aggregates.State) *Tree {
	tree := &Tree{map[string][]Technology{}}
	for _, cell := range InOrderLearnt(s, aggregates.KindTechnology) {
		t := Technology{cell.Name, cell.Value.Field("definition")}
		tree.children[t.parent()] = append(tree.children[t.parent()], t)
	}
	return tree
}

// Children returns the children of a technology, or the roots for "".
func (t *Tree) Children(name string) []Technology { return t.children[name] }

// Options returns the answers to the decision that a technology opens when an entity is handed to it.
func (t *Tree) Options(entry Technology) []Technology {
	if children := t.children[entry.Name]; len(children) > 0 && !entry.adds() {
		return children
	}
	return []Technology{entry}
}

// Entries returns the technologies that an entity is handed to: the one that its maker named, or the roots that are for it.
func (t *Tree) Entries(s aggregates.State, e *aggregates.Entity) (entries []Technology) {
	if next := Find(s, e.Maker("").Next); !next.IsNull() {
		return []Technology{next}
	}
	lineage := s.Lineage(e.Classes()...)
	for _, root := range t.children[""] {
		if rules.IsFor(root.Value, lineage) {
			entries = append(entries, root)
		}
	}
	return entries
}

package aggregates

import (
	"iter"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/ifcschema"
)

// A Kind is a kind of knowledge. The names are stored.
type Kind string

// The kinds.
const (
	KindClass      Kind = "class"
	KindTechnology Kind = "technology"
	KindCatalogue  Kind = "catalogue"
	KindEvaluator  Kind = "evaluator"
	KindView       Kind = "view"
	KindProtocol   Kind = "protocol"
)

func knowledgeSlot(kind Kind, name string) events.Slot {
	return events.Slot{Aspect: events.AspectKnowledge, Component: string(kind), Name: name}
}

// Knowledge returns the cell of something that has been learnt, or nil.
func (s State) Knowledge(kind Kind, name string) *Cell {
	return s.Project().Cell(knowledgeSlot(kind, name))
}

// Definition returns the record that defines something, or null.
func (s State) Definition(kind Kind, name string) events.Value {
	return s.Project().Value(knowledgeSlot(kind, name)).Field("definition")
}

// Known yields the cells of one kind of knowledge, ordered by name.
func (s State) Known(kind Kind) iter.Seq[*Cell] { return shown(s.known(kind)) }

func (s *State) known(kind Kind) []*Cell {
	return s.Project().span(knowledgeSlot(kind, ""), func(c *Cell) bool {
		return c.Aspect == events.AspectKnowledge && c.Component == string(kind)
	})
}

// KnownNames returns the names of one kind of knowledge, in order.
func (s State) KnownNames(kind Kind) (names []string) {
	for cell := range s.Known(kind) {
		names = append(names, cell.Name)
	}
	return names
}

// A Piece is one definition.
type Piece struct {
	Kind       Kind
	Name       string
	Definition events.Value
}

// Learn records definitions, and checks nothing of their meaning. Each keeps the rank of its first learning.
func (d *Draft) Learn(pieces []Piece) {
	project := d.Project()
	var facts []events.Fact
	for i, piece := range pieces {
		slot := knowledgeSlot(piece.Kind, piece.Name)
		was := project.Value(slot)
		if was.Field("definition").Identical(piece.Definition) {
			continue
		}
		rank := was.Field("rank")
		if rank.IsNull() {
			rank = events.Number(float64(len(project.cells) + i))
		}
		stored, _ := piece.Definition.MarshalBinary()
		facts = append(facts, events.Fact{Slot: slot, Value: events.Record(map[string]events.Value{
			"definition": piece.Definition, "rank": rank, "version": events.Text(events.Sum(stored).String()[:12]),
		})})
	}
	d.record(facts...)
}

// Lineage returns some classes and all that they are kinds of, the nearest first.
// It follows what has been learnt, and the hierarchy of IFC.
func (s State) Lineage(classes ...string) []string {
	if len(classes) == 0 {
		return nil
	}
	const usualAncestors = 8 // of an imported product
	all := append(make([]string, 0, len(classes)+usualAncestors), classes...)
	add := func(parent string) {
		if parent != "" && !slices.Contains(all, parent) {
			all = append(all, parent)
		}
	}
	project := s.Project()
	for i := 0; i < len(all); i++ { //nolint:intrange // the list grows
		if learnt := project.Cell(knowledgeSlot(KindClass, all[i])); learnt != nil {
			for _, parent := range learnt.Value.Field("definition").Field("is").Items() {
				add(parent.Text())
			}
		}
		add(ifcschema.Supertype(all[i]))
	}
	return all
}

// Ancestry returns a technology and those above it in its tree, the nearest first.
func (s State) Ancestry(technology string) (names []string) {
	for ; technology != "" && !slices.Contains(names, technology); technology = s.Definition(KindTechnology, technology).Field("parent").Text() {
		names = append(names, technology)
	}
	return names
}

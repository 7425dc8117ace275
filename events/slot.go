package events

import (
	"cmp"
	"strings"
)

// A Slot is a place in an entity that holds one value. Its Aspect says which
// of the other fields it uses; the rest are empty.
type Slot struct {
	Aspect      Aspect
	Unit        Unit
	Condition   string // of an evaluation
	Component   string
	Name        string
	Target      string // another entity; every such link can be followed backwards
	Alternative Alternative
}

// An Aspect is a kind of slot. The numbers are stored.
type Aspect uint8

// The aspects, each with the fields of [Slot] that it uses and the value that it holds.
const (
	AspectExists      Aspect = 1  // true
	AspectName        Aspect = 2  // text
	AspectClass       Aspect = 3  // Name; its rank among the entity's classes
	AspectWhole       Aspect = 4  // Target, and the Alternative of Target that holds the part; true
	AspectRelation    Aspect = 5  // Name, Target; true
	AspectComponent   Aspect = 6  // Unit, Condition, Component, Alternative; a record of help and technology
	AspectAttribute   Aspect = 7  // the same and Name; any value
	AspectShare       Aspect = 8  // Unit, Component, Alternative, and the Target whose component this is too; true
	AspectAlternative Aspect = 9  // Alternative; a record of status, reason and technology
	AspectCommitment  Aspect = 10 // Name of a decision, and the Alternative it is asked under; the name of the answer
	AspectNote        Aspect = 11 // Name, the number of the act; text
	AspectSource      Aspect = 12 // of the project: Name; the file last imported. In that source's own layer, a record of how it was read
	AspectBranch      Aspect = 13 // of the project: Name; the number of the act it starts from
	AspectTag         Aspect = 14 // of the project: Name; the number of an act
	AspectKnowledge   Aspect = 15 // of the project: Component, the kind, and Name; a record of definition, version and rank
	AspectFormula     Aspect = 16 // as an attribute; the text of the expression that derives it
	AspectGrounds     Aspect = 17 // as the alternative, evaluation or derived attribute that rests on them; the values read
	AspectGroup       Aspect = 18 // a record of name and kind: the group that the entity joined while it was in none
	AspectMaker       Aspect = 19 // Alternative, or none for the entity itself; a record of what a technology made there
	AspectCase        Aspect = 20 // a record of the case that the entity was adapted from
	AspectPlane       Aspect = 21 // of the project: Name; a record that defines a reference plane, or a chain of them
	AspectPlan        Aspect = 22 // a record of the entity's place in a floor plan; of a level also Name and Alternative, the signature of a layout
	AspectMerge       Aspect = 23 // of the project: Name, the reference merged; the number of its act, this one's second parent. With no Name, the act reverted, picked or returned to in part, and Component the discipline whose work returned
	AspectMesh        Aspect = 24 // Name, the digest of a mesh; a record of where that is stored
	AspectAlias       Aspect = 25 // Name, another id by which a source knows the entity; true

	// An act that has any of these is in format version 2.

	AspectAlignment  Aspect = 26 // of the project: Name, a source; a record of offset and turn
	AspectComputed   Aspect = 27 // as an attribute of an evaluation, which a tool has worked out from the design; true
	AspectMembership Aspect = 28 // Name, a group that the entity joined while it was in another; a record of name, kind and rank
	AspectIssue      Aspect = 29 // of the project: Name, the source that the act imports; a record of revision and status
)

var aspectNames = [...]string{
	AspectExists: "exists", AspectName: "name", AspectClass: "class", AspectWhole: "whole",
	AspectRelation: "relation", AspectComponent: "component", AspectAttribute: "attribute",
	AspectShare: "share", AspectAlternative: "alternative", AspectCommitment: "commitment",
	AspectNote: "note", AspectSource: "source", AspectBranch: "branch", AspectTag: "tag",
	AspectKnowledge: "knowledge", AspectFormula: "formula", AspectGrounds: "grounds", AspectGroup: "group",
	AspectMaker: "maker", AspectCase: "case", AspectPlane: "plane", AspectPlan: "plan",
	AspectMerge: "merge", AspectMesh: "mesh", AspectAlias: "alias", AspectAlignment: "alignment",
	AspectComputed: "computed", AspectMembership: "membership", AspectIssue: "issue",
}

// NamesAnAct reports whether facts of the aspect tell of the shape of the history, and so belong to no state.
func (a Aspect) NamesAnAct() bool { return a == AspectBranch || a == AspectTag || a == AspectMerge }

// IsOfState reports whether facts of the aspect fill a slot of a state. The others are read only by the timeline.
func (a Aspect) IsOfState() bool { return !a.NamesAnAct() && a != AspectIssue }

// IsMembership reports whether facts of the aspect put an entity in a group.
func (a Aspect) IsMembership() bool { return a == AspectGroup || a == AspectMembership }

// version returns the first format that has the aspect.
func (a Aspect) version() uint64 {
	if a > AspectAlias {
		return 2
	}
	return 1
}

func (a Aspect) String() string { return nameIn(aspectNames[:], a) }

// A Unit is one of the three parts of an entity's data. The numbers are stored.
type Unit uint8

// The units.
const (
	Function   Unit = 1 // what is required of it
	Design     Unit = 2 // what it is
	Evaluation Unit = 3 // how a design behaves
)

var unitNames = [...]string{Function: "function", Design: "design", Evaluation: "evaluation"}

func (u Unit) String() string { return nameIn(unitNames[:], u) }

// Compare orders slots field by field. Alternative comes last, so that the
// values which alternatives offer for one attribute lie side by side.
func (s *Slot) Compare(t *Slot) int {
	switch {
	case s.Aspect != t.Aspect:
		return cmp.Compare(s.Aspect, t.Aspect)
	case s.Unit != t.Unit:
		return cmp.Compare(s.Unit, t.Unit)
	case s.Condition != t.Condition:
		return strings.Compare(s.Condition, t.Condition)
	case s.Component != t.Component:
		return strings.Compare(s.Component, t.Component)
	case s.Name != t.Name:
		return strings.Compare(s.Name, t.Name)
	case s.Target != t.Target:
		return strings.Compare(s.Target, t.Target)
	}
	return cmp.Compare(s.Alternative, t.Alternative)
}

// Path returns the place of an attribute or a component as people write it:
// design.plate.depth, or evaluation.CONDITION.COMPONENT.ATTRIBUTE.
func (s *Slot) Path() string {
	path := append(make([]string, 0, 4), s.Unit.String())
	for _, part := range [...]string{s.Condition, s.Component, s.Name} {
		if part != "" {
			path = append(path, part)
		}
	}
	return strings.Join(path, ".")
}

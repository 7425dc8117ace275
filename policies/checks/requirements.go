package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
	"github.com/pentimento/pentimento/internal/model/rules"
	"github.com/pentimento/pentimento/policies/expression"
	"github.com/pentimento/pentimento/policies/internal/overrides"
)

// requirement tests one attribute of an entity's function. It is a limit,
// a value that the design must have under the same name, or else part of a brief.
func (r *run) requirement(required *aggregates.Cell) Result {
	if name, isUpper := rules.Limited(required.Name); name != "" {
		return r.limit(limit{name, required.Value, isUpper})
	}
	designed := required.Slot
	designed.Unit = events.Design
	cell := r.e.Attribute(designed, "")
	if cell != nil && !expression.IsBlank(cell.Value) {
		return r.match(required.Value, cell)
	}
	return r.brief(required, &designed)
}

func (r *run) match(wanted events.Value, cell *aggregates.Cell) Result {
	is, must := toldApart(cell.Value, wanted)
	if !areAlike(cell.Value, wanted) {
		if r.isShared(cell) {
			return r.unlessStale(held("%s is %s, the most constraining in its group", cell.Path(), is), cell)
		}
		return failed("%s is %s, and must be %s", cell.Path(), is, must)
	}
	return r.unlessStale(held("%s is %s", cell.Path(), is), cell)
}

// isShared reports whether a technology has given a design the value that the entity's groups ask for in place of its own.
func (r *run) isShared(designed *aggregates.Cell) bool {
	required := designed.Slot
	required.Unit = events.Function
	path := aggregates.PathShared + "." + aggregates.AttributePath(&required)
	return designed.Value.Equal(r.state.Read(aggregates.Reading{Entity: r.e.ID(), As: designed.Alternative, Path: path}))
}

// toldApart writes a value and what is required of it, so that they read alike only if they count as equal.
func toldApart(v, required events.Value) (is, must string) {
	if areComparable(v, required) && areAlike(v, required) {
		v = events.Quantity(required.Number(), v.Quantity().Dimension, v.Quantity().Unit)
	}
	is, must = figure.Apart(v, required)
	if is == must && areComparable(v, required) && !areAlike(v, required) { // as feet and inches may
		is += fmt.Sprintf(" (%g in SI, against %g)", v.Number(), required.Number())
	}
	return is, must
}

// areAlike takes no account of case and spaces in text, in which files differ: EI120 is EI 120. Yes and no are true and false.
func areAlike(a, b events.Value) bool {
	if areComparable(a, b) {
		return expression.Compare(a.Number(), b.Number()) == 0
	}
	return a.Equal(b) || strings.EqualFold(plainText(a), plainText(b))
}

func plainText(v events.Value) string {
	text := strings.Join(strings.Fields(v.String()), "")
	switch strings.ToLower(text) {
	case "yes":
		return "true"
	case "no":
		return "false"
	}
	return text
}

// areComparable lets a bare number stand for any quantity in SI.
func areComparable(a, b events.Value) bool {
	has, wants := a.Quantity().Dimension, b.Quantity().Dimension
	return a.Kind() == events.KindNumber && b.Kind() == events.KindNumber && (has == wants || has.IsZero() || wants.IsZero())
}

// brief holds for a value that a technology or a formula has worked the design out from, if none that has used it is in doubt.
func (r *run) brief(required *aggregates.Cell, designed *events.Slot) Result {
	result := unchecked("there is no %s, and no technology or formula has worked with this value", designed.Path())
	path := aggregates.AttributePath(&required.Slot)
	for _, u := range r.usesOfBrief() {
		if !slices.ContainsFunc(u.paths, func(read aggregates.Path) bool { return read.Covers(path) }) {
			continue
		}
		result = r.workedOutBy(u.reader, u.grounds)
		if result.Verdict != Held {
			return result
		}
	}
	return result
}

// A use is a technology or a derived value of the design, with what it has read of one entity's requirements as they are now.
type use struct {
	reader  *aggregates.Entity
	grounds *aggregates.Cell
	paths   []aggregates.Path
}

// usesOfBrief looks once for all the entity's requirements, since a floor may have hundreds of readers.
func (r *run) usesOfBrief() []use {
	id := r.e.ID()
	if uses, known := r.uses[id]; known {
		return uses
	}
	var uses []use
	for _, other := range slices.Concat([]string{id}, r.state.Resting(id), r.state.Deriving(id)) {
		reader := r.state.Entity(other)
		for grounds := range reader.Cells(events.AspectGrounds) {
			paths := r.workedWith(reader, grounds)
			if paths != nil && r.current(other) && (grounds.Name != "" || !r.isFellow(reader)) {
				uses = append(uses, use{reader, grounds, paths})
			}
		}
	}
	r.uses[id] = uses
	return uses
}

// isFellow reports whether another entity is grouped with this one. Its design may have allowed for this one's brief, but is not this one's design.
func (r *run) isFellow(other *aggregates.Entity) bool {
	return other != r.e && r.state.AreGrouped(r.e.ID(), other.ID())
}

func (r *run) workedOutBy(reader *aggregates.Entity, grounds *aggregates.Cell) Result {
	if grounds.Name != "" {
		return held("%s is derived from it", grounds.Path())
	}
	standing, _ := reader.Standing(grounds.Alternative)
	untested := overrides.Untested(r.state, reader, grounds.Alternative)
	open := reader.OpenDecisions(grounds.Alternative)
	switch {
	case standing.Overruled != "":
		return unchecked("%s was taken though it fails its own test: %s", standing.Technology, standing.Overruled)
	case untested != "":
		return unchecked("%s was set by hand, and %s has no test of it", untested, standing.Technology)
	case reader.Maker(grounds.Alternative).Kept:
		return unchecked("%s was kept, and not worked out again", standing.Technology)
	case len(overrides.Unseen(r.state, reader, grounds.Alternative)) > 0:
		return unchecked("%s has been changed by hand since it was worked out for this", standing.Technology)
	case len(open) > 0:
		return unchecked("decision %s of %s is still open", open[0].Decision(), reader.ID())
	default:
		return held("%s was worked out for it", standing.Technology)
	}
}

// workedWith returns the requirements that some grounds have read as they are now, if those are of a technology or a derived value of the design.
func (r *run) workedWith(reader *aggregates.Entity, grounds *aggregates.Cell) (paths []aggregates.Path) {
	designs := grounds.Slot == aggregates.GroundsOf(grounds.Alternative) || grounds.Name != "" && grounds.Unit != events.Evaluation
	if !designs || !reader.Holds(grounds.Alternative, "") {
		return nil
	}
	function := aggregates.Path(events.Function.String())
	for read, then := range grounds.GroundsIn(r.e.ID()) {
		if function.Covers(read.Path) && then.Equal(r.state.Read(read)) {
			paths = append(paths, read.Path)
		}
	}
	return paths
}

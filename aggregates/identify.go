package aggregates

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
)

// Identify makes one entity of two: an old one that has left its file, and the newcomer that is really the same thing.
// The old one may also be in the files of other sources, as a storey is that two disciplines have each drawn.
// It takes over all that the newcomer holds and all that refers to it, and its id as an alias.
func (d *Draft) Identify(old, newcomer string) error {
	was, is := d.Entity(old), d.Entity(newcomer)
	sources := is.InFiles()
	switch {
	case old == newcomer:
		return fault.Refuse("both are %s already: name the entity that left the file, and then the one that came in its place", old)
	case len(sources) == 0:
		return fault.Refuse("%s is in no imported file: name the entity that left the file first, and then the one that came in its place", newcomer)
	case was.Exists() && len(was.Sources()) == 0:
		return fault.Refuse("%s was not imported: relate the two instead", old)
	}
	if i := slices.IndexFunc(sources, was.inFile); i >= 0 {
		return fault.Refuse("the last file of source %s holds both %s and %s, so they are two things: name an entity that has left it", sources[i], old, newcomer)
	}
	if err := disagreement(was, is); err != nil {
		return err
	}

	d.mention(old)
	for _, source := range sources {
		d.record(events.Fact{Entity: old, Slot: AliasSlot(newcomer), Source: source, Value: yes})
	}
	d.absorb(old, is, sources)
	referrers := slices.Concat(d.Linking(newcomer), d.Resting(newcomer), d.Deriving(newcomer))
	for _, source := range sources {
		referrers = append(referrers, d.filed(bySource, source)...) // no index covers ids in attributes
		d.pruneAliases(source, old)
	}
	slices.Sort(referrers)
	for _, id := range slices.Compact(referrers) {
		d.redirect(id, newcomer, old)
	}
	for cell := range d.Entity(old).Cells(events.AspectWhole) {
		if way := d.wayUp(cell.Target, old); way != nil {
			return fault.Refuse("%s would be part of itself, in %s: unrelate one of those first", old, strings.Join(way, ", which is in "))
		}
	}
	return nil
}

// disagreement refuses to choose between what people have settled on each of two entities.
func disagreement(was, is *Entity) error {
	for _, cell := range is.cells {
		other := was.layer(&cell.Slot, "")
		if cell.Source != "" || other == nil || other.Value.Equal(cell.Value) || is.IsComputed(cell.Slot) {
			continue
		}
		var what string
		switch cell.Aspect {
		case events.AspectAttribute, events.AspectFormula:
			what = cell.Path()
		case events.AspectName, events.AspectPlan:
			what = "the " + cell.Aspect.String()
		case events.AspectCommitment:
			what = "the decision " + cell.Name
		case events.AspectAlternative:
			if status := "status"; other.Value.Field(status).Text() == string(RuledOut) != (cell.Value.Field(status).Text() == string(RuledOut)) {
				what = "the alternative " + cell.Alternative.Name()
			}
		}
		if what != "" {
			return fault.Refuse("%s and %s differ in %s, by acts %d and %d: make them agree first", was.id, is.id, what, other.Origin, cell.Origin)
		}
	}
	return nil
}

// absorb moves a newcomer's cells to the old entity, in place of what is left there of the same sources.
func (d *Draft) absorb(old string, newcomer *Entity, sources []string) {
	d.clearWhere(old, func(c *Cell) bool {
		if c.Source == "" {
			return c.Aspect == events.AspectExists // a person had removed it
		}
		if c.Aspect == events.AspectNote && strings.Contains(c.Value.Text(), "'"+newcomer.id+"'") {
			return true // it asks what is now answered
		}
		return slices.Contains(sources, c.Source) && c.Aspect != events.AspectAlias && (c.Aspect == events.AspectNote || newcomer.layer(&c.Slot, c.Source) == nil)
	})
	was := d.Entity(old)
	var facts []events.Fact
	for _, cell := range newcomer.cells {
		has, supplied := was.layer(&cell.Slot, cell.Source), slices.Contains(sources, cell.Source)
		switch {
		case cell.Target == old, supplied && cell.Aspect == events.AspectNote: // such a note asks what is now answered
		case cell.Slot == AliasSlot(old), cell.Aspect.IsMembership():
		case cell.Aspect == events.AspectComputed && was.Cell(withAspect(cell.Slot, events.AspectAttribute)) != nil: // the old value stays
		case has == nil, supplied && !has.Value.Equal(cell.Value):
			facts = append(facts, cell.fact(old))
		}
	}
	d.record(facts...)
	for _, cell := range newcomer.memberships() {
		if was.Membership(groupIn(cell).Name) == nil {
			d.TransplantMembership(old, cell)
		}
	}
	d.clearWhere(newcomer.id, func(*Cell) bool { return true })
}

// redirect makes an entity's links, grounds and supplied attributes refer to one id in place of another.
func (d *Draft) redirect(id, from, to string) {
	rename := func(text string) string {
		if text == from {
			return to
		}
		return text
	}
	e := d.Entity(id)
	var facts []events.Fact
	for _, cell := range e.cells {
		fact := cell.fact(id)
		switch {
		case cell.Target == from:
			fact.Slot.Target = to
		case cell.Aspect == events.AspectGrounds:
			fact.Value = mapTexts(cell.Value, rename)
		case cell.Aspect == events.AspectAttribute && cell.Source != "":
			fact.Slot.Name, fact.Value = MapIDs(cell.Component, cell.Name, cell.Value, rename)
		default:
			continue
		}
		switch {
		case fact.Slot != cell.Slot:
			if facts = append(facts, cell.clearing(id)); fact.Slot.Target != id && e.layer(&fact.Slot, cell.Source) == nil {
				facts = append(facts, fact)
			}
		case !fact.Value.Identical(cell.Value):
			facts = append(facts, fact)
		}
	}
	d.record(facts...)
}

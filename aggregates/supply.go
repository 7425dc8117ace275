package aggregates

import (
	"cmp"
	"iter"
	"slices"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/base/parallel"
	"github.com/pentimento/pentimento/internal/model/components"
)

// A Supplied is an entity as an imported file has it. Its links lead to others of the same file.
type Supplied struct {
	ID, Name   string
	Classes    []string
	Wholes     []string
	Relations  map[string][]string
	Components map[string]map[string]events.Value // of its design
	Function   map[string]map[string]events.Value
	Beside     map[events.Slot]events.Value // what is no part of its design, such as where its mesh is stored
}

// Set gives the entity one attribute of its function or its design.
func (s *Supplied) Set(unit events.Unit, component, name string, value events.Value) {
	components := &s.Components
	if unit == events.Function {
		components = &s.Function
	}
	if *components == nil {
		*components = map[string]map[string]events.Value{}
	}
	if (*components)[component] == nil {
		(*components)[component] = map[string]events.Value{}
	}
	(*components)[component][name] = value
}

// withdrawnSlot marks an entity that has left its file and stays for the sake of people's work on it.
var withdrawnSlot = events.Slot{Aspect: events.AspectAttribute, Unit: events.Design, Component: components.Import, Name: "withdrawn"}

// Supplies yields, in order of id, the entities that a source's last file held, without what lies beside their design.
func (s State) Supplies(source string) iter.Seq[*Supplied] {
	return func(yield func(*Supplied) bool) {
		for _, id := range s.filed(bySource, source) {
			if e := s.Entity(id); e.inFile(source) && !yield(e.supplied(source)) {
				return
			}
		}
	}
}

// SuppliedIDs returns, in order, the ids of the entities that a source's last file held.
func (s State) SuppliedIDs(source string) []string {
	return slices.DeleteFunc(s.filed(bySource, source), func(id string) bool { return !s.Entity(id).inFile(source) })
}

// inFile reports whether a source's last file held the entity.
func (e *Entity) inFile(source string) bool {
	return e.layer(&existsSlot, source) != nil && e.layer(&withdrawnSlot, source) == nil
}

// InFiles returns those of the entity's sources whose last file held it.
func (e *Entity) InFiles() []string {
	return slices.DeleteFunc(e.Sources(), func(source string) bool { return !e.inFile(source) })
}

// IsWithdrawn reports whether the entity has left every file that held it, and stays only for the sake of people's work on it.
func (e *Entity) IsWithdrawn() bool {
	return e.HasLeftAFile() && len(e.InFiles()) == 0
}

// HasLeftAFile reports whether the entity is marked as withdrawn from a file. Another file may have brought it in since.
func (e *Entity) HasLeftAFile() bool { return len(e.layers(&withdrawnSlot)) > 0 && e.Exists() }

func (e *Entity) supplied(source string) *Supplied {
	s := &Supplied{ID: e.id, Relations: map[string][]string{}}
	for _, cell := range e.cells {
		if cell.Source != source {
			continue
		}
		switch cell.Aspect {
		case events.AspectName:
			s.Name = cell.Value.Text()
		case events.AspectClass:
			s.Classes = append(s.Classes, cell.Name)
		case events.AspectWhole:
			s.Wholes = append(s.Wholes, cell.Target)
		case events.AspectRelation:
			s.Relations[cell.Name] = append(s.Relations[cell.Name], cell.Target)
		case events.AspectAttribute:
			s.Set(cell.Unit, cell.Component, cell.Name, cell.Value)
		}
	}
	rank := func(class string) float64 { return e.layer(new(classSlot(class)), source).Value.Number() }
	slices.SortFunc(s.Classes, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return s
}

// SourceFile returns the file last imported as a source, or null.
func (s State) SourceFile(source string) events.Value { return s.Project().Value(sourceSlot(source)) }

func sourceSlot(source string) events.Slot {
	return events.Slot{Aspect: events.AspectSource, Name: source}
}

// Supply makes a source's layer hold what a file holds, by facts for the difference alone.
func (d *Draft) Supply(source string, file events.File, entities []Supplied) error {
	if err := CheckName("the source", source); err != nil {
		return err
	}
	if source == Inherited || source == Computed {
		return fault.Refuse("the source %q stands for what the engine works out: choose another name", source)
	}
	d.set("", sourceSlot(source), events.Attachment(file))

	inFile, coming := make(map[string]bool, len(entities)), 0
	for i := range entities {
		if inFile[entities[i].ID] = true; !d.Entity(entities[i].ID).inFile(source) {
			coming += entities[i].size()
		}
	}
	d.facts = slices.Grow(d.facts, coming+coming/16) // with room for consequences: facts are large, and dear to copy
	for _, id := range d.filed(bySource, source) {
		if !inFile[id] {
			d.withdrawSupply(source, id, inFile)
		}
	}
	var newWholes []events.Fact
	for id, cells := range cellsAhead(source, entities) {
		newWholes = append(newWholes, d.supplyEntity(source, id, cells)...)
		d.pruneAliases(source, id)
	}
	// Only now are all the old links gone, which might have made a false cycle.
	for _, fact := range newWholes {
		if part, whole := fact.Entity, fact.Slot.Target; d.wayUp(whole, part) != nil {
			d.Warnf("%s is not made part of %s, which is already part of it", part, whole)
		} else {
			d.record(fact)
		}
	}
	return nil
}

// cellsAhead yields the cells of each entity, which other cores make a little in advance.
func cellsAhead(source string, entities []Supplied) iter.Seq2[string, []*Cell] {
	const batch = 256
	return func(yield func(string, []*Cell) bool) {
		var made, coming [batch][]*Cell
		begin := func(some []Supplied) (wait func()) {
			return parallel.Start(min(batch, len(some)), func(i int) { coming[i] = some[i].cells(source) })
		}
		wait := begin(entities)
		defer func() { wait() }()
		for i := range entities {
			if i%batch == 0 {
				wait()
				made = coming
				wait = begin(entities[min(i+batch, len(entities)):])
			}
			if !yield(entities[i].ID, made[i%batch]) {
				return
			}
		}
	}
}

// size returns the most cells that the entity can have.
func (s *Supplied) size() int {
	n := 2 + len(s.Beside) + len(s.Classes) + len(s.Wholes)
	for _, targets := range s.Relations {
		n += len(targets)
	}
	for _, components := range [...]map[string]map[string]events.Value{s.Function, s.Components} {
		for _, values := range components {
			n += 1 + len(values)
		}
	}
	return n
}

func (s *Supplied) cells(source string) []*Cell {
	block := make([]Cell, s.size()) // one allocation for all
	cells := make([]*Cell, 0, len(block))
	add := func(slot events.Slot, value events.Value) {
		if !value.IsNull() {
			cell := &block[len(cells)]
			cell.layer = intern(layer{Slot: slot, Source: source})
			cell.Value = value
			cells = append(cells, cell)
		}
	}
	add(existsSlot, yes)
	if s.Name != "" {
		add(nameSlot, events.Text(s.Name))
	}
	for slot, value := range s.Beside {
		add(slot, value)
	}
	for rank, class := range s.Classes {
		add(classSlot(class), events.Number(float64(rank)))
	}
	for _, whole := range s.Wholes {
		add(wholeSlot(whole, ""), yes)
	}
	for relation, targets := range s.Relations {
		for _, to := range targets {
			add(relationSlot(relation, to), yes)
		}
	}
	for unit, components := range [...]map[string]map[string]events.Value{events.Function: s.Function, events.Design: s.Components} {
		for name, values := range components {
			component := (&Component{Unit: events.Unit(unit), Name: name}).Slot()
			if len(values) > 0 {
				add(component, events.Record(nil))
			}
			for attribute, value := range values {
				add(attributeOf(component, attribute), value)
			}
		}
	}
	slices.SortStableFunc(cells, func(a, b *Cell) int { return a.Compare(&b.Slot) })
	return slices.CompactFunc(cells, func(a, b *Cell) bool { return a.Slot == b.Slot })
}

// supplyEntity records the difference between a source's layer and the cells
// wanted there. New links to wholes it returns instead, to be checked for cycles.
func (d *Draft) supplyEntity(source, id string, cells []*Cell) (newWholes []events.Fact) {
	has, wanted := d.Entity(id), &Entity{id: id, cells: cells}
	if len(has.cells) == 0 && len(cells) > 0 {
		return d.supplyNew(has, cells)
	}
	facts := make([]events.Fact, 0, max(0, len(cells)-len(has.cells)))
	shrunk := map[events.Slot]bool{}
	for _, cell := range has.cells {
		// An alias outlasts the entity, so that it comes back as itself.
		lasts := cell.Aspect == events.AspectAlias || cell.Aspect == events.AspectNote && len(cells) > 0
		if cell.Source == source && !lasts && wanted.layer(&cell.Slot, source) == nil {
			facts = append(facts, cell.clearing(id))
			if cell.Aspect == events.AspectAttribute {
				shrunk[ComponentOf(&cell.Slot)] = true
			}
		}
	}
	for _, cell := range cells {
		fact, old := cell.fact(id), has.layer(&cell.Slot, source)
		switch {
		case old == nil && cell.Aspect == events.AspectWhole:
			newWholes = append(newWholes, fact)
			continue
		case old == nil:
		case !old.Value.Equal(cell.Value):
			if !defersIn(has, source) {
				fact.Op = events.Revise
			}
		case shrunk[cell.Slot]:
			fact.Origin = old.Origin // dates the component's change, as setOwnComponent does
		default:
			continue
		}
		facts = append(facts, fact)
	}
	d.record(facts...)
	// Each discipline describes the site and the storeys in its own way, which is no news when it first brings them.
	if len(has.cells) > 0 && (has.inFile(source) || !d.isSetting(has)) {
		d.warnOfHidden(has, facts)
		d.warnOfLeftOver(has, facts)
	}
	return newWholes
}

// supplyNew does what recording a fact for each cell would, for an entity that has none. It takes
// the cells for the entity's own, since a first import would spend most of its time in making them again.
func (d *Draft) supplyNew(blank *Entity, cells []*Cell) (newWholes []events.Fact) {
	d.mention(blank.id)
	e := d.nextVersion(d.owner, blank)
	e.cells = cells[:0]
	for _, cell := range cells {
		if cell.Aspect == events.AspectWhole {
			newWholes = append(newWholes, cell.fact(e.id))
			continue
		}
		d.facts = append(d.facts, cell.fact(e.id))
		cell.Seq = d.seq
		cell.Origin = d.seq
		e.cells = append(e.cells, cell)
		d.file(d.owner, e, cell)
	}
	d.work += uint64(len(e.cells))
	return newWholes
}

// warnOfLeftOver names the first thing that a file had shown of an entity and has dropped, if another file's copy now shows in its place.
func (d *Draft) warnOfLeftOver(was *Entity, facts []events.Fact) {
	if len(was.layers(&existsSlot)) < 2 {
		return
	}
	for _, fact := range facts {
		if fact.Op != events.Clear {
			continue
		}
		then, now := was.Cell(fact.Slot), d.Entity(was.id).Cell(fact.Slot)
		switch {
		case then == nil || then.Source != fact.Source || now == nil || !now.IsImported():
		case fact.Slot == existsSlot:
			d.Warnf("%s has left the file but stays, since the source %q has it too", was.id, now.Source)
			return
		case fact.Slot.Aspect == events.AspectAttribute:
			d.Warnf("%s: %s has left the file but still shows, since the source %q has it too", was.id, fact.Slot.Path(), now.Source)
			return
		}
	}
}

func (d *Draft) warnOfHidden(was *Entity, facts []events.Fact) {
	id := was.id
	e := d.Entity(id)
	var hidden []string
	for _, fact := range facts {
		switch {
		case fact.Op == events.Clear || e.Value(fact.Slot).Equal(fact.Value):
		case fact.Slot.Component == components.Unread && !was.inFile(fact.Source): // two digests that differ tell nobody what to mend
		case fact.Slot.Aspect == events.AspectName:
			hidden = append(hidden, "name")
		case fact.Slot.Aspect == events.AspectAttribute:
			hidden = append(hidden, fact.Slot.Path())
		}
	}
	switch len(hidden) {
	case 0:
	case 1:
		d.Warnf("%s: the file's %s is recorded but does not show, as a person or another source has set it", id, hidden[0])
	default:
		d.Warnf("%s: the file's %s and %d more are recorded but do not show, as people or other sources have set them", id, hidden[0], len(hidden)-1)
	}
}

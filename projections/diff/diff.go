// Package diff compares the current designs of two states.
package diff

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/change"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/internal/affected"
)

// A Diff is the way from one design to another, ordered by id and path.
type Diff struct {
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
	Changed []Change `json:"changed"`

	// Withdrawn are the entities that have left their file, and stay only for the sake of people's work on them. Each is changed too.
	Withdrawn []string `json:"withdrawn"`

	// Planes are the reference planes that differ. Each has its name as its path, and no entity.
	Planes []Change `json:"planes,omitempty"`

	// Labels name each entity above.
	Labels map[string]design.Label `json:"labels"`

	Hosts []Host `json:"hosts,omitempty"`
}

// A Change is one value that differs. A value that is absent is null.
type Change struct {
	Entity string       `json:"entity"`
	Path   string       `json:"path"`
	Before events.Value `json:"before"`
	After  events.Value `json:"after"`
	Words  string       `json:"words,omitempty"` // for placements and shapes: "moved 0.64 m east"

	// Bookkeeping is set by [Between] if the design is the same all the same, as when a wall has a new tag or is drawn from its other end.
	Bookkeeping bool `json:"bookkeeping,omitempty"`

	// Of an attribute.
	Unit      events.Unit `json:"-"`
	Component string      `json:"-"`

	slot *events.Slot
}

// Empty reports whether the designs are equal.
func (d *Diff) Empty() bool { return len(d.Added)+len(d.Removed)+len(d.Changed) == 0 }

// Between compares two states. Between relatives it costs what changed, not what exists.
func Between(before, after aggregates.State) *Diff {
	a, b := design.Of(before), design.Of(after)
	d := &Diff{Added: []string{}, Removed: []string{}, Changed: []Change{}, Labels: map[string]design.Label{}}
	ids := affected.Between(a, b)
	d.Hosts = hosts(a, b, ids)
	d.Withdrawn = withdrawnAmong(a, b, ids)
	for _, id := range ids {
		e := b.Entity(id)
		switch was, is := a.Current(id), b.Current(id); {
		case was && is:
			changes := differences(id, a.Facets(a.Entity(id), ""), b.Facets(e, ""))
			if len(changes) == 0 {
				continue
			}
			markBookkeeping(changes, after.Lineage(e.Classes()...))
			InWorld(changes, before.Entity, after.Entity, "")
			d.Changed = append(d.Changed, changes...)
		case is:
			d.Added = append(d.Added, id)
		case was:
			d.Removed, e = append(d.Removed, id), a.Entity(id)
		default:
			continue
		}
		d.Labels[id] = design.LabelOf(e)
	}
	if before.Project() != after.Project() {
		d.Planes = Facets("", planes(before), planes(after))
	}
	return d
}

// Withdrawn returns that field of [Between] alone.
func Withdrawn(before, after aggregates.State) []string {
	return withdrawnAmong(design.Of(before), design.Of(after), aggregates.Differing(before, after))
}

func withdrawnAmong(a, b *design.Design, ids []string) []string {
	withdrawn := []string{}
	for _, id := range ids {
		if b.Entity(id).IsWithdrawn() && !a.Entity(id).IsWithdrawn() && a.Current(id) && b.Current(id) {
			withdrawn = append(withdrawn, id)
		}
	}
	return withdrawn
}

func markBookkeeping(changes []Change, lineage []string) {
	for i := range changes {
		changes[i].Bookkeeping = change.Of(changes[i].slot, lineage) == change.Bookkeeping
	}
}

func planes(s aggregates.State) (facets []design.Facet) {
	for cell := range s.Planes() {
		facets = append(facets, design.Facet{Parts: []string{cell.Name}, Value: cell.Value, Cells: []*aggregates.Cell{cell}})
	}
	return facets
}

// Facets compares two versions of one entity. It goes by their values alone: [InWorld] can tell more of a place and a shape.
func Facets(entity string, before, after []design.Facet) []Change {
	changes := differences(entity, before, after)
	inWorldByValues(changes, before, after)
	return changes
}

func differences(entity string, before, after []design.Facet) (changes []Change) {
	for len(before)+len(after) > 0 {
		var order int
		switch {
		case len(before) == 0:
			order = 1
		case len(after) == 0:
			order = -1
		default:
			order = slices.Compare(before[0].Parts, after[0].Parts)
		}
		var was, is, either design.Facet
		if order <= 0 {
			was, either, before = before[0], before[0], before[1:]
		}
		if order >= 0 {
			is, either, after = after[0], after[0], after[1:]
		}
		if !was.Value.Equal(is.Value) {
			slot := &either.Cells[0].Slot
			c := Change{Entity: entity, Path: either.Path(), Before: was.Value, After: is.Value, Unit: slot.Unit, Component: slot.Component, slot: slot}
			c.Words = words(&c)
			changes = append(changes, c)
		}
	}
	return changes
}

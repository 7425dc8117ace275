// Package views picks out the part of a design that one discipline sees.
package views

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// A View is what one discipline sees of one state.
type View struct {
	discipline string
	state      aggregates.State
	timeline   *timeline.Timeline
	definition events.Value // null if none has been learnt
	touches    Touches      // may be nil
}

// Touches remembers who has touched the entities with long histories, so that those are not gone through again and again.
type Touches map[[2]string]touched

type touched struct {
	asOf uint64
	sees bool
}

// Remembering has a view use and add to some Touches, and returns it.
func (v *View) Remembering(touches Touches) *View {
	v.touches = touches
	return v
}

func (v *View) hasTouched(e *aggregates.Entity) (sees bool) {
	for _, cell := range e.Layers() {
		if cell.Origin != cell.Seq && v.timeline.Signature(cell.Origin).Discipline == v.discipline {
			return true // perhaps on a branch that was merged
		}
	}
	const fewEnoughToRepeat = 16
	key, steps := [2]string{v.discipline, e.ID()}, 0
	known := v.touches[key]
	for seq := range e.Acts() {
		if steps++; seq == known.asOf || v.timeline.Signature(seq).Discipline == v.discipline {
			sees = seq != known.asOf || known.sees
			break
		}
	}
	if v.touches != nil && steps > fewEnoughToRepeat {
		v.touches[key] = touched{e.Changed(), sees}
	}
	return sees
}

// Of returns a discipline's view. Without a learnt one, it sees the entities that its own acts were about.
func Of(t *timeline.Timeline, s aggregates.State, discipline string) *View {
	return &View{discipline, s, t, s.Definition(aggregates.KindView, discipline), nil}
}

// Learnt reports whether the view has a definition.
func (v *View) Learnt() bool { return !v.definition.IsNull() }

// Sees reports whether an entity is in the view.
func (v *View) Sees(e *aggregates.Entity) bool {
	if !v.Learnt() {
		return v.hasTouched(e)
	}
	ids := v.definition.Field("entities").Items()
	_, listed := slices.BinarySearchFunc(ids, e.ID(), func(item events.Value, id string) int { return strings.Compare(item.Text(), id) })
	return listed || len(v.definition.Field("classes").Items())+len(ids) == 0 || v.lists("classes", v.state.Lineage(e.Classes()...)...) ||
		v.definition.Field("touched").Bool() && v.hasTouched(e)
}

// Shows reports whether the view shows a component of the entities that it sees.
func (v *View) Shows(unit events.Unit, component string) bool {
	names := []string{component, unit.String(), unit.String() + "." + component}
	return (len(v.definition.Field("components").Items()) == 0 || v.lists("components", names...)) && !v.lists("hide", names...)
}

func (v *View) lists(field string, names ...string) bool {
	return slices.ContainsFunc(v.definition.Field(field).Items(), func(item events.Value) bool { return slices.Contains(names, item.Text()) })
}

package imports

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// How far apart the boxes of two products with one GlobalId must be, in metres, for that to tell against their being one.
const (
	apart    = 1.0  // if both their names and their sizes differ
	farApart = 10.0 // if either does
)

// collisions holds other ids for the products whose GlobalId another source has given to something plainly different.
type collisions struct {
	kept  map[string]string // those that come in under such an id, or did before
	split map[string]string // those that have been taken for the other product until now
}

// findCollisions compares each product with what other sources hold under its id. A product keeps the id that it came in under.
func (r *Revision) findCollisions(d *aggregates.Draft, others []string) collisions {
	found := collisions{kept: map[string]string{}, split: map[string]string{}}
	for i := range r.Model.Entities {
		product := &r.Model.Entities[i]
		e := d.KnownTo(r.Source, product.ID)
		own := product.ID + "@" + r.Source
		if slices.Contains(e.Sources(), r.Source) {
			if difference := r.mistaken(d.State, e); difference != "" {
				found.split[product.ID] = own
				r.warnOfCollision(d, product, difference, own)
			}
			continue
		}
		if id := r.keptAs(d.State, product.ID, others); id != "" {
			found.kept[product.ID] = id
			continue
		}
		if !e.Exists() {
			continue
		}
		coming := outlineOfProduct(product)
		difference := coming.differenceFrom(d.State, e, e.Sources())
		if difference == "" {
			continue
		}
		id := own
		for _, other := range others {
			twin := d.Entity(product.ID + "@" + other)
			if twin.Exists() && coming.differenceFrom(d.State, twin, twin.Sources()) == "" {
				id = twin.ID()
				break
			}
		}
		found.kept[product.ID] = id
		r.warnOfCollision(d, product, difference, id)
	}
	return found
}

func (r *Revision) warnOfCollision(d *aggregates.Draft, product *model.Entity, difference, id string) {
	d.Warnf("%s:%d: GlobalId %s is %s: both are kept, this one as %s", r.Path, product.Line, product.ID, difference, id)
}

// keptAs returns the id under which the source has kept a product apart before, or "".
func (r *Revision) keptAs(s aggregates.State, globalID string, others []string) string {
	supplies := func(id string) bool { return slices.Contains(s.KnownTo(r.Source, id).Sources(), r.Source) }
	if id := globalID + "@" + r.Source; supplies(id) {
		return id
	}
	for _, other := range others {
		if id := globalID + "@" + other; supplies(id) {
			return id
		}
	}
	return ""
}

// mistaken says how the source's layer of an entity differs from those that were there before it, if they have been
// plainly different from the start. The first release went by class alone, and so made one entity of such products.
func (r *Revision) mistaken(s aggregates.State, e *aggregates.Entity) string {
	sources := e.Sources()
	if len(sources) < 2 || !e.Exists() || !isAsFirstSupplied(e) {
		return ""
	}
	earlier := slices.DeleteFunc(sources, func(source string) bool { return since(e, source) >= since(e, r.Source) })
	return outlineIn(s, e, r.Source).differenceFrom(s, e, earlier)
}

// since returns the act at which a source began to supply an entity.
func since(e *aggregates.Entity, source string) uint64 {
	if cell := e.Layer(events.Slot{Aspect: events.AspectExists}, source); cell != nil {
		return cell.Origin
	}
	return 0
}

// isAsFirstSupplied reports whether nobody has changed an entity's class, name or outline, or said that it is the same as another.
func isAsFirstSupplied(e *aggregates.Entity) bool {
	return !slices.ContainsFunc(e.Layers(), func(cell *aggregates.Cell) bool {
		inBox := cell.Component == components.Shape && (cell.Name == "min" || cell.Name == "max")
		inOutline := inBox || cell.IsImported() && (cell.Aspect == events.AspectName || cell.Aspect == events.AspectClass)
		return cell.Aspect == events.AspectAlias || inOutline && cell.Origin != since(e, cell.Source)
	})
}

// An outline is what tells two products with one GlobalId apart.
type outline struct {
	name, class string
	box         geometry.Box
	boxed       bool
	size        geometry.Vec // from the least, as tools do not agree on a product's axes
}

func outlineOf(name, class string, shape func(attribute string) events.Value) outline {
	o := outline{name: name, class: class}
	o.box, o.boxed = boxOf(shape)
	o.size = geometry.Vec{shape("size_x").Number(), shape("size_y").Number(), shape("size_z").Number()}
	slices.Sort(o.size[:])
	return o
}

func outlineIn(s aggregates.State, e *aggregates.Entity, source string) outline {
	var class string
	for _, cell := range e.Layers() {
		if cell.Aspect == events.AspectClass && cell.Source == source && cell.Value.Number() == 0 {
			class = cell.Name
		}
	}
	return outlineOf(nameIn(e, source), class, func(name string) events.Value { return s.Layer(source).Designed(e.ID(), components.Shape, name) })
}

// nameIn returns the name that a source gives an entity, whatever shows.
func nameIn(e *aggregates.Entity, source string) string {
	if cell := e.Layer(events.Slot{Aspect: events.AspectName}, source); cell != nil {
		return cell.Value.Text()
	}
	return ""
}

func boxOf(shape func(attribute string) events.Value) (box geometry.Box, ok bool) {
	low, high := shape("min"), shape("max")
	return geometry.Box{Min: aggregates.VecOf(low), Max: aggregates.VecOf(high)}, !low.IsNull() && !high.IsNull()
}

// differenceFrom says how a product plainly differs from an entity as each of some sources has it, or gives "" if it may be a copy of any.
func (o outline) differenceFrom(s aggregates.State, e *aggregates.Entity, sources []string) (first string) {
	for _, source := range sources {
		other := outlineIn(s, e, source)
		var difference string
		switch {
		case other.class != "" && !model.Akin(other.class, o.class):
			difference = fmt.Sprintf("an %s here and an %s in source %s", o.class, other.class, source)
		case o.isAnother(other) && !roles.Setting.HasAny(s.Lineage(o.class)):
			difference = fmt.Sprintf("%.80q here and %.80q, %.1f m away, in source %s", o.name, other.name, gap(o.box, other.box), source)
		default:
			return ""
		}
		first = cmp.Or(first, difference)
	}
	return first
}

// isAnother reports whether two products are more unlike than a copy that is out of date would be.
func (o outline) isAnother(other outline) bool {
	if !o.boxed || !other.boxed {
		return false
	}
	renamed := o.name != other.name
	resized := false
	for i := range o.size {
		resized = resized || math.Abs(o.size[i]-other.size[i]) > 0.01+0.1*max(o.size[i], other.size[i])
	}
	distance := gap(o.box, other.box)
	return distance > apart && renamed && resized || distance > farApart && (renamed || resized)
}

// gap returns the distance between two boxes.
func gap(a, b geometry.Box) float64 {
	var between geometry.Vec
	for i := range between {
		between[i] = max(0, a.Min[i]-b.Max[i], b.Min[i]-a.Max[i])
	}
	return between.Len()
}

// rename gives entities other ids. Their GlobalIds do not become aliases, since those stand for other products.
func rename(entities []aggregates.Supplied, ids map[string]string) {
	if len(ids) == 0 {
		return
	}
	for i := range entities {
		globalID := entities[i].ID
		entities[i].Rename(ids)
		delete(entities[i].Beside, aggregates.AliasSlot(globalID))
	}
}

package diff

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/components"
	"github.com/pentimento/pentimento/projections/design"
)

// A Host is an entity in both designs whose openings differ. That alone does not make it a changed one.
type Host struct {
	design.Label
	Opening string `json:"opening"`
	Words   string `json:"words"` // "opening added", or removed, moved or reshaped
}

func hostOf(d *design.Design, id string) string {
	if d.Current(id) {
		for cell := range d.Entity(id).Cells(events.AspectRelation) {
			if cell.Name == "voids" {
				return cell.Target
			}
		}
	}
	return ""
}

// hosts returns what has become of the openings among some entities, ordered by host.
func hosts(a, b *design.Design, ids []string) (found []Host) {
	add := func(host, opening, words string) {
		if host != "" && words != "" && a.Current(host) && b.Current(host) {
			found = append(found, Host{design.LabelOf(b.Entity(host)), opening, "opening " + words})
		}
	}
	for _, id := range ids {
		was, is := hostOf(a, id), hostOf(b, id)
		switch {
		case was != is:
			add(was, id, "removed")
			add(is, id, "added")
		case is != "":
			add(is, id, openingWords(a.Entity(id), a.Entity(is), b.Entity(id), b.Entity(is)))
		}
	}
	slices.SortStableFunc(found, func(x, y Host) int { return cmp.Compare(x.ID, y.ID) })
	return found
}

// openingWords tells how an opening differs between two versions of its host, or returns "".
func openingWords(was, wasIn, is, isIn *aggregates.Entity) string {
	shape := func(e *aggregates.Entity, name string) string {
		return e.Designed(aggregates.ShapeComponent, name).Text()
	}
	switch {
	case shape(was, "digest") != shape(is, "digest"):
		return "reshaped"
	case shape(was, aggregates.ShapeCells) != shape(is, aggregates.ShapeCells):
		return reshaped(shape(was, aggregates.ShapeCells), shape(is, aggregates.ShapeCells))
	}
	then, now := place(was, wasIn), place(is, isIn)
	for i := range then {
		if then[i].Sub(now[i]).Len() > noise {
			return "moved"
		}
	}
	return ""
}

// place returns an opening's origin, and a point on each of two axes, in the coordinates of its host.
func place(opening, host *aggregates.Entity) [3]geometry.Vec {
	own, ok := opening.Meshed()
	if !ok {
		return [3]geometry.Vec{aggregates.VecOf(opening.Designed(components.Placement, "origin"))}
	}
	in, ok := host.Meshed()
	if !ok {
		in.Placement = meshes.InPlace
	}
	at := own.Placement
	return [3]geometry.Vec{in.Placement.Own(at.Origin), in.Placement.Own(at.Origin.Add(at.X)), in.Placement.Own(at.Origin.Add(at.Z))}
}

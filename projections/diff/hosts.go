package diff

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model/change"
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
			add(is, id, openingWords(a.State, b.State, is, a.Entity(id), b.Entity(id)))
		}
	}
	slices.SortStableFunc(found, func(x, y Host) int { return cmp.Compare(x.ID, y.ID) })
	return found
}

// openingWords tells how an opening differs between two states of its host, or returns "".
func openingWords(before, after aggregates.State, host string, was, is *aggregates.Entity) string {
	shape := func(e *aggregates.Entity, name string) string {
		return e.Designed(aggregates.ShapeComponent, name).Text()
	}
	own, ownIsRigid := motionOf(before, after, was.ID(), is.ID())
	switch {
	case shape(was, "digest") != shape(is, "digest") && !own.Congruent:
		return "reshaped"
	case shape(was, aggregates.ShapeCells) != shape(is, aggregates.ShapeCells):
		return reshaped(shape(was, aggregates.ShapeCells), shape(is, aggregates.ShapeCells))
	}
	hosts, hostIsRigid := motionOf(before, after, host, host)
	onlyShifted := own.Congruent && (hosts.Congruent || !hosts.Turned)
	if onlyShifted && own.By.Sub(hosts.By).Len() <= change.Noise {
		return ""
	}
	// Placements can tell only if neither has been given another frame. A host that is turned onto itself has been.
	if own.Congruent && hosts.Congruent && (!ownIsRigid || !hostIsRigid || hosts.IsStill()) {
		return "moved"
	}
	then, now := place(was, before.Entity(host)), place(is, after.Entity(host))
	for i := range then {
		if then[i].Sub(now[i]).Len() > change.Noise {
			return "moved"
		}
	}
	return ""
}

// motionOf compares a product of one state with one of another, and reports whether they are drawn alike.
// The motion is zero, and so not congruent, unless both are imported.
func motionOf(before, after aggregates.State, wasID, isID string) (m change.Motion, isRigid bool) {
	was, wasPlaced := bodyOf(before.Entity, wasID, "")
	is, isPlaced := bodyOf(after.Entity, isID, "")
	if !wasPlaced || !isPlaced {
		return m, false
	}
	m, _ = change.Compare(&was, &is)
	return m, change.DrawnAlike(&was, &is)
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

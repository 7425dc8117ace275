package diff

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/geometry"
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
		if host != "" && a.Current(host) && b.Current(host) {
			found = append(found, Host{design.LabelOf(b.Entity(host)), opening, "opening " + words})
		}
	}
	for _, id := range ids {
		was, is := hostOf(a, id), hostOf(b, id)
		switch {
		case was != is:
			add(was, id, "removed")
			add(is, id, "added")
		case is == "":
		case !a.Entity(id).Designed(aggregates.ShapeComponent, "digest").Equal(b.Entity(id).Designed(aggregates.ShapeComponent, "digest")):
			add(is, id, "reshaped")
		case place(a, id, is).Sub(place(b, id, is)).Len() > noise:
			add(is, id, "moved")
		}
	}
	slices.SortStableFunc(found, func(x, y Host) int { return cmp.Compare(x.ID, y.ID) })
	return found
}

// place returns where an opening is in the coordinates of its host.
func place(d *design.Design, opening, host string) geometry.Vec {
	own, _ := d.Entity(opening).Meshed()
	in, _ := d.Entity(host).Meshed()
	return in.Placement.Own(own.Placement.Origin)
}

package imports

import (
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/internal/model"
	"github.com/pentimento/pentimento/internal/model/roles"
)

// warnOfUncut warns of products that lie in more wholes than are searched for openings, since their volumes may be too large.
func (r *Revision) warnOfUncut(d *aggregates.Draft) {
	tooMany := map[string]bool{} // by the ids of a product's own wholes, which most share with many others
	var first *model.Entity
	count := 0
	for i := range r.Model.Entities {
		e := &r.Model.Entities[i]
		if e.Mesh == nil || isFeature(e) {
			continue
		}
		key := strings.Join(e.Wholes, "\n")
		if _, known := tooMany[key]; !known {
			tooMany[key] = hasTooManyWholes(r.Model, e)
		}
		if !tooMany[key] {
			continue
		}
		if first == nil {
			first = e
		}
		count++
	}
	if first != nil {
		d.Warnf("%s:%d: %s lies in over %d wholes, so the openings of those further up may not be cut from it (%d such in all)",
			r.Path, first.Line, first.ID, roles.MaxCutWholes-1, count)
	}
}

func isFeature(e *model.Entity) bool {
	return slices.ContainsFunc(e.Relations, func(r model.Relation) bool { return roles.IsFeatureLink(r.Name) })
}

// hasTooManyWholes reports whether the search of [aggregates.State.Openings] ends before it has found all of an entity's wholes.
func hasTooManyWholes(m *model.Model, e *model.Entity) bool {
	hosts := []*model.Entity{e}
	for i := 0; i < len(hosts); i++ {
		isSearched := len(hosts) < roles.MaxCutWholes
		for _, id := range hosts[i].Wholes {
			at, found := slices.BinarySearchFunc(m.Entities, id, func(e model.Entity, id string) int { return strings.Compare(e.ID, id) })
			if !found {
				continue
			}
			whole := &m.Entities[at]
			if roles.Voids.HasAny(whole.Classes) || slices.Contains(hosts, whole) {
				continue
			}
			if !isSearched {
				return true
			}
			hosts = append(hosts, whole)
		}
	}
	return false
}

package scene

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
	"github.com/pentimento/pentimento/projections/spaces"
)

// A Storey is a floor that a plan can be drawn of.
type Storey struct {
	ID        string  `json:"id"` // of an entity, or the name of a reference plane
	Name      string  `json:"name"`
	Elevation float64 `json:"elevation"`
	Cut       float64 `json:"cut"` // how far above its floor a plan is cut
}

const usualCut = 1.2

// Storeys returns a design's imported storeys and plan levels, and the level reference planes that are at none of those, lowest first.
func Storeys(d *design.Design, members []*aggregates.Entity) []Storey {
	storeys := []Storey{}
	for _, e := range members {
		if name := cmp.Or(e.Name(), e.ID()); spaces.IsStorey(e) {
			storeys = append(storeys, Storey{e.ID(), name, spaces.Elevation(d.State, e), spaces.CutHeight(d.State, e.ID())})
		} else if el := e.Element(); el.Role == aggregates.RoleLevel {
			storeys = append(storeys, Storey{e.ID(), name, el.Base, min(usualCut, 0.9*cmp.Or(el.Height, 1))})
		}
	}
	for cell := range d.Planes() {
		z := cell.Value.Field("z")
		if z.Kind() == events.KindNumber && !slices.ContainsFunc(storeys, func(s Storey) bool { return s.ID == cell.Name || s.Elevation == z.Number() }) {
			storeys = append(storeys, Storey{cell.Name, cell.Name, z.Number(), usualCut})
		}
	}
	slices.SortStableFunc(storeys, func(a, b Storey) int { return cmp.Compare(a.Elevation, b.Elevation) })
	return storeys
}

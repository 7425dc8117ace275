package inprocess

import (
	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/policies/contacts"
	"github.com/pentimento/pentimento/internal/render/scene"
	"github.com/pentimento/pentimento/projections/design"
)

// EveryPair compares each element of a state with each other one, with no index and no ledger.
// It returns their boxes, and both ways round the contacts of those that touch.
func (p *Project) EveryPair(seq uint64) (map[string]geometry.Box, map[[2]string]contacts.Contact) {
	p.t.Helper()
	h, state := p.History(), p.State(seq)
	var scenes scene.Cache
	survey := contacts.NewSurvey(h.Timeline(), state, func(s aggregates.State, e *aggregates.Entity) (contacts.Shape, bool) {
		item, ok := scenes.Item(design.Of(s), e, scene.Options{})
		mesh := func() (*meshes.Mesh, error) { return scenes.Mesh(p.t.Context(), h.Project(), item) }
		return contacts.Shape{Key: item.Key, At: item.Placement, Mesh: mesh}, ok
	})
	boxes, touching := map[string]geometry.Box{}, map[[2]string]contacts.Contact{}
	for _, e := range design.Of(state).Members() {
		body, _ := survey.Body(e)
		if body == nil {
			continue
		}
		for other := range boxes {
			c, err := survey.Between(e, state.Entity(other))
			p.must(err)
			if c.Touches {
				touching[[2]string{e.ID(), other}] = c
				touching[[2]string{other, e.ID()}] = c.Reversed()
			}
		}
		boxes[e.ID()] = body.Box
	}
	return boxes, touching
}

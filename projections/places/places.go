// Package places finds entities by where they are.
package places

import (
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
)

// An Index holds the boxes of the last state that it was asked about, so that asking of a
// related state costs what differs. The zero Index is ready. It is not safe for concurrent use.
type Index struct {
	state aggregates.State
	boxes boxes.Index[string]
}

// Meeting returns, in order, the entities of a state whose boxes meet a box, in the current design or not.
func (x *Index) Meeting(s aggregates.State, box geometry.Box) []string {
	for _, id := range aggregates.Differing(x.state, s) {
		if e := s.Entity(id); !e.Exists() {
			x.boxes.Delete(id)
		} else if own, ok := e.Box(""); ok {
			x.boxes.Set(id, own)
		} else {
			x.boxes.Delete(id)
		}
	}
	x.state = s
	ids := x.boxes.Meeting(box)
	slices.Sort(ids)
	return ids
}

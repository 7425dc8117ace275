// Package affected finds the entities that may read differently in two designs.
package affected

import (
	"maps"
	"slices"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/design"
)

// Between returns, in order, the entities whose cells differ, and those that a change of
// commitment brings in or takes out, with whatever links to them.
func Between(a, b *design.Design) []string {
	seen := map[string]bool{}
	for queue := aggregates.Differing(a.State, b.State); len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if seen[id] {
			continue
		}
		seen[id] = true
		if was, is := a.Entity(id), b.Entity(id); a.Current(id) != b.Current(id) || was.Exists() != is.Exists() || !sameCommitments(was, is) {
			queue = append(queue, b.Linking(id)...)
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

func sameCommitments(a, b *aggregates.Entity) bool {
	return slices.EqualFunc(slices.Collect(a.Cells(events.AspectCommitment)), slices.Collect(b.Cells(events.AspectCommitment)),
		func(x, y *aggregates.Cell) bool { return x.Slot == y.Slot && x.Value.Equal(y.Value) })
}

package aggregates

import (
	"fmt"
	"slices"
	"strings"
)

// Everything returns every entity, the removed ones and the project too, ordered by id.
func (s State) Everything() (all []*Entity) {
	for _, e := range s.entities.All() {
		all = append(all, e)
	}
	slices.SortFunc(all, func(a, b *Entity) int { return strings.Compare(a.id, b.id) })
	return all
}

// Dump writes out all that a state holds, its indexes included.
func (s State) Dump() string {
	var out strings.Builder
	fmt.Fprintln(&out, "act", s.seq, "work", s.work)
	for _, e := range s.Everything() {
		fmt.Fprintf(&out, "%q touched by %v\n", e.id, slices.Collect(e.Acts()))
		for _, c := range e.cells {
			value, _ := c.Value.MarshalBinary()
			fmt.Fprintf(&out, "  %v %q %d %d %t %x\n", c.Slot, c.Source, c.Seq, c.Origin, c.revised, value)
		}
	}
	for i, x := range s.indexes {
		var lines []string
		for key := range x.sets.All() {
			lines = append(lines, fmt.Sprintf("index %d: %q %q\n", i, key, x.get(key)))
		}
		slices.Sort(lines)
		out.WriteString(strings.Join(lines, ""))
	}
	return out.String()
}

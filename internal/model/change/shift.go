package change

import (
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

// Shift returns how far a designed shape has moved, given its cells before and after as they are stored.
// It returns false if more than its place has changed.
func Shift(before, after string) (by geometry.Vec, ok bool) {
	a, _ := cells.Parse(before)
	b, _ := cells.Parse(after)
	from, to := a.Points(), b.Points()
	if len(from) == 0 || len(to) == 0 {
		return by, false
	}
	by = to[0].Sub(from[0])
	return by, slices.EqualFunc(from, to, func(p, q geometry.Vec) bool { return q.Sub(p).Sub(by).Len() <= geometry.Tolerance })
}

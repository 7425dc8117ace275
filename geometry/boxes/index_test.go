package boxes_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/boxes"
)

func TestAnIndexAgreesWithAScan(t *testing.T) {
	for _, origin := range []geometry.Vec{{}, {-512_000, 6_200_000, 40}} {
		r := rand.New(rand.NewPCG(1, 2))
		// Ends fall on the borders of squares, or just within or beyond the tolerance of them.
		random := func() (box geometry.Box) {
			for i := range 3 {
				box.Min[i] = origin[i] + float64(r.IntN(40)-20) + float64(r.IntN(5)-2)*0.7*geometry.Tolerance
				box.Max[i] = box.Min[i] + math.Floor(math.Pow(2, float64(r.IntN(9)-1)))
			}
			return box
		}
		var index boxes.Index[int]
		all, found := map[int]geometry.Box{}, 0
		for step := range 3000 {
			if key := r.IntN(600); r.IntN(4) == 0 {
				delete(all, key)
				index.Delete(key)
			} else {
				all[key] = random()
				index.Set(key, all[key])
			}
			asked, want := random(), []int{}
			for key, box := range all {
				if box.Meets(asked) {
					want = append(want, key)
				}
			}
			got := index.Meeting(asked)
			slices.Sort(got)
			slices.Sort(want)
			if found += len(want); !slices.Equal(got, want) {
				t.Fatalf("at step %d, %v meets %v, want %v", step, asked, got, want)
			}
		}
		if found < 3000 {
			t.Errorf("only %d boxes met, which proves little", found)
		}
	}
}

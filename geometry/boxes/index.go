// Package boxes finds the boxes that meet another, without looking at the rest.
package boxes

import (
	"math"
	"slices"

	"github.com/pentimento/pentimento/geometry"
)

// An Index holds a box for each key. The zero Index is empty. It is not safe for concurrent use.
//
// Boxes are sorted by their size along each axis, in powers of four. Those of one size
// are filed by their lowest corner in a grid just as coarse, so a search opens few squares.
type Index[K comparable] struct {
	boxes map[K]geometry.Box
	grids map[size]map[square][]entry[K]
}

type (
	size   [3]float64
	square [3]int32
)

type entry[K comparable] struct {
	key K
	box geometry.Box
}

func sizeOf(box geometry.Box) (s size) {
	for i := range s {
		for s[i] = 2; s[i] < box.Max[i]-box.Min[i]; {
			s[i] *= 4
		}
	}
	return s
}

func (s size) squareOf(p geometry.Vec) (q square) {
	for i := range q {
		q[i] = int32(max(-1<<30, min(1<<30, math.Floor(p[i]/s[i]))))
	}
	return q
}

// Set files a box under a key, in place of any other.
func (x *Index[K]) Set(key K, box geometry.Box) {
	if x.boxes == nil {
		x.boxes, x.grids = map[K]geometry.Box{}, map[size]map[square][]entry[K]{}
	}
	x.Delete(key)
	s := sizeOf(box)
	if x.grids[s] == nil {
		x.grids[s] = map[square][]entry[K]{}
	}
	q := s.squareOf(box.Min)
	x.boxes[key], x.grids[s][q] = box, append(x.grids[s][q], entry[K]{key, box})
}

// Delete takes a key's box away, if it has one.
func (x *Index[K]) Delete(key K) {
	box, ok := x.boxes[key]
	if !ok {
		return
	}
	delete(x.boxes, key)
	s := sizeOf(box)
	grid, q := x.grids[s], s.squareOf(box.Min)
	if grid[q] = slices.DeleteFunc(grid[q], func(e entry[K]) bool { return e.key == key }); len(grid[q]) == 0 {
		delete(grid, q)
	}
}

// Meeting returns, in no order, the keys whose boxes meet a box.
func (x *Index[K]) Meeting(box geometry.Box) (keys []K) {
	sift := func(entries []entry[K]) {
		for _, e := range entries {
			if e.box.Meets(box) {
				keys = append(keys, e.key)
			}
		}
	}
	wide := box.Grown(geometry.Tolerance)
	for s, grid := range x.grids {
		low, high, squares := s.squareOf(wide.Min.Sub(geometry.Vec(s))), s.squareOf(wide.Max), 1.0
		for i := range low {
			squares *= float64(high[i]) - float64(low[i]) + 1
		}
		if squares > float64(len(grid)) {
			for _, entries := range grid {
				sift(entries)
			}
			continue
		}
		for i := low[0]; i <= high[0]; i++ {
			for j := low[1]; j <= high[1]; j++ {
				for k := low[2]; k <= high[2]; k++ {
					sift(grid[square{i, j, k}])
				}
			}
		}
	}
	return keys
}

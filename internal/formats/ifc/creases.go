package ifc

import (
	"cmp"
	"slices"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

// A fold is an edge of a mesh, seen from one end, with the faces that meet along it.
type fold struct {
	to    uint32
	faces int32 // none for a line
	turn  vec   // the normals of the faces that it leaves by, less those that it arrives by
}

func (f *fold) add(other *fold) {
	f.faces += other.faces
	f.turn = f.turn.Add(other.turn)
}

func (f *fold) isCrease(least float64) bool { return f.faces == 0 || f.turn.Dot(f.turn) > least*least }

// leastFold returns the angle below which an edge is flat: one that comes to about a millimetre across the whole shape.
// It must not depend on the size of the triangles, as tools cut a face in many ways.
func leastFold(box geometry.Box) float64 { return min(surelyBent, 0.00137/box.Max.Sub(box.Min).Len()) }

// grouped holds a list for each point of a mesh, all in one array.
type grouped[T any] struct {
	starts []uint32
	items  []T
}

// group calls each twice, to count the items and to place them.
func group[T any](points int, each func(add func(point uint32, item T))) grouped[T] {
	starts := make([]uint32, points+2)
	each(func(point uint32, _ T) { starts[point+2]++ })
	for i := 2; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	items := make([]T, starts[points+1])
	each(func(point uint32, item T) {
		items[starts[point+1]] = item
		starts[point+1]++
	})
	return grouped[T]{starts, items}
}

func (g grouped[T]) at(point uint32) []T { return g.items[g.starts[point]:g.starts[point+1]] }

// foldsOf returns, by point, the lines and those edges that do not lie flat between two triangles.
func foldsOf(m *meshes.Mesh, facets []facet, numberOf []uint32, points int, least float64) grouped[fold] {
	type side struct {
		to, triangle uint32
		sense        float32
	}
	sides := group(points, func(add func(uint32, side)) {
		for n, t := range m.Triangles {
			for k := range t {
				if i, j := numberOf[t[k]], numberOf[t[(k+1)%3]]; i < j {
					add(i, side{j, uint32(n), 1})
				} else if j < i {
					add(j, side{i, uint32(n), -1})
				}
			}
		}
	})
	type edge struct {
		from uint32
		fold
	}
	edges := make([]edge, 0, len(m.Triangles)+len(m.Lines))
	for from := range uint32(points) {
		rest := sides.at(from)
		slices.SortFunc(rest, func(a, b side) int { return cmp.Compare(a.to, b.to) })
		for len(rest) > 0 {
			f := fold{to: rest[0].to}
			for ; len(rest) > 0 && rest[0].to == f.to; rest = rest[1:] {
				face := &facets[rest[0].triangle]
				f.add(&fold{faces: 1, turn: face.normal.Times(float64(rest[0].sense))})
			}
			if f.isCrease(least) {
				edges = append(edges, edge{from, f})
			}
		}
	}
	for _, l := range m.Lines {
		if i, j := numberOf[l[0]], numberOf[l[1]]; i != j {
			edges = append(edges, edge{i, fold{to: j}})
		}
	}
	return group(points, func(add func(uint32, fold)) {
		for i := range edges {
			e := &edges[i]
			add(e.from, e.fold)
			add(e.to, fold{e.from, e.faces, e.turn.Times(-1)})
		}
	})
}

// trace finds the corners, and the creases that end at each. It reports whether there is a free edge or a line.
func (w *wireframe) trace(bends []bend, folds grouped[fold], least float64) (open bool) {
	creases := make([]crease, 0, len(folds.items))
	w.corners = make([]corner, 0, len(bends))
	var joined []fold
	for i := range uint32(len(bends)) {
		if !bends[i].isCorner() {
			continue
		}
		way := func(to uint32) vec { return bends[to].at.Sub(bends[i].at) }
		joined = joinInLine(joined, folds.at(i), way)
		first := len(creases)
		for _, f := range joined {
			if f.isCrease(least) {
				open = open || f.faces == 0 || f.faces%2 == 1
				creases = append(creases, crease{way(f.to).Unit(), f.faces%2 == 1})
			}
		}
		w.corners = append(w.corners, corner{bends[i].at, creases[first:]})
	}
	return open
}

// joinInLine makes one fold of those that lie on one line through a point. So an edge that only passes by cancels, as it does in a [bend].
// It reuses the memory of spare.
func joinInLine(spare, folds []fold, way func(to uint32) vec) []fold {
	const (
		most   = 64      // at the tip of a cone it would cost much and find nothing
		inLine = 0.00137 // radians
	)
	joined := spare[:0]
	if len(folds) > most {
		return append(joined, folds...)
	}
	ways := make([]vec, 0, 8) // of those joined
	for i := range folds {
		a := way(folds[i].to)
		k := slices.IndexFunc(ways, func(b vec) bool {
			across := a.Cross(b)
			return across.Dot(across) < inLine*inLine*a.Dot(a)*b.Dot(b)
		})
		if k < 0 {
			joined = append(joined, folds[i])
			ways = append(ways, a)
		} else {
			joined[k].add(&folds[i])
		}
	}
	return joined
}

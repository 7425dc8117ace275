package stiffness

import (
	"context"
	"math"
	"slices"
)

// A graph says which joints share a member.
type graph struct {
	next [][]int
	open []bool // the joints that the search in hand has yet to reach
}

func newGraph(joints int) *graph {
	return &graph{next: make([][]int, joints), open: make([]bool, joints)}
}

func graphOf(f *Frame) *graph {
	g := newGraph(len(f.Joints))
	for _, m := range f.Members {
		g.join(m.Begin, m.End)
	}
	return g
}

func (g *graph) join(a, b int) {
	g.next[a] = append(g.next[a], b)
	g.next[b] = append(g.next[b], a)
}

func (g *graph) all() []int {
	joints := make([]int, len(g.next))
	for i := range joints {
		joints[i] = i
	}
	return joints
}

func (g *graph) reopen(joints []int) {
	for _, j := range joints {
		g.open[j] = true
	}
}

// levels closes the open joints that a root reaches, and returns them by their distance from it.
func (g *graph) levels(root int) (levels [][]int) {
	g.open[root] = false
	for level := []int{root}; len(level) > 0; {
		levels = append(levels, level)
		var further []int
		for _, j := range level {
			for _, k := range g.next[j] {
				if g.open[k] {
					g.open[k] = false
					further = append(further, k)
				}
			}
		}
		level = further
	}
	return levels
}

// pieces splits some joints into connected sets. Each ends with a joint that is furthest from its first.
func (g *graph) pieces(joints []int) (pieces [][]int) {
	g.reopen(joints)
	for _, j := range joints {
		if g.open[j] {
			pieces = append(pieces, slices.Concat(g.levels(j)...))
		}
	}
	return pieces
}

// dissect orders joints by nested dissection. It returns groups, each after the pieces that it separates.
func (g *graph) dissect(ctx context.Context, joints []int) (groups [][]int, err error) {
	for todo := g.pieces(joints); len(todo) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		piece := todo[len(todo)-1]
		cut, rest := g.separate(piece)
		groups = append(groups, cut)
		todo = append(todo[:len(todo)-1], g.pieces(rest)...)
	}
	slices.Reverse(groups)
	return groups, nil
}

// separate cuts a connected piece at the level that is smallest for the sizes of its two sides, seen from either of
// two far ends. A piece with no such level is all cut.
func (g *graph) separate(piece []int) (cut, rest []int) {
	cut = piece
	best, root := math.Inf(1), piece[len(piece)-1]
	for range 2 {
		g.reopen(piece)
		levels := g.levels(root)
		before, chosen := 1, 0
		for i := 1; i < len(levels)-1; i++ {
			size := len(levels[i])
			if cost := float64(size) / float64(before) / float64(len(piece)-before-size); cost < best {
				best, chosen = cost, i
			}
			before += size
		}
		if chosen > 0 {
			var spare []int
			cut, spare = g.touching(levels[chosen], levels[chosen+1])
			rest = slices.Concat(slices.Concat(levels[:chosen]...), spare, slices.Concat(levels[chosen+1:]...))
		}
		root = levels[len(levels)-1][0]
	}
	return cut, rest
}

// touching splits a level into the joints that have a neighbour in the next, and the others.
func (g *graph) touching(level, next []int) (touch, others []int) {
	g.reopen(next)
	for _, j := range level {
		if slices.ContainsFunc(g.next[j], func(k int) bool { return g.open[k] }) {
			touch = append(touch, j)
		} else {
			others = append(others, j)
		}
	}
	for _, j := range next {
		g.open[j] = false
	}
	return touch, others
}

package spaces

import (
	"math"
	"slices"
)

// A Depth says how deep a space lies among those that can be reached from it, as Hillier and Hanson measure that.
// A value is nil where there are too few of them for it.
type Depth struct {
	Mean *float64 `json:"mean_depth"`
	RA   *float64 `json:"ra"`  // relative asymmetry: 0 for a hub, 1 for the end of a chain
	RRA  *float64 `json:"rra"` // the same, over that of a diamond with as many spaces
}

// A Graph lists the neighbours of each node.
type Graph [][]int

// steps returns the steps from one node to each, or -1, and the node before each on the way.
func (g Graph) steps(root int) (steps, before []int) {
	steps, before = slices.Repeat([]int{-1}, len(g)), make([]int, len(g))
	steps[root] = 0
	for queue := append(make([]int, 0, len(g)), root); len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if steps[next] < 0 {
				steps[next], before[next], queue = steps[queue[0]]+1, queue[0], append(queue, next)
			}
		}
	}
	return steps, before
}

// Depth returns that of one node.
func (g Graph) Depth(root int) (d Depth) {
	steps, _ := g.steps(root)
	var k, total float64
	for _, n := range steps {
		if n >= 0 {
			k, total = k+1, total+float64(n)
		}
	}
	if k > 1 {
		d.Mean = new(total / (k - 1))
	}
	if k > 2 {
		diamond := 2 * (k*(math.Log2((k+2)/3)-1) + 1) / ((k - 1) * (k - 2))
		d.RA = new(2 * (*d.Mean - 1) / (k - 2))
		d.RRA = new(*d.RA / diamond)
	}
	return d
}

// An Access is the ways between a survey's spaces, and the outside.
type Access struct {
	Graph
	ids   []string
	nodes map[string]int
}

// Access returns the survey's graph.
func (v *Survey) Access() *Access {
	a := &Access{ids: []string{Outside}, nodes: map[string]int{Outside: 0}}
	for _, space := range v.Spaces {
		a.nodes[space.ID], a.ids = len(a.ids), append(a.ids, space.ID)
	}
	a.Graph = make(Graph, len(a.ids))
	for i, id := range a.ids {
		for _, other := range v.ways[id] {
			a.Graph[i] = append(a.Graph[i], a.nodes[other])
		}
	}
	return a
}

// CountsOutside reports whether anything leads outside.
func (a *Access) CountsOutside() bool { return len(a.Graph[0]) > 0 }

// DepthOf returns that of a space of the survey.
func (a *Access) DepthOf(id string) Depth { return a.Depth(a.nodes[id]) }

// Path returns the spaces on a way with the fewest steps, its ends included, or nil if there is none.
func (a *Access) Path(from, to string) (ids []string) {
	steps, before := a.steps(a.nodes[to])
	for node := a.nodes[from]; steps[node] >= 0; node = before[node] {
		if ids = append(ids, a.ids[node]); steps[node] == 0 {
			break
		}
	}
	return ids
}

package spaces_test

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"github.com/pentimento/pentimento/internal/testing/sharedtest"
	"github.com/pentimento/pentimento/projections/spaces"
)

func graphOf(nodes int, edges [][2]int) spaces.Graph {
	g := make(spaces.Graph, nodes)
	for _, e := range edges {
		g[e[0]], g[e[1]] = append(g[e[0]], e[1]), append(g[e[1]], e[0])
	}
	return g
}

func TestDepthsAgreeWithDepthmapOnBarnsbury(t *testing.T) {
	data, err := os.ReadFile(sharedtest.Path(t, "plans/barnsbury_axial.json"))
	if err != nil {
		t.Fatal(err)
	}
	var file struct {
		Edges [][2]int
		Nodes []struct {
			Node        int
			Mean        float64 `json:"mean_depth"`
			RA          float64
			Integration float64 `json:"integration_hh"`
		}
	}
	if err := json.Unmarshal(data, &file); err != nil || len(file.Nodes) != 61 {
		t.Fatalf("%d nodes, %v", len(file.Nodes), err)
	}
	g := graphOf(len(file.Nodes), file.Edges)
	for _, want := range file.Nodes {
		got := g.Depth(want.Node)
		if !(max(math.Abs(*got.Mean-want.Mean), math.Abs(*got.RA-want.RA), math.Abs(*got.RRA-1/want.Integration)) <= 1e-6) {
			t.Errorf("Depth(%d) = %v, %v, %v; want %+v", want.Node, *got.Mean, *got.RA, *got.RRA, want)
		}
	}
}

func TestDepthCountsOnlyWhatCanBeReached(t *testing.T) {
	g := graphOf(7, [][2]int{{0, 1}, {1, 2}, {2, 3}, {4, 5}})
	if end := g.Depth(0); *end.Mean != 2 || *end.RA != 1 {
		t.Errorf("the end of a chain of four has mean depth %v and RA %v; want 2 and 1", *end.Mean, *end.RA)
	}
	if pair := g.Depth(4); *pair.Mean != 1 || pair.RA != nil || pair.RRA != nil {
		t.Errorf("one of a pair has %+v; want a mean depth of 1, and no RA", pair)
	}
	if alone := g.Depth(6); alone != (spaces.Depth{}) {
		t.Errorf("a closed room has %+v; want nothing", alone)
	}
}

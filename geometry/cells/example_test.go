package cells_test

import (
	"fmt"
	"log"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/cells"
)

func block(low, high geometry.Vec) cells.Shape {
	return cells.Of(cells.Block(geometry.BoxOf(low, high)))
}

// Two rooms share a face of 8 m by 3 m.
func ExampleRelate() {
	west, east := block(geometry.Vec{0, 0, 0}, geometry.Vec{6, 8, 3}), block(geometry.Vec{6, 0, 0}, geometry.Vec{10, 8, 3})
	t, err := cells.Relate(west, east)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s, in %d dimensions, over %.0f m²\n", t.Relation, t.Dimension, t.Measure)
	// Output: touches, in 2 dimensions, over 24 m²
}

func ExampleDifference() {
	hall, core := block(geometry.Vec{0, 0, 0}, geometry.Vec{10, 10, 3}), block(geometry.Vec{4, 4, 0}, geometry.Vec{6, 6, 3})
	rest, err := cells.Difference(hall, core)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f m³\n", rest.Measure())
	// Output: 288 m³
}

// In the complex of two rooms, one face bounds a solid of each.
func ExampleOverlay() {
	x, err := cells.Overlay(block(geometry.Vec{0, 0, 0}, geometry.Vec{6, 8, 3}), block(geometry.Vec{6, 0, 0}, geometry.Vec{10, 8, 3}))
	if err != nil {
		log.Fatal(err)
	}
	for _, cell := range x.Cells() {
		if cell.Dim() == 2 && cell.In(0) && cell.In(1) {
			fmt.Println(len(cell.Bounds()), "edges,", len(cell.Cofaces()), "solids")
		}
	}
	// Output: 4 edges, 2 solids
}

package stiffness_test

import (
	"context"
	"fmt"
	"log"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/stiffness"
)

// A cantilever of 4 m with 3 kN at its tip, which drops by PL³/3EI.
func ExampleFactor() {
	frame := &stiffness.Frame{
		Joints:  []stiffness.Joint{{Fixed: [6]bool{true, true, true, true, true, true}}, {At: geometry.Vec{4, 0, 0}}},
		Members: []stiffness.Member{{Begin: 0, End: 1, Section: stiffness.Section{Area: 0.01, J: 1e-4, Iy: 1e-4, Iz: 1e-4, E: 200e9, G: 80e9}}},
	}
	factored, err := stiffness.Factor(context.Background(), frame)
	if err != nil {
		log.Fatal(err)
	}
	result, err := factored.Solve(&stiffness.Loads{Joints: []stiffness.JointLoad{{Joint: 1, Force: [6]float64{2: -3000}}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("tip %.1f mm, reaction %.0f N\n", 1000*result.Displacements[1][2], result.Reactions[0][2])
	// Output: tip -3.2 mm, reaction 3000 N
}

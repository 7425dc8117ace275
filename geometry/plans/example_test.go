package plans_test

import (
	"fmt"
	"log"
	"strconv"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/plans"
)

// A blank store holds no walls yet.
type blank struct{}

func (blank) Near(geometry.Box) []plans.Wall { return nil }
func (blank) Row(float64) []plans.Wall       { return nil }
func (blank) Bounding(string) []plans.Wall   { return nil }

// Four walls close a space, and a fifth splits it.
func ExampleEdit() {
	count := 0
	newID := func() string { count++; return strconv.Itoa(count) }
	editor := plans.Edit(blank{}, plans.Rules{NewWall: func(string) string { return newID() }, NewSpace: newID, Weight: func(string) int { return 0 }})
	for _, ends := range [][2]geometry.Vec{{{0, 0}, {9, 0}}, {{9, 0}, {9, 6}}, {{9, 6}, {0, 6}}, {{0, 6}, {0, 0}}, {{4, 0}, {4, 6}}} {
		if _, err := editor.Draw(newID(), ends[0], ends[1], false); err != nil {
			log.Fatal(err)
		}
	}
	for _, point := range []geometry.Vec{{1, 1}, {8, 1}} {
		fmt.Printf("%.0f m²\n", editor.Outline(editor.SpaceAt(point)).Area)
	}
	// Output:
	// 24 m²
	// 30 m²
}

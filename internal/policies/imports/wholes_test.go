package imports

import (
	"fmt"
	"testing"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/geometry/meshes"
	"github.com/pentimento/pentimento/internal/model"
)

func TestAPartInTooManyWholesGetsAWarning(t *testing.T) {
	for wholes, want := range map[int]int{15: 0, 16: 1} {
		chain := make([]model.Entity, wholes+1)
		for i := range chain {
			chain[i].ID = fmt.Sprintf("e%02d", i)
			if i > 0 {
				chain[i-1].Wholes = []string{chain[i].ID}
			}
		}
		chain[0].Mesh = new(meshes.Mesh)

		d := aggregates.State{}.Draft(1)
		r := Revision{Model: &model.Model{Entities: chain}}
		r.warnOfUncut(d)
		if got := d.Warnings(); len(got) != want {
			t.Errorf("in %d wholes: the warnings are %q, want %d", wholes, got, want)
		}
	}
}

package gltf

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/geometry/meshes"
)

func TestARotationTurnsAsItsPlacementDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func() (v geometry.Vec) {
			for k := range v {
				v[k] = float64(rapid.IntRange(-2, 2).Draw(t, "coordinate")) // half turns are the hard case
			}
			return v
		}
		z, across, v := draw(), draw(), draw()
		if z.Parallel(across) {
			t.Skip()
		}
		p := meshes.Placement{X: z.Cross(across).Unit(), Z: z.Unit()}
		q := rotation(p)
		axis := geometry.Vec(q[:3])
		if got := v.Add(axis.Cross(axis.Cross(v).Add(v.Times(q[3]))).Times(2)); got.Sub(p.World(v)).Len() > 1e-12 {
			t.Fatalf("%v turns %v to %v, want %v", q, v, got, p.World(v))
		}
	})
}

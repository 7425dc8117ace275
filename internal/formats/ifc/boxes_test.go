package ifc_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/pentimento/pentimento/geometry"
	"github.com/pentimento/pentimento/internal/model"
)

func boxOf(e model.Entity) (box geometry.Box, ok bool) {
	low, high := e.Components["shape"]["min"].Items(), e.Components["shape"]["max"].Items()
	for i := range low {
		box.Min[i], box.Max[i] = low[i].Number(), high[i].Number()
	}
	return box, len(low) == 3
}

// miss is the most by which a side of one box is off that of another.
func miss(a, b geometry.Box) (most float64) {
	for i := range 3 {
		most = max(most, math.Abs(a.Min[i]-b.Min[i]), math.Abs(a.Max[i]-b.Max[i]))
	}
	return most
}

func TestBoxesAgreeWithAnotherReader(t *testing.T) {
	names := append(slices.Clone(realModels), "revisions/branch-from-r07")
	for n := 2; n < 10; n++ {
		names = append(names, fmt.Sprintf("revisions/r%02d", n))
	}
	boxes, worst := 0, 0.0
	for _, name := range names {
		m := read(t, shared(t, name+".ifc"))
		for _, s := range sharedJSON[struct {
			Samples []struct {
				GlobalID, Class string
				BBox            *geometry.Box
			}
		}](t, name+".expected.json").Samples {
			if s.BBox == nil {
				continue
			}
			got, ok := boxOf(entity(t, m, s.GlobalID))
			if boxes, worst = boxes+1, max(worst, miss(got, *s.BBox)); !ok || miss(got, *s.BBox) > 0.02 {
				t.Errorf("%s: the box of %s %s is %v, want %v", name, s.Class, s.GlobalID, got, *s.BBox)
			}
		}
		if len(m.Warnings) > 0 {
			t.Logf("%s: %.400q", name, m.Warnings[max(0, len(m.Warnings)-3):])
		}
	}
	t.Logf("%d boxes, the worst off by %.1f mm", boxes, worst*1000)
}

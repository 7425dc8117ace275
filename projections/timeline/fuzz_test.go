package timeline_test

import (
	"slices"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

// FuzzCheckpoint checks that every reference in a timeline which is read leads to an act of it, and every walk back ends.
func FuzzCheckpoint(f *testing.F) {
	var seed timeline.Timeline
	naming := func(aspect events.Aspect, name string) []events.Fact {
		return []events.Fact{{Slot: events.Slot{Aspect: aspect, Name: name}, Value: events.Number(1)}}
	}
	for i, act := range []events.Act{
		{Branch: "main"}, {Branch: "main", Facts: naming(events.AspectBranch, "wider")}, {Branch: "wider"}, {Branch: "main", Facts: naming(events.AspectTag, "first")},
		imported("wider", "frame", "P01"), picked("main", 5),
	} {
		act.Seq = uint64(i + 1)
		if err := seed.Append(&act); err != nil {
			f.Fatal(err)
		}
	}
	data, _ := seed.MarshalBinary()
	for _, ref := range []string{"", "2", "first", "13 Nov 2023", "frame@P01", "frame@"} {
		f.Add(data, ref)
	}
	f.Fuzz(func(t *testing.T, data []byte, ref string) {
		var read timeline.Timeline
		if read.UnmarshalBinary(data) != nil {
			return
		}
		for _, branch := range read.Branches() {
			point, err := read.Resolve(ref, branch)
			if err != nil {
				continue
			}
			if point.Seq > read.Len() {
				t.Fatalf("%q is act %d of %d", ref, point.Seq, read.Len())
			}
			ancestry := slices.Collect(read.Ancestry(point.Seq))
			for seq := range read.Lineage(point.Seq) {
				if !slices.Contains(ancestry, seq) {
					t.Fatalf("act %d is not among the forebears of %d", seq, point.Seq)
				}
			}
		}
	})
}

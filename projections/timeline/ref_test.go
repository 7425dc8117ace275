package timeline_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

func TestDatesAmongBackdatedActs(t *testing.T) {
	for name, c := range map[string]struct {
		days []int
		want map[int]uint64
	}{
		"in order":                   {[]int{10, 12, 12, 14}, map[int]uint64{10: 1, 11: 1, 12: 3, 20: 4}},
		"a note from long before":    {[]int{10, 12, 14, 2}, map[int]uint64{11: 1, 13: 2, 14: 4, 3: 4}},
		"old files in a new project": {[]int{20, 2, 4, 6, 24}, map[int]uint64{2: 2, 5: 3, 10: 4, 22: 4, 24: 5}},
	} {
		line := new(timeline.Timeline)
		for _, day := range c.days {
			if err := line.Append(&events.Act{Seq: line.Len() + 1, Kind: "note", Branch: timeline.Main, Date: time.Date(2026, 3, day, 9, 0, 0, 0, time.UTC)}); err != nil {
				t.Fatal(err)
			}
		}
		for day, want := range c.want {
			if got, err := line.Resolve(fmt.Sprintf("2026-03-%02d", day), timeline.Main); err != nil || got.Seq != want {
				t.Errorf("%s: day %d is act %d (%v), want %d", name, day, got.Seq, err, want)
			}
		}
	}
}

package timeline_test

import (
	"fmt"
	"log"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

func ExampleTimeline_Resolve() {
	var t timeline.Timeline
	for day := range 3 {
		act := &events.Act{Seq: t.Len() + 1, Kind: "note", Branch: "main", Date: time.Date(2026, 3, 2+day, 9, 0, 0, 0, time.UTC)}
		if err := t.Append(act); err != nil {
			log.Fatal(err)
		}
	}
	for _, ref := range []string{"1", "2026-03-03", "main"} {
		point, err := t.Resolve(ref, "main")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(ref, "is act", point.Seq)
	}
	// Output:
	// 1 is act 1
	// 2026-03-03 is act 2
	// main is act 3
}

package timeline_test

import (
	"errors"
	"testing"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/projections/timeline"
)

func TestWhatIsRecordedIsToldWhereAnActClaimsOtherwise(t *testing.T) {
	at := func(day, hour, minute, second int) time.Time {
		return time.Date(2026, 3, day, hour, minute, second, 0, time.UTC)
	}
	now := at(9, 14, 30, 20)
	cases := []struct {
		name, token string
		date        time.Time
		by          string
		when        time.Time
	}{
		{"no claim", "", now, "", time.Time{}},
		{"its own token", "ana", now, "", time.Time{}},
		{"the folder's token", "owner", now, "", time.Time{}},
		{"another's token", "fitter", now, "fitter", time.Time{}},
		{"today", "", at(9, 0, 0, 0), "", time.Time{}},
		{"this minute", "", at(9, 14, 30, 0), "", time.Time{}},
		{"this morning", "", at(9, 8, 0, 0), "", at(9, 14, 30, 0)},
		{"last week", "fitter", at(2, 0, 0, 0), "fitter", at(9, 0, 0, 0)},
		{"tomorrow", "", at(10, 0, 0, 0), "", at(9, 0, 0, 0)},
	}
	var written, read timeline.Timeline
	for i, c := range cases {
		if err := written.Append(&events.Act{Seq: uint64(i + 1), Branch: timeline.Main, Author: "ana", Date: c.date, Recorded: now, RecordedBy: c.token}); err != nil {
			t.Fatal(err)
		}
	}
	data, err := written.MarshalBinary()
	if err := errors.Join(err, read.UnmarshalBinary(data)); err != nil {
		t.Fatal(err)
	}
	for i, c := range cases {
		if by, when := read.Recorded(uint64(i + 1)); by != c.by || !when.Equal(c.when) {
			t.Errorf("%s: recorded by %q at %v, want by %q at %v", c.name, by, when, c.by, c.when)
		}
	}
}

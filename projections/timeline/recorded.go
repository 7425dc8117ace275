package timeline

import (
	"cmp"
	"slices"
	"time"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/owner"
)

// A recording is what the engine knew of an act whose author or date is claimed to be otherwise.
type recording struct {
	seq uint64
	by  string
	at  int64 // in microseconds, or 0
}

// Unlike returns the token that recorded the act and the time at which it did, each only if the act claims otherwise.
// A date agrees with any time in its minute or, if it is a whole day, in that day.
// The time is given to the day, or to the minute if the day is the one claimed.
func (s *Summary) Unlike() (by string, at time.Time) {
	if s.RecordedBy != s.Author && s.RecordedBy != owner.Token {
		by = s.RecordedBy
	}
	const day = 24 * time.Hour
	span := time.Minute
	if s.Date.Equal(s.Date.Truncate(day)) {
		span = day
	}
	switch late := s.Recorded.Sub(s.Date); {
	case s.Recorded.IsZero() || late > -time.Minute && late < span:
	case s.Recorded.Truncate(day).Equal(s.Date.Truncate(day)):
		at = s.Recorded.UTC().Truncate(time.Minute)
	default:
		at = s.Recorded.UTC().Truncate(day)
	}
	return by, at
}

func (t *Timeline) noteRecording(act *events.Act) {
	claim := Summary{Author: act.Author, Date: act.Date, RecordedBy: act.RecordedBy, Recorded: act.Recorded}
	switch by, at := claim.Unlike(); {
	case !at.IsZero():
		t.recordings = append(t.recordings, recording{act.Seq, by, at.UnixMicro()})
	case by != "":
		t.recordings = append(t.recordings, recording{act.Seq, by, 0})
	}
}

// Recorded is [Summary.Unlike] of an act.
func (t *Timeline) Recorded(seq uint64) (by string, at time.Time) {
	i, ok := slices.BinarySearchFunc(t.recordings, seq, func(r recording, seq uint64) int { return cmp.Compare(r.seq, seq) })
	if !ok {
		return "", at
	}
	if t.recordings[i].at != 0 {
		at = time.UnixMicro(t.recordings[i].at).UTC()
	}
	return t.recordings[i].by, at
}

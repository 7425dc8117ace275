package design

import (
	"time"

	"github.com/pentimento/pentimento/projections/timeline"
)

// A Stamp says which act did something.
type Stamp struct {
	Seq        uint64    `json:"seq"`
	Author     string    `json:"author"`
	Discipline string    `json:"discipline"`
	Date       time.Time `json:"date"`

	// Author and Date are as the act claims. These are set where the engine knows otherwise.
	RecordedBy string    `json:"recorded_by,omitempty"` // a token's name
	Recorded   time.Time `json:"recorded,omitzero"`     // its day, or its minute if that is the day claimed
}

// StampOf returns an act's stamp.
func StampOf(t *timeline.Timeline, seq uint64) Stamp {
	signature := t.Signature(seq)
	stamp := Stamp{Seq: seq, Author: signature.Author, Discipline: signature.Discipline, Date: t.Date(seq)}
	stamp.RecordedBy, stamp.Recorded = t.Recorded(seq)
	return stamp
}

// A Cause is the act since which something has held without a break.
type Cause struct {
	Stamp
	Why string `json:"why"`
}

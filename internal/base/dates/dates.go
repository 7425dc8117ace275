// Package dates reads dates and times in the forms that people and programs
// write, and refuses those that could mean two things.
package dates

import (
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/pentimento/pentimento/internal/base/fault"
)

const (
	// Every instant of these years fits in 64 bits of nanoseconds.
	minYear, maxYear = 1700, 2250

	maxBytes = 100
)

// A Span is the first and last instant that a text covers: a whole day for a
// date alone, a whole minute for 14:30, a whole second for 14:30:05.
type Span struct{ From, To time.Time }

// Parse reads a date, with or without a time of day. It is in UTC unless the
// text gives a zone, whose offset is then kept. A bare integer is never a date.
func Parse(text string) (Span, error) {
	if len(text) > maxBytes {
		return Span{}, fault.Refuse("%.20q... is too long for a date; write it as 2023-11-13", text)
	}
	span, err := parse(tidy(text))
	if err != nil {
		return Span{}, fault.Refuse("cannot read the date %q: %w", text, err)
	}
	return span, nil
}

var errForm = fault.Refuse("write it as 2023-11-13, 13 Nov 2023 or 2023-11-13T14:30:00+01:00")

var dashes = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-")

// tidy gives text in lower case, with plain digits, plain hyphens and single spaces.
func tidy(text string) string {
	return strings.Join(strings.Fields(dashes.Replace(norm.NFKC.String(strings.ToLower(text)))), " ")
}

func parse(text string) (Span, error) {
	text, at, err := cutClock(text)
	if err != nil {
		return Span{}, err
	}
	d, err := readDay(text)
	if err != nil {
		return Span{}, err
	}
	from := time.Date(d.year, d.month, d.day, 0, 0, 0, 0, at.zone).Add(at.sinceMidnight)
	return Span{from, from.Add(at.covers - time.Nanosecond)}, nil
}

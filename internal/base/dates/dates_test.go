package dates

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestWholeDay(t *testing.T) {
	want := Span{time.Date(2023, 11, 13, 0, 0, 0, 0, time.UTC), time.Date(2023, 11, 13, 23, 59, 59, 999999999, time.UTC)}
	for _, text := range []string{
		"2023-11-13", "2023/11/13", "13.11.2023", "13/11/2023", "11/13/2023", "13\u00a0Nov 2023",
		"Monday, November 13th, 2023", "13-NOV-2023", "2023-W46-1", "２０２３年１１月１３日", "13. November 2023",
		"13 novembre 2023", "13 de noviembre de 2023",
	} {
		if got, err := Parse(text); got != want {
			t.Errorf("Parse(%q) = %v, %v", text, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"03/04/2026": "2026-04-03 for 3 April", "20231113": "write it as", "2023-02-29": "1 to 28", "13.11.23": "two digits",
		"1699-12-31": "1700", "3 jui 2023": "write it as", "30. Feb. 2023": "1 to 28", "32 Ma\u0308rz 2023": "March",
		"2023-11-13 25:00": "no such time", "2023-11-13 10:00 IST": "offset",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): %v, want %q", text, err, want)
		}
	}
}

func TestFormatThenParse(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("", 900*rapid.IntRange(-48, 56).Draw(t, "quarters"))
		want := time.Unix(rapid.Int64Range(-8e9, 8e9).Draw(t, "seconds"), 0).In(zone)
		for _, layout := range []string{
			time.RFC3339, time.RFC1123Z, "Mon Jan 2 15:04:05 2006 -0700", "2006-01-02 15:04:05.000 -0700",
			"20060102T150405Z0700", "January 2, 2006 3:04:05 PM -07:00",
		} {
			if got, err := Parse(want.Format(layout)); got.From.Format(time.RFC3339Nano) != want.Format(time.RFC3339Nano) {
				t.Fatalf("Parse(%q) = %v, %v", want.Format(layout), got.From, err)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("Mon Nov 13 14:30:05 2023 +0100")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := Parse(text); err == nil && (s.To.Before(s.From) || s.From.Year() < minYear || s.To.Year() > maxYear) {
			t.Errorf("Parse(%q) = %v", text, s)
		}
	})
}

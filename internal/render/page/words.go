package page

import (
	"fmt"
	"strings"
	"time"
)

// Count returns a number with its noun: "1 act", "2 entities".
func Count[N int | uint64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	if stem, ok := strings.CutSuffix(noun, "ty"); ok {
		noun = stem + "tie"
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Some lists the first few words, and counts the rest.
func Some(words []string, most int) string {
	if len(words) <= most+1 {
		return strings.Join(words, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), len(words)-most)
}

// Date writes a moment in UTC, to the minute, or as a day alone if that is how it was given.
func Date(t time.Time) string {
	if t = t.UTC(); t.Equal(t.Truncate(24 * time.Hour)) {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02 15:04")
}

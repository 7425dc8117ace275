package replicas

import (
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/base/leader"
)

func TestTheOddCopiesAreAtFault(t *testing.T) {
	const lacks, differs, tied = "failed: lacks message 7", "failed: has other bytes in message 7", "unchecked: disagrees with as many servers as it agrees with, on message 7"
	for letters, want := range map[string][]string{
		"aaa":   {"", "", ""},
		"a-a":   {"", lacks, ""},
		"--a":   {lacks, lacks, ""},
		"aab":   {"", "", differs},
		"ab-":   {tied, tied, lacks},
		"abc":   {differs, differs, differs},
		"abab-": {tied, tied, tied, tied, lacks},
	} {
		row := make(copies, len(letters))
		for i, letter := range []byte(letters) {
			if letter != '-' {
				row[i] = &leader.Message{Seq: 7, Data: []byte{letter}}
			}
		}
		var got []string
		for i := range row {
			verdict, reason := row.judge(i)
			got = append(got, strings.TrimPrefix(verdict+": "+reason, "held: "))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", letters, got, want)
		}
	}
}

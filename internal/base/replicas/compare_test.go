package replicas

import (
	"slices"
	"testing"

	"github.com/pentimento/pentimento/internal/base/leader"
)

func TestTheOddCopiesAreAtFault(t *testing.T) {
	const lacks, differs = "lacks message 7", "has other bytes in message 7"
	for copies, want := range map[string][]string{
		"aaa":   {"", "", ""},
		"a-a":   {"", lacks, ""},
		"--a":   {lacks, lacks, ""},
		"aab":   {"", "", differs},
		"ab-":   {differs, differs, lacks},
		"abc":   {differs, differs, differs},
		"abab-": {differs, differs, differs, differs, lacks},
	} {
		row := make(Row, len(copies))
		for i, letter := range []byte(copies) {
			if letter != '-' {
				row[i] = &leader.Message{Seq: 7, Data: []byte{letter}}
			}
		}
		var got []string
		for i := range row {
			got = append(got, row.fault(i))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", copies, got, want)
		}
	}
}

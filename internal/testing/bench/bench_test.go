package main

import (
	"io"
	"strings"
	"testing"
)

// The trials check their own answers, and fail if one is wrong. The script is long enough for some of its acts to be shelved.
func TestASmallRunFillsItsRows(t *testing.T) {
	var out strings.Builder
	if err := run(t.Context(), strings.Fields("-checkout ../../.. -acts 11000 -rounds 1 -rows replay,cold,serve,script"), &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, work := range []string{"replay into a state", "`replay show`", "one entity at a past act", "memory, serving", "one script of 11,000 acts"} {
		if !strings.Contains(out.String(), "\n| "+work) {
			t.Errorf("there is no row for %s in\n%s", work, &out)
		}
	}
}

package table_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/internal/formats/table"
)

func TestOnlyAnotherCodePageLooksGarbled(t *testing.T) {
	for name, tc := range map[string]struct {
		text string
		want bool
	}{
		"UTF-8":                    {"name\nСтена\n", false},
		"Windows-1252":             {"name\nGr\xf6\xdfe\n", false},
		"UTF-8 with a stray byte":  {"name\nPääty\nm\xb2\n", false},
		"UTF-16":                   {"\xff\xfen\x00\n\x00\xe4\x00", false},
		"UTF-16 with no zero byte": {"\xff\xfe\xa9\x04", false},
		"Windows-1251":             {"name\n\xd1\xf2\xe5\xed\xe0\n", true},
		"Shift JIS, at the end":    {"name\n\x95\xc7\x96\xca", true},
		"GBK that starts as UTF-8": {"name\n\xe6\xb1\xb1\xda\n", true},
	} {
		read, err := table.Read("f", []byte(tc.text))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := slices.ContainsFunc(read.Warnings, func(w string) bool { return strings.Contains(w, "save it as CSV UTF-8") })
		if got != tc.want {
			t.Errorf("%s: the warnings are %q; want one of the encoding: %t", name, read.Warnings, tc.want)
		}
	}
}

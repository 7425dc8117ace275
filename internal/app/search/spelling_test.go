package search

import (
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

func FuzzATextFindsItself(f *testing.F) {
	for _, seed := range []string{"Küche", "İstanbul", "ﾄﾞｱ 1", "ǅ\xff", " - "} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := candidate{spellings: spellings(text)}
		for _, typed := range []string{text, " " + text + "\n", norm.NFD.String(text)} {
			if sought := fold(typed); len(text) < 30 && text == strings.ToValidUTF8(text, "") && c.fit(sought) != exact {
				t.Errorf("%q is spelt %q, and is not found by %q", text, c.spellings, sought)
			}
		}
	})
}

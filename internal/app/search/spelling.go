package search

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

var (
	// Letters whose stroke is no separate mark in Unicode, and signs that a word processor puts in place of those on the keys.
	onTheKeys = strings.NewReplacer(
		"ø", "o", "ł", "l", "đ", "d", "ð", "d", "ħ", "h", "ı", "i", "æ", "ae", "œ", "oe", "þ", "th",
		"‘", "'", "’", "'", "′′", `"`, "′", "'", "“", `"`, "”", `"`, "„", `"`, "×", "x", "−", "-", "⁄", "/",
	)
	// German and the Nordic languages write these letters out where a keyboard or a program lacks them.
	writeOut  = strings.NewReplacer("a\u0308", "ae", "o\u0308", "oe", "u\u0308", "ue", "ø", "oe", "a\u030a", "aa")
	writeBack = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u", "aa", "a")
)

// fold returns a text without its case, accents and width, and with single spaces.
func fold(text string) string { return plain(lower(text)) }

// spellings returns the folded texts by which one is found: "Küche" by kuche and kueche, and "Buero" by buero and buro.
func spellings(text string) []string {
	lowered := lower(text)
	all := []string{plain(lowered)}
	add := func(other string) {
		if !slices.Contains(all, other) {
			all = append(all, other)
		}
	}
	if !isASCII(lowered) {
		add(plain(writeOut.Replace(lowered)))
	}
	add(writeBack.Replace(all[0]))
	return all
}

// lower returns a text in small letters, with each accent apart from its letter.
func lower(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return cases.Fold().String(norm.NFKD.String(text))
}

func plain(lowered string) string {
	if !isASCII(lowered) {
		lowered = norm.NFC.String(strings.Map(plainRune, onTheKeys.Replace(lowered)))
	}
	if strings.ContainsFunc(lowered, unicode.IsSpace) {
		return strings.Join(strings.Fields(lowered), " ")
	}
	return lowered
}

// plainRune keeps the marks of other scripts, such as that of ド, since they make another letter.
func plainRune(r rune) rune {
	switch {
	case '\u0300' <= r && r <= '\u036f', unicode.Is(unicode.Cf, r):
		return -1
	case unicode.Is(unicode.Pd, r):
		return '-'
	case 'ぁ' <= r && r <= 'ゖ':
		return r + 'ァ' - 'ぁ'
	}
	return r
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// equalButForGaps reports whether two folded texts differ only in spaces, dashes and underscores, as "d104" and "d - 104" do.
func equalButForGaps(a, b string) bool {
	for {
		a = trimGaps(a)
		b = trimGaps(b)
		if a == "" || b == "" || a[0] != b[0] {
			return a == b
		}
		a = a[1:]
		b = b[1:]
	}
}

func trimGaps(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '-' || text[0] == '_') {
		text = text[1:]
	}
	return text
}

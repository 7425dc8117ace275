// Package natural orders names as people do, with P2 before P10.
package natural

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Compare orders two names without regard to case, and runs of digits by their value. It gives 0 only for equal names.
func Compare(a, b string) int { return cmp.Or(compareLoosely(a, b), strings.Compare(a, b)) }

func compareLoosely(a, b string) int {
	for a != "" && b != "" {
		sizeA, sizeB := digits(a), digits(b)
		var order int
		if sizeA > 0 && sizeB > 0 {
			order = compareNumbers(a[:sizeA], b[:sizeB])
		} else {
			var x, y rune
			x, sizeA = utf8.DecodeRuneInString(a)
			y, sizeB = utf8.DecodeRuneInString(b)
			order = cmp.Compare(unicode.ToLower(x), unicode.ToLower(y))
		}
		if order != 0 {
			return order
		}
		a = a[sizeA:]
		b = b[sizeB:]
	}
	return cmp.Compare(len(a), len(b))
}

// digits returns how many digits a text begins with.
func digits(text string) (n int) {
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}

func compareNumbers(a, b string) int {
	a = strings.TrimLeft(a, "0")
	b = strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

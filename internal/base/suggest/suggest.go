// Package suggest finds what a misspelt word was meant to be.
package suggest

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// maxWordBytes bounds the quadratic cost of comparing two words.
const maxWordBytes = 256

// Nearest returns the known word closest to word, if one is close enough to be
// a slip of the fingers. Ties go to the first in alphabetical order.
func Nearest(word string, known iter.Seq[string]) (string, bool) {
	if len(word) > maxWordBytes {
		return "", false
	}
	word = strings.ToLower(word)
	letters := utf8.RuneCountInString(word)
	best, least := "", min(3, (letters+2)/3, letters-1)
	for candidate := range known {
		if extra := utf8.RuneCountInString(candidate) - letters; extra > least || -extra > least {
			continue
		}
		distance := levenshtein.ComputeDistance(word, strings.ToLower(candidate))
		if distance == 2 && swapped(word, strings.ToLower(candidate)) {
			distance = 1
		}
		if distance < least || distance == least && (best == "" || candidate < best) {
			best, least = candidate, distance
		}
	}
	return best, best != ""
}

// swapped reports whether two words differ only in the order of two neighbouring letters, which is one slip.
func swapped(a, b string) bool {
	for i := 0; i+1 < len(a) && len(a) == len(b); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}

// Hint returns `; did you mean "x"?` to end a message with, or "".
func Hint(word string, known iter.Seq[string]) string {
	if nearest, ok := Nearest(word, known); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// Choice is like [Hint], but falls back on listing the known words.
func Choice(word string, known []string) string {
	if hint := Hint(word, slices.Values(known)); hint != "" || len(known) == 0 {
		return hint
	}
	const most = 30
	if len(known) > most {
		known = append(known[:most:most], "...")
	}
	return "; choose from " + strings.Join(known, ", ")
}

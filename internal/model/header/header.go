// Package header finds a column of a catalogue, whose names are kept as their authors wrote them.
package header

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/events"
)

// maxSymbolLetters is the length up to which a name's first word is a symbol, as in E, Iy or I_major.
const maxSymbolLetters = 2

// Cell returns a row's cell in the column of that name or, failing that, in the only one that is the [Same].
func Cell(row events.Value, name string) events.Value {
	found := row.Field(name)
	if !found.IsNull() {
		return found
	}
	for column, cell := range row.Fields() {
		if !Same(column, name) {
			continue
		}
		if !found.IsNull() {
			return events.Value{}
		}
		found = cell
	}
	return found
}

// Same reports whether two names differ only in letter case and in what parts their words, as "Per kg" and per_kg do.
// The case of a symbol counts: Iy is a second moment of area, and iy a radius of gyration.
func Same(a, b string) bool {
	firstA, _ := utf8.DecodeRuneInString(a)
	firstB, _ := utf8.DecodeRuneInString(b)
	if unicode.ToLower(firstA) != unicode.ToLower(firstB) {
		return false
	}
	return strings.HasPrefix(a, symbol(b)) && strings.HasPrefix(b, symbol(a)) && fold(a) == fold(b)
}

// symbol returns the symbol that a name starts with, or "".
func symbol(name string) string {
	rest := strings.TrimLeftFunc(name, unicode.IsLetter)
	word := name[:len(name)-len(rest)]
	if utf8.RuneCountInString(word) > maxSymbolLetters {
		return ""
	}
	return word
}

// fold keeps the marks that may be part of a number or a sign, so that 1,5 is not 15, nor M- M.
func fold(name string) string {
	var folded strings.Builder
	for i, r := range name {
		next, _ := utf8.DecodeRuneInString(name[min(i+1, len(name)):])
		isSpace := r == ' ' || r == '_'
		switch {
		case isSpace && unicode.IsDigit(next):
			folded.WriteByte('_')
		case isSpace, r == '-' && unicode.IsLetter(next), r == ',' && !unicode.IsDigit(next):
		default:
			folded.WriteRune(unicode.ToLower(r))
		}
	}
	return folded.String()
}

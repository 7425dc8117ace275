package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

var (
	escaped = regexp.MustCompile(`(_x[0-9A-F]{4}_)+`)
	// An escape that follows would supply the closing underscore.
	likeEscape = regexp.MustCompile(`^_x[0-9A-Fa-f]{4}`)
)

// Escape writes as _xHHHH_, in UTF-16, each character that would not be read back:
// control characters, space at either end, and those above highest.
func Escape(text string, highest rune) string {
	var b strings.Builder
	for i, r := range text {
		atEnd := i == 0 || i+utf8.RuneLen(r) == len(text)
		if r > highest || unicode.IsControl(r) || r == 0xfffe || r == 0xffff || atEnd && unicode.IsSpace(r) ||
			r == '_' && likeEscape.MatchString(text[i:]) || i == 0 && (isGuarded(text) || isError(text)) {
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(&b, "_x%04X_", unit)
			}
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Guard puts an apostrophe before text that a spreadsheet would take for a formula.
func Guard(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

func isFormula(text string) bool { return text != "" && strings.ContainsAny(text[:1], "=+-@") }

func isGuarded(text string) bool { return strings.HasPrefix(text, "'") && isFormula(text[1:]) }

// Unescape undoes Guard and Escape.
func Unescape(text string) string {
	if isGuarded(text) {
		text = text[1:]
	}
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(run string) string {
		var codes []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			code, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern has matched
			codes = append(codes, uint16(code))
		}
		return string(utf16.Decode(codes))
	})
}

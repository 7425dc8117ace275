package document

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const byteOrderMark = '\uFEFF'

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isBlank takes in no-break spaces, which come with text copied from a page.
func isBlank(r rune) bool {
	return r == ' ' || r == '\t' || r > unicode.MaxASCII && (unicode.Is(unicode.Zs, r) || r == byteOrderMark)
}

// startsBlank reports whether text is empty or starts with a blank.
func startsBlank(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == 0 || isBlank(r)
}

// closingQuote returns the index in text of the quote that ends a YAML string, or -1.
func closingQuote(text string, quote byte) int {
	for i := 0; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == quote:
			return i
		}
	}
	return -1
}

// excerpt quotes the start of text for a message.
func excerpt(text string) string {
	const most = 40
	if start := fmt.Sprintf("%.*s", most, text); len(start) < len(text) {
		text = start + "..."
	}
	return fmt.Sprintf("%#q", text)
}

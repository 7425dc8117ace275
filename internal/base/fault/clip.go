package fault

import (
	"strconv"
	"strings"
)

// maxQuotedRunes is enough to recognise any input by.
const maxQuotedRunes = 120

// clipQuotes shortens what a message quotes with %q, so that a refusal is short whatever it refuses.
func clipQuotes(message string) string {
	const longMessage = 1000
	if len(message) < longMessage {
		return message
	}
	var clipped strings.Builder
	for {
		start := strings.IndexByte(message, '"')
		if start < 0 {
			return clipped.String() + message
		}
		quoted, err := strconv.QuotedPrefix(message[start:])
		if err != nil {
			return clipped.String() + message
		}
		clipped.WriteString(message[:start])
		message = message[start+len(quoted):]
		text, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		if runes := []rune(text); len(runes) > maxQuotedRunes {
			quoted = strconv.Quote(string(runes[:maxQuotedRunes]) + "…")
		}
		clipped.WriteString(quoted)
	}
}

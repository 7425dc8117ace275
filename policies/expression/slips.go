package expression

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/expr-lang/expr/file"
)

// slips are what people type for an expression, each as it looks from the character before the parser's complaint.
var slips = []struct {
	looks *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`^\d,\d`), "a number has a comma: mark decimals with a point, and leave thousands unmarked"},
	{regexp.MustCompile(`^.?[“”„‘’]`), `the quotes are typographic: use " or '`},
	{regexp.MustCompile(`^.?[−–×÷²³≤≥≠]`), "the sign is typographic: use - * / ^ <= >= or !="},
	{regexp.MustCompile(`^.?(AND|OR|NOT|And|Or|Not)\b`), "and, or and not are written in lower case"},
	{regexp.MustCompile(`^[^=<>!]=[^=]`), "a comparison needs two equals signs: write =="},
}

var numberWithUnit = regexp.MustCompile(`\b\d+ ?[A-Za-z]{1,3}$`)

// explain names the likely cause of a syntax error, or else repeats the parser's words.
func explain(source string, syntax *file.Error) string {
	if strings.Contains(syntax.Message, "maximum allowed nodes") { // the parser gives no other sign of it
		return fmt.Sprintf("an expression has at most %d nodes: split it among several values", maxNodes)
	}
	text := []rune(source)
	at := min(max(syntax.From, 0), len(text))
	for _, slip := range slips {
		if slip.looks.MatchString(string(text[max(at-1, 0):])) {
			return slip.cause
		}
	}
	if numberWithUnit.MatchString(string(text[:min(max(syntax.To, at+1), len(text))])) {
		return "a number in an expression is SI, and takes no unit: write 0.2 for 200 mm"
	}
	return syntax.Message
}

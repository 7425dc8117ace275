package acts

import (
	"regexp"
	"strings"

	"github.com/pentimento/pentimento/events/units"
)

var numberAndWord = regexp.MustCompile(`^[-+]?\d[\d.,]* ?(\pL\S{2,15})$`)

// misspeltUnit returns the unit that a text such as "4 kPaa" misses by one letter too many or two swapped, or "".
// Short words in lower case are let be, unless a letter is doubled: "2 bars" are no pressure.
func misspeltUnit(text string) string {
	match := numberAndWord.FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	word := []rune(match[1])
	likeASymbol := strings.ToLower(string(word[1:])) != string(word[1:]) && strings.ToUpper(match[1]) != match[1] || strings.Contains(match[1], "/")
	for i := range word {
		before, last := string(word[:i]), i+1 == len(word)
		guesses := []string{before + string(word[i+1:])}
		if !last {
			guesses = append(guesses, before+string(word[i+1])+string(word[i])+string(word[i+2:]))
		}
		for _, guess := range guesses {
			if unit, ok := units.Lookup(guess); ok && (likeASymbol || len(word) > 5 || !last && word[i] == word[i+1]) {
				return unit.Symbol
			}
		}
	}
	return ""
}

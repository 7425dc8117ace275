package search

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A fit is how well a text answers what is sought. Less is better.
type fit int

const (
	sameID    fit = iota // letter for letter, since two GlobalIds may differ in case alone
	exact                // the whole text
	prefix               // its start
	wordStart            // the start of a later word
	part
	byChance // within a code
	none
)

// fit returns how well a field answers a folded text.
func (c *candidate) fit(sought string) fit {
	best := none
	for _, text := range c.spellings {
		best = min(best, fitOf(text, sought))
	}
	switch {
	case !c.isCode || best == exact || best == none:
		return best
	case c.Kind == Tag && best == part:
		return none // many tags are UUIDs, which would answer "bad" and "face"
	case c.Kind == Tag || len(sought) >= minCodeBytes:
		return best
	}
	return byChance
}

// minCodeBytes is the least of a code that is unlikely to be matched by chance.
const minCodeBytes = 5

func fitOf(text, sought string) fit {
	if text == sought || trimGaps(sought) != "" && equalButForGaps(text, sought) {
		return exact
	}
	best := none
	for from := 0; ; {
		i := strings.Index(text[from:], sought)
		if i < 0 {
			return best
		}
		from += i
		if from == 0 {
			return prefix
		}
		before, _ := utf8.DecodeLastRuneInString(text[:from])
		if !unicode.IsLetter(before) && !unicode.IsDigit(before) {
			return wordStart
		}
		best = part
		from++
	}
}

// bestFit returns the first of the fields that answer a folded text best. If it is only one of several words, it must be all of a code, or much of it.
func bestFit(fields []candidate, sought string, isAlone bool) (field Field, best fit) {
	best = none
	for i := range fields {
		c := &fields[i]
		got := c.fit(sought)
		if c.isCode && !isAlone && got != exact && len(sought) < minCodeBytes {
			continue
		}
		if got < best {
			field = c.Field
			best = got
		}
	}
	return field, best
}

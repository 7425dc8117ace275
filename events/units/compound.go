package units

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	degrees = regexp.MustCompile(`(?i)(?:°|\bdeg(?:rees?)?\.?) ?(c|f)(?:elsius|ahrenheit)?\b`)
	carbon  = regexp.MustCompile(`(?i) ?CO2(?:[- ]?eq?)?\b`)
	// A term is a word with its power, before or after, and the sign that follows.
	term = regexp.MustCompile(`^(?i:(square|sq|cubic|cu)(?:\. ?| ))?` +
		`((?i:k?g|t)CO2e|[\pL°%‰℃℉]+)(\^?-?\d{1,3})?` +
		`(\)? ?/ ?\(?| (?i:per) | ?[·*] ?|\.?\)?$|[-. ]|)`)
)

// readFactors reads a unit, simple or compound, and returns nil if text is not
// one. All that follows a slash is below the line, as builders mean it in W/m2K.
func readFactors(text string) ([]factor, error) {
	if strings.Count(text, "(") != strings.Count(text, ")") {
		return nil, nil
	}
	text = degrees.ReplaceAllString(text, "°$1")
	text = carbon.ReplaceAllString(text, "CO2e")
	side := 1
	if rest, ok := strings.CutPrefix(text, "1/"); ok {
		text, side = rest, -1
	}
	text = strings.TrimPrefix(text, "(")

	var factors []factor
	var doubt error // counts only if the rest turns out to be a unit too
	for first := true; ; first = false {
		m := term.FindStringSubmatch(text)
		if m == nil {
			return nil, nil
		}
		shape, word, exponent, sign := m[1], m[2], m[3], m[4]
		text = text[len(m[0]):]
		lone := first && text == "" && side > 0
		if word == "k" && side > 0 && first && !lone {
			word = "kip"
		}
		parts, err := meaning(word, lone)
		switch {
		case err != nil:
			doubt = err
		case parts == nil || !raise(parts, shape, exponent, first):
			return nil, nil
		}
		for _, f := range parts {
			f.power *= side
			if slices.ContainsFunc(factors, func(g factor) bool { return g.symbol == f.symbol && g.power*f.power > 0 }) {
				return nil, nil // a list of sizes, such as 2 m 3 m
			}
			factors = append(factors, f)
		}
		if strings.ContainsAny(sign, "/pP") {
			side = -1
		} else if text == "" && strings.Trim(sign, ".)") == "" {
			break
		}
	}
	if doubt != nil {
		return nil, doubt
	}
	return factors, nil
}

// raise applies "square", "cubic" or an exponent to the last of parts. It
// reports false for what is more likely a label or a range: 2h30, 3 m-4.
func raise(parts []factor, shape, exponent string, first bool) bool {
	last := &parts[len(parts)-1]
	isLength := simple[last.symbol].Dimension == length
	switch {
	case shape != "":
		last.power *= 2
		if shape[0] == 'c' || shape[0] == 'C' {
			last.power = 3
		}
		return isLength && exponent == ""
	case exponent == "":
		return true
	}
	digits, marked := strings.CutPrefix(exponent, "^")
	n, err := strconv.Atoi(digits)
	last.power *= n
	if err != nil || n == 0 || max(n, -n) > maxPower {
		return false
	}
	return marked || !first && n != 1 || n > 1 && takesBarePower(last.symbol)
}

// takesBarePower tells m2 from a label such as A2, which needs a ^ to be a unit.
func takesBarePower(symbol string) bool {
	return simple[symbol].Dimension == length || symbol == "s" || symbol == "kg"
}

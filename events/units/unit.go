package units

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pentimento/pentimento/internal/base/fault"
)

// A Unit is a unit of measure. Get one from [Lookup].
type Unit struct {
	Symbol    string // canonical: "ft", "kN/m2", "W/(m2·K)"
	Dimension Dimension

	scale, offset float64
}

// ToSI converts a number of u to coherent SI units.
func (u Unit) ToSI(f float64) float64 { return (f + u.offset) * u.scale }

// FromSI converts a number of coherent SI units to u.
func (u Unit) FromSI(f float64) float64 { return f/u.scale - u.offset }

// Lookup finds a unit by its symbol or name, in any spelling that [Parse] reads.
func Lookup(symbol string) (Unit, bool) {
	u, ok, _ := lookup(symbol) // an ambiguous unit is not ok
	return u, ok
}

// lookup is Lookup with an error for a word that could be two units.
func lookup(symbol string) (Unit, bool, error) {
	if u, ok := simple[symbol]; ok {
		return u, true, nil
	}
	if symbol == feetInches {
		return Unit{feetInches, length, foot, 0}, true, nil
	}
	if len(symbol) > maxBytes {
		return Unit{}, false, nil
	}
	factors, err := readFactors(plain(symbol))
	if factors == nil {
		return Unit{}, false, err
	}
	return product(factors), true, nil
}

// A factor is a power of a simple unit.
type factor struct {
	symbol string
	power  int
}

// product multiplies factors. In a compound, °C and °F are differences.
func product(factors []factor) Unit {
	if len(factors) == 1 && factors[0].power == 1 {
		return simple[factors[0].symbol]
	}
	if idioms[spell(factors)] {
		factors[slices.IndexFunc(factors, func(f factor) bool { return f.symbol == "lb" })].symbol = "lbf"
	}
	u := Unit{Symbol: spell(factors), scale: 1}
	for _, f := range factors {
		part := simple[f.symbol]
		u.Dimension = u.Dimension.times(part.Dimension, f.power)
		u.scale *= math.Pow(part.scale, float64(f.power))
	}
	return u
}

// spell writes the canonical symbol of a product.
func spell(factors []factor) string {
	var above, below []string
	first := slices.IndexFunc(factors, func(f factor) bool { return f.power > 0 })
	if first < 0 {
		first = slices.IndexFunc(factors, func(f factor) bool { return f.power < 0 })
	}
	for i, f := range factors {
		word := f.symbol
		if n := max(f.power, -f.power); n > 1 {
			if i == first && !takesBarePower(f.symbol) {
				word += "^"
			}
			word += strconv.Itoa(n)
		}
		switch {
		case f.power > 0:
			above = append(above, word)
		case f.power < 0:
			below = append(below, word)
		}
	}
	top := strings.Join(above, "·")
	if len(below) == 0 {
		return top
	}
	if top == "" {
		top = "1"
	}
	if len(below) == 1 {
		return top + "/" + below[0]
	}
	return top + "/(" + strings.Join(below, "·") + ")"
}

// meaning returns the factors that one word stands for, or nil. A lone word
// is a whole unit, not part of a compound.
func meaning(word string, lone bool) ([]factor, error) {
	if _, ok := simple[word]; ok {
		return []factor{{word, 1}}, nil
	}
	if factors, ok := runOns[word]; ok {
		return slices.Clone(factors), nil
	}
	lower := strings.ToLower(word)
	if symbol, ok := spelling[lower]; ok {
		return []factor{{symbol, 1}}, nil
	}
	if lower == "ton" || lower == "tons" {
		return nil, fault.Refuse("a ton may be metric, short, long or one of refrigeration; use t, lb, kip or TR")
	}
	if utf8.RuneCountInString(word) == 1 && word != "M" && word != "l" {
		if symbol, ok := letters[word]; ok && !lone {
			return []factor{{symbol, 1}}, nil
		}
		return nil, nil
	}
	candidates := folded[lower]
	switch {
	case len(candidates) == 0:
		return nil, nil
	case len(candidates) > 1:
		return nil, fault.Refuse("letter case decides what %s means; write %s",
			word, strings.Join(slices.Sorted(slices.Values(candidates)), " or "))
	case swapsMilliAndMega(word, candidates[0]):
		return nil, fault.Refuse("m means a thousandth and M a million; write %s if you mean that", candidates[0])
	}
	return meaning(candidates[0], lone)
}

// swapsMilliAndMega reports whether word, written with care for letter case,
// has the other prefix than symbol: mPa for MPa, Mm for mm.
func swapsMilliAndMega(word, symbol string) bool {
	careful := strings.ContainsFunc(word, unicode.IsUpper) && strings.ContainsFunc(word, unicode.IsLower)
	_, prefixed := folded[strings.ToLower(symbol[1:])]
	return careful && prefixed && word[0] != symbol[0] && (word[0] == 'm' || word[0] == 'M')
}
